import multiprocessing
import os
import time

import pytest

from exactgbs.execution import Executor, Lookahead


def test_a_worker_answers_once_it_is_ready_and_this_process_until_then():
    with Lookahead(lambda n: (n * n, os.getpid()), 1, Executor(2)) as ahead:
        ahead.offer(range(3))
        assert ahead.answer(7) == (49, os.getpid())  # it was not offered
        for _ in range(6000):
            square, process = ahead.answer(2)
            assert square == 4
            if process != os.getpid():
                break
            time.sleep(0.01)
        assert process != os.getpid()


def test_what_kills_a_worker_or_fails_there_is_done_here():
    here = os.getpid()

    def work(n):
        return 1 // n if n == 0 or os.getpid() == here else os._exit(3)

    with Lookahead(work, 1, Executor(2)) as ahead:
        ahead.offer([0, 1])
        assert ahead._futures[1].exception(60) is not None
        ahead.offer([-1])  # to a pool that is broken
        assert [ahead.answer(1), ahead.answer(-1)] == [1, -1]
        with pytest.raises(ZeroDivisionError):
            ahead.answer(0)


@pytest.mark.parametrize(("seconds", "jobs"), [(1, 1), (0.001, 2)])
def test_one_job_or_brief_work_starts_no_process(seconds, jobs, monkeypatch):
    started = []
    monkeypatch.setattr("exactgbs.execution.pool.pool_for", lambda *given: started.append(given))
    with Lookahead(abs, seconds, Executor(jobs)) as ahead:
        ahead.offer([-1, -2])
        assert ahead.answer(-2) == 2
    assert not started


def test_a_process_that_may_have_no_children_works_alone(monkeypatch):
    monkeypatch.setattr(multiprocessing.current_process(), "daemon", True)
    with Lookahead(abs, 1, Executor(2)) as ahead:
        ahead.offer([-1, -2])
        assert ahead.answer(-2) == 2
