"""From estimates of the phases to the mean: residues, their lifts, and the final error."""

from collections.abc import Iterator

from flint import fmpq

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.phases import (
    characteristic_error,
    final_error,
    period,
    relative_error,
    residue_error,
    score_accuracy,
)
from exactgbs.kernel.terms import Term
from exactgbs.quantities.phases import (
    circular_distance,
    last_scale,
    lift,
    local_scale,
    nearest_integer,
    residue,
)
from exactgbs.symbolic.notation import Assertions, for_all
from exactgbs.symbolic.sorts import Integer, RealFunction, RealNumber

from .characteristic_variance import distance_from_phase
from .phase_scales import is_target

LEMMA = "lem:phase-unwrapping"


def is_near_phase(mu: Term, V: Term, eps: Term, j: Term, c: Term, s: Term) -> Term:
    """The estimate c + is at the scale j obeys eq:characteristic-total-error."""
    R = local_scale(V, eps)
    T = period(R, j)
    return distance_from_phase(c, s, mu, T) <= characteristic_error(V, T, score_accuracy(eps, R))


def all_succeed(mu: Term, V: Term, eps: Term, M: Term, c: Term, s: Term) -> Assertions:
    """The mean is within its bound, and the estimate at each scale is near its phase."""
    J = last_scale(local_scale(V, eps), M)
    near = for_all(lambda j: is_near_phase(mu, V, eps, j, c[j], s[j]), 0, J)
    return *is_target(V, eps), M >= 1, abs(mu) <= M, near


@statement("eq:phase-residue", LEMMA, where=lambda T: T > 0)
def residue_is_principal(c: RealNumber, s: RealNumber, T: RealNumber) -> Assertions:
    r"""The residue $\tilde\mu = T \operatorname{Arg}(\hat z)/2\pi$ lies in $[-T/2, T/2)$."""
    return residue(c, s, T) >= -T / 2, residue(c, s, T) < T / 2


@statement("eq:phase-residue-error", LEMMA, where=lambda T: T > 0)
def circular_distance_is_least(a: RealNumber, b: RealNumber, T: RealNumber, q: Integer) -> Assertions:
    r"""$d_T(a, b)$ is the least of the numbers $|a - b - qT|$."""
    d = circular_distance(a, b, T)
    return equal(d, abs(a - b - nearest_integer((a - b) / T) * T)), d <= abs(a - b - q * T)


@statement(
    "eq:phase-residue-error",
    LEMMA,
    where=lambda mu, V, eps, j, c, s: (*is_target(V, eps), j >= 0, is_near_phase(mu, V, eps, j, c, s)),
)
def residue_is_near_the_mean(
    mu: RealNumber, V: RealNumber, eps: RealNumber, j: Integer, c: RealNumber, s: RealNumber
) -> Assertions:
    r"""On the circle of length $T_j$, the residue is within $b_j$ of $\mu$."""
    R = local_scale(V, eps)
    T = period(R, j)
    return circular_distance(residue(c, s, T), mu, T) <= residue_error(V, T, score_accuracy(eps, R))


@statement("eq:relative-phase-error", LEMMA, where=lambda V, eps, j: (*is_target(V, eps), j >= 0))
def relative_phase_error(V: RealNumber, eps: RealNumber, j: Integer) -> Iterator[Assertions]:
    r"""$b_j/T_j \le 2\pi V/R^2 + \sqrt2\,\eta/\pi < 1/64$."""
    R = local_scale(V, eps)
    T, eta = period(R, j), score_accuracy(eps, R)
    yield residue_error(V, T, eta) / T <= relative_error(V, R, eta)
    yield relative_error(V, R, eta) < fmpq(1, 64)


@statement(
    "eq:dyadic-unwrapping",
    LEMMA,
    where=lambda mu, V, eps, M, c, s, j: (
        all_succeed(mu, V, eps, M, c, s),
        *(j >= 0, j <= last_scale(local_scale(V, eps), M)),
    ),
)
def every_lift_is_near_the_mean(
    mu: RealNumber,
    V: RealNumber,
    eps: RealNumber,
    M: RealNumber,
    c: RealFunction,
    s: RealFunction,
    j: Integer,
) -> Assertions:
    r"""Lifting each residue to the point nearest the coarser lift gives $|\hat\mu_j - \mu| \le b_j$."""
    R = local_scale(V, eps)
    J = last_scale(R, M)
    return abs(lift(J - j, J, R, c, s) - mu) <= residue_error(V, period(R, j), score_accuracy(eps, R))


@statement("eq:general-final-error", where=all_succeed)
def finest_lift_meets_the_target(
    mu: RealNumber, V: RealNumber, eps: RealNumber, M: RealNumber, c: RealFunction, s: RealFunction
) -> Iterator[Assertions]:
    r"""The returned $\hat\mu_0$ is within $b_0 \le
    \left(\frac{2\pi}{1024}+\frac{\sqrt2}{1024\pi}\right)\varepsilon < 0.007\varepsilon < \varepsilon$ of
    $\mu$."""
    R = local_scale(V, eps)
    J, b = last_scale(R, M), residue_error(V, R, score_accuracy(eps, R))
    yield abs(lift(J, J, R, c, s) - mu) <= b
    yield b <= final_error(eps)
    yield final_error(eps) < fmpq(7, 1000) * eps
    yield fmpq(7, 1000) * eps < eps
