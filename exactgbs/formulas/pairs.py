"""The pair-number law of one squeezed mode (sec:photon-sectors), with x = |t|²."""

from exactgbs.kernel.terms import Term
from exactgbs.symbolic.notation import HALF, factorial, rising, sqrt
from exactgbs.symbolic.quantities import quantity


@quantity("eq:single-mode-amplitude")
def pair_weight(x: Term, q: Term) -> Term:
    """|ψ(2q)|² = (1/2)_q x^q / q!, the coefficient of z^q in (1 − xz)^(−1/2)."""
    return rising(HALF, q) / factorial(q) * x**q


@quantity("eq:single-mode-NB")
def pair_probability(x: Term, q: Term) -> Term:
    """P[N_j = q] = √(1−x) (1/2)_q x^q / q!."""
    return sqrt(1 - x) * pair_weight(x, q)


@quantity("eq:NB-recurrence")
def pair_ratio(x: Term, q: Term) -> Term:
    """P[N_j = q+1] / P[N_j = q] = x (q+1/2)/(q+1)."""
    return x * ((q + HALF) / (q + 1))


@quantity("eq:tilted-mean")
def tilted_mode_mean(x: Term, s: Term) -> Term:
    """One mode's share of μ(s): sx / (2(1 − sx))."""
    return HALF * (s * x / (1 - s * x))
