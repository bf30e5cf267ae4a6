"""Every name, argument, command and flag of each release is still there."""

import json
from importlib import import_module
from pathlib import Path

import pytest
from surface import surface

from metalogic.moved import MOVED

RELEASES = {
    file.parent.name: json.loads(file.read_text()) for file in Path(__file__).parent.glob("*/surface.json")
}


@pytest.fixture(scope="module")
def today():
    return surface()


@pytest.fixture(params=sorted(RELEASES))
def released(request):
    return RELEASES[request.param]


def takes_every_call(old, new):
    """Whether a function with the `new` parameters means the same by each call that the `old` allowed."""

    def positional(parameters):
        end = next((at for at, word in enumerate(parameters) if word[0] == "*"), len(parameters))
        return [word.partition("=")[0] for word in parameters[:end]]

    names = {word.partition("=")[0] for word in new}
    before = positional(old)
    has_rest = any(word[0] == "*" and word[1:2].isalpha() for word in old)
    return (
        (positional(new) if has_rest else positional(new)[: len(before)]) == before
        and all(word in new if "=" in word else word in names for word in old if word != "*")
        and all("=" in word or word[0] == "*" or word in old for word in new)
    )


@pytest.mark.parametrize(
    ("new", "is_kept"),
    [
        ("a b=1 * c=2", True),
        ("a=0 b=1 c=2 d=3", True),
        ("a d=3 b=1 * c=2", False),
        ("a * b=1 c=2", False),
        ("a b=5 * c=2", False),
        ("a b * c=2", False),
        ("a b=1 * c=2 d", False),
        ("a b=1", False),
    ],
)
def test_which_changes_of_parameters_are_breaks(new, is_kept):
    assert takes_every_call(["a", "b=1", "*", "c=2"], new.split()) == is_kept


def test_every_public_name_can_be_used_as_before(released, today):
    def is_kept(old, new):
        if isinstance(old, list):
            return isinstance(new, list) and takes_every_call(old, new)
        return new in (old, f"settable {old}")

    assert released["names"].keys() <= today["names"].keys()
    uses = (
        (name, use, old, today["names"][name]["uses"].get(use))
        for name, thing in released["names"].items()
        for use, old in thing["uses"].items()
    )
    assert [(name, use, old, new) for name, use, old, new in uses if not is_kept(old, new)] == []


def test_every_public_name_is_still_at_its_first_home(released):
    for path, thing in released["names"].items():
        package, _, name = path.rpartition(".")
        for home in thing["homes"]:
            assert getattr(import_module(home), name) is getattr(import_module(package), name)


def test_only_homes_of_public_names_are_forwarded():
    things = (thing for release in RELEASES.values() for thing in release["names"].values())
    assert set(MOVED) <= {home for thing in things for home in thing["homes"]}


def test_every_command_takes_its_arguments_and_flags(released, today):
    assert released["commands"].keys() <= today["commands"].keys()
    lost = []
    for name, old in released["commands"].items():
        new = today["commands"][name]
        for before, now in zip(old["arguments"], new["arguments"], strict=True):
            assert now in (before, before | {"required": False}), name
        for flag, facts in old["options"].items():
            lost += [(name, flag, fact) for fact in facts if fact not in new["options"].get(flag, ())]
        added = new["options"].keys() - old["options"].keys()
        assert all("optional" in new["options"][flag] for flag in added), name
    assert lost == []


def test_the_words_of_the_prompt_the_limits_and_the_exit_codes_stay(released, today):
    for kind, words in released["words"].items():
        assert set(words) <= set(today["words"][kind]), kind
