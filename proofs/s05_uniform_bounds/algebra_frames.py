"""The factors of the two-frame identity and the tilted law, for all parameters."""

from exactgbs.checking.claims import Relations
from exactgbs.checking.relations import at_most, equal
from exactgbs.checking.statements import provable
from exactgbs.formulas.envelopes import wick_coefficient
from exactgbs.symbolic.notation import (
    Value,
    binomial,
    summation,
)


@provable(
    "lem:Wick-moment",
    where=lambda k, p: (p >= 0, 2 * p <= k),
    part=True,
    uses=["eq:Wick-polynomial"],
    survivors={"0, k + 1)": "the extra binomial is zero"},
)
def wick_coefficient_algebra(k: Value, p: Value) -> Relations:
    r"""The Wick coefficient is $\binom{k}{2p}\binom{2p}{p}/4^p \le \binom{k}{2p}$, and a row of binomials
    sums to $2^k$."""
    yield equal(wick_coefficient(k, p), binomial(k, 2 * p) * binomial(2 * p, p) / 4**p)
    yield at_most(wick_coefficient(k, p), binomial(k, 2 * p))
    yield equal(summation(lambda j: binomial(k, j), 0, k), 2**k)
