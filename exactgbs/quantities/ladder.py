"""Deleting and inserting several photons (eq:primitive-spaces, eq:Dnell)."""

import functools
from collections.abc import Callable

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.kernel.terms import Term, equation
from exactgbs.quantities.operator_values import NamedOperator
from exactgbs.reference import operators
from exactgbs.symbolic.notation import cases, lowered, modes, photons, raised, times_i
from exactgbs.symbolic.quantities import previous, quantity
from exactgbs.symbolic.sorts import Integer, SectorOperator


def same_sector(X: Term, *others: Term) -> tuple[Term, ...]:
    return tuple(equation(part(Y), part(X)) for Y in others for part in (modes, photons))


def is_combination(X: Term, a: Term, Y: Term, b: Term, Z: Term) -> tuple[Term, ...]:
    """The hypothesis that X = aY + bZ, all in one sector."""
    return *same_sector(X, Y, Z), equation(X, a * Y + b * Z)


def is_primitive(Z: Term) -> Term:
    """The hypothesis that Z lies in P_k, the kernel of L. Every operator on no photons does."""
    return equation(lowered(Z), 0 * Z)


@functools.cache
def _moved(
    move: Callable[[operators.Operator, int], operators.Operator], X: NamedOperator, n: fmpq
) -> NamedOperator:
    return NamedOperator(f"{X}→{n}", X.modes, int(n), lambda: move(X.operator, int(n)))


@quantity(
    "eq:primitive-spaces",
    "L_power",
    r"\mathsf L^{#1}(#2)",
    where=lambda j, X: (j >= 0, j <= photons(X)),
    shape=lambda j, X: {"modes": modes(X), "photons": photons(X) - j},
    meaning=lambda j, X: _moved(operators.lowered, X, X.photons - j),
)
def deleted(j: Integer, X: SectorOperator) -> SectorOperator:
    """L applied j times."""
    return cases(j < 1, X, lowered(previous))


@quantity(
    "eq:primitive-spaces",
    "R_power",
    r"\mathsf R^{#1}(#2)",
    where=lambda j: j >= 0,
    shape=lambda j, X: {"modes": modes(X), "photons": photons(X) + j},
    meaning=lambda j, X: _moved(operators.raised, X, X.photons + j),
)
def inserted(j: Integer, X: SectorOperator) -> SectorOperator:
    """R applied j times."""
    return cases(j < 1, X, raised(previous))


@quantity(
    "eq:primitive-spaces", "L_to", r"\mathsf L_{\to #2}(#1)", where=lambda X, l: (l >= 0, l <= photons(X))
)
def lowered_to(X: SectorOperator, l: Integer) -> SectorOperator:
    """L_{n→l}(X), with all but l photons deleted."""
    return deleted(photons(X) - l, X)


@quantity("eq:primitive-spaces", "R_to", r"\mathsf R_{\to #2}(#1)", where=lambda X, n: photons(X) <= n)
def raised_to(X: SectorOperator, n: Integer) -> SectorOperator:
    """R_{k→n}(X), with photons inserted until there are n."""
    return inserted(n - photons(X), X)


@quantity("eq:Dnell", "D_level", r"\mathsf D_{#2}(#1)", where=lambda X, l: (l >= 0, l <= photons(X)))
def down_up(X: SectorOperator, l: Integer) -> SectorOperator:
    """D_{n,l}(X) = R_{l→n} L_{n→l}(X)."""
    return raised_to(lowered_to(X, l), photons(X))


def _turned(X: NamedOperator) -> NamedOperator:
    return NamedOperator(f"i{X}", X.modes, X.photons, lambda: X.operator * Complex(0, 1))


@quantity(
    "eq:HS-definition",
    "i_times",
    "i#1",
    shape=lambda X: {"modes": modes(X), "photons": photons(X)},
    meaning=_turned,
)
def turned(X: SectorOperator) -> SectorOperator:
    """iX as one operator, which a quantity can take."""
    return times_i(X)
