"""A typed statement, in which the paper's closed forms may stand."""

from collections.abc import Collection

from exactgbs.formulas import dimensions, envelopes, equal_squeezing
from exactgbs.kernel.statements import Statement
from exactgbs.kernel.terms import Term, apply, term
from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.typed_reader import read_statement


def _shortfall(count: Term, least: int) -> Term:
    """0 for an integer from `least` up, and negative for any other number."""
    return apply("min", count, least) - least + (apply("floor", count) - count)


@quantity("eq:equal-Lambda-exact", "Lambda", r"\Lambda_{2#2,#3}")
def _equal_weight(m: Term, N: Term, k: Term) -> Term:
    """The closed form of Λ_{2N,k} for equal squeezing, which vanishes at odd k."""
    # The formula's values at m < 2, N < 0 or fractions are no weights. There this 1 is undefined.
    one = apply("factorial", _shortfall(m, 2) + _shortfall(N, 0))
    return term(one * (1 + (-1) ** k) / 2 * equal_squeezing.even_weight(m, N, apply("floor", k / 2)))


NAMED = {
    "D": dimensions.sector_dimension,
    "d": dimensions.module_dimension,
    "eta": dimensions.hahn_dimension,
    "alpha": dimensions.ladder_eigenvalue,
    "Lambda": _equal_weight,
    "envelope": envelopes.envelope,
}


def parse_statement(relation: str, conditions: str = "", real: Collection[str] = ()) -> Statement:
    return read_statement(relation, conditions, real, NAMED)
