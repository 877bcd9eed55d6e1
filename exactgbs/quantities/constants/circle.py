"""Witnesses for the constants of lem:saddle-extraction and app:local-CLT. Each depends on the gap alone."""

from exactgbs.kernel.terms import Term
from exactgbs.symbolic.notation import exp, factorial, log, minimum
from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.sorts import Integer, RealNumber


def _is_gap(delta: Term) -> Term:
    return delta > 0


@quantity("eq:phi-Gaussian-decay", "c_decay", r"c^{\mathrm{dec}}_{#1}", where=_is_gap)
def decay_constant(delta: RealNumber) -> RealNumber:
    """A witness for c_δ of eq:phi-Gaussian-decay, from 1 + u_max ≤ 4/δ²."""
    return delta**2 / 2


@quantity("eq:phi-Gaussian-decay", "c_gauss", r"c^{\mathrm{Gauss}}_{#1}", where=_is_gap)
def gaussian_constant(delta: RealNumber) -> RealNumber:
    """A witness for c′_δ of eq:phi-Gaussian-decay, from 1 − cos θ ≥ θ²/8."""
    return delta**2 / 16


@quantity("eq:phi-L2", "C_norm", r"C^{\mathrm{norm}}_{#1}", where=_is_gap)
def norm_constant(delta: RealNumber) -> RealNumber:
    """A witness for C_δ of eq:phi-L2, from the Gaussian integral and N + 1 ≤ 2N."""
    return 2 / delta


@quantity("eq:cumulant-bound", "C_cumulant", "C_{#1,#2}", where=lambda r, delta: (r >= 1, delta > 0))
def cumulant_constant(r: Integer, delta: RealNumber) -> RealNumber:
    """A witness for C_{r,δ} of eq:cumulant-bound, which also depends on the order r.

    One mode's κ_r is its mean, over (1−y)^(r−1), times an Eulerian polynomial of y that is (r−1)! at 1.
    """
    return factorial(r - 1) / delta ** (r - 1)


@quantity("eq:centered-expansion", "C_remainder", r"C^{\mathrm{rem}}_{#1}", where=_is_gap)
def remainder_constant(delta: RealNumber) -> RealNumber:
    """A witness for C_δ of eq:centered-expansion on |θ| ≤ 1, from Taylor bounds on each mode."""
    return 2 / delta**3


@quantity("eq:central-positive", "A_central", "A_0(#1)", where=_is_gap)
def central_width(delta: RealNumber) -> RealNumber:
    """A witness for A₀, beyond which the Gaussian bound leaves under half of the central integral."""
    return 80 / delta**2


@quantity("eq:large-N-local-lower", "N_large", "N_0(#1)", where=_is_gap)
def many_pairs(delta: RealNumber) -> RealNumber:
    """A witness for N₀, from which on the remainder is at most 1/4 on the central interval."""
    return (4 * remainder_constant(delta) * central_width(delta) ** 3) ** 2


@quantity("eq:central-positive", "c_central", r"c^{\mathrm{cen}}_{#1}", where=_is_gap)
def central_constant(delta: RealNumber) -> RealNumber:
    """A witness for c_δ of eq:central-positive: Re ψ is at least 1/5 for |θ| ≤ δ/√N."""
    return 2 * delta / 5


@quantity("eq:large-N-local-lower", "c_large", r"c'_{#1}", where=_is_gap)
def large_mass_constant(delta: RealNumber) -> RealNumber:
    """A witness for c′_δ of eq:large-N-local-lower: half that of eq:central-positive, over 2π < 32/5."""
    return delta / 32


@quantity("eq:local-mass-lower", "c_mass", r"c_{#1}", where=_is_gap)
def mass_constant(delta: RealNumber) -> RealNumber:
    """A witness for c_δ of eq:local-mass-lower. Below N₀, eq:small-N-uniform-lower gives (δ/e)^N₀."""
    return minimum(large_mass_constant(delta), exp(many_pairs(delta) * (log(delta) - 1)))


@quantity("eq:saddle-extraction", "C_extract", r"C_{#1}", where=_is_gap)
def extraction_constant(delta: RealNumber) -> RealNumber:
    """A witness for C_δ of eq:saddle-extraction: that of eq:phi-L2, over c_δ²."""
    return norm_constant(delta) / mass_constant(delta) ** 2
