"""Running tasks in this process, in a pool or on a cluster, with results in the order of the tasks."""

from exactgbs.execution.executor import Executor
from exactgbs.execution.lookahead import Lookahead
from exactgbs.execution.parcels import WorkerLostError, single_threaded_blas

__all__ = ["Executor", "Lookahead", "WorkerLostError", "single_threaded_blas"]
