"""The pair-number cutoff L_m(B) of lem:physical-cutoff, and its certified form."""

from collections.abc import Sequence

from flint import fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.enclosure import endpoints
from exactgbs.errors import LimitError
from exactgbs.formulas.pairs import tilted_mode_mean
from exactgbs.kernel.terms import Term
from exactgbs.symbolic.notation import ceil, log
from exactgbs.symbolic.quantities import quantity


def tilted_mean(levels: Sequence[tuple[Real, int]], s: Real) -> Real:
    """μ(s) of eq:tilted-mean, from each distinct x = |t|² and the number of modes that have it."""
    return sum((count * tilted_mode_mean(x, s) for x, count in levels), fmpq(0))


@quantity("eq:physical-cutoff")
def cutoff_threshold(mu: Term, z1: Term, B: Term, m: Term) -> Term:
    """μ(z₁) + B log m / log z₁, the real number that L_m(B) rounds up."""
    return mu + B / log(z1) * log(m)


@quantity("eq:physical-cutoff")
def physical_cutoff(mu: Term, z1: Term, B: Term, m: Term) -> Term:
    """L_m(B) from mu = μ(z₁). It is a wide ball where the threshold cannot be told from an integer."""
    return ceil(cutoff_threshold(mu, z1, B, m))


def certified_cutoff(mu: Real, z1: Real, B: Real, m: int) -> int:
    """L_m(B) or L_m(B) + 1: the ceiling of a rational upper bound on the whole threshold.

    Bounding μ(z₁) alone, as sec:finite-precision does, leaves a ceiling that balls may never decide.
    """
    lower, upper = endpoints(cutoff_threshold(mu, z1, B, m))
    if upper - lower > 1:
        raise LimitError("The pair-number cutoff is not known to within one. Lower the squeezing.")
    return int(upper.ceil())
