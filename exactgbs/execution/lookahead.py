"""Letting other processes start on work whose answers this one will ask for later."""

from collections.abc import Callable, Hashable, Iterable
from concurrent.futures import Future
from contextlib import ExitStack, suppress
from typing import Generic, TypeVar

from exactgbs.execution.executor import Executor
from exactgbs.execution.parcels import pack

Task = TypeVar("Task", bound=Hashable)
Answer = TypeVar("Answer")

WORKER_SECONDS = 0.4  # less work than this is over before a worker has started


class Lookahead(ExitStack, Generic[Task, Answer]):
    """A context for a pure function, `work`, of which a call takes about `seconds`.

    The workers take the tasks in the order in which they were offered, so ask for the last one first.
    """

    def __init__(self, work: Callable[[Task], Answer], seconds: float, executor: Executor) -> None:
        super().__init__()
        self._work, self._seconds, self._executor = work, seconds, executor
        self._submit: Callable[[object], Future[Answer]] | None = None
        self._futures: dict[Task, Future[Answer]] = {}
        self._answers: dict[Task, Answer] = {}  # from a cluster, which is waited for

    def offer(self, tasks: Iterable[Task]) -> None:
        new = [task for task in dict.fromkeys(tasks) if task not in self._futures]
        if new and self._executor.scheduler is not None:
            self._answers.update(zip(new, self._executor.map(self._work, new), strict=True))
            return
        wanted = int(len(new) * self._seconds / WORKER_SECONDS)
        with suppress(Exception):  # whatever stops the workers, this process can do without them
            if self._submit is None and wanted and (jobs := min(wanted, self._executor.processes - 1)):
                from exactgbs.execution.pool import pool_for

                self._submit = self.enter_context(pool_for(pack(self._work), jobs))
            if self._submit is not None:
                self._futures.update((task, self._submit(task)) for task in new)

    def answer(self, task: Task) -> Answer:
        """A worker's, if it is there already. Otherwise this process does the work."""
        if (future := self._futures.get(task)) and future.done() and future.exception() is None:
            return future.result()
        return self._answers[task] if task in self._answers else self._work(task)
