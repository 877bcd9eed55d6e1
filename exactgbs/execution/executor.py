"""Choosing where tasks run."""

from __future__ import annotations

import importlib.util
from collections.abc import Callable, Generator, Iterable, Sized
from dataclasses import dataclass
from typing import TypeVar

from exactgbs.errors import InputError
from exactgbs.execution.parcels import UnportableError, pack, single_threaded_blas

Task = TypeVar("Task")
Answer = TypeVar("Answer")

MAX_JOBS = 1024
# Work shorter than this is over before a pool would repay its start.
POOL_SECONDS = 2.0


@dataclass(frozen=True)
class Executor:
    """Where tasks run. `jobs=None` is one process a core; `jobs=1` is this process."""

    jobs: int | None = None
    scheduler: str | None = None

    def __post_init__(self) -> None:
        if self.jobs is not None and not 1 <= self.jobs <= MAX_JOBS:
            raise InputError(f"--jobs must be at least 1 and at most {MAX_JOBS}, not {self.jobs}.")
        if self.scheduler is not None and importlib.util.find_spec("distributed") is None:
            raise InputError("--scheduler needs Dask. In the checkout, run: pip install '.[cluster]'")

    @property
    def processes(self) -> int:
        """How many may work at once on this machine."""
        if self.jobs:
            return self.jobs
        import loky

        return int(loky.cpu_count())

    def sized_for(self, seconds: float) -> Executor:
        """This process alone for brief work, unless the user has said where to run."""
        return Executor(1) if self == Executor() and seconds < POOL_SECONDS else self

    def map(self, work: Callable[[Task], Answer], tasks: Iterable[Task]) -> Generator[Answer, None, None]:
        """Yield work(task) for each task, in order. `work` goes to each worker once, however large it is."""
        if self.scheduler is not None:
            from exactgbs.execution.cluster import run_on_cluster

            yield from run_on_cluster(pack(work), tasks, self.scheduler)
        elif (parcel := self._pool_parcel(work)) is not None:
            from exactgbs.execution.pool import run_in_pool

            jobs = min(self.processes, max(1, len(tasks))) if isinstance(tasks, Sized) else self.processes
            yield from run_in_pool(parcel, tasks, jobs)
        else:
            with single_threaded_blas():
                yield from map(work, tasks)

    def _pool_parcel(self, work: Callable[[Task], Answer]) -> list[memoryview] | None:
        """None if the work stays in this process, as it may when no pool was asked for."""
        try:
            return pack(work) if self.processes > 1 else None
        except UnportableError:
            if self.jobs is not None:
                raise
            return None
