"""`diff`, `profile` and `extract` as commands, in the REPL and in suites."""

import json
import shutil

import pytest
from commands import run


@pytest.fixture(autouse=True)
def farm(folder, project):
    shutil.copytree(project / "ontologies/farm", folder, dirs_exist_ok=True)


def test_diff_as_json_and_markdown(folder):
    data = json.loads(run("diff", "farm.obo", "draft.obo", "--format", "json", code=1).stdout)
    edit = data["gained"][0]["edits"][0]
    assert (data["status"], data["undecided"], edit["action"], edit["source"]) == (
        "no",
        [],
        "added",
        "draft.obo",
    )
    assert data["labels"][data["gained"][0]["subject"]] == "truffle"
    run("diff", "farm.obo", "draft.obo", "-o", "report.md", code=1)
    assert "## Subsumptions lost\n\n- `" in (folder / "report.md").read_text()


def test_diff_reads_one_version_from_a_pipe(folder):
    run("diff", "-", "farm.obo", input=(folder / "farm.obo").read_text())
    run("diff", "-", "-", code=2)


def test_diff_with_data_that_both_versions_share(turtle):
    old, new = turtle("old.ttl", "e:Dog a owl:Class ."), turtle("new.ttl", "e:name rdfs:domain e:Named .")
    rows = run("diff", old, new, "--with", "pets.ttl", "--format", "tsv", code=1).stdout.splitlines()
    assert rows[1:] == ["gained\ttype\t<http://example.org/e#rex>\t<http://example.org/e#Named>"]


def test_an_undecided_change_is_kept_apart_in_every_format():
    assert "Subsumptions perhaps lost" in run("diff", "pets.ttl", "gap.ttl", code=4).stdout
    data = json.loads(run("diff", "pets.ttl", "gap.ttl", "--format", "json", code=4).stdout)
    assert (data["lost"], len(data["undecided"])) == ([], 3)
    rows = run("diff", "pets.ttl", "gap.ttl", "--format", "tsv", code=4).stdout.splitlines()
    assert {row.split("\t")[0] for row in rows[1:]} == {"perhaps lost"}


def test_profile_exits_by_the_required_one():
    data = json.loads(run("profile", "draft.obo", "--format", "json").stdout)
    assert data["profiles"] == {"DL": "yes", "EL": "no", "QL": "no", "RL": "no"}
    assert {each["source"] for each in data["violations"]} == {"draft.obo"}
    run("profile", "draft.obo", "--require", "dl")
    run("profile", "draft.obo", "--require", "EL", code=1)


def test_extract_takes_names_from_options_files_and_pipes(folder):
    (folder / "seed.txt").write_text("pig\n")
    names = ("--term", "cow", "--terms", "seed.txt", "--terms", "-")
    data = json.loads(run("extract", *names, "farm.obo", "--format", "json", input="grass").stdout)
    assert [term[-3:-1] for term in data["terms"]] == ["08", "10", "04"]


@pytest.mark.parametrize("names", [(), ("--term", "hen"), ("--terms", "absent.txt")])
def test_extract_keeps_the_old_file_on_an_error(folder, names):
    (folder / "module.ofn").write_text("old")
    run("extract", *names, "farm.obo", "-o", "module.ofn", code=2)
    assert (folder / "module.ofn").read_text() == "old"


def test_the_repl_sees_what_was_asserted(folder):
    typed = "assert pig SubClassOf eats only truffle\nassert pig SubClassOf cow\n"
    done = run(
        "repl", "farm.obo", input=f"{typed}diff farm.obo\nprofile EL\nextract pig.ofn pig 'dairy cow'\n"
    )
    assert "1 gained, 0 lost" in done.stdout
    assert "OWL 2 EL: no, 1 axiom outside it" in done.stdout
    assert "ObjectAllValuesFrom" in (folder / "pig.ofn").read_text()


def test_suites_say_what_is_outside_and_what_has_changed(folder):
    checks = {"in EL": 'profile = "EL"', "in DL": 'profile = "DL"', "as released": 'same_as = ["farm.obo"]'}
    text = "".join(f'[[check]]\nname = "{name}"\n{key}\n' for name, key in checks.items())
    (folder / "draft.toml").write_text(f'ontologies = ["draft.obo"]\n{text}')
    report = run("check", "draft.toml", "--update", code=1).stdout
    assert all(
        part in report for part in ("InverseObjectProperties is not allowed", "lost: ", "1 passed, 2 failed")
    )
    (folder / "same.toml").write_text(f'ontologies = ["farm.obo"]\n{text}')
    run("check", "same.toml")


def test_a_property_may_have_the_name_of_a_repl_command(turtle):
    file = turtle("words.ttl", "e:a e:diff e:b ; e:profile e:c ; e:extract e:d .")
    done = run("repl", file, input="diff(_, X).\nprofile(_, X).\nextract(_, X).\nprofile(DL).\n")
    assert all(part in done.stdout for part in ("X = e:b", "X = e:c", "X = e:d", "OWL 2 DL: no"))
