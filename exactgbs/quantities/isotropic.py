"""Equal squeezing, and the averages over O(m) that it calls for (sec:equal-squeezing)."""

import functools

from flint import fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.quantities.objects import NamedOperator, State, profile_example
from exactgbs.quantities.orders import lowered_to
from exactgbs.quantities.sectors import sector_state
from exactgbs.quantities.two_frames import primitive_probe
from exactgbs.reference.haar import HaarMatrix
from exactgbs.reference.symmetry import invariant_part, orbit_average
from exactgbs.symbolic.notation import inner, modes, photons, squared_norm
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Integer, RealNumber, SectorOperator


@quantity(
    "eq:isotropic-state",
    "rho_equal",
    r"\hat\rho_{2#2}",
    where=lambda m, N: (m >= 1, N >= 0),
    shape=lambda m, N: {"modes": m, "photons": 2 * N},
    meaning=lambda m, N: sector_state(profile_example(int(m), "equal"), N),
)
def isotropic_state(m: Integer, N: Integer) -> State:
    """ρ_{2N} when every mode has the same t."""
    return OPAQUE


@quantity(
    "eq:orbit-average",
    "O_average",
    r"\overline{#1}",
    where=lambda X: modes(X) >= 2,
    shape=lambda X: {"modes": modes(X), "photons": photons(X)},
    meaning=functools.cache(
        lambda X: NamedOperator(f"av({X})", X.modes, X.photons, lambda: invariant_part(X.operator))
    ),
)
def orthogonal_average(X: SectorOperator) -> SectorOperator:
    """The mean of O X O† over O(m), which is the part of X that O(m) leaves unchanged."""
    return OPAQUE


@quantity(
    "eq:beta-integral",
    "beta",
    r"\beta_{#1,#2}",
    where=lambda m, r: (m >= 2, r >= 0),
    meaning=lambda m, r: orbit_average(int(m), 2 * int(r)).norm2(),
)
def averaged_probe_norm(m: Integer, r: Integer) -> RealNumber:
    """β_{m,r}, the squared norm of the average of Z_{2r}."""
    return squared_norm(orthogonal_average(primitive_probe(m, 2 * r)))


@functools.cache
def _orthogonal_moment(m: fmpq, r: fmpq) -> Real:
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
    return OPAQUE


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
