"""The paper's choices for an accuracy: K, B, L, the retained sectors, Σ and the sample count.

Everything here is for f in [−1, 1] and 0 < ε ≤ 1. The exponents of the proof of thm:bounded-functions are
the smallest that it allows at this m: m^c = 4/ε and m^κ = 2/δ.
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

from flint import arb, ctx, fmpq

from exactgbs.arithmetic.domains import BALLS
from exactgbs.arithmetic.enclosure import endpoints
from exactgbs.errors import OutOfReachError
from exactgbs.estimation.paper.median import cheapest_grouping
from exactgbs.formulas import precision
from exactgbs.formulas.cutoff import certified_cutoff, tilted_mean
from exactgbs.formulas.dimensions import module_dimension
from exactgbs.optics.sectors import in_balls, intensity_levels, pair_law
from exactgbs.optics.squeezing import Squeezing
from exactgbs.optics.truncation import OmittedWeights

# Both count operations on balls, and are a few seconds of work.
PAIR_LAW_LIMIT = 2 * 10**6
GLANCE_LIMIT = 3 * 10**5
GLANCE_ORDERS = 64


@dataclass(frozen=True)
class PaperChoices:
    """K, L and the number of draws as the proof of thm:bounded-functions sets them.

    `samples` is a lower bound where the sectors are too many to look at each, and None if too many to list.
    """

    order: int
    max_pairs: int
    samples: int | None


def paper_choices(squeezing: Squeezing, eps: fmpq, delta: fmpq) -> PaperChoices:
    """What the paper asks for to estimate one f in [−1, 1]."""
    eps = min(eps, fmpq(1))
    order, last = paper_order(squeezing.modes, eps, delta), paper_cutoff(squeezing, eps, delta)
    if not is_listable(squeezing, last):
        return PaperChoices(order, last, None)
    sigma = RetainedSectors(squeezing, eps, last).least_second_moment(order)
    return PaperChoices(order, last, paper_samples(sigma, eps, delta))


def paper_order(modes: int, eps: fmpq, delta: fmpq) -> int:
    """K = ⌈2c + κ + 1⌉ (eq:bounded-cutoffs). One mode has no order above zero."""
    if modes == 1:
        return 0
    return next(k for k in itertools.count(1) if modes ** (k - 1) >= (4 / eps) ** 2 * (2 / delta))


def paper_cutoff(squeezing: Squeezing, eps: fmpq, delta: fmpq) -> int:
    """The certified L_m(B), for B ≥ c + κ/2 + 1 with m^(−B) ≤ ε/16, at the best of 15 values of z₁."""
    if squeezing.is_vacuum:
        return 0
    m = max(squeezing.modes, 2)
    with ctx.workprec(256):
        levels = in_balls(intensity_levels(squeezing, BALLS))
        largest = arb(max(x.upper() for x, _ in levels)).max(arb(2) ** -64)
        if not largest < 1 - arb(2) ** -64:
            raise OutOfReachError("The squeezing is too strong for any pair-number cutoff. Lower it.")
        exponent = (4 / eps * arb(2 / delta).sqrt() * m).max(arb(16 / eps)).log() / arb(m).log()
        tilts = ((largest ** arb(fmpq(-j, 16))).mid() for j in range(1, 16))
        return min(certified_cutoff(tilted_mean(levels, z1), z1, exponent, m) for z1 in tilts)


def is_listable(squeezing: Squeezing, last: int) -> bool:
    """Whether q_0 … q_L can be had in seconds."""
    return last * (len(squeezing.levels()) + 20) <= PAIR_LAW_LIMIT


def sampled_second_moment(sigma: fmpq, eps: fmpq) -> fmpq:
    """The bound eq:approximate-second-moment at the paper's clip level and sampler distance."""
    level = precision.clip_level(sigma, eps)
    return fmpq(precision.approximate_second_moment(sigma, level, precision.sampler_distance(eps, level)))


def paper_samples(sigma: fmpq, eps: fmpq, delta: fmpq) -> int:
    """Draws for a statistical error of ε/4, with δ/2 to spend (eq:MOM-sample-count)."""
    return cheapest_grouping(delta / 2).samples(sampled_second_moment(sigma, eps), eps / 4)


class RetainedSectors:
    """The set R of eq:retained-sector-surrogate. `masses` holds q_N for each N in it."""

    def __init__(self, squeezing: Squeezing, eps: fmpq, last: int) -> None:
        self._modes = squeezing.modes
        tau = precision.rare_threshold(eps, last)
        # The balls of q_N are then far narrower than τ.
        self._precision = 64 + int((1 / tau).ceil()).bit_length()
        with ctx.workprec(self._precision):
            law = enumerate(itertools.islice(pair_law(squeezing), last + 1))
            self.masses = {pairs: mass for pairs, mass in law if mass.mid().fmpq() >= 2 * tau}
            self.dropped_mass = endpoints(1 - sum(self.masses.values(), arb(0)))[1]
        self._spectra = OmittedWeights(squeezing, list(self.masses))

    def second_moment(self, order: int) -> fmpq:
        """Σ for eq:Sigma-bound: the right side of eq:Zf-second-moment at its largest, from exact Λ."""
        return self._largest_moment(list(self.masses), order)

    def least_second_moment(self, order: int) -> fmpq:
        """A lower bound on it, from as many orders and evenly spaced sectors as a glance allows."""
        sectors = sorted(self.masses, reverse=True)
        top = min(order, 2 * sectors[0], GLANCE_ORDERS)
        work = len(sectors) * (sectors[0] * (top + 4) + top**2)
        return self._largest_moment(sectors[:: 1 + work // GLANCE_LIMIT], top)

    def _largest_moment(self, sectors: Sequence[int], order: int) -> fmpq:
        largest = fmpq(1)
        with ctx.workprec(self._precision):
            for pairs in sectors:
                if top := min(order, 2 * pairs):
                    weights = self._spectra.weights(pairs, top)
                    moment = sum(weights[k] * module_dimension(self._modes, k) for k in range(top + 1))
                    largest = max(largest, endpoints(moment)[1])
        return largest

    def truncation(self, order: int, failure: fmpq) -> arb:
        """eq:Minkowski-sectors with exact Λ, over √failure: a bound for all but that share of networks."""
        with ctx.workprec(self._precision):
            largest = {pairs: self._spectra.largest(pairs, order).upper() for pairs in self.masses}
            rms = sum((mass * largest[pairs].sqrt() for pairs, mass in self.masses.items()), arb(0))
            return rms / arb(failure).sqrt()
