"""Writing the profiles of the input, and what is outside them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from metalogic import Profiles, Status, verdict_data
from metalogic.cli import terminal
from metalogic.cli.formats import verdicts


def write(found: Profiles, form: str) -> None:
    if form != "json":
        terminal.say(_lines(found))
        return
    violations = [
        {
            "profiles": each.profiles,
            "text": each.text,
            "reason": each.reason,
            **verdicts.place_data(each.place),
        }
        for each in found.violations
    ]
    own = {"required": found.required, "profiles": dict(found.within), "violations": violations}
    verdicts.write_json(verdict_data(found) | own)


def _lines(found: Profiles) -> Iterator[str]:
    """The verdicts come last, where a long list leaves them on the screen."""
    shown = found.outside(found.required) if found.required else found.violations
    for (place, text), group in groupby(shown, lambda each: (each.place, each.text)):
        yield f"{place}: {text}" if place else text
        for each in group:
            yield f"  outside {'DL' if 'DL' in each.profiles else ', '.join(each.profiles)}: {each.reason}"
    if shown:
        yield ""
    for name in [found.required] if found.required else found.within:
        count = len({(each.place, each.text) for each in found.outside(name)})
        outside = (
            f", {terminal.counted(count, 'axiom')} outside it" if found.within[name] is Status.NO else ""
        )
        yield f"OWL 2 {name}: {found.within[name]}{outside}"
