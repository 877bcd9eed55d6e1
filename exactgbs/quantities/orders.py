"""A state by correlation orders: its components, weights and purities (sec:correlation-orders)."""

import functools
from collections.abc import Callable

from flint import fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.domains import EXACT
from exactgbs.formulas.dimensions import chain_norm, module_dimension, sector_dimension
from exactgbs.kernel.terms import Term
from exactgbs.optics.spectrum import order_weights
from exactgbs.quantities.ladder import down_up, raised_to
from exactgbs.quantities.ladder import lowered_to as lowered_to
from exactgbs.quantities.objects import NamedOperator, State
from exactgbs.reference import modules, operators, states
from exactgbs.symbolic.notation import cases, factorial, modes, photons, squared_norm
from exactgbs.symbolic.quantities import OPAQUE, previous, quantity
from exactgbs.symbolic.sorts import Integer, RealNumber, SectorOperator

# Above this many patterns, Λ of squeezed light comes from formulas 2 and 1, which other claims test.
REFERENCE_PATTERNS = 20


def is_order(X: Term, k: Term) -> tuple[Term, ...]:
    return modes(X) >= 2, k >= 0, k <= photons(X)


def _of_sector(
    X: NamedOperator, name: str, n: fmpq | int, build: Callable[[], operators.Operator]
) -> NamedOperator:
    return NamedOperator(f"{name}({X})", X.modes, int(n), build)


@functools.cache
def _component(X: NamedOperator, k: fmpq) -> NamedOperator:
    return _of_sector(X, f"Q{k}", X.photons, lambda: modules.component(X.operator, int(k)))


@functools.cache
def _higher_orders(k: fmpq, X: NamedOperator) -> NamedOperator:
    parts = [_component(X, fmpq(j)).operator for j in range(int(k), X.photons + 1)]
    return _of_sector(X, f"Q≥{k}", X.photons, lambda: sum(parts, operators.zero(X.modes, X.photons)))


@quantity(
    "eq:operator-decomposition",
    "Q_from",
    r"\mathcal Q_{\ge #1}(#2)",
    where=lambda k, X: (k >= 0, k <= photons(X) + 1),
    shape=lambda X: {"modes": modes(X), "photons": photons(X)},
    meaning=_higher_orders,
)
def higher_orders(k: Integer, X: SectorOperator) -> SectorOperator:
    """X without its orders below k, taken off one by one: D_{n,j} sees only order j of what is left."""
    return cases(k < 1, X, previous - 1 / chain_norm(modes(X), photons(X), k - 1) * down_up(previous, k - 1))


@functools.cache
def _primitive_part(X: NamedOperator, k: fmpq) -> NamedOperator:
    norm = chain_norm(X.modes, X.photons, k)
    return _of_sector(X, f"P{k}", k, lambda: operators.lowered(_component(X, k).operator, int(k)) / norm)


@quantity(
    "eq:operator-decomposition",
    "P_part",
    r"\mathcal P_{#2}(#1)",
    where=lambda X, k: (k >= 0, k <= photons(X)),
    shape=lambda X, k: {"modes": modes(X), "photons": k},
    meaning=_primitive_part,
)
def primitive_part(X: SectorOperator, k: Integer) -> SectorOperator:
    """The operator in P_k from which X's component of order k is raised."""
    return 1 / chain_norm(modes(X), photons(X), k) * lowered_to(higher_orders(k, X), k)


@quantity(
    "eq:operator-decomposition",
    "Q",
    r"\mathcal Q_{#2}(#1)",
    where=lambda X, k: (k >= 0, k <= photons(X)),
    meaning=_component,
)
def component(X: SectorOperator, k: Integer) -> SectorOperator:
    """Q_{n,k}(X). That this is the orthogonal projection on V_{n,k} is proved, as `components-project`."""
    return raised_to(primitive_part(X, k), photons(X))


@quantity(
    "eq:module-dimension",
    "dim_V",
    r"\dim\mathcal V_{#2,#3}",
    where=lambda m, n, k: (m >= 2, k >= 0, k <= n),
    meaning=lambda m, n, k: fmpq(modules.span_dimension(modules.module_basis(int(m), int(n), int(k)))),
)
def module_rank(m: Integer, n: Integer, k: Integer) -> Integer:
    """The dimension of V_{n,k}, counted."""
    return OPAQUE


@functools.cache
def _spectrum(rho: NamedOperator) -> list[Real]:
    if rho.squeezing is not None and sector_dimension(rho.modes, rho.photons) > REFERENCE_PATTERNS:
        return order_weights(rho.squeezing, rho.photons // 2, rho.photons, EXACT)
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


@functools.cache
def _reduced(rho: NamedOperator, l: fmpq) -> NamedOperator:
    return _of_sector(rho, f"γ{l}", l, lambda: states.reduced_state(rho.operator, int(l)))


@quantity(
    "eq:RDM-purity",
    "gamma_RDM",
    r"\hat\gamma_{#1}^{(#2)}",
    where=lambda rho, l: (l >= 0, l <= photons(rho)),
    shape=lambda rho, l: {"modes": modes(rho), "photons": l},
    meaning=_reduced,
)
def reduced_state(rho: State, l: Integer) -> SectorOperator:
    """γ^(l), the reduced state of l photons."""
    return factorial(l) / factorial(photons(rho)) * lowered_to(rho, l)


@quantity(
    "eq:RDM-purity",
    latex=r"\tau_{#2}(#1)",
    where=lambda rho, l: (l >= 0, l <= photons(rho)),
    meaning=functools.cache(lambda rho, l: states.purity(rho.operator, int(l))),
)
def tau(rho: State, l: Integer) -> RealNumber:
    """τ_l, the purity of the reduced state of l photons. That is Hermitian, so Tr γ² is its squared norm."""
    return squared_norm(reduced_state(rho, l))
