"""Two notions of statistics, for laws on a countable set. The set is that of the patterns."""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable

from flint import fmpq

from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.quantities.objects import CountsLaw, Readout, RealLaw
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import FiniteLaw, Integer, RealNumber

MAX_GROUP = 200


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


def _group_sums(X: Callable[[object], fmpq], P: FiniteLaw, size: int) -> dict[fmpq, fmpq]:
    steps, sums = [(X(s), mass) for s, mass in P.masses], {fmpq(0): fmpq(1)}
    for _ in range(size):
        before, sums = sums, defaultdict(fmpq)
        for (total, chance), (value, mass) in itertools.product(before.items(), steps):
            sums[total + value] += chance * mass
    return sums


def _median_law(X: Callable[[object], fmpq], P: object, groups: fmpq, size: fmpq) -> FiniteLaw:
    if not isinstance(P, FiniteLaw) or size > MAX_GROUP:
        raise NoMeaningError("the median's law is computed for small groups from a finite law only")
    k, sums = int(groups), sorted(_group_sums(X, P, int(size)).items())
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
