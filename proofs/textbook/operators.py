"""Density operators."""

from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import fact, tried
from exactgbs.kernel.terms import Term, equation
from exactgbs.quantities.objects import state_example
from exactgbs.quantities.operator_values import NamedOperator
from exactgbs.symbolic.notation import Assertions, binomial, is_state, lowered, modes, photons, squared_norm
from exactgbs.symbolic.sorts import SectorOperator

NIELSEN_CHUANG = "Nielsen and Chuang, Quantum Computation and Quantum Information"


@fact("purity", book=f"{NIELSEN_CHUANG}, section 2.4", where=lambda X: equation(is_state(X), 1))
def purity_of_a_density_operator(X: SectorOperator) -> Assertions:
    r"""A density operator in $d$ dimensions has $1/d \le \operatorname{Tr} X^2 \le 1$."""
    d = binomial(modes(X) + photons(X) - 1, photons(X))
    return squared_norm(X) <= 1, 1 / d <= squared_norm(X)


def _is_image(X: Term, Y: Term) -> tuple[Term, ...]:
    below = equation(modes(Y), modes(X)), equation(photons(Y), photons(X) - 1)
    return *below, equation(is_state(X), 1), equation(photons(X) * Y, lowered(X))


@fact("operator-sum-representation", book=f"{NIELSEN_CHUANG}, section 8.2", where=_is_image)
def operator_sums_keep_density_operators(X: SectorOperator, Y: SectorOperator) -> Assertions:
    r"""If $\sum_j E_j^\dagger E_j = 1$, then $Y = \sum_j E_j X E_j^\dagger$ is a density operator whenever
    $X$ is. It is stated for $E_j = a_j/\sqrt n$ on $n$ bosons, where $\sum_j a_j^\dagger a_j = n$."""
    return equal(is_state(Y), 1)


def _image(X: NamedOperator) -> NamedOperator:
    sector = X.modes, X.photons - 1
    return NamedOperator(f"L({X})/{X.photons}", *sector, lambda: X.lowered().parts[sector] / X.photons)


SMALL = Grid(m=(1, 2, 3), n=lambda m: range(6 - m))
STATES = SMALL.extended(X=lambda m, n: [state_example(m, n, kind) for kind in ("mixed", "pure", "fock")])
tried(purity_of_a_density_operator, STATES)
tried(
    operator_sums_keep_density_operators,
    STATES.extended(Y=lambda X: [_image(X)] if X.photons else []),
    wrong=[("1", "0")],
)
