"""What every method offers. A method that builds on another one holds it as an Estimator."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field

from exactgbs.estimation.request import Progress, Request
from exactgbs.estimation.results import Estimates
from exactgbs.execution import Executor
from exactgbs.optics.device import Device
from exactgbs.outcomes.outcome import Outcome


@dataclass(frozen=True)
class Setting:
    """What stays the same through all the stages of one run."""

    device: Device
    seed: int
    executor: Executor = field(default_factory=lambda: Executor(1))
    progress: Progress | None = None


class Estimator(ABC):
    @abstractmethod
    def estimate(self, setting: Setting, outcomes: Sequence[Outcome], request: Request) -> Estimates:
        """An interval for each mean. All hold together, except with probability δ (prop:dictionary)."""

    def require_reachable(self, device: Device, functions: int, request: Request) -> None:  # noqa: B027
        """Refuse at once what `estimate` would refuse for that many functions in [−1, 1], where known."""
