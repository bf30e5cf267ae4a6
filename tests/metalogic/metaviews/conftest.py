import pytest

from metalogic import KnowledgeBase, Text

PREFIXES = {"e": "http://example.org/e#"}


@pytest.fixture
def make():
    """Opens a knowledge base over Turtle texts, with `e:` declared."""
    opened = []

    def make(domain, meta=None, **options):
        extra = [Text(meta, "meta.ttl", PREFIXES, "turtle")] if meta else []
        opened.append(KnowledgeBase(Text(domain, "domain.ttl", PREFIXES, "turtle"), meta=extra, **options))
        return opened[-1]

    yield make
    for kb in opened:
        kb.close()


@pytest.fixture(scope="session")
def ask():
    """The complete answers to a goal as people read them, each row as one string."""

    def ask(kb, goal):
        answers = kb.query(goal)
        assert answers.complete and answers.status in ("yes", "no"), answers
        return sorted(" ".join(map(kb.show, row)) for row in answers.rows)

    return ask


@pytest.fixture(scope="module")
def cars(project):
    cases = project / "tests/cases"
    with KnowledgeBase(cases / "cars.ofn", meta=cases / "cars-meta.ttl") as kb:
        yield kb
