import importlib.util
import os
import socket
import time

import pytest
from flint import ctx

import exactgbs
from exactgbs import InputError, LimitError
from exactgbs.execution import Executor, Lookahead

distributed = pytest.importorskip("distributed")


def local_cluster(workers):
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=2,
        host="127.0.0.1",
        scheduler_port=0,
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        silence_logs=50,
    )


@pytest.fixture(scope="module")
def cluster():
    with local_cluster(2) as running:
        yield running


def test_threads_of_a_worker_do_not_share_a_precision(cluster):
    def work(bits):
        with ctx.workprec(bits):
            time.sleep(0.02)
            return ctx.prec

    wanted = list(range(100, 120))
    assert list(Executor(scheduler=cluster.scheduler_address).map(work, wanted)) == wanted
    assert not [name for name in cluster.scheduler.worker_plugins if name.startswith("exactgbs")]


def test_an_error_in_a_task_comes_back_as_itself(cluster):
    def work(task):
        raise InputError(f"bad {task}")

    with pytest.raises(InputError, match="bad 3"):
        list(Executor(scheduler=cluster.scheduler_address).map(work, [3]))


def test_an_estimate_survives_a_lost_worker_bit_for_bit(cluster, tmp_path):
    mark, here = tmp_path / "died", os.getpid()

    def f(s):
        if s.sum() == 12 and os.getpid() != here and not mark.exists():
            mark.touch()
            os._exit(1)
        return (-1) ** s[0]

    device, work = exactgbs.device(squeezing=0.5, modes=24, haar=1), {"order": 2, "samples": 3000, "seed": 0}
    remote = exactgbs.estimate(device, f, scheduler=cluster.scheduler_address, **work)
    assert mark.exists()
    assert remote == exactgbs.estimate(device, f, jobs=1, **work)


@pytest.mark.parametrize("method", ["fast", "paper"])
def test_an_unbounded_mean_is_the_same_on_the_cluster(cluster, method):
    device = exactgbs.device(squeezing=0.1, modes=24 if method == "fast" else 2, haar=1)
    work = {"order": 2, "samples": 3000, "seed": 0, "mean_bound": 20, "variance_bound": 1, "method": method}
    remote = exactgbs.estimate(device, "9 + sqrt(s[0])", scheduler=cluster.scheduler_address, **work)
    assert remote.samples == 3000
    assert remote == exactgbs.estimate(device, "9 + sqrt(s[0])", jobs=1, **work)


def test_claims_run_on_the_cluster(cluster):
    remote = exactgbs.verify("eq:Dmn", deep=True, scheduler=cluster.scheduler_address)
    assert remote.passed
    assert remote.labels == exactgbs.verify("eq:Dmn", jobs=1).labels


def test_what_is_offered_ahead_runs_on_the_cluster(cluster):
    with Lookahead(lambda _: os.getpid(), 0, Executor(scheduler=cluster.scheduler_address)) as ahead:
        ahead.offer([0])
        assert ahead.answer(0) != os.getpid()


def test_a_scheduler_that_does_not_answer_is_named(monkeypatch):
    monkeypatch.setattr("exactgbs.execution.cluster.CONNECT_SECONDS", 0.2)
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{held.getsockname()[1]}"
        with pytest.raises(InputError, match=f"No Dask scheduler answers at {address}"):
            list(Executor(scheduler=address).map(abs, [1]))


def test_a_cluster_without_workers_is_refused(monkeypatch):
    monkeypatch.setattr("exactgbs.execution.cluster.WORKER_SECONDS", 0.2)
    with local_cluster(0) as empty, pytest.raises(LimitError, match="no worker"):
        list(Executor(scheduler=empty.scheduler_address).map(abs, [1]))


def test_missing_dask_names_the_extra(monkeypatch):
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=r"pip install '\.\[cluster\]'"):
        Executor(scheduler="unused")
