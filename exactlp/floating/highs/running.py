"""Running HiGHS so that it can be stopped and leaves no trace.

Each run has a thread of its own. The caller's thread only waits, so it heeds the time limit and
Ctrl-C even while HiGHS is in a phase that never calls back, such as presolve. HiGHS also fixes its
number of workers once for each calling thread, and the caller's own stays free to choose.
"""

from __future__ import annotations

import threading
from typing import Any

import highspy

from exactlp.monitor import Monitor

_IDLE_CALLS = 300
"""On a badly conditioned model the simplex method can go round for minutes without an iteration."""
_SECONDS_BETWEEN_LOOKS = 0.05
_AFTER_LIMIT = 0.1


def run_stoppably(highs: Any, monitor: Monitor) -> None:
    abandoned, done = threading.Event(), threading.Event()
    iterations, idle, failures = 0, 0, list[Exception]()
    kinds = highspy.cb.HighsCallbackType

    def listen(kind: Any, _message: str, report: Any, reply: Any, _data: Any) -> None:
        nonlocal iterations, idle
        if kind == kinds.kCallbackSimplexInterrupt.value:
            before, iterations = iterations, report.simplex_iteration_count
            idle = idle + 1 if iterations == before else 0
        else:
            iterations = max(report.ipm_iteration_count, 0)
        reply.user_interrupt = abandoned.is_set() or idle > _IDLE_CALLS

    def run() -> None:
        try:
            highs.run()
        except Exception as error:  # such as a lack of memory; raised again for the caller
            failures.append(error)
        finally:
            done.set()

    if (remaining := monitor.remaining) is not None:  # for phases that never call back
        highs.setOptionValue("time_limit", highs.getRunTime() + remaining + _AFTER_LIMIT)
    highs.setCallback(listen, None)
    highs.startCallback(kinds.kCallbackSimplexInterrupt)
    highs.startCallback(kinds.kCallbackIpmInterrupt)
    try:
        threading.Thread(target=run, name="HiGHS").start()
        while not done.wait(_SECONDS_BETWEEN_LOOKS):
            monitor.tick("HiGHS, iterations", iterations)
    finally:
        abandoned.set()
    if failures:
        raise failures[0]
    monitor.tick("HiGHS")
