from flint import fmpq

from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.statements import proof, statement, tried
from exactgbs.formulas.precision import rare_threshold
from exactgbs.kernel.terms import Term, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.bounded_algorithm import (
    are_masses,
    is_retained,
    is_run,
    last_sector,
    retained_error,
    retained_surrogate,
)
from exactgbs.quantities.means import outcome_mean, within_one
from exactgbs.quantities.objects import (
    Intensities,
    Network,
    Readout,
    Squeezers,
    profile_example,
    unitary_example,
)
from exactgbs.quantities.sectors import pair_masses, pair_tail, sector_state
from exactgbs.symbolic.notation import Assertions, entry
from exactgbs.symbolic.sorts import Integer, RealNumber, RealSequence

from ...lemmas.pair_sums import mass_is_a_probability
from ...lemmas.weights import sector_mean_within_one
from ...s02_photon_sectors.evidence.pair_law import normalization_above_mass
from ...s06_global_truncation.evidence.global_rms import mean_splits_at_a_cutoff
from ...s06_global_truncation.evidence.grids import MARKED, faint
from .. import retained_sectors as stated


def computed(x: Intensities, L: int, eps: fmpq, share: fmpq | int = 0) -> tuple[fmpq, ...]:
    """The masses up to L, each off by about this share of τ."""
    step = rare_threshold(eps, L) / 1000
    return tuple((mass.mid().fmpq() / step + 1000 * share).floor() * step for mass in pair_masses(x, L))


# The larger ε, the nearer to 3τ a dropped mass can come.
COMPUTED = Grid(
    x=[profile_example(2, "phases"), profile_example(3, "equal")],
    L=(0, 1, 4, 9),
    eps=(fmpq(1, 50), fmpq(1, 2), fmpq(12), fmpq(26)),
    masses=lambda x, L, eps: [computed(x, L, eps, fmpq(share, 100)) for share in (-99, 99)],
)
tried(stated.discarded_sectors_are_light, COMPUTED)
tried(stated.retained_sectors_are_well_conditioned, COMPUTED.extended(N=lambda L: range(L + 1)))
tried(
    stated.error_splits_in_three,
    Grid(
        m=upto(2, 2, deep=3),
        x=lambda m: [faint(m, "phases")],
        U=lambda m: [unitary_example(m)],
        f=MARKED,
        K=(0, 1),
        eps=[fmpq(1, 2)],
        masses=[(1, fmpq(1, 100)), (1, 0, 1), (0, 1, 0)],
    ),
)


@statement(where=lambda eps, N: (eps > 0, N >= 0))
def retention_is_an_indicator(masses: RealSequence, eps: RealNumber, N: Integer) -> Assertions:
    """The mark of a retained sector is zero or one."""
    mark = is_retained(masses, eps, N)
    return mark >= 0, mark <= 1, equation(mark**2, mark)


@proof(retention_is_an_indicator)
def _by_cases(p: Proof, masses: Term, eps: Term, N: Term) -> None:
    p.unfold(is_retained)
    _sort_out(p, masses, eps, N)


def _sort_out(p: Proof, masses: Term, eps: Term, N: Term) -> tuple[Proof, Proof, Proof]:
    """The places where the sector is retained, rare, and above the cutoff."""
    L = last_sector(masses)
    listed, above = p.split(L >= N)
    return *listed.split(entry(masses, N) >= 2 * rare_threshold(eps, L)), above


@statement(where=lambda masses, eps, N: (eps > 0, N >= 0, is_retained(masses, eps, N) > 0))
def retained_sectors_are_listed(masses: RealSequence, eps: RealNumber, N: Integer) -> Assertions:
    r"""A retained sector is at most $L$, and its computed mass is at least $2\tau$."""
    L = last_sector(masses)
    return L >= N, entry(masses, N) >= 2 * rare_threshold(eps, L)


proof(retained_sectors_are_listed)(_by_cases)


@proof(stated.discarded_sectors_are_light)
def _each_below_three_thresholds(p: Proof, masses: Term, eps: Term) -> None:
    p, _ = p.each()
    N = p.pointwise("N")
    p.unfold(is_retained(masses, eps, N))
    p.split(entry(masses, N) >= 2 * rare_threshold(eps, last_sector(masses)))


@proof(stated.retained_sectors_are_well_conditioned)
def _by_the_threshold(p: Proof, x: Term, masses: Term, eps: Term, N: Term) -> None:
    p.know(p.cite(retained_sectors_are_listed, masses, eps, N))
    p.done(p.instance(are_masses(masses, x, eps), N), p.cite(normalization_above_mass, x, N))


@proof(stated.error_splits_in_three)
def _sector_by_sector(p: Proof, f: Term, x: Term, masses: Term, U: Term) -> None:
    p.rewrite(p.cite(mean_splits_at_a_cutoff, f, x, last_sector(masses), U)[0])
    p.unfold(retained_surrogate, retained_error)
    p.pointwise("N")


@statement(
    where=lambda f, x, K, masses, eps, U: (within_one(f), *is_run(x, K, eps, U), are_masses(masses, x, eps))
)
def sectors_left_out_matter_little(
    f: Readout, x: Squeezers, K: Integer, masses: RealSequence, eps: RealNumber, U: Network
) -> Assertions:
    r"""The first two terms of eq:retained-error-decomposition are at most $\Pr[N > L] + \varepsilon/32$."""
    surrogate, orders = (part(f, x, K, masses, eps, U) for part in (retained_surrogate, retained_error))
    left_out, bound = outcome_mean(f, x, U) - surrogate - orders, pair_tail(x, last_sector(masses)) + eps / 32
    return left_out <= bound, -left_out <= bound


@proof(sectors_left_out_matter_little)
def _by_their_mass(p: Proof, f: Term, x: Term, K: Term, masses: Term, eps: Term, U: Term) -> None:
    (split,) = p.cite(stated.error_splits_in_three, f, x, K, masses, eps, U)
    light, _ = p.cite(stated.discarded_sectors_are_light, x, masses, eps)
    _, *above = p.cite(mean_splits_at_a_cutoff, f, x, last_sector(masses), U)
    rare, dropped = split.args[1].args[0].args[1], light.args[0]
    sides = rare <= dropped, -rare <= dropped
    for side in sides:
        each = p.show(side)
        N = each.pointwise("N")
        each.know(each.cite(retention_is_an_indicator, masses, eps, N)[1])
        each.know(each.cite(mass_is_a_probability, x, N)[0])
        each.know(each.cite(sector_mean_within_one, f, sector_state(x, N), U)[:2])
    p.done(split, light, above, sides)
