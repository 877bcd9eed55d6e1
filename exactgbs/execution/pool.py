"""A pool of processes on this machine. They map one file that holds the work, so its arrays exist once."""

import functools
import gc
import mmap
import signal
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future
from contextlib import ExitStack, contextmanager
from multiprocessing import resource_tracker
from pathlib import Path
from typing import Any

import loky

from exactgbs.errors import LimitError
from exactgbs.execution.parcels import WorkerLostError, in_flight, single_threaded_blas, unpack

Spans = tuple[tuple[int, int], ...]

ALIGNMENT = 64
ONE_THREAD = dict.fromkeys(
    ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
NO_RESTART = {"LOKY_MAX_MEMORY_LEAK_SIZE": "1e15"}  # loky takes a filled cache for a leak, and warns


def run_in_pool(parcel: Sequence[memoryview], tasks: Iterable[object], jobs: int) -> Iterator[Any]:
    with pool_for(parcel, jobs) as submit:
        for future in in_flight(submit, tasks, jobs):
            with _naming_a_death():
                answer = future.result()
            yield answer


@contextmanager
def pool_for(parcel: Sequence[memoryview], jobs: int) -> Iterator[Callable[[object], Future[Any]]]:
    """A function that submits a task. The workers are ended with the context, whatever they are doing."""
    with ExitStack() as stack:
        try:
            folder = tempfile.TemporaryDirectory(prefix="exactgbs-", ignore_cleanup_errors=True)
            path = Path(stack.enter_context(folder)) / "work"
            spans = _store(parcel, path)
        except OSError as error:
            raise LimitError(
                f"Cannot write the workers' temporary file: {error.strerror}. "
                "Point TMPDIR at a folder with room, or run with --jobs 1."
            ) from error
        pool = loky.ProcessPoolExecutor(jobs, env=ONE_THREAD | NO_RESTART)
        stack.callback(pool.shutdown, kill_workers=True)

        def submit(task: object) -> Future[Any]:
            with _interrupts_held(), _naming_a_death():
                future: Future[Any] = pool.submit(_run, path, spans, task)
            return future

        yield submit


@contextmanager
def _naming_a_death() -> Iterator[None]:
    try:
        yield
    except BrokenExecutor as error:
        raise WorkerLostError(
            "A worker process died, perhaps for lack of memory. Try fewer --jobs."
        ) from error


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Workers started in here never see Ctrl-C, so they print nothing: this process ends them."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    resource_tracker.ensure_running()  # starting it later would lift the mask
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _store(parcel: Sequence[memoryview], path: Path) -> Spans:
    spans = []
    with path.open("wb") as file:
        for part in parcel:
            file.write(bytes(-file.tell() % ALIGNMENT))
            spans.append((file.tell(), file.tell() + part.nbytes))
            file.write(part)
    return tuple(spans)


@functools.cache
def _load(path: Path, spans: Spans) -> Callable[[Any], Any]:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # for systems that have no signal mask
    with path.open("rb") as file:
        # Copy on write, since a user's function may write to an array of its own.
        memory = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_COPY))
    work = unpack([memory[start:stop] for start, stop in spans])
    single_threaded_blas()  # for the life of this worker
    return work


def _run(path: Path, spans: Spans, task: object) -> Any:
    answer = _load(path, spans)(task)
    # loky collects all garbage every second. What outlives a task is mostly cached, and need not be searched.
    gc.collect()
    gc.freeze()
    return answer
