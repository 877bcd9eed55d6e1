"""The exponents of the union bound over a family."""

from exactgbs.checking.claims import Asserted
from exactgbs.checking.relations import at_most
from exactgbs.checking.statements import provable
from exactgbs.formulas.phases import family_failure
from exactgbs.symbolic.notation import Value


@provable(
    "eq:dictionary-union",
    where=lambda m, kappa, xi, size: (m >= 2, kappa > 0, size >= 1, size <= m**xi),
    reals="kappa xi",
    part=True,
    uses=["eq:dictionary"],
)
def family_failure_algebra(m: Value, kappa: Value, xi: Value, size: Value) -> Asserted:
    r"""If $R_m \le m^\xi$, then $R_m m^{-(\kappa+\xi+1)} \le m^{-(\kappa+1)}$."""
    return at_most(family_failure(size, m, kappa, xi), m ** -(kappa + 1))
