import itertools
import os
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest
import threadpoolctl

from exactgbs import InputError
from exactgbs.execution import Executor, WorkerLostError


@pytest.mark.parametrize("jobs", [1, 2])
def test_results_come_in_order_from_endless_tasks_with_one_blas_thread(jobs):
    table = np.arange(1000.0) ** 2

    def work(i):
        return table[i], os.getpid(), {pool["num_threads"] for pool in threadpoolctl.threadpool_info()}

    with threadpoolctl.threadpool_limits(2):
        results = Executor(jobs).map(work, itertools.count())
        values, processes, threads = zip(*itertools.islice(results, 300), strict=True)
        results.close()
    assert list(values) == [i * i for i in range(300)]
    assert (os.getpid() in processes) == (jobs == 1)
    assert set().union(*threads) <= {1}


def test_the_work_is_packed_once_and_its_errors_come_back():
    packed = []

    class Work:
        def __reduce__(self):
            packed.append(1)
            return rebuild, ()

    def rebuild():
        return lambda task: 1 // task

    results = Executor(2).map(Work(), [1, 1, 1, 1, 0])
    assert list(itertools.islice(results, 4)) == [1] * 4
    with pytest.raises(ZeroDivisionError):
        next(results)
    assert packed == [1]


def test_a_dead_worker_is_an_error():
    with pytest.raises(WorkerLostError):
        list(Executor(2).map(os._exit, [1]))


def test_work_that_cannot_travel_stays_here_unless_a_pool_was_asked_for():
    lock = threading.Lock()
    assert list(Executor().map(lambda _: lock.locked(), [0])) == [False]
    with pytest.raises(InputError, match="--jobs 1"):
        list(Executor(2).map(lambda _: lock.locked(), [0]))


def test_brief_work_starts_no_pool_unless_one_was_asked_for():
    assert Executor().sized_for(0.1) == Executor(1)
    assert Executor().sized_for(100) == Executor()
    assert Executor(2).sized_for(0.1) == Executor(2)


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
def test_ctrl_c_while_workers_start_is_silent_and_leaves_nothing(tmp_path):
    script = """
import time
from exactgbs.execution import Executor
def tasks():
    yield 100
    print("started", flush=True)
    yield 100
try:
    list(Executor(2).map(time.sleep, tasks()))
except KeyboardInterrupt:
    print("interrupted")
"""
    with subprocess.Popen(
        [sys.executable, "-c", script],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        env={**os.environ, "TMPDIR": str(tmp_path)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as child:
        assert child.stdout.readline() == "started\n"
        os.killpg(child.pid, signal.SIGINT)
        # The pipes close only when every worker has gone too.
        assert child.communicate(timeout=60) == ("interrupted\n", "")
    assert not list(tmp_path.iterdir())
