"""The ideal draw Z_f, and the bound on its second moment (sec:classical-estimator)."""

import functools

from flint import fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.formulas.dimensions import module_dimension, sector_dimension
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.kernel.terms import Term, equation
from exactgbs.quantities.constants.tails import are_tail_parameters, sector_tail_constant
from exactgbs.quantities.means import _diagonal
from exactgbs.quantities.objects import (
    Counts,
    CountsLaw,
    NamedOperator,
    Network,
    Occupations,
    Readout,
    Squeezers,
    State,
    Unitary,
)
from exactgbs.quantities.orders import is_order
from exactgbs.symbolic.notation import HALF, length, minimum, modes, photons, summation
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Integer, RealNumber


def is_truncated(rho: Term, K: Term, U: Term) -> tuple[Term, ...]:
    return modes(rho) >= 2, K >= 0, equation(modes(U), modes(rho))


def _weight(rho: NamedOperator, k: fmpq, s: Occupations, U: Unitary) -> Real:
    diagonal = _diagonal(rho, U, int(k))
    return diagonal[s].re if s in diagonal else fmpq(0)


@quantity(
    "eq:wNk",
    "w_k",
    "w_{#1,#2}(#3;#4)",
    where=lambda rho, k, U: (*is_order(rho, k), equation(modes(U), modes(rho))),
    meaning=_weight,
)
def pattern_weight(rho: State, k: Integer, s: Counts, U: Network) -> RealNumber:
    """w_{N,k}(s;U) = ⟨s|U ρ_k U†|s⟩, which is zero for a pattern outside the state's sector."""
    return OPAQUE


@quantity("eq:retained-weight", "W_K", "W_{#1,#2}(#3;#4)", where=is_truncated)
def retained_weight(rho: State, K: Integer, s: Counts, U: Network) -> RealNumber:
    """W_{N,K}(s;U), the weights of the orders up to K."""
    return summation(lambda k: pattern_weight(rho, k, s, U), 0, minimum(K, photons(rho)))


@quantity("eq:Zf", "Z_f", "Z_{#1}^{(#2,#3)}(#4;#5)", where=is_truncated)
def ideal_draw(f: Readout, rho: State, K: Integer, s: Counts, U: Network) -> RealNumber:
    """Z_f, when the pattern s was drawn in the sector of the state."""
    return sector_dimension(modes(rho), photons(rho)) * f[s] * retained_weight(rho, K, s, U)


class _InfiniteLaw:
    def __init__(self, x: object) -> None:
        self.name = f"draws of {x}"

    def mean(self, _: object) -> Real:
        raise NoMeaningError("a mean over all the sectors needs a bound on its tail")

    def __repr__(self) -> str:
        return self.name


@quantity(
    "eq:Zf",
    "q_nu",
    r"(q\nu)(#1)",
    shape=lambda x: {"modes": length(x)},
    meaning=functools.cache(_InfiniteLaw),
)
def draw_law(x: Squeezers) -> CountsLaw:
    """The law of the pattern S when N is drawn from q, and then S uniformly among those of 2N photons."""
    return OPAQUE


@quantity(
    "eq:explicit-Sigma",
    "Sigma",
    r"\Sigma_{#1,#2}",
    where=lambda m, K, B, x_star, z1, z0: (m >= 2, *are_tail_parameters(K, B, x_star, z1, z0)),
)
def moment_envelope(
    m: Integer, K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber
) -> RealNumber:
    """Σ_{m,K}, which bounds the second moment of a draw."""
    return 1 + summation(
        lambda k: module_dimension(m, k) * sector_tail_constant(k - 1, B, x_star, z1, z0) * m ** (HALF - k),
        1,
        K,
    )
