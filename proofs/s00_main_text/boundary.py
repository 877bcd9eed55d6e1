"""The table's rows on sampling: two variants that are easy, and the full experiment."""

import functools
import itertools
import math

import numpy as np
from flint import fmpq

from exactgbs.api.sampling import sample_coherent, sample_homodyne
from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.domains import EXACT
from exactgbs.arithmetic.patterns import Pattern, multi_factorial, patterns
from exactgbs.arithmetic.rationals import rational
from exactgbs.checking.claims import Relations, argued, claim
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import at_most, equal
from exactgbs.formulas.dimensions import sector_dimension
from exactgbs.optics.enumeration import OutputLaw
from exactgbs.optics.sectors import sector_normalizations
from exactgbs.reference.fock import create_along, evolve, vacuum
from exactgbs.reference.frames import dot
from exactgbs.symbolic.notation import exp, factorial, sqrt

from ..examples import SQUEEZED, amplitudes, device, true_probabilities, unitary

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


def coherent_input(m: int) -> list[Complex]:
    return [2 * t for t in amplitudes(m, "phases")]


@functools.cache
def coherent_frequencies(m: int, n: int) -> dict[Pattern, fmpq]:
    rows = [[complex(z) for z in row] for row in unitary(m)]
    counts = sample_coherent([complex(z) for z in coherent_input(m)], unitary=rows, samples=SAMPLES, seed=m)
    return {s: fmpq(int((counts == s).all(axis=1).sum()), SAMPLES) for s in patterns(m, n)}


@claim(
    "tab:boundary",
    over=Grid(m=upto(2, 3, deep=4), n=upto(0, 4)),
    false_alarm=FALSE_ALARM,
    part=True,
    wrong=[("unitary(m)", "list(zip(*unitary(m)))")],
    survivors={"tightened": "half the allowance is still over three standard deviations"},
)
def coherent_input_is_easy(m: int, n: int) -> Relations:
    r"""Independent Poisson draws give each pattern as often as the coherent state does when it is sent
    through $U$ in Fock space, to within Hoeffding's bound."""
    alpha = coherent_input(m)
    output = evolve(unitary(m), create_along(alpha, n, vacuum(m)))
    norm = exp(-sum(z.abs2() for z in alpha)) / factorial(n) ** 2
    for s, frequency in coherent_frequencies(m, n).items():
        probability = output[s].abs2() * multi_factorial(s) * norm
        yield at_most(abs(frequency - probability), sqrt(fmpq(SURPRISE, 2 * SAMPLES)))


def homodyne_turn(j: int) -> Complex:
    """e^{iθ_j}: the angles differ from mode to mode."""
    return Complex(fmpq(3, 5), fmpq(4, 5)) ** j


@functools.cache
def homodyne_mean_square(m: int, i: int, j: int) -> Real:
    """The sampled mean of (q_i + q_j)²."""
    angles = [math.atan2(4, 3) * mode for mode in range(m)]
    values = sample_homodyne(device(m, "phases"), angles=angles, samples=SAMPLES, seed=m)
    return rational(float(np.mean((values[:, i] + values[:, j]) ** 2)))


@claim(
    "tab:boundary",
    over=Grid(m=upto(1, 3, deep=6)),
    false_alarm=FALSE_ALARM,
    part=True,
    survivors={"tightened": "half the allowance is still over three standard deviations"},
)
def homodyne_readout_is_easy(m: int) -> Relations:
    r"""The sampled quadratures have the exact second moments that follow from $\langle a^2\rangle =
    -t/(1-|t|^2)$ and $\langle a^\dagger a\rangle = |t|^2/(1-|t|^2)$, to within the Laurent–Massart bound for
    a $\chi^2$ variable."""
    t, share = amplitudes(m, "phases"), fmpq(SURPRISE, SAMPLES)
    allowed = 2 * (sqrt(share) + share)
    for i, j in itertools.combinations_with_replacement(range(m), 2):
        turns = [homodyne_turn(mode).conjugate() for mode in (i, j)]
        rows = [dot(turns, column) for column in zip(unitary(m)[i], unitary(m)[j], strict=True)]
        modes = zip(rows, t, strict=True)
        exact = sum((c.abs2() * (1 + z.abs2()) - 2 * (c * c * z).re) / (1 - z.abs2()) for c, z in modes)
        yield at_most(abs(homodyne_mean_square(m, i, j) / exact - 1), allowed)


@claim("tab:boundary", over=SQUEEZED, uses=["eq:Dmn"], part=True)
def standard_sampling_is_exact_but_large(m: int, N: int, profile: str) -> Relations:
    r"""Hafnians give the exact probability of each of the $D_{m,2N}$ patterns of a sector. There are at least
    $2^{\min(m-1,\,2N)}$ of them."""
    normalization = sector_normalizations(device(m, profile).squeezing, N, EXACT)[N]
    law = OutputLaw(device(m, profile), EXACT).probabilities(N, normalization)
    yield equal(law, true_probabilities(m, N, profile))
    yield equal(len(law), sector_dimension(m, 2 * N))
    yield at_most(2 ** min(m - 1, 2 * N), len(law))
