"""The devices that the tables and figures describe, and averages over their sectors."""

import functools
from collections.abc import Callable

from flint import arb, ctx, fmpq

from exactgbs.arithmetic.complexes import Complex, Real, ball
from exactgbs.optics.device import Device
from exactgbs.optics.interferometer import Interferometer
from exactgbs.optics.sectors import pair_law
from exactgbs.optics.squeezing import Squeezing
from exactgbs.optics.truncation import OmittedWeights

SPREAD = r"$r_j$ spread evenly over $[0.2, 1]$"
EXPERIMENT_SIZES = (100, 216, 1000)
NEGLIGIBLE_MASS = fmpq(1, 10**16)


def spread(modes: int) -> Squeezing:
    return Squeezing.of("r", *(fmpq(1, 5) + fmpq(4 * j, 5 * (modes - 1)) for j in range(modes)))


def profiles(modes: int) -> dict[str, Squeezing]:
    """Equal squeezing, and three ways of being unequal."""
    return {
        "equal": Squeezing.of("r", *[1] * modes),
        "spread": spread(modes),
        "decay": Squeezing.of("r", *(fmpq(4, 5) ** j for j in range(modes))),
        "single": Squeezing.of("r", 1, *[0] * (modes - 1)),
    }


PROFILES = (
    r"Profiles: equal, $r_j = 1$; spread, evenly over $[0.2, 1]$; decay, $r_j = (4/5)^{j-1}$; single, one"
    r" mode at $r = 1$."
)

SMALL_DEVICE = (
    r"$t = (1/2, 0, i/4)$,"
    r" $U = \frac13\left(\begin{smallmatrix}1&2&2\\2&1&-2\\2&-2&1\end{smallmatrix}\right)$"
)


def small_device() -> Device:
    rows = [[Complex(fmpq(entry, 3)) for entry in row] for row in ((1, 2, 2), (2, 1, -2), (2, -2, 1))]
    return Device(Squeezing.of("tanh", fmpq(1, 2), 0, Complex(0, fmpq(1, 4))), Interferometer(rows))


class SectorAverages:
    """Averages over q_N for the spread profile. Sectors of negligible mass are enclosed, not dropped."""

    def __init__(self, modes: int) -> None:
        self.masses: dict[int, arb] = {}
        seen = arb(0)
        for pairs, mass in enumerate(pair_law(spread(modes))):
            seen += mass
            if mass > NEGLIGIBLE_MASS:
                self.masses[pairs] = mass
            elif seen > fmpq(1, 2):
                break
        self.spectra = OmittedWeights(spread(modes), list(self.masses), work=10**9)

    def average(self, value: Callable[[int], Real], bound: Real) -> arb:
        """Σ q_N value(N), for a value within [0, bound]."""
        rest = (1 - sum(self.masses.values(), arb(0))) * bound
        return ball(
            sum(mass * value(pairs) for pairs, mass in self.masses.items()) + arb(0).union(ball(rest))
        )

    def rms_truncation(self, order: int) -> arb:
        """Σ q_N √(max_{k>K} Λ) (eq:Minkowski-sectors). No Λ exceeds one."""
        return self.average(lambda pairs: self.spectra.largest(pairs, order).nonnegative_part().sqrt(), 1)

    def weighted_spectrum(self, dimensions: list[fmpq]) -> arb:
        """Σ q_N Σ_k dimensions[k] Λ_k."""

        def total(pairs: int) -> Real:
            top = min(len(dimensions) - 1, 2 * pairs)
            weights = self.spectra.weights(pairs, top)
            return sum(dimensions[k] * weights[k] for k in range(top + 1))

        return self.average(total, sum(dimensions))


def sector_averages(modes: int) -> SectorAverages:
    return _sector_averages(modes, ctx.prec)


@functools.lru_cache(maxsize=16)
def _sector_averages(modes: int, precision: int) -> SectorAverages:
    return SectorAverages(modes)
