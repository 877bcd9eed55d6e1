"""The pair-number law of one squeezed mode (sec:photon-sectors), with x = |t|²."""

from exactgbs.symbolic.notation import HALF, Value, factorial, rising, sqrt
from exactgbs.symbolic.quantities import quantity


@quantity("eq:single-mode-amplitude")
def pair_weight(x: Value, q: Value) -> Value:
    """|ψ(2q)|² = (1/2)_q x^q / q!, the coefficient of z^q in (1 − xz)^(−1/2)."""
    return rising(HALF, q) / factorial(q) * x**q


@quantity("eq:single-mode-NB")
def pair_probability(x: Value, q: Value) -> Value:
    """P[N_j = q] = √(1−x) (1/2)_q x^q / q!."""
    return sqrt(1 - x) * pair_weight(x, q)


@quantity("eq:NB-recurrence")
def pair_ratio(x: Value, q: Value) -> Value:
    """P[N_j = q+1] / P[N_j = q] = x (q+1/2)/(q+1)."""
    return x * ((q + HALF) / (q + 1))


@quantity("eq:tilted-mean")
def tilted_mode_mean(x: Value, s: Value) -> Value:
    """One mode's share of μ(s): sx / (2(1 − sx))."""
    return HALF * (s * x / (1 - s * x))
