"""The size of one output probability under a Haar-random network."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.dimensions import sector_dimension
from exactgbs.kernel.terms import Term
from exactgbs.quantities.constants.operators import growth_rate, least_growth_rate
from exactgbs.quantities.ladder import same_sector
from exactgbs.quantities.means import pattern_probability
from exactgbs.quantities.objects import Counts, State
from exactgbs.quantities.textbook.haar import haar
from exactgbs.symbolic.notation import Assertions, exp, mean, modes, photons, probability
from exactgbs.symbolic.sorts import Integer, RealNumber


def is_outcome(rho: Term, s: Term) -> tuple[Term, ...]:
    return modes(rho) >= 2, *same_sector(rho, s)


@statement("eq:mean-pattern-probability", "prop:one-pattern", where=is_outcome)
def mean_pattern_probability(rho: State, s: Counts) -> Assertions:
    r"""Every pattern has the Haar-mean probability $1/D_{m,n}$."""
    m, n = modes(rho), photons(rho)
    return equal(mean(lambda U: pattern_probability(rho, s, U), haar(m)), 1 / sector_dimension(m, n))


@statement(
    "eq:typical-pattern-probability", "prop:one-pattern", where=lambda rho, s, A: (*is_outcome(rho, s), A > 0)
)
def typical_pattern_probability(rho: State, s: Counts, A: RealNumber) -> Assertions:
    r"""It exceeds $m^A/D_{m,n}$ for at most a share $m^{-A}$ of the networks."""
    m, n = modes(rho), photons(rho)
    return (
        probability(lambda U: pattern_probability(rho, s, U) > m**A / sector_dimension(m, n), haar(m))
        <= m**-A
    )


@statement("prop:one-pattern", where=lambda m, n, a, b: (m >= 2, a > 0, a * m <= n, n <= b * m))
def sector_dimension_is_exponential(m: Integer, n: Integer, a: RealNumber, b: RealNumber) -> Assertions:
    r"""If $am \le n \le bm$, then $e^{cm} \le D_{m,n} \le e^{Cm}$,
    where $a$ fixes $c > 0$ and $b$ fixes $C$."""
    c, C = least_growth_rate(a), growth_rate(b)
    return exp(c * m) <= sector_dimension(m, n), sector_dimension(m, n) <= exp(C * m), c > 0
