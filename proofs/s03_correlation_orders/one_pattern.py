"""The size of one output probability under a Haar-random network."""

from flint import arb, fmpq

from exactgbs.checking.claims import Asserted, claim
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import at_most, equal
from exactgbs.formulas.dimensions import sector_dimension
from exactgbs.symbolic.notation import HALF, power

from ..examples import HAAR_STATES, haar, haar_diagonal


@claim(
    "eq:mean-pattern-probability",
    "prop:one-pattern",
    over=HAAR_STATES,
    uses=["eq:Dmn"],
    part={"prop:one-pattern": "the tail probability, and the growth of D"},
)
def mean_pattern_probability(m: int, n: int, state: str) -> Asserted:
    r"""Every pattern has Haar-mean probability $1/D_{m,n}$."""
    return [equal(haar(m).mean(p), 1 / sector_dimension(m, n)) for p in haar_diagonal(m, n, state).values()]


@claim(
    "eq:typical-pattern-probability",
    "prop:one-pattern",
    over=Grid(
        m=upto(2, 6, deep=12),
        n=upto(1, 12, deep=40),
        A=(fmpq(1, 10), HALF, 1, 2),
        where=lambda m, n, A: m**A.numerator < sector_dimension(m, n) ** A.denominator,
    ),
    uses=["eq:mean-pattern-probability"],
    part="all states and patterns but one",
    survivors=dict.fromkeys(
        ("power(m + 1, -A)", "tightened"), "this law's tail is at most half of Markov's bound"
    ),
)
def typical_pattern_probability(m: int, n: int, A: fmpq) -> Asserted:
    r"""$P_U[P(s) > m^A / D_{m,n}] \le m^{-A}$ where the law is known in full: all photons enter and leave by
    one mode, so $P(s) = |U_{11}|^{2n}$ and $P_U[|U_{11}|^2 > y] = (1-y)^{m-1}$. Only thresholds
    below one are tried."""
    threshold = power(power(m, A) / sector_dimension(m, n), fmpq(1, n))
    return at_most(arb(1 - threshold).nonnegative_part() ** (m - 1), power(m, -A))


@claim(
    "prop:one-pattern",
    over=Grid(m=(2, 3, 10, 100, 1000), n=lambda m: (m // 2, m, 4 * m)),
    uses=["eq:Dmn"],
    part="the probabilities, and the growth beyond the sizes tried",
)
def sector_dimension_is_exponential(m: int, n: int) -> Asserted:
    r"""$2^{\min(m-1,\,n)} \le D_{m,n} \le 2^{m+n-2}$, which is $\exp\Theta(m)$ when $n = \Theta(m)$."""
    return at_most([2 ** min(m - 1, n), sector_dimension(m, n)], [sector_dimension(m, n), 2 ** (m + n - 2)])
