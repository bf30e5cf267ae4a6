import pytest

from metalogic import InputError, suites

CHECK = '[[check]]\nname = "n"\nquery = "p(X)"\n'


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "suite.toml").write_bytes(text if isinstance(text, bytes) else text.encode())
        return suites.read(tmp_path / "suite.toml")

    return read


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("", None, "no checks"),
        ("check = []", None, "no checks"),
        ("\nontology = []\n" + CHECK, 2, "Did you mean 'ontologies'?"),
        ('ontologies = "a.ttl"', 1, "list of paths"),
        ("prefixes = { e = 1 }", 1, "table of IRIs"),
        ('\n[check]\nname = "n"', 2, "[[check]]"),
        ('\n[[checks]]\nname = "n"', 2, "Did you mean 'check'?"),
        (CHECK, 1, "expects nothing"),
        (CHECK + "answer = []", 4, "Did you mean 'answers'?"),
        (CHECK + "count = 1\nontologies = []", 5, "top of the file"),
        (CHECK + "count = true", 4, "whole number"),
        (CHECK + "count = -1", 4, "whole number"),
        (CHECK + 'holds = "false"', 4, "true or false"),
        (CHECK + "includes = []", 4, "not empty"),
        (CHECK + 'answers = [{ X = "e:a" }]', 4, "list of terms"),
        (CHECK + "consistent = true", 1, "exactly one"),
        ('[[check]]\nname = "n"\nconsistent = true\ncount = 1', 4, "goes with a query"),
        ("[[check]]\nconsistent = true", 1, "no name"),
        ('[[check]]\nquery = "\\+ p(X)"', 2, "single quotes"),
        (CHECK + "answers = [", 4, "not valid TOML"),
        (b"#\n# caf\xe9", 2, "UTF-8"),
        (CHECK + 'count = 1\ngiven = """\n[[check]]\nx = "1"\n"""  # "\n' + CHECK + "x = 1", 12, "'x'"),
    ],
)
def test_a_bad_suite_is_refused_at_its_line(read, text, line, words):
    with pytest.raises(InputError) as caught:
        read(text)
    assert caught.value.place.source.endswith("suite.toml")
    assert caught.value.place.line == line
    assert words in str(caught.value)


def test_a_missing_suite(tmp_path):
    with pytest.raises(InputError, match=r"absent\.toml: cannot read"):
        suites.read(tmp_path / "absent.toml")


def test_rows_take_toml_numbers_truth_values_and_lists(read):
    (check,) = read(CHECK + 'answers = ["e:a", 5, 0.10, true, ["e:p", ["e:q", 1]]]').checks
    assert check.answers == (("e:a",), ("5",), ("0.10",), ("true",), ("e:p", "[e:q, 1]"))


def test_paths_are_relative_to_the_suite(read, tmp_path):
    suite = read('\ufeffontologies = ["../a.ttl"]\r\ncheck = [{ name = "n", consistent = true }]\r\n')
    assert suite.ontologies == (tmp_path / "../a.ttl",)
    assert suite.checks[0].place.line == 2
