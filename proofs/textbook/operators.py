"""Density operators."""

from exactgbs.checking.grids import Grid
from exactgbs.checking.statements import fact, tried
from exactgbs.kernel.terms import equation
from exactgbs.quantities.objects import state_example
from exactgbs.symbolic.notation import Assertions, binomial, is_state, modes, photons, squared_norm
from exactgbs.symbolic.sorts import SectorOperator

BOOK = "Nielsen and Chuang, Quantum Computation and Quantum Information, section 2.4"


@fact("purity", book=BOOK, where=lambda X: equation(is_state(X), 1))
def purity_of_a_density_operator(X: SectorOperator) -> Assertions:
    r"""A density operator in $d$ dimensions has $1/d \le \operatorname{Tr} X^2 \le 1$."""
    d = binomial(modes(X) + photons(X) - 1, photons(X))
    return squared_norm(X) <= 1, 1 / d <= squared_norm(X)


SMALL = Grid(m=(1, 2, 3), n=lambda m: range(6 - m))
STATES = SMALL.extended(X=lambda m, n: [state_example(m, n, kind) for kind in ("mixed", "pure", "fock")])
tried(purity_of_a_density_operator, STATES)
