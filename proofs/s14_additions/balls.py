"""The certified path against exact values, and against mpmath."""

import functools

from flint import fmpq

from exactgbs.arithmetic.certify import certify
from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.domains import Domain
from exactgbs.arithmetic.enclosure import as_real, bounds
from exactgbs.arithmetic.patterns import Pattern
from exactgbs.checking.claims import Relations, claim
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import at_most, equal
from exactgbs.optics.device import Device
from exactgbs.optics.interferometer import Interferometer
from exactgbs.optics.spectrum import order_weights, spectrum
from exactgbs.optics.squeezing import Squeezing
from exactgbs.optics.weights import weights, wick_weights
from exactgbs.reference import floating
from exactgbs.reference.operators import sector

from ..examples import SQUEEZED, device, squeezing, true_pattern_weights, true_weight, unitary

DIGITS = 40


def enclosed(m: int, N: int, profile: str) -> list[tuple[fmpq, fmpq]]:
    """Every Λ and one pattern's weights, forced through balls although the input is rational."""

    def compute(domain: Domain) -> list[Real]:
        spectrum = order_weights(squeezing(m, profile), N, 2 * N, domain)
        return spectrum + wick_weights(device(m, profile), middle_pattern(m, N), 2 * N, domain)

    return list(map(bounds, certify(compute, exact=False, digits=DIGITS)))


def middle_pattern(m: int, N: int) -> Pattern:
    return sector(m, 2 * N)[len(sector(m, 2 * N)) // 2]


@functools.cache
def true_values(m: int, N: int, profile: str) -> list[Real]:
    orders = range(2 * N + 1)
    weights = [true_pattern_weights(m, 2 * N, profile, k)[middle_pattern(m, N)].re for k in orders]
    return [true_weight(m, 2 * N, profile, k) for k in orders] + weights


@claim(
    "ours:ball-path",
    over=SQUEEZED,
    uses=["ours:exact-spectrum", "ours:wick-moments"],
)
def balls_contain_the_exact_values(m: int, N: int, profile: str) -> Relations:
    r"""Asked for 40 digits, the balls for $\Lambda_k$ and $w_k$ contain the values from operators, and are
    narrower than $10^{-40}$ of the value, or $10^{-80}$ around a zero."""
    for (lower, upper), value in zip(enclosed(m, N, profile), true_values(m, N, profile), strict=True):
        yield at_most([lower, value], [value, upper])
        yield at_most(upper - lower, abs(value) / 10**DIGITS if value != 0 else fmpq(1, 100**DIGITS))


def strengths(m: int) -> list[fmpq]:
    return [fmpq(2 + 5 * j, 10) for j in range(m)]


@functools.cache
def irrational_device(m: int) -> Device:
    """Squeezing given as r, and a matrix that is only near its polar factor."""
    return Device(Squeezing.of("r", *strengths(m)), Interferometer(rounded_unitary(m)))


def rounded_unitary(m: int) -> list[list[Complex]]:
    return [
        [Complex(fmpq((1000 * z.re).floor()), fmpq((1000 * z.im).floor())) / 1000 for z in row]
        for row in unitary(m)
    ]


@claim(
    "ours:ball-path", over=Grid(m=(2, 3), N=upto(1, 2, deep=3)), wrong=[("rounded_unitary(m)", "unitary(m)")]
)
def balls_agree_with_mpmath(m: int, N: int) -> Relations:
    r"""For irrational $t_j = \tanh r_j$ and the polar factor of a rounded matrix, $W_{N,2N}(s;U)$ and the
    purity $\tau_1$ that $\Lambda_1$ implies agree with a direct computation in mpmath."""
    from_balls = weights(irrational_device(m), middle_pattern(m, N), digits=DIGITS).total
    yield equal(
        as_real(from_balls), floating.probability(strengths(m), rounded_unitary(m), middle_pattern(m, N))
    )
    first = as_real(spectrum(irrational_device(m).squeezing, N, 1, digits=DIGITS)[1])
    yield equal(
        fmpq(1, m) + first * (m * m - 1) * (m + 2 * N) / (2 * N * m * (m + 1)),
        floating.one_photon_purity(strengths(m), N),
    )
