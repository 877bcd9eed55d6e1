"""Operators on a Hilbert space of finite dimension."""

from flint import fmpq

from exactgbs.kernel.terms import Term, equation
from exactgbs.quantities.operator_values import NamedOperator
from exactgbs.reference.states import is_density_operator
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import RealNumber, SectorOperator


def _is_density(X: NamedOperator) -> fmpq:
    return fmpq(int(is_density_operator(X.operator)))


@quantity("textbook", "is_density", r"[#1 \succeq 0,\ \operatorname{Tr} #1 = 1]", meaning=_is_density)
def density_indicator(X: SectorOperator) -> RealNumber:
    """1 if X is positive semidefinite and has trace one, and otherwise 0."""
    return OPAQUE


def is_density(X: Term) -> Term:
    return equation(density_indicator(X), 1)
