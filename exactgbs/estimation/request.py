"""What is asked of an estimator: an accuracy, or an amount of work."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeAlias

from flint import fmpq

from exactgbs.arithmetic.rationals import decimal
from exactgbs.errors import InputError

# Hears how many of how many steps are done.
Progress: TypeAlias = Callable[[int, int], None]

MAX_SAMPLES = 10**15
MAX_ORDER = 1000


@dataclass(frozen=True)
class Request:
    """Either `eps`, perhaps at a fixed `order`, or `order` and `samples`.

    `delta` bounds the probability that any interval of the whole family misses.
    """

    eps: fmpq | None = None
    delta: fmpq = field(default_factory=lambda: fmpq(1, 20))
    order: int | None = None
    samples: int | None = None

    def __post_init__(self) -> None:
        if not fmpq(1, 10**100) <= self.delta < 1:
            raise InputError(f"--delta must be at least 1e-100 and below 1, not {decimal(self.delta, 6)}.")
        if self.eps is not None and self.eps <= 0:
            raise InputError(f"--eps must be positive, not {decimal(self.eps, 6)}.")
        if self.order is not None and not 0 <= self.order <= MAX_ORDER:
            raise InputError(f"--order must lie between 0 and {MAX_ORDER}, not {self.order}.")
        if self.samples is not None and not 1 <= self.samples <= MAX_SAMPLES:
            raise InputError(f"--samples must lie between 1 and {MAX_SAMPLES:.0e}, not {self.samples}.")
        if self.eps is not None and self.samples is not None:
            raise InputError("--eps decides the number of samples. Give --eps or --samples, not both.")
        if self.eps is None and (self.order is None or self.samples is None):
            raise InputError("Give the accuracy with --eps, or the work with both --order and --samples.")
