"""The probe of one order, and a reduced state between two condensates (lem:primitive-probe).

A network U stands for the two-frame u = U†e₁, v = U†e₂. So a mean over `haar(m)` is one over Haar two-frames.
"""

import functools

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.kernel.terms import Term, equation
from exactgbs.quantities.ladder import raised_to
from exactgbs.quantities.means import rotated
from exactgbs.quantities.objects import NamedOperator, Network, State, Unitary
from exactgbs.quantities.orders import is_order, reduced_state
from exactgbs.quantities.readouts import is_sector_order
from exactgbs.reference import states
from exactgbs.reference.symmetry import probe
from exactgbs.symbolic.notation import imaginary_inner, inner, modes
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Integer, RealNumber, SectorOperator


@quantity(
    "eq:primitive-chain-norm",
    "Z_probe",
    "Z_{#2}",
    where=lambda m, k: (m >= 2, k >= 0),
    shape=lambda m, k: {"modes": m, "photons": k},
    meaning=functools.cache(
        lambda m, k: NamedOperator(f"Z{k}/{m}", int(m), int(k), lambda: probe(int(m), int(k)))
    ),
)
def primitive_probe(m: Integer, k: Integer) -> SectorOperator:
    """Z_k = |k e₁⟩⟨k e₂|."""
    return OPAQUE


@quantity("eq:primitive-chain-norm", "X_probe", "X_{#2,#3}", where=is_sector_order)
def raised_probe(m: Integer, n: Integer, k: Integer) -> SectorOperator:
    """X_{n,k} = R_{k→n}(Z_k)."""
    return raised_to(primitive_probe(m, k), n)


def is_frame_order(rho: Term, k: Term, U: Term) -> tuple[Term, ...]:
    return *is_order(rho, k), equation(modes(U), modes(rho))


@functools.cache
def _element(rho: NamedOperator, k: fmpq, U: Unitary) -> Complex:
    u, v = ([z.conjugate() for z in row] for row in U.rows[:2])
    return U.reduced(states.condensate_element(states.reduced_state(rho.operator, int(k)), u, v))


@quantity(
    "eq:k-condensate",
    "element_re",
    r"\operatorname{Re}\langle u;#2|\hat\gamma_{#1}^{(#2)}|v;#2\rangle",
    where=is_frame_order,
    meaning=lambda rho, k, U: _element(rho, k, U).re,
)
def element_re(rho: State, k: Integer, U: Network) -> RealNumber:
    """The real part of ⟨u;k| γ_ρ^(k) |v;k⟩. As |u;k⟩ = U_k†|k e₁⟩, that is Tr Z_k† U_k γ U_k†."""
    return inner(primitive_probe(modes(rho), k), rotated(U, reduced_state(rho, k)))


@quantity(
    "eq:k-condensate",
    "element_im",
    r"\operatorname{Im}\langle u;#2|\hat\gamma_{#1}^{(#2)}|v;#2\rangle",
    where=is_frame_order,
    meaning=lambda rho, k, U: _element(rho, k, U).im,
)
def element_im(rho: State, k: Integer, U: Network) -> RealNumber:
    """The imaginary part of ⟨u;k| γ_ρ^(k) |v;k⟩."""
    return imaginary_inner(primitive_probe(modes(rho), k), rotated(U, reduced_state(rho, k)))


def element_square(rho: Term, k: Term, U: Term) -> Term:
    """|⟨u;k| γ_ρ^(k) |v;k⟩|²."""
    return element_re(rho, k, U) ** 2 + element_im(rho, k, U) ** 2
