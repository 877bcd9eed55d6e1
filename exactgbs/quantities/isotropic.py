"""Equal squeezing, and the averages over O(m) that it calls for (sec:equal-squeezing)."""

import functools

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.kernel.terms import Term
from exactgbs.quantities.objects import Counts, NamedOperator, State, profile_example
from exactgbs.quantities.orders import lowered_to
from exactgbs.quantities.sectors import sector_state
from exactgbs.quantities.textbook.rotations import (
    orthogonal_average,
    orthogonal_haar,
    require_small,
    rotation_entry,
)
from exactgbs.quantities.two_frames import primitive_probe
from exactgbs.reference import fock
from exactgbs.reference.fock import Vector, basis_vector, combine
from exactgbs.reference.haar import HaarMatrix
from exactgbs.reference.linear import rank
from exactgbs.reference.modules import primitive_basis
from exactgbs.reference.operators import Operator, operator_of, units
from exactgbs.reference.states import pair_vector
from exactgbs.reference.symmetry import coordinates, orbit_average, orthogonal_invariants, raised_harmonics
from exactgbs.symbolic.notation import HALF, binomial, factorial, inner, mean, rising, squared_norm
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Integer, RealNumber, SectorOperator


@functools.cache
def _equal_state(m: fmpq, N: fmpq) -> NamedOperator:
    """Its weights are known on any device, but the operator itself is built on small ones only."""
    state: NamedOperator = sector_state(profile_example(int(m), "equal"), N)

    def build() -> Operator:
        require_small(state.modes, state.photons)
        return state.operator

    return NamedOperator(state.name, state.modes, state.photons, build, state.squeezing)


@quantity(
    "eq:isotropic-state",
    "rho_equal",
    r"\hat\rho_{2#2}",
    where=lambda m, N: (m >= 1, N >= 0),
    shape=lambda m, N: {"modes": m, "photons": 2 * N},
    meaning=_equal_state,
)
def isotropic_state(m: Integer, N: Integer) -> State:
    """ρ_{2N} when every mode has the same t."""
    return OPAQUE


@functools.cache
def _pair_vector(m: int, N: int) -> Vector:
    return combine([(factorial(N), pair_vector([Complex(1)] * m, N))])


@functools.cache
def _pair_projector(m: fmpq, N: fmpq) -> NamedOperator:
    ket = _pair_vector(int(m), int(N))
    return NamedOperator(
        f"K+^{N}/{m}",
        int(m),
        2 * int(N),
        lambda: operator_of(int(m), 2 * int(N), lambda e: combine([(fock.inner(ket, e), ket)])),
    )


@quantity(
    "eq:isotropic-state",
    "K_ket_bra",
    r"\hat K_+^{#2}|0\rangle\langle 0|\hat K_-^{#2}",
    where=lambda m, N: (m >= 1, N >= 0),
    shape=lambda m, N: {"modes": m, "photons": 2 * N},
    meaning=_pair_projector,
)
def pair_ket_bra(m: Integer, N: Integer) -> SectorOperator:
    """K_+^N |0⟩⟨0| K_−^N."""
    return OPAQUE


@quantity(
    "eq:isotropic-Fock-coefficients",
    "K_overlap",
    r"\langle 0|\hat a^{#1}\hat K_+^{#2}|0\rangle",
    where=lambda N: N >= 0,
    meaning=lambda s, N: fock.inner(basis_vector(s), _pair_vector(s.modes, int(N))).re,
)
def pair_overlap(s: Counts, N: Integer) -> RealNumber:
    """⟨0| a^s K_+^N |0⟩, which is √(s! N! (m/2)_N) ⟨s|Ω_N⟩. It is real, as a and K_+ are in this basis."""
    return OPAQUE


@functools.cache
def _harmonics(m: int, k: int, q: int) -> list[list[fmpq]]:
    return [coordinates(v, m, k) for v in raised_harmonics(m, k - 2 * q, q)]


def _is_degree(m: Term, k: Term) -> tuple[Term, ...]:
    return m >= 2, k >= 0


@quantity(
    "eq:Fischer",
    "dim_harmonics",
    r"\dim\hat K_+^{#3}\mathscr H_{#1,#2-2#3}",
    where=lambda m, k, q: (m >= 2, q >= 0, 2 * q <= k),
    meaning=lambda m, k, q: fmpq(rank(_harmonics(int(m), int(k), int(q)))),
)
def harmonic_rank(m: Integer, k: Integer, q: Integer) -> Integer:
    """The dimension of K_+^q applied to the kernel of K_− on k − 2q photons, counted."""
    return OPAQUE


