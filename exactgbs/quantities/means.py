"""The mean of an outcome function: in one sector, order by order, and over all sectors."""

import functools
from collections.abc import Callable

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.arithmetic.patterns import Pattern
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.kernel.terms import Term, defined, equation
from exactgbs.quantities.marks import as_marked
from exactgbs.quantities.objects import (
    Counts,
    CountsLaw,
    Intensities,
    NamedOperator,
    Network,
    Occupations,
    Readout,
    Squeezers,
    State,
    Unitary,
)
from exactgbs.quantities.orders import component, is_order
from exactgbs.quantities.patterns import diagonal_entry
from exactgbs.quantities.readouts import on_sector, readout_component
from exactgbs.quantities.sectors import q, sector_state
from exactgbs.reference import modules, operators
from exactgbs.reference.contributions import contribution, rotated_diagonal
from exactgbs.symbolic.notation import for_every, inner, length, mean, minimum, modes, photons, summation
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import FiniteLaw, Integer, RealNumber, SectorOperator


def within_one(f: Term) -> Term:
    """The hypothesis that f takes its values in [−1, 1]."""
    return for_every(lambda s: abs(f[s]) <= 1, Counts)


def has_values(f: Term) -> Term:
    """The hypothesis that f has a value at each pattern."""
    return for_every(lambda s: defined(f[s]), Counts)


def _tidied(U: Unitary, X: operators.Operator) -> operators.Operator:
    return operators.Operator(X.modes, X.photons, {index: U.reduced(z) for index, z in X.entries.items()})


@functools.cache
def _acting(U: Unitary, n: int) -> operators.Operator:
    return _tidied(U, operators.representation(U.rows, n))


@functools.lru_cache(maxsize=256)
def _rotated(U: Unitary, X: NamedOperator) -> NamedOperator:
    def build() -> operators.Operator:
        acting = _acting(U, X.photons)
        return _tidied(U, _tidied(U, acting @ X.operator) @ acting.adjoint())

    return NamedOperator(f"{U}[{X}]", X.modes, X.photons, build)


@quantity(
    "eq:conjugation-action",
    "C_U",
    r"\mathscr C(#1)[#2]",
    where=lambda U, X: equation(modes(U), modes(X)),
    shape=lambda X: {"modes": modes(X), "photons": photons(X)},
    bounded="U",
    meaning=_rotated,
)
def rotated(U: Network, X: SectorOperator) -> SectorOperator:
    """C_n(U)[X] = U_n X U_n†, which has the norm of X."""
    return OPAQUE


@functools.cache
def _diagonal(rho: NamedOperator, U: Unitary, k: int | None) -> dict[Pattern, Complex]:
    diagonal = rotated_diagonal(
        U.counted_rows, rho.operator if k is None else modules.component(rho.operator, k)
    )
    return {s: U.reduced(value) for s, value in diagonal.items()}


def _counts(rho: NamedOperator, U: Unitary) -> FiniteLaw:
    masses = tuple((Occupations(s), mass.re) for s, mass in _diagonal(rho, U, None).items())
    return FiniteLaw(f"counts of {rho}", masses)


@quantity(
    "eq:mean-pattern-probability",
    "P_sector",
    r"P_{#2,#1}",
    where=lambda rho, U: equation(modes(U), modes(rho)),
    shape=lambda rho: {"modes": modes(rho), "photons": photons(rho)},
    finite=True,
    meaning=_counts,
)
def sector_counts(rho: State, U: Network) -> CountsLaw:
    """The law of the counts when the state passes the network: s has probability ⟨s|UρU†|s⟩."""
    return OPAQUE


def _probability(rho: NamedOperator, s: Occupations, U: Unitary) -> Real:
    return _diagonal(rho, U, None).get(s, Complex(0)).real


@quantity(
    "eq:mean-pattern-probability",
    "P_pattern",
    r"P_{#3,#1}(#2)",
    where=lambda rho, U: equation(modes(U), modes(rho)),
    meaning=_probability,
)
def pattern_probability(rho: State, s: Counts, U: Network) -> RealNumber:
    """P_{U,ρ}(s) = ⟨s|UρU†|s⟩."""
    return diagonal_entry(rotated(U, rho), s)


