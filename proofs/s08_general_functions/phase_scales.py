"""The periods at which phases are taken, and the bounded scores."""

from collections.abc import Iterator

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.phases import period, score_accuracy
from exactgbs.kernel.terms import Term, defined
from exactgbs.quantities.objects import Counts, Readout
from exactgbs.quantities.phases import last_scale, local_scale, log2, phase
from exactgbs.symbolic.notation import Assertions, cos, for_all, maximum, sin, sqrt
from exactgbs.symbolic.sorts import Integer, RealNumber


def is_target(V: Term, eps: Term) -> tuple[Term, ...]:
    """V bounds a variance, and ε = m^(−c)."""
    return V >= 0, eps > 0, eps <= 1


@statement("eq:phase-local-scale", where=is_target)
def local_scale_is_polynomial(V: RealNumber, eps: RealNumber) -> Assertions:
    r"""Rounding up to a power of two costs less than a factor 2, so $R$ is polynomial in $V$ and
    $1/\varepsilon$."""
    R, least = local_scale(V, eps), 1024 * maximum(1, maximum(sqrt(V), V / eps))
    return least <= R, 2 * least > R, 2048 * (1 + V / eps) > R


@statement("eq:phase-scales", where=lambda R, M: (R > 0, M >= 1))
def last_scale_is_the_first_to_reach(R: RealNumber, M: RealNumber) -> Assertions:
    r"""$J$ is the least $j \ge 0$ with $T_j \ge 8M$."""
    J = last_scale(R, M)
    return J >= 0, period(R, J) >= 8 * M, for_all(lambda j: period(R, j) < 8 * M, 0, J - 1)


@statement("eq:phase-scales", where=lambda V, eps, M: (*is_target(V, eps), M >= 1))
def scales_are_polynomial(V: RealNumber, eps: RealNumber, M: RealNumber) -> Iterator[Assertions]:
    r"""$J$ and $1/\eta$ are polynomial in $V$, $1/\varepsilon$ and $\log M$."""
    R = local_scale(V, eps)
    yield last_scale(R, M) <= log2(M)
    yield equal(score_accuracy(eps, R), eps / (1024 * R))
    yield 1 / score_accuracy(eps, R) < 2**21 * (1 + V / eps) / eps


@statement(
    "eq:bounded-characteristic-scores",
    where=lambda f, S, R: (defined(f[S]), R > 0),
    part="that they can be evaluated efficiently",
)
def scores_are_bounded(f: Readout, S: Counts, R: RealNumber, j: Integer) -> Assertions:
    r"""Both scores take their values in $[-1, 1]$."""
    angle = phase(f[S], period(R, j))
    return abs(cos(angle)) <= 1, abs(sin(angle)) <= 1
