"""Any law on the line can be drawn from one uniform number."""

from flint import fmpq

from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import fact, tried
from exactgbs.quantities.objects import RealLaw
from exactgbs.quantities.textbook.coins import coins, quantile
from exactgbs.symbolic.notation import Assertions, entry, probability
from exactgbs.symbolic.sorts import Integer, RealNumber, examples


@fact(
    "inversion-method",
    book="Devroye, Non-Uniform Random Variate Generation, chapter II",
    where=lambda n, k: (k >= 0, k < n),
)
def inversion_method(Q: RealLaw, n: Integer, k: Integer, a: RealNumber, t: RealNumber) -> Assertions:
    """The quantile of a law at a uniform number has that law. It is stated for the outside of an interval."""
    drawn = probability(lambda w: abs(quantile(Q, entry(w, k)) - a) > t, coins(n))
    return equal(drawn, probability(lambda y: abs(y - a) > t, Q))


tried(
    inversion_method,
    Grid(Q=examples("law of point"), n=(1, 3), k=lambda n: (n - 1,), a=(0, 1), t=(0, fmpq(1, 2), 2)),
    survivors={"coins(n + 1)": "the variant is also true: the further coin is not used"},
)