@quantity(
    "eq:sector-contributions", "mu_n", r"\mu_{#1,#2}(#3)", where=lambda rho, U: equation(modes(U), modes(rho))
)
def sector_mean(f: Readout, rho: State, U: Network) -> RealNumber:
    """μ_{f,n}(U) = Tr[O_f UρU†]."""
    return mean(lambda S: f[S], sector_counts(rho, U))


def _order_mean(f: Callable[[Pattern], fmpq], rho: NamedOperator, k: fmpq, U: Unitary) -> Real:
    return contribution(on_sector(f, rho.modes, rho.photons), _diagonal(rho, U, int(k)), int(k)).real


@quantity(
    "eq:sector-contributions",
    "mu_k",
    r"\mu_{#1,#2}^{(#3)}(#4)",
    where=lambda rho, k, U: (*is_order(rho, k), equation(modes(U), modes(rho))),
    meaning=_order_mean,
)
def order_mean(f: Readout, rho: State, k: Integer, U: Network) -> RealNumber:
    """μ_{f,n}^{(k)}(U), the share of order k. The trace that defines it is real (`order-means-are-real`)."""
    return inner(readout_component(f, modes(rho), photons(rho), k), rotated(U, component(rho, k)))


@quantity(
    "eq:sector-contributions",
    "mu_K",
    r"\mu_{#1,#2}^{(\le #3)}(#4)",
    where=lambda rho, K, U: (modes(rho) >= 2, K >= 0, equation(modes(U), modes(rho))),
)
def truncated_mean(f: Readout, rho: State, K: Integer, U: Network) -> RealNumber:
    """μ_{f,n}^{(≤K)}(U)."""
    return summation(lambda k: order_mean(f, rho, k, U), 0, minimum(K, photons(rho)))


def _vacuum_counts(x: Intensities, _: Unitary) -> FiniteLaw:
    if any(x):
        raise NoMeaningError("the law of the counts is finite for the vacuum only")
    return FiniteLaw("vacuum", ((Occupations((0,) * len(x)), fmpq(1)),))


@quantity(
    "eq:mu-f-definition-supp",
    "P_U",
    "P_{#2}",
    where=lambda x, U: equation(modes(U), length(x)),
    shape=lambda x: {"modes": length(x)},
    meaning=_vacuum_counts,
)
def output_law(x: Squeezers, U: Network) -> CountsLaw:
    """P_U, the law of the counts when squeezed vacuum passes the network."""
    return OPAQUE


def _marked_mean(f: object, x: Intensities, U: Unitary) -> Real:
    """By a determinant, which knows nothing of sectors."""
    from exactgbs.reference.gaussian import enclosed_generating_function  # it loads NumPy

    if U.random is not None:
        raise NoMeaningError("the mean is no polynomial in the network")
    return enclosed_generating_function(x.amplitudes, Matrix.of(U.rows), as_marked(f).on_modes(len(x))).real


@quantity(
    "eq:mu-f-definition-supp",
    "mu_f",
    r"\mu_{#1}(#3)",
    where=lambda x, U: equation(modes(U), length(x)),
    meaning=_marked_mean,
)
def outcome_mean(f: Readout, x: Squeezers, U: Network) -> RealNumber:
    """μ_f(U)."""
    return mean(lambda S: f[S], output_law(x, U))


@quantity(
    "eq:global-bounded-surrogate",
    "mu_KL",
    r"\mu_{#1}^{(\le #3,#4)}(#5)",
    where=lambda x, K, U: (length(x) >= 2, K >= 0, equation(modes(U), length(x))),
)
def surrogate(f: Readout, x: Squeezers, K: Integer, L: Integer, U: Network) -> RealNumber:
    """μ_f^{(≤K,L)}(U), which keeps L pairs and K orders."""
    return summation(lambda N: q(x, N) * truncated_mean(f, sector_state(x, N), K, U), 0, L)
