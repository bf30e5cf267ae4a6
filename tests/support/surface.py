"""What the installed metalogic offers to programs, as data. Run this file to record it for a release."""

import enum
import inspect
import json
import sys
from importlib import import_module

import click

PACKAGES = ("metalogic", "metalogic.suites")


def surface():
    from metalogic import LIMITS, Status
    from metalogic.cli.main import group
    from metalogic.cli.repl.commands import _ALIASES, COMMANDS

    context = click.Context(group)
    return {
        "names": {
            f"{package}.{name}": {"homes": _homes(package, name), "uses": _uses(_value(package, name))}
            for package in PACKAGES
            for name in import_module(package).__all__
        },
        "commands": {
            name: _command(group.get_command(context, name)) for name in group.list_commands(context)
        },
        "words": {
            "repl": sorted([*COMMANDS, *_ALIASES]),
            "limits": sorted(LIMITS),
            "exit codes": [f"{status} {status.exit_code}" for status in Status],
        },
    }


def _value(package, name):
    return getattr(import_module(package), name)


def _definer(value):
    module = value.__module__ if inspect.isclass(value) or inspect.isfunction(value) else ""
    return module if module.startswith("metalogic") else None


def _homes(package, name):
    """The module that defines it, and the one that the package takes it from."""
    table = vars(import_module(package)).get("_PUBLIC", {})
    sources = {f"{package}.{module}" for module, names in table.items() if name in names}
    return sorted(filter(None, {_definer(_value(package, name)), *sources}))


def _uses(value):
    """Each way to use it. `""` is the call of the thing itself."""
    if not _definer(value):
        return {}
    if inspect.isfunction(value):
        return {"": _parameters(value)}
    if issubclass(value, enum.Enum):
        return {each.name: repr(each.value) for each in value}
    own = [each for each in value.__mro__ if each.__module__.startswith("metalogic")]
    uses = {
        name: "attribute" for each in own for name in vars(each).get("__annotations__", ()) if name[0] != "_"
    }
    for each in reversed(own):
        uses |= {name: _member(member) for name, member in vars(each).items() if _is_public(name)}
    if any("__init__" in vars(each) or "_fields" in vars(each) for each in own):
        uses[""] = _parameters(value)
    uses |= {f"is a {each.__name__}": "class" for each in value.__mro__[1:-1] if each.__name__[0] != "_"}
    return uses


def _is_public(name):
    return name[0] != "_" or name in ("__bool__", "__len__", "__iter__", "__enter__", "__getitem__")


def _member(member):
    if isinstance(member, property):
        return "attribute" if member.fset is None else "settable attribute"
    function = getattr(member, "__func__", member)
    return _parameters(function) if inspect.isfunction(function) else "attribute"


def _parameters(function):
    """`name`, `name=default`, `*name` or `**name`; a `*` alone comes before those that take no position."""
    spelt = []
    for each in inspect.signature(function).parameters.values():
        if each.kind is each.KEYWORD_ONLY and not any(word[0] == "*" for word in spelt):
            spelt.append("*")
        stars = {each.VAR_POSITIONAL: "*", each.VAR_KEYWORD: "**"}.get(each.kind, "")
        is_plain = isinstance(each.default, str | int | float | tuple | None)
        default = "" if each.default is each.empty else f"={each.default!r}" if is_plain else "=..."
        spelt.append(f"{stars}{each.name}{default}")
    return spelt


def _command(command):
    options = [each for each in command.params if isinstance(each, click.Option)]
    arguments = [each for each in command.params if isinstance(each, click.Argument)]
    return {
        "arguments": [{"count": each.nargs, "required": each.required} for each in arguments],
        "options": {word: _option(each) for each in options for word in (*each.opts, *each.secondary_opts)},
    }


def _option(option):
    facts = ["flag" if option.is_flag else "value"]
    facts += ["repeats"] * option.multiple + ["optional"] * (not option.required)
    facts += [f"choice {choice}" for choice in getattr(option.type, "choices", ())]
    if isinstance(option.default, str | int | float) and not option.is_flag:
        facts.append(f"default {option.default}")
    return facts


def as_text(data, depth=0):
    """JSON with a line for each name, use and option."""
    if not isinstance(data, dict) or not data:
        return json.dumps(data)
    lines = (f"{' ' * (depth + 1)}{json.dumps(key)}: {as_text(data[key], depth + 1)}" for key in sorted(data))
    return "{\n" + ",\n".join(lines) + f"\n{' ' * depth}}}"


if __name__ == "__main__":
    sys.stdout.write(f"{as_text(surface())}\n")
