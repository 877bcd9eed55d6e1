"""The bit-model algorithm's own draws, fed every pattern in place of random ones."""

import functools
from dataclasses import dataclass, replace

from flint import fmpq

from exactgbs.checking.claims import Relations, claim
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.estimation.paper.bits import Bits, BitSampler
from exactgbs.estimation.paper.draws import Batch, Draws

from ..examples import device
from ..full_sums import DETECTORS, RANGED, SAMPLED_SECTORS, true_draws
from ..nearness import agree
from ..profiles import PROFILES, Profile

EPS = fmpq(1, 10**12)


@dataclass
class Scripted(BitSampler):
    """Gives one sector and one rank, and takes no bits."""

    sector: int
    place: int

    def pairs(self, bits: Bits) -> int:
        return self.sector

    def rank(self, count: int, bits: Bits) -> int:
        return self.place


@functools.cache
def every_draw(m: int, N: int, profile: str, K: int, detectors: str, level: fmpq) -> list[fmpq]:
    """The draw at each rank of sector N, which alone is retained, clipped at `level`."""
    optics = replace(device(m, profile), detectors=DETECTORS[detectors](m))
    draws, found = Draws(optics, [RANGED], K, [N], level * EPS / 32, EPS), []
    for rank in range(len(true_draws(m, N, profile, K, detectors))):
        draws.sampler = Scripted(N, rank)
        found.append(draws(Batch(0, 0, 0, 3))[0] / 3)
    return found


@claim(
    "ours:paper-draws",
    over=SAMPLED_SECTORS.extended(level=(fmpq(10**6), fmpq(2, 3))),
    uses=["eq:retained-Zf", "eq:Zf", "eq:clip-level"],
    wrong=[("min(z, level)", "min(abs(z), level)")],
)
def papers_draws_have_the_true_moments(
    m: int, N: int, profile: str, K: int, detectors: str, level: fmpq
) -> Relations:
    r"""Fed each rank of a sector once, the bit-model algorithm's draws have the mean and the second moment of
    the clipped $D f(s) W_{N,K}(s;U)$ from operators, to $10^{-9}$, with a clip level that is reached and one
    that is not."""
    found = every_draw(m, N, profile, K, detectors, level)
    wanted = [max(-level, min(z, level)) for z in true_draws(m, N, profile, K, detectors).values()]
    yield agree(sum(found) / len(found), sum(wanted) / len(wanted))
    yield agree(sum(z**2 for z in found) / len(found), sum(z**2 for z in wanted) / len(wanted))


def draw_from(m: int, N: int, retained: list[int]) -> fmpq:
    draws = Draws(device(m, "phases"), [RANGED], 0, retained, fmpq(1), fmpq(1, 2))
    draws.sampler = Scripted(N, 0)
    return draws(Batch(0, 0, 0, 1))[0]


@claim("ours:paper-draws", over=Grid(m=(2, 3), N=upto(0, 4)), uses=["eq:retained-Zf"])
def other_sectors_give_zero(m: int, N: int) -> Relations:
    r"""With the sectors 1 and 3 retained, a draw from any other is zero, and one from these is not."""
    yield equal(int(draw_from(m, N, [1, 3]) != 0), N % 2)


@claim(
    "ours:paper-draws",
    over=Grid(profile=PROFILES, m=(1, 3)),
    uses=["eq:NB-recurrence"],
    survivors={"m + 1": "the variant is also true: it is the statement for the next m"},
)
def bits_are_inverted_at_the_thresholds(profile: Profile, m: int) -> Relations:
    r"""The sampler adds up the modes' pair numbers. A mode's number is $q$ from the threshold before the
    $q$-th up to just below the $q$-th."""
    sampler = BitSampler(profile.squeezing(m), fmpq(1, 100))
    for q in range(min(len(law.thresholds) for law in sampler.laws)):
        firsts = iter([(0, *law.thresholds)[q] for law in sampler.laws])
        lasts = iter([law.thresholds[q] - 1 for law in sampler.laws])
        for bits in (firsts, lasts):
            yield equal(sampler.pairs(functools.partial(next, bits)), q * len(sampler.laws))
