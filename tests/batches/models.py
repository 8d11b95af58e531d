"""Folders of small models, a run that is killed half-way, and a Dask cluster on this machine."""

import random
import subprocess
import sys
import time
from contextlib import contextmanager

import exactlp
from exactlp.testing.generators import KINDS, planted


def write_models(folder, count, size=8):
    """Models of every kind, and their (status, objective) by path."""
    folder.mkdir(exist_ok=True)
    choose, answers = random.Random(count).choice, {}
    for k in range(count):
        truth = planted(choose, KINDS[k % len(KINDS)], "general", size, size)
        exactlp.write(truth.problem, path := folder / f"m{k:04}.{choose(['lp', 'mps', 'mps.gz'])}")
        answers[path.name] = truth.status, truth.objective
    return answers


def start(*arguments):
    # Tests that run in the background would pass on that Ctrl-C is ignored.
    script = (
        "import signal, sys; signal.signal(signal.SIGINT, signal.default_int_handler); "
        "from exactlp.__main__ import run; run()"
    )
    command = [sys.executable, "-c", script, "batch", *map(str, arguments)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.002)
    return value


def lines_in(path):
    return path.read_bytes().count(b"\n") if path.exists() else 0


@contextmanager
def cluster():
    """The address of a scheduler with two worker processes."""
    from distributed import LocalCluster

    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        scheduler_port=0,
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    ) as running:
        yield running.scheduler_address
