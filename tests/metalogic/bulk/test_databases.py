"""Stopping an engine in the midst of a statement."""

import signal
import threading

import pytest

pytest.importorskip("duckdb")

ENDLESS = "SELECT max(hash(n)) AS n FROM range(100000000000000) AS x(n)"
CALLS = {
    "keep": lambda database: database.keep("endless", ENDLESS),
    "batches": lambda database: list(database.batches(ENDLESS)),
}


@pytest.mark.parametrize("call", CALLS)
def test_what_a_signal_raises_comes_out_and_the_engine_goes_on(workspace, call):
    timer = threading.Timer(0.5, signal.pthread_kill, (threading.get_ident(), signal.SIGINT))
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            CALLS[call](workspace.database)
    finally:
        timer.cancel()
    assert not workspace.database.has("endless")
    assert workspace.database.rows("SELECT 1") == [(1,)]


@pytest.mark.parametrize("call", CALLS)
def test_another_thread_can_interrupt(workspace, call):
    is_over = threading.Event()

    def interrupt():
        while not is_over.wait(0.1):
            workspace.database.interrupt()

    (other := threading.Thread(target=interrupt)).start()
    try:
        with pytest.raises(InterruptedError):
            CALLS[call](workspace.database)
    finally:
        is_over.set()
        other.join()
    assert workspace.database.rows("SELECT 1") == [(1,)]
