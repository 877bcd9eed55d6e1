from flint import fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.checking.grids import Deeper, Grid
from exactgbs.checking.statements import proof, statement, tried, untried
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.sectors import short_cutoff_constant
from exactgbs.quantities.constants.tails import (
    are_tail_parameters,
    density_threshold,
    first_range_span,
    sector_density,
    sector_tail_constant,
    small_sector_span,
)
from exactgbs.quantities.objects import Intensities, Squeezers, profile_example
from exactgbs.quantities.sectors import cutoff, sector_state, tilted_mean
from exactgbs.quantities.tilting import saddle
from exactgbs.symbolic.notation import Assertions, ceil, greatest, length, log, sqrt
from exactgbs.symbolic.sorts import Integer, RealNumber

from ...lemmas.growth import log_between_half_and_root
from ...lemmas.monotony import root_of_squares
from ...s02_photon_sectors.cutoff import bounded_by, finite_density, small_cutoff_or_gap
from ...s02_photon_sectors.evidence.cutoff import short_cutoff_constant_is_positive
from .. import fixed_sector_tail as stated
from ..small_sectors import small_sectors
from .small_sectors import small_sector_constants_are_positive
from .tail_ranges import (
    first_range_span_is_positive,
    large_sector_constant_covers_its_shares,
    tail_of_a_large_sector,
)

# The witness is far too large to write out, so the bound exceeds 1 wherever Λ can be computed.
untried(
    stated.fixed_sector_tail,
    Grid(
        x=[profile_example(3, "phases")],
        N=[1],
        K=[0],
        B=[1],
        x_star=[fmpq(1, 2)],
        z1=[fmpq(4, 3)],
        z0=[fmpq(5, 3)],
    ),
)
# Equal squeezing has the largest cutoff.
tried(
    stated.density_of_the_kept_sectors,
    Grid(
        m=Deeper((10, 40), (10, 40, 200)),
        t=(fmpq(1, 10), fmpq(1, 2)),
        x=lambda m, t: [Intensities.of(f"t={t}", [Complex(t)] * m)],
        x_star=lambda t: [t * t],
        z1=(2, 3),
        B=(fmpq(1, 4), 1),
    ),
    wrong=[("sector_density(x_star, z1)", "(sector_density(x_star, z1) - 1)")],
    survivors={
        "inside cutoff, a divisor": "the threshold on m leaves room for that change in the logarithmic term"
    },
)


@statement(where=lambda x_star, z1: (x_star > 0, z1 > 1, z1 * x_star < 1))
def sector_density_exceeds_one(x_star: RealNumber, z1: RealNumber) -> Assertions:
    r"""$\rho_0 > 1$."""
    return sector_density(x_star, z1) > 1


@proof(sector_density_exceeds_one)
def _by_its_terms(p: Proof) -> None:
    p.unfold(sector_density)


@statement(where=lambda x, B, x_star, z1: (bounded_by(x, x_star, z1), B > 0))
def photons_up_to_the_cutoff(x: Squeezers, B: RealNumber, x_star: RealNumber, z1: RealNumber) -> Assertions:
    r"""$2L_m(B) \le (\rho_0 - 1)m + 2B\log m/\log z_1 + 2$, for every $m$."""
    m = length(x)
    return 2 * cutoff(x, z1, B) <= (sector_density(x_star, z1) - 1) * m + 2 * B / log(z1) * log(m) + 2


@proof(photons_up_to_the_cutoff)
def _by_the_finite_density(p: Proof, x: Term, B: Term, x_star: Term, z1: Term) -> None:
    p.know(z1 * greatest(x) < 1)
    density = p.cite(finite_density, x, x_star, z1)
    mean = tilted_mean(x, z1)
    rounded = p.have(cutoff(x, z1, B) <= mean + B / log(z1) * log(length(x)) + 1, unfold=[cutoff])
    p.done(density, rounded, unfold=[sector_density])


@proof(stated.density_of_the_kept_sectors)
def _once_m_outgrows_its_logarithm(p: Proof, x: Term, B: Term, x_star: Term, z1: Term) -> None:
    m, slope = length(x), 2 * B / log(z1)
    p.unfold(density_threshold)
    p.know(slope > 0)
    p.know(m >= 2, (2 + slope) ** 2 >= 4)
    root = p.cite(root_of_squares, 2 + slope, sqrt(m))[0]
    slower = p.have(slope * log(m) <= slope * sqrt(m), p.cite(log_between_half_and_root, m)[1])
    one, scaled = p.have(sqrt(m) >= 1, root), p.have((2 + slope) * sqrt(m) <= sqrt(m) * sqrt(m), root)
    p.done(
        p.cite(photons_up_to_the_cutoff, x, B, x_star, z1),
        p.have(2 + slope * log(m) <= m, one, scaled, slower),
    )


