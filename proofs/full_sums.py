"""What an estimator's draw should be at every pattern of a small sector, from operators."""

import functools
from collections.abc import Callable, Sequence

from flint import fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.patterns import Pattern
from exactgbs.checking.grids import Grid, upto
from exactgbs.optics.device import Detectors
from exactgbs.outcomes.outcome import CallableOutcome

from .examples import true_pattern_weights

DETECTORS: dict[str, Callable[[int], Detectors]] = {
    "counts": lambda m: Detectors(),
    "clicks": lambda m: Detectors(threshold=True),
    "loss": lambda m: Detectors(tuple(fmpq(j + 2, 4 + j // 3 * j) for j in range(m))),
    "lossy clicks": lambda m: Detectors((fmpq(3, 4),) * m, threshold=True),
}
# Some of these weights are negative, as the claim retained-weights-can-be-negative shows.
SAMPLED_SECTORS = Grid(
    m=upto(2, 3, deep=4),
    N=lambda m: upto(1, 2, deep={2: 4, 3: 3, 4: 2}[m]),
    profile=("phases", "vacuum-mode"),
    K=lambda N: range(2 * N + 1),
    detectors=("counts", "clicks"),
)


def scattered(s: Sequence[int]) -> int:
    """A function with parts of every order, from 1 to 7."""
    return 1 + sum((2 * j + 3) * int(count) ** 3 + int(count) for j, count in enumerate(s)) % 7


RANGED = CallableOutcome(scattered, (fmpq(1), fmpq(8)))


@functools.cache
def retained_weights(m: int, N: int, profile: str, K: int) -> dict[Pattern, Real]:
    """s ↦ W_{N,K}(s;U) from its definition."""
    orders = [true_pattern_weights(m, 2 * N, profile, k) for k in range(min(K, 2 * N) + 1)]
    return {s: sum(weights[s].re for weights in orders) for s in orders[0]}


@functools.cache
def true_draws(m: int, N: int, profile: str, K: int, detectors: str) -> dict[Pattern, Real]:
    """s ↦ D W_{N,K}(s;U) g(s), where g is RANGED moved into [−1, 1], for detectors without loss."""
    W = retained_weights(m, N, profile, K)
    shown = {s: [min(count, 1) for count in s] if detectors == "clicks" else s for s in W}
    return {s: len(W) * W[s] * fmpq(2 * scattered(shown[s]) - 9, 7) for s in W}
