"""Two notions of statistics, for laws on a countable set. The set is that of the patterns."""

import functools
import itertools
import math
from collections.abc import Callable

from flint import fmpq, fmpq_poly

from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.quantities.objects import CountsLaw, Readout, RealLaw
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import FiniteLaw, Integer, RealNumber

MAX_STEPS = 2000


def _distance(P: object, Q: object) -> fmpq:
    if P is Q:
        return fmpq(0)
    if not (isinstance(P, FiniteLaw) and isinstance(Q, FiniteLaw)):
        raise NoMeaningError("the distance is computed between finite laws only")
    first, second = dict(P.masses), dict(Q.masses)
    return sum((abs(first.get(s, fmpq(0)) - second.get(s, fmpq(0))) for s in first | second), fmpq(0)) / 2


@quantity("textbook", "d_TV", r"d_{\mathrm{TV}}(#1, #2)", meaning=_distance)
def total_variation(P: CountsLaw, Q: CountsLaw) -> RealNumber:
    """The largest difference between the probabilities that the two laws give to one event."""
    return OPAQUE


def _group_sums(X: Callable[[object], fmpq], P: FiniteLaw, size: int) -> list[tuple[fmpq, fmpq]]:
    """Each sum of `size` draws with its chance, in rising order, from a power of the generating function."""
    draws = [(X(s), mass) for s, mass in P.masses]
    low = min(value for value, _ in draws)
    step = functools.reduce(fmpq.gcd, (value - low for value, _ in draws)) or fmpq(1)
    if size * max(value - low for value, _ in draws) > MAX_STEPS * step:
        raise NoMeaningError("the sum of a group takes too many values")
    one = sum((mass * fmpq_poly([0, 1]) ** int((value - low) / step) for value, mass in draws), fmpq_poly())
    return [(size * low + j * step, chance) for j, chance in enumerate((one**size).coeffs()) if chance]


def _median_law(X: Callable[[object], fmpq], P: object, groups: fmpq, size: fmpq) -> FiniteLaw:
    if not isinstance(P, FiniteLaw):
        raise NoMeaningError("the median's law is computed for a finite law only")
    k, sums = int(groups), _group_sums(X, P, int(size))
    at_most = [
        sum((math.comb(k, j) * p**j * (1 - p) ** (k - j) for j in range((k + 1) // 2, k + 1)), fmpq(0))
        for p in itertools.accumulate(chance for _, chance in sums)
    ]
    steps = (b - a for a, b in itertools.pairwise([fmpq(0), *at_most]))
    return FiniteLaw("median", tuple(zip((total / size for total, _ in sums), steps, strict=True)))


@quantity(
    "textbook",
    "MoM",
    r"\operatorname{MoM}_{#3 \times #4}(#1; #2)",
    where=lambda groups, size: (groups >= 1, size >= 1),
    meaning=_median_law,
)
def median_of_means(X: Readout, P: CountsLaw, groups: Integer, size: Integer) -> RealLaw:
    """The law of the lower median of the groups' means, each of X at `size` independent draws from P."""
    return OPAQUE
