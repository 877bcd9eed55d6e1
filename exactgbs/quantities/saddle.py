"""The saddle circle, and the coefficient that is extracted on it."""

from exactgbs.kernel.terms import Term, equation
from exactgbs.quantities.sectors import tilted_mean
from exactgbs.symbolic.notation import greatest


def has_gap(x: Term, N: Term, s: Term, delta: Term) -> tuple[Term, ...]:
    """The hypothesis eq:fugacity-gap, with s for the saddle s_N."""
    return delta > 0, s > 0, s * greatest(x) <= 1 - delta, equation(tilted_mean(x, s), N)
