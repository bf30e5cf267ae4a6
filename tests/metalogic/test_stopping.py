"""A question that is stopped leaves its worker, and takes nothing from the answers of the next."""

import threading

import pytest

from metalogic import KnowledgeBase, Status, Stoppable, Text

PREFIXES = {"e": "http://example.org/e#"}
NUMBERS = Text(" ".join(f"e:n{n} e:v {n} ." for n in range(300)), syntax="turtle", prefixes=PREFIXES)
JOIN = "e:v(A, B), e:v(C, D), e:v(E, F), e:v(G, H), swrlb:add({}, B, D, F, H)"
LONG = 3600


def worker(kb):
    return kb._open.reasoner.start().pid


def stopped(kb, question):
    """What the question gives if it is stopped as soon as the worker has it."""
    kb.deadline = deadline = Stoppable(LONG, LONG, LONG)
    process = kb._open.reasoner.start()
    send = process.send

    def send_and_stop(*pieces):
        send(*pieces)
        if pieces[0].startswith("ask(") and not pieces[0].endswith(",ready).\n"):
            deadline.stop()

    process.send = send_and_stop
    try:
        return question()
    finally:
        del process.send
        kb.deadline = Stoppable(LONG, LONG, LONG)


@pytest.mark.parametrize("engine", ["compiled", "vanilla"])
@pytest.mark.parametrize(
    "goal", [JOIN.format(-1), JOIN.format("S"), f"e:v(e:n1, X), \\+ ({JOIN.format(-1)})"]
)
def test_a_search_among_the_lemmas_stops_and_its_worker_lives(engine, goal):
    with KnowledgeBase(NUMBERS, engine=engine) as kb:
        before = worker(kb)
        found = stopped(kb, lambda: kb.query(goal))
        assert (found.complete, found.gaps[0].use) == (False, "limit")
        assert "S" in found.variables or found.status is Status.UNKNOWN
        assert len(kb.query("e:v(X, Y)")) == 300
        assert worker(kb) == before


def test_another_thread_may_stop_it():
    with KnowledgeBase(NUMBERS) as kb:
        kb.deadline = Stoppable(LONG, LONG, LONG)
        threading.Timer(0.2, kb.deadline.stop).start()
        assert kb.query(JOIN.format(-1)).status is Status.UNKNOWN


def pigeons(count):
    """One more pigeon than holes, said with classes alone, so that only a long search finds the clash."""
    holes, birds = range(count), range(count + 1)
    lines = [f"e:x a [ owl:unionOf ({' '.join(f'e:P{b}H{h}' for h in holes)}) ] ." for b in birds]
    lines += (f"e:P{a}H{h} owl:disjointWith e:P{b}H{h} ." for h in holes for b in birds for a in range(b))
    return Text("\n".join(lines), syntax="turtle", prefixes=PREFIXES)


def test_reasoning_by_cases_stops_and_its_worker_lives():
    with KnowledgeBase(pigeons(14)) as kb:
        before = worker(kb)
        assert stopped(kb, kb.consistent).status is Status.UNKNOWN
        assert worker(kb) == before


def test_a_search_that_was_stopped_is_made_again():
    with KnowledgeBase(pigeons(5)) as kb:
        stopped(kb, lambda: kb.query("e:P0H0(e:x)"))
        assert kb._open.ask("consistent")["clashes"]
