"""Running tasks in this process or in a pool, with results in the order of the tasks."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future
from dataclasses import dataclass
from typing import TypeVar

from exactgbs.errors import InputError, LimitError

Task = TypeVar("Task")
Result = TypeVar("Result")


class WorkerLostError(LimitError):
    """A worker process died before it finished its task."""


@dataclass(frozen=True)
class Executor:
    """Where tasks run. `jobs=None` is one process a core; `jobs=1` is this process."""

    jobs: int | None = None
    scheduler: str | None = None

    def __post_init__(self) -> None:
        if self.jobs is not None and self.jobs < 1:
            raise InputError(f"--jobs must be at least 1, not {self.jobs}.")

    def map(self, work: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[Result]:
        """Yield work(task) for each task, in order."""
        import loky

        jobs = self.jobs or loky.cpu_count()
        if jobs == 1:
            yield from map(work, tasks)
            return
        pool = loky.ProcessPoolExecutor(jobs)
        pending: deque[Future[Result]] = deque()
        try:
            for task in tasks:
                pending.append(pool.submit(work, task))
                if len(pending) >= 64 * jobs:
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        except BrokenExecutor as error:
            raise WorkerLostError("A worker process died, perhaps for lack of memory.") from error
        finally:
            pool.shutdown(kill_workers=True)
