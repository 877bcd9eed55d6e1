"""Recovering a mean from phases: the scales, the residues and their lifts (sec:general-functions)."""

from flint import fmpq

from exactgbs.formulas import phases
from exactgbs.formulas.phases import least_scale, period
from exactgbs.kernel.terms import Term, term
from exactgbs.quantities.textbook.plane import argument
from exactgbs.symbolic.notation import HALF, PI, cases, ceil, floor, log, maximum
from exactgbs.symbolic.quantities import previous, quantity
from exactgbs.symbolic.sorts import Integer, RealFunction, RealNumber


def log2(value: Term) -> Term:
    return log(value) / log(term(2))


def phase(value: Term, T: Term) -> Term:
    """The angle of a value on a circle of length T."""
    return 2 * term(PI) / T * value


def nearest_integer(value: Term) -> Term:
    """A tie is rounded up. None occurs where the paper rounds."""
    return floor(value + term(HALF))


@quantity(
    "eq:phase-local-scale", "R_phase", "R", where=lambda V, eps: (V >= 0, eps > 0), meaning=phases.local_scale
)
def local_scale(V: RealNumber, eps: RealNumber) -> RealNumber:
    """R, the finest period."""
    return 2 ** ceil(log2(least_scale(V, eps)))


@quantity(
    "eq:phase-scales",
    "J_phase",
    "J",
    where=lambda R, M: (R > 0, M > 0),
    meaning=lambda R, M: fmpq(phases.last_scale(R, M)),
)
def last_scale(R: RealNumber, M: RealNumber) -> Integer:
    """J, the index of the coarsest period."""
    return maximum(0, ceil(log2(8 * M / R)))


@quantity("eq:phase-residue", latex=r"\widetilde\mu(#3)", where=lambda T: T > 0)
def residue(c: RealNumber, s: RealNumber, T: RealNumber) -> RealNumber:
    """The principal residue of the estimate c + is at the period T."""
    return T / (2 * term(PI)) * argument(c, s)


@quantity("eq:phase-residue-error", "d_circle", "d_{#3}(#1, #2)", where=lambda T: T > 0)
def circular_distance(a: RealNumber, b: RealNumber, T: RealNumber) -> RealNumber:
    """The distance of a from b on a circle of length T."""
    return abs(a - b - nearest_integer((a - b) / T) * T)


@quantity("eq:dyadic-unwrapping", latex=r"\widehat\mu_{#2-#1}", where=lambda i, R: (i >= 0, R > 0))
def lift(i: Integer, J: Integer, R: RealNumber, c: RealFunction, s: RealFunction) -> RealNumber:
    """The lift i scales below the coarsest, from the estimates c_j + i s_j. It is μ̂_j at j = J − i."""
    T = period(R, J - i)
    principal = residue(c[J - i], s[J - i], T)
    return cases(i > 0, principal + T * nearest_integer((previous - principal) / T), principal)
