"""Scales and error bounds for recovering a mean from phases (sec:general-functions)."""

from flint import fmpq

from exactgbs.kernel.terms import Term, term
from exactgbs.symbolic.notation import PI, maximum, sqrt
from exactgbs.symbolic.quantities import quantity

ROOT_TWO: Term = sqrt(term(2))


@quantity("eq:phase-local-scale")
def least_scale(V: Term, eps: Term) -> Term:
    """1024 max(1, √V, V/ε). R is the first power of two that is no smaller."""
    return 1024 * maximum(1, maximum(sqrt(V), V / eps))


def local_scale(V: fmpq, eps: fmpq) -> fmpq:
    """R of eq:phase-local-scale. By doubling, as balls cannot decide the ceiling of a whole log₂."""
    least, scale = least_scale(V, eps), fmpq(1)
    while not scale >= least:
        scale *= 2
    return scale


@quantity("eq:phase-scales", "T", r"T_{#2}")
def period(R: Term, j: Term) -> Term:
    """T_j = 2^j R."""
    return 2**j * R


def last_scale(R: fmpq, M: fmpq) -> int:
    """J, the first j ≥ 0 with T_j ≥ 8M (eq:phase-scales)."""
    return max(0, int((8 * M / R).ceil()) - 1).bit_length()


@quantity("eq:phase-scales", "eta_score", r"\eta")
def score_accuracy(eps: Term, R: Term) -> Term:
    """η = ε / (1024 R), the accuracy asked of each cosine and sine."""
    return eps / (1024 * R)


@quantity("eq:characteristic-variance")
def characteristic_bias(omega: Term, V: Term) -> Term:
    """ω²V/2, which bounds |E exp(iωF) − exp(iωμ)|."""
    return omega**2 * V / 2


@quantity("eq:characteristic-phase-bias")
def phase_bias(V: Term, T: Term) -> Term:
    """2π²V/T², the same at ω = 2π/T."""
    return 2 * PI**2 * V / T**2


@quantity("eq:characteristic-total-error", "rho_error", r"\rho(#2)")
def characteristic_error(V: Term, T: Term, eta: Term) -> Term:
    """ρ = 2π²V/T² + √2 η."""
    return phase_bias(V, T) + ROOT_TWO * eta


@quantity("eq:phase-residue-error", "b", r"b(#2)")
def residue_error(V: Term, T: Term, eta: Term) -> Term:
    """b = 2πV/T + √2 Tη/π."""
    return 2 * PI * V / T + ROOT_TWO / PI * T * eta


@quantity("eq:relative-phase-error")
def relative_error(V: Term, R: Term, eta: Term) -> Term:
    """2πV/R² + √2 η/π, which bounds b_j/T_j at every scale."""
    return 2 * PI * V / R**2 + ROOT_TWO / PI * eta


@quantity("eq:general-final-error")
def final_error(eps: Term) -> Term:
    """(2π/1024 + √2/(1024π)) ε, which bounds b_0."""
    return (2 * PI / 1024 + ROOT_TWO / (1024 * PI)) * eps


@quantity("eq:dictionary-union")
def family_failure(size: Term, m: Term, kappa: Term, xi: Term) -> Term:
    """R_m m^(−(κ+ξ+1)), the union bound over a family of R_m functions."""
    return size * m ** -(kappa + xi + 1)
