"""The table's rows on sampling: two variants that are easy, and the full experiment."""

import functools
import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from flint import arb, fmpq

from exactgbs.api.sampling import sample_coherent, sample_homodyne
from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.domains import EXACT
from exactgbs.arithmetic.floats import Integers, float_above
from exactgbs.arithmetic.patterns import multi_factorial, patterns
from exactgbs.arithmetic.rationals import rational
from exactgbs.checking.claims import Relations, argued, claim
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import at_most, equal
from exactgbs.formulas.dimensions import sector_dimension
from exactgbs.optics.device import Detectors
from exactgbs.optics.enumeration import OutputLaw
from exactgbs.optics.sectors import sector_normalizations
from exactgbs.reference.examples import amplitudes
from exactgbs.reference.fock import create_along, evolve, vacuum
from exactgbs.reference.frames import dot
from exactgbs.symbolic.notation import exp, factorial

from ..examples import SQUEEZED, device, true_probabilities, unitary
from ..figures import largest
from ..trials import power_text

SAMPLES = 100_000
# Each comparison below fails by chance with probability at most 2 exp(−SURPRISE), and a claim has under 200.
SURPRISE = 20
FALSE_ALARM = 1e-6

hardness = argued(
    "tab:boundary",
    says="Sampling the full output of squeezed light with photon counters is believed to be hard.",
    reason=(
        "A cited hardness result, which rests on conjectures. The other three rows run here, and so do the "
        "exact probabilities of this one for small m."
    ),
    uses=["thm:main", "eq:Dmn"],
    part="the other three rows",
)


# The square root of the detectors' efficiency, and ħ.
TRANSMISSION, HBAR = fmpq(9, 10), 3


def coherent_input(m: int) -> list[Complex]:
    return [2 * t for t in amplitudes(m, "phases")]


@functools.cache
def coherent_counts(m: int) -> Integers:
    rows, alpha = [[complex(z) for z in row] for row in unitary(m)], list(map(complex, coherent_input(m)))
    return sample_coherent(alpha, unitary=rows, efficiency=TRANSMISSION**2, samples=SAMPLES, seed=m)


def frequency_errors(m: int, n: int) -> list[arb]:
    """For each pattern of n photons, its frequency less its probability in Fock space."""
    alpha, counts = [z * TRANSMISSION for z in coherent_input(m)], coherent_counts(m)
    output, drawn = evolve(unitary(m), create_along(alpha, n, vacuum(m))), counts[counts.sum(axis=1) == n]
    norm = exp(-sum(z.abs2() for z in alpha)) / factorial(n) ** 2
    return [
        fmpq(int((drawn == s).all(axis=1).sum()), SAMPLES) - output[s].abs2() * multi_factorial(s) * norm
        for s in patterns(m, n)
    ]


def hoeffding() -> arb:
    return arb(fmpq(SURPRISE, 2 * SAMPLES)).sqrt()


def power(
    grid: Grid, errors: Callable[..., Sequence[Real]], allowed: Callable[[], arb], of: str
) -> Callable[[bool], str]:
    def line(deep: bool) -> str:
        worst = largest(abs(error) for point in grid.points(deep) for error in errors(*point.values()))
        return f"{power_text(float_above(allowed() + worst), of)}; each device gave {SAMPLES:,} samples"

    return line


PATTERNS, QUADRATURES = Grid(m=upto(2, 3, deep=4), n=upto(0, 4)), Grid(m=upto(1, 3, deep=6))
ROOM = {"tightened": "half the allowance is still over three standard deviations"}


@claim(
    "tab:boundary",
    over=PATTERNS,
    false_alarm=FALSE_ALARM,
    part="the other rows",
    measured=power(PATTERNS, frequency_errors, hoeffding, "one pattern's frequency"),
    wrong=[("abs(error)", "abs(error + fmpq(1, 90))")],
    survivors=ROOM,
)
def coherent_input_is_easy(m: int, n: int) -> Relations:
    r"""Independent Poisson draws give each pattern as often as the coherent state does when it is attenuated
    and sent through $U$ in Fock space, to within Hoeffding's bound."""
    for error in frequency_errors(m, n):
        yield at_most(abs(error), hoeffding())


@functools.cache
def square_errors(m: int) -> list[fmpq]:
    """For each i ≤ j, the relative error of the sampled mean of (q_i + q_j)², at angles that all differ."""
    lossy = replace(device(m, "phases"), detectors=Detectors((TRANSMISSION**2,) * m))
    angles = [math.atan2(4, 3) * mode for mode in range(m)]
    values, errors = sample_homodyne(lossy, angles=angles, hbar=HBAR, samples=SAMPLES, seed=m), []
    for i, j in itertools.combinations_with_replacement(range(m), 2):
        turns = [Complex(fmpq(3, 5), fmpq(-4, 5)) ** mode for mode in (i, j)]
        rows = [dot(turns, column) for column in zip(unitary(m)[i], unitary(m)[j], strict=True)]
        modes = zip(rows, amplitudes(m, "phases"), strict=True)
        squeezed = sum((c.abs2() * (1 + z.abs2()) - 2 * (c * c * z).re) / (1 - z.abs2()) for c, z in modes)
        exact = TRANSMISSION**2 * squeezed + (1 - TRANSMISSION**2) * sum(c.abs2() for c in rows)
        errors.append(rational(float(np.mean((values[:, i] + values[:, j]) ** 2))) / (exact * HBAR / 2) - 1)
    return errors


def laurent_massart() -> arb:
    share = arb(fmpq(SURPRISE, SAMPLES))
    return 2 * (share.sqrt() + share)


@claim(
    "tab:boundary",
    over=QUADRATURES,
    false_alarm=FALSE_ALARM,
    part="the other rows",
    measured=power(QUADRATURES, square_errors, laurent_massart, "a second moment, relative to its size,"),
    wrong=[("abs(error)", "abs(error + fmpq(1, 30))")],
    survivors=ROOM,
)
def homodyne_readout_is_easy(m: int) -> Relations:
    r"""After loss, the sampled quadratures have the exact second moments that follow from $\langle a^2\rangle
    = -t/(1-|t|^2)$ and $\langle a^\dagger a\rangle = |t|^2/(1-|t|^2)$, to within the Laurent–Massart bound
    for a $\chi^2$ variable."""
    for error in square_errors(m):
        yield at_most(abs(error), laurent_massart())


@claim("tab:boundary", over=SQUEEZED, uses=["eq:Dmn"], part="the other rows, and that sampling is hard")
def standard_sampling_is_exact_but_large(m: int, N: int, profile: str) -> Relations:
    r"""Hafnians give the exact probability of each of the $D_{m,2N}$ patterns of a sector. There are at least
    $2^{\min(m-1,\,2N)}$ of them."""
    normalization = sector_normalizations(device(m, profile).squeezing, N, EXACT)[N]
    law = OutputLaw(device(m, profile), EXACT).probabilities(N, normalization)
    yield equal(law, true_probabilities(m, N, profile))
    yield equal(len(law), sector_dimension(m, 2 * N))
    yield at_most(2 ** min(m - 1, 2 * N), len(law))
