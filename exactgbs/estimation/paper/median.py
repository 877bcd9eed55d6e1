"""The median of means (eq:MOM-sample-count), with the constants that the paper leaves open.

By Chebyshev's inequality a group of n draws misses by more than √(second moment / (n p)) with probability at
most p. The median misses only if most groups do, which is a binomial tail.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from flint import arb, ctx, fmpq

from exactgbs.arithmetic.enclosure import endpoints


@dataclass(frozen=True)
class Grouping:
    """An odd number of groups, each of which may miss with probability `chance`."""

    groups: int
    chance: fmpq

    def samples(self, second_moment: fmpq, error: fmpq) -> int:
        """Enough draws for this error."""
        return self.groups * max(1, int((second_moment / (self.chance * error**2)).ceil()))

    def error(self, second_moment: fmpq, samples: int) -> arb:
        """The error that this many draws certify."""
        return arb(second_moment / (self.chance * (samples // self.groups))).sqrt()

    def sizes(self, samples: int) -> list[int]:
        return [(samples + group) // self.groups for group in range(self.groups)]


def cheapest_grouping(failure: fmpq, most_groups: int | None = None) -> Grouping:
    """Add groups while that saves draws. The median then misses with probability at most `failure`."""
    best = Grouping(1, failure)
    while most_groups is None or best.groups + 2 <= most_groups:
        larger = Grouping(best.groups + 2, _chance(best.groups + 2, failure))
        if larger.groups / larger.chance >= best.groups / best.chance:
            break
        best = larger
    return best


def _chance(groups: int, failure: fmpq) -> fmpq:
    """Nearly the largest p at which most of the groups miss with probability at most `failure`."""
    safe, unsafe, most = failure / 2, fmpq(1), (groups + 1) // 2  # safe by Markov's inequality
    with ctx.workprec(64):
        for _ in range(24):
            middle = endpoints(arb(safe * unsafe).sqrt())[0]
            if arb(middle).beta_lower(most, most, regularized=True) <= failure:
                safe = middle
            else:
                unsafe = middle
    return safe


def median(means: Sequence[fmpq]) -> fmpq:
    return sorted(means)[len(means) // 2]