@statement(where=are_tail_parameters)
def small_sector_span_covers_its_shares(
    K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber
) -> Assertions:
    """Each kind of sector that the three ranges do not cover is small."""
    rho0, C = sector_density(x_star, z1), small_sector_span(K, B, x_star, z1, z0)
    return (
        C > 0,
        6 * short_cutoff_constant(z1, z0, B) <= C,
        rho0 * (4 + 2 * B / log(z1)) <= C,
        4 * first_range_span(K, rho0) + 8 <= C,
    )


@proof(small_sector_span_covers_its_shares)
def _as_each_is_positive(p: Proof, K: Term, B: Term, x_star: Term, z1: Term, z0: Term) -> None:
    rho0 = sector_density(x_star, z1)
    p.know(z1 * x_star < 1)
    p.know(p.cite(sector_density_exceeds_one, x_star, z1))
    p.know(p.cite(first_range_span_is_positive, K, rho0)[0])
    p.know(p.cite(short_cutoff_constant_is_positive, z1, z0, B))
    p.know(rho0 * (4 + 2 * B / log(z1)) > 0)
    p.unfold(small_sector_span)


def _know_the_parts(p: Proof, K: Term, B: Term, x_star: Term, z1: Term, z0: Term) -> tuple[Term, ...]:
    """Keep the signs of the constant's parts at hand, and return what the small sectors' span covers."""
    p.know(z1 * x_star < 1)
    p.know(p.cite(sector_density_exceeds_one, x_star, z1))
    positive, *shares = p.cite(small_sector_span_covers_its_shares, K, B, x_star, z1, z0)
    p.know(positive)
    p.know(p.cite(small_sector_constants_are_positive, K, small_sector_span(K, B, x_star, z1, z0))[1])
    p.know(p.cite(large_sector_constant_covers_its_shares, K, sector_density(x_star, z1), 1 - z0 * x_star)[0])
    return tuple(shares)


@proof(stated.sector_tail_constant_is_positive)
def _by_its_parts(p: Proof, K: Term, B: Term, x_star: Term, z1: Term, z0: Term) -> None:
    _know_the_parts(p, K, B, x_star, z1, z0)
    p.unfold(sector_tail_constant)


@proof(stated.fixed_sector_tail)
def _small_or_large(p: Proof, x: Term, N: Term, K: Term, B: Term, x_star: Term, z1: Term, z0: Term) -> None:
    m, rho0, delta = length(x), sector_density(x_star, z1), 1 - z0 * x_star
    C, A, slope = small_sector_span(K, B, x_star, z1, z0), first_range_span(K, rho0), 2 * B / log(z1)
    no_gap, few_modes, few_pairs = _know_the_parts(p, K, B, x_star, z1, z0)
    p.unfold(sector_tail_constant)
    small, p = p.split(C * log(m) >= 2 * N)
    small.done(small.cite(small_sectors, sector_state(x, N), K, C))

    half = p.cite(log_between_half_and_root, m)[0]
    p.know(p.cite(short_cutoff_constant_is_positive, z1, z0, B))
    short = short_cutoff_constant(z1, z0, B)
    p.know(N >= 1, C * log(m) > 0)
    longer = p.have(3 * short * log(m) < N, no_gap)
    is_long = p.have(
        short * (1 + log(m)) < cutoff(x, z1, B), longer, p.have(short <= 2 * short * log(m), half)
    )
    gap = p.cite(small_cutoff_or_gap, x, x_star, z1, z0, B, N, by=is_long)
    many_pairs = p.have(4 * ceil(A * log(m)) < 2 * N, half, p.have((4 * A + 8) * log(m) < 2 * N, few_pairs))

    # An m too small for the density ρ₀ would make every sector that is kept small.
    photons = p.cite(photons_up_to_the_cutoff, x, B, x_star, z1)
    beyond = p.have(rho0 * (4 + slope) * log(m) < 2 * N, few_modes)
    beyond = p.have(rho0 * (2 + slope * log(m)) < 2 * N, beyond, p.have(rho0 <= 2 * rho0 * log(m), half))
    excess = p.have((rho0 - 1) * (m - 2 - slope * log(m)) > 0, photons, beyond)
    dense = p.have(rho0 * m >= 2 * N, photons, p.have(m - 2 - slope * log(m) > 0, excess))

    k = p.fix("k")
    p.done(p.cite(tail_of_a_large_sector, x, N, k, K, saddle(x, N), delta, rho0, by=[gap, many_pairs, dense]))
