"""The factors of the two-frame identity and the tilted law, for all parameters."""

from exactgbs.checking.claims import Relations
from exactgbs.checking.relations import at_most, equal
from exactgbs.checking.statements import provable
from exactgbs.formulas.envelopes import wick_coefficient
from exactgbs.formulas.pairs import tilted_mode_mean
from exactgbs.symbolic.notation import (
    Value,
    binomial,
    entry,
    greatest,
    least,
    length,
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


@provable(
    "eq:tilted-variance",
    where=lambda y, delta: (least(y) >= 0, delta > 0, greatest(y) <= 1 - delta),
    sequences="y",
    reals="delta",
    part=True,
    uses=["eq:fugacity-gap", "eq:tilted-mean"],
)
def tilted_variance_algebra(y: Value, delta: Value) -> Relations:
    r"""If $0 \le y_j \le 1-\delta$, then $\sigma^2 = \frac12\sum_j y_j/(1-y_j)^2$ lies between the mean $N$
    and $N/\delta$."""
    mean = summation(lambda j: tilted_mode_mean(entry(y, j), 1), 0, length(y) - 1)
    variance = summation(lambda j: entry(y, j) / (1 - entry(y, j)) ** 2, 0, length(y) - 1) / 2
    yield at_most(mean, variance)
    yield at_most(variance, mean / delta)
