"""A state by correlation orders: its components, weights and purities (sec:correlation-orders)."""

import functools

from flint import fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.domains import EXACT
from exactgbs.formulas.dimensions import module_dimension, sector_dimension
from exactgbs.kernel.terms import Term
from exactgbs.optics.spectrum import order_weights
from exactgbs.quantities.objects import NamedOperator, State
from exactgbs.reference import modules, operators, states
from exactgbs.symbolic.notation import modes, photons, squared_norm
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Integer, RealNumber, SectorOperator

# Above this many patterns, Λ of squeezed light comes from formulas 2 and 1, which other claims test.
REFERENCE_PATTERNS = 20


def is_order(X: Term, k: Term) -> tuple[Term, ...]:
    return modes(X) >= 2, k >= 0, k <= photons(X)


@functools.cache
def _component(X: NamedOperator, k: fmpq) -> NamedOperator:
    return NamedOperator(f"Q{k}({X})", X.modes, X.photons, lambda: modules.component(X.operator, int(k)))


@quantity(
    "eq:operator-decomposition",
    "Q",
    r"\mathcal Q_{#2}(#1)",
    where=is_order,
    shape=lambda X: {"modes": modes(X), "photons": photons(X)},
    meaning=_component,
)
def component(X: SectorOperator, k: Integer) -> SectorOperator:
    """The orthogonal projection of X on the module V_{n,k}."""
    return OPAQUE


@functools.cache
def _lowered(X: NamedOperator, l: fmpq) -> NamedOperator:
    return NamedOperator(f"L{l}({X})", X.modes, int(l), lambda: operators.lowered(X.operator, int(l)))


@quantity(
    "eq:primitive-spaces",
    "L_to",
    r"\mathsf L_{\to #2}(#1)",
    where=lambda X, l: (l >= 0, l <= photons(X)),
    shape=lambda X, l: {"modes": modes(X), "photons": l},
    meaning=_lowered,
)
def lowered_to(X: SectorOperator, l: Integer) -> SectorOperator:
    """L_{n→l}(X), with all but l photons deleted."""
    return OPAQUE


@functools.cache
def _raised(X: NamedOperator, n: fmpq) -> NamedOperator:
    return NamedOperator(f"R{n}({X})", X.modes, int(n), lambda: operators.raised(X.operator, int(n)))


@quantity(
    "eq:primitive-spaces",
    "R_to",
    r"\mathsf R_{\to #2}(#1)",
    where=lambda X, n: photons(X) <= n,
    shape=lambda X, n: {"modes": modes(X), "photons": n},
    meaning=_raised,
)
def raised_to(X: SectorOperator, n: Integer) -> SectorOperator:
    """R_{k→n}(X), with photons inserted until there are n."""
    return OPAQUE


@functools.cache
def _spectrum(rho: NamedOperator) -> list[Real]:
    if rho.profile is not None and sector_dimension(rho.modes, rho.photons) > REFERENCE_PATTERNS:
        return order_weights(rho.profile.squeezing, rho.photons // 2, rho.photons, EXACT)
    return [modules.order_weight(rho.operator, k) for k in range(rho.photons + 1)]


@quantity(
    "eq:Lambda-definition",
    latex=r"\Lambda_{#1,#2}",
    where=lambda rho, k: is_order(rho, k),
    meaning=lambda rho, k: _spectrum(rho)[int(k)],
)
def Lambda(rho: State, k: Integer) -> RealNumber:
    """Λ_{ρ,n,k}, the weight of the state's component of order k."""
    m, n = modes(rho), photons(rho)
    return sector_dimension(m, n) * squared_norm(component(rho, k)) / module_dimension(m, k)


@quantity(
    "eq:RDM-purity",
    latex=r"\tau_{#2}(#1)",
    where=lambda rho, l: (l >= 0, l <= photons(rho)),
    meaning=functools.cache(lambda rho, l: states.purity(rho.operator, int(l))),
)
def tau(rho: State, l: Integer) -> RealNumber:
    """τ_l, the purity of the reduced state of l photons."""
    return OPAQUE
