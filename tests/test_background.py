"""A caller stops waiting for work that never looks at the clock."""

import threading

import pytest

import exactlp
from exactlp.background import in_background
from exactlp.monitor import Monitor


def test_the_caller_gets_the_value_or_the_error():
    assert in_background(lambda relay: 7, "adding", Monitor()) == 7
    with pytest.raises(ZeroDivisionError):
        in_background(lambda relay: 1 // 0, "dividing", Monitor())


def test_abandoned_work_ends_at_its_next_tick():
    released, workers, steps = threading.Event(), [], []

    def work(relay):
        workers.append(threading.current_thread())
        released.wait()
        relay.tick("the next step")
        steps.append("the next step")

    with pytest.raises(exactlp.LimitReached, match="one long call"):
        in_background(work, "one long call", Monitor(0))
    released.set()
    workers[0].join()
    assert not steps


def test_a_floating_point_method_is_stopped_within_a_factorisation(monkeypatch):
    released, problem = threading.Event(), exactlp.parse("max x + y; 3x + y <= 4; x, y >= 0")
    monkeypatch.setattr("exactlp.floating.core.null_space.qr", lambda *_, **__: released.wait())
    try:
        with pytest.raises(exactlp.LimitReached):
            exactlp.solve(problem, "karmarkar", time_limit=0.2)
    finally:
        released.set()