@quantity(
    "eq:Fischer",
    "dim_all_harmonics",
    r"\dim\sum_q\hat K_+^q\mathscr H_{#1,#2-2q}",
    where=_is_degree,
    meaning=lambda m, k: fmpq(
        rank([v for q in range(int(k) // 2 + 1) for v in _harmonics(int(m), int(k), q)])
    ),
)
def joint_harmonic_rank(m: Integer, k: Integer) -> Integer:
    """The dimension of what those spaces span together, counted."""
    return OPAQUE


@quantity(
    "eq:Fischer",
    "dim_A_fixed",
    r"\dim\mathcal A_{#2}^{O(#1)}",
    where=_is_degree,
    meaning=functools.cache(lambda m, k: fmpq(orthogonal_invariants(units(int(m), int(k))))),
)
def invariant_rank(m: Integer, k: Integer) -> Integer:
    """The dimension of the operators on k photons that O(m) leaves unchanged, counted."""
    return OPAQUE


@quantity(
    "eq:primitive-invariants",
    "dim_P_fixed",
    r"\dim\mathcal P_{#2}^{O(#1)}",
    where=_is_degree,
    meaning=functools.cache(lambda m, k: fmpq(orthogonal_invariants(primitive_basis(int(m), int(k))))),
)
def primitive_invariant_rank(m: Integer, k: Integer) -> Integer:
    """The dimension of the part of P_k that O(m) leaves unchanged, counted."""
    return OPAQUE


def averaged_probe(m: Term, r: Term) -> Term:
    """The average of Z_{2r} over O(m)."""
    return orthogonal_average(primitive_probe(m, 2 * r))


@functools.cache
def _orbit_norm(m: fmpq, r: fmpq) -> Real:
    require_small(int(m), 2 * int(r))
    return orbit_average(int(m), 2 * int(r)).norm2()


@quantity(
    "eq:beta-integral",
    "beta",
    r"\beta_{#1,#2}",
    where=lambda m, r: (m >= 2, r >= 0),
    meaning=_orbit_norm,
)
def averaged_probe_norm(m: Integer, r: Integer) -> RealNumber:
    """β_{m,r}, the squared norm of the average of Z_{2r}."""
    return squared_norm(averaged_probe(m, r))


@functools.cache
def _orthogonal_moment(m: fmpq, r: fmpq) -> Real:
    if m + r > 13:
        raise NoMeaningError("the integrand has too many terms")
    frame = HaarMatrix(int(m), columns=2, real=True)
    return frame.covariance(frame.rows[0][0] ** (2 * int(r)), frame.rows[1][1] ** (2 * int(r))).real


@quantity(
    "eq:beta-integral",
    "O_moment",
    r"\int_{O(#1)}O_{11}^{2#2}O_{22}^{2#2}\,dO",
    where=lambda m, r: (m >= 2, r >= 0),
    meaning=_orthogonal_moment,
)
def orthogonal_moment(m: Integer, r: Integer) -> RealNumber:
    """The mean of O_11^(2r) O_22^(2r) over O(m)."""
    return mean(
        lambda W: rotation_entry(W, 0, 0) ** (2 * r) * rotation_entry(W, 1, 1) ** (2 * r), orthogonal_haar(m)
    )


def _sphere_mean(m: fmpq, p: fmpq, q: fmpq) -> Real:
    sphere = HaarMatrix(int(m), columns=1, real=True)
    return sphere.mean(sphere.column(0)[0] ** (2 * int(p)) * sphere.column(0)[1] ** (2 * int(q))).real


@quantity(
    "eq:real-sphere-moments",
    "sphere_mean",
    r"\mathbb E[x_1^{2#2}x_2^{2#3}]",
    where=lambda m, p, q: (m >= 2, p >= 0, q >= 0),
    meaning=_sphere_mean,
)
def real_sphere_mean(m: Integer, p: Integer, q: Integer) -> RealNumber:
    """The mean of x_1^(2p) x_2^(2q) over the unit sphere of R^m."""
    return OPAQUE


@quantity("eq:mu-isotropic", "mu_overlap", r"\mu_{#1,#2,#3}", where=lambda m, N, r: (m >= 2, r >= 0, r <= N))
def probe_overlap(m: Integer, N: Integer, r: Integer) -> RealNumber:
    """μ_{m,N,r}, the overlap of Z_{2r} with the state lowered to 2r photons."""
    return inner(primitive_probe(m, 2 * r), lowered_to(isotropic_state(m, N), 2 * r))


@quantity(
    "eq:isotropic-generating-functions", "F_pairs", "[z^{#2}]F_{#1}", where=lambda r, q: (r >= 0, q >= 0)
)
def pair_series(r: Integer, q: Integer) -> RealNumber:
    """The coefficient of z^q in F_r(z) = 4^r (1/2)_r (1 − 4z)^(−r−1/2)."""
    return 4**r * rising(HALF, r) * binomial(-r - HALF, q) * (-4) ** q
