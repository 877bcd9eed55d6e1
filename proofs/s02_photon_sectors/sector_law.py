"""The squeezed input, sector by sector, and the law of the pair number."""

import functools
import itertools
import math

from flint import acb, arb, fmpq

from exactgbs.arithmetic.complexes import Real, ball
from exactgbs.arithmetic.domains import EXACT
from exactgbs.arithmetic.patterns import multi_factorial
from exactgbs.checking.claims import Asserted, Relations, claim, definition
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import at_most, equal
from exactgbs.formulas.cutoff import tilted_mean
from exactgbs.formulas.dimensions import sector_dimension
from exactgbs.formulas.pairs import pair_probability
from exactgbs.optics.sectors import pair_law, sector_normalizations
from exactgbs.reference.examples import amplitudes
from exactgbs.reference.fock import Vector, annihilate, basis_vector, combine, create, inner, vacuum
from exactgbs.reference.operators import conjugated, representation, sector
from exactgbs.reference.states import pair_vector
from exactgbs.symbolic.notation import HALF, binomial, factorial, log, power, rising, sqrt

from ..examples import PROFILES, SECTORS, squeezing
from ..tilting import integral

PAIR_NUMBERS = Grid(m=upto(1, 4, deep=6), N=upto(0, 4, deep=6), profile=PROFILES)

DEFINITIONS = [
    definition(
        "eq:conjugation-action",
        says=r"$C_n(U)[X] = U_n X U_n^\dagger$, where $U_n = \mathrm{Sym}^n(U)$.",
        by=(conjugated, representation),
    ),
    definition(
        "eq:Kt-ZN",
        "eq:Z-generating",
        says=r"$K^\dagger = \frac12\sum_j t_j a_j^{\dagger 2}$, and"
        r" $\sum_N Z_N z^N = \prod_j (1 - x_j z)^{-1/2}$ with $x_j = |t_j|^2$.",
        by=(pair_vector, sector_normalizations),
    ),
]


@functools.cache
def pair_norm(m: int, N: int, profile: str) -> Real:
    """The squared norm of (K†)^N |0⟩ / N!, from the Fock vector."""
    vector = pair_vector(amplitudes(m, profile), N)
    return inner(vector, vector).real


def intensities(m: int, profile: str) -> list[Real]:
    return [t.abs2() for t in amplitudes(m, profile)]


def law(m: int, profile: str, last: int) -> list[arb]:
    return list(itertools.islice(pair_law(squeezing(m, profile)), last + 1))


def vacuum_probability(m: int, profile: str) -> Real:
    """The square of the prefactor of eq:input."""
    return math.prod(power(1 - x, fmpq(1, 4)) for x in intensities(m, profile)) ** 2


def moment_series(m: int, profile: str, z: fmpq, degree: int) -> arb:
    """Σ N^degree q_N z^N for degree ≤ 1 and z ≤ 5/4, summed to 400 pairs with the rest enclosed.

    Every x is at most 1/2, so Z_N ≤ C(N+m, m) 2^−N, and each bounding term is under 9/10 of the last.
    """
    if z > fmpq(5, 4) or degree > 1 or max(intensities(m, profile)) > HALF:
        raise ValueError("The bound on the rest of the series does not hold here.")
    rest = 10 * 400 * binomial(400 + m, m) * (z / 2) ** 400
    return arb(sum(q * N**degree * z**N for N, q in enumerate(law(m, profile, 400))) + arb(0, rest))


@claim("eq:Dmn", over=Grid(m=upto(1, 5, deep=7), n=upto(-1, 5, deep=6)))
def sector_dimension_counts_patterns(m: int, n: int) -> Asserted:
    r"""There are $\binom{m+n-1}{n}$ patterns of $n$ photons in $m$ modes."""
    return equal(sum(sum(s) == n for s in itertools.product(range(n + 1), repeat=m)), sector_dimension(m, n))


@claim("eq:fock-basis", over=SECTORS, wrong=[("multi_factorial(s)", "math.factorial(n)")])
def fock_basis_is_orthonormal(m: int, n: int) -> Relations:
    r"""$\langle 0| a^y (a^\dagger)^s |0\rangle = s!\,\delta_{sy}$, so the vectors $|s\rangle$ are
    orthonormal."""
    for s, y in itertools.product(sector(m, n), repeat=2):
        vector = basis_vector(s)
        for mode in (j for j in range(m) for _ in range(y[j])):
            vector = annihilate(mode, vector)
        yield equal(inner(vacuum(m), vector), multi_factorial(s) * int(s == y))


@claim("eq:sector-state-supp", "eq:sector-state", over=PAIR_NUMBERS, uses=["eq:Kt-ZN"])
def sector_state_is_normalized(m: int, N: int, profile: str) -> Asserted:
    r"""$\|(K^\dagger)^N|0\rangle / N!\|^2 = Z_N$, so $\Omega_N$ has norm one."""
    return equal(pair_norm(m, N, profile), sector_normalizations(squeezing(m, profile), N, EXACT)[-1])


@claim("eq:pair-law", over=PAIR_NUMBERS, uses=["eq:input", "eq:sector-state-supp"])
def pair_law_from_the_input(m: int, N: int, profile: str) -> Asserted:
    r"""The input holds $N$ pairs with probability $q_N = Z_N \prod_j \sqrt{1 - x_j}$."""
    return equal(vacuum_probability(m, profile) * pair_norm(m, N, profile), law(m, profile, N)[-1])


@claim(
    "eq:pair-pgf", over=Grid(m=upto(1, 3, deep=8), profile=PROFILES, z=[fmpq(0), HALF, fmpq(1), fmpq(5, 4)])
)
def pair_generating_function(m: int, profile: str, z: fmpq) -> Asserted:
    r"""$\sum_N q_N z^N = \prod_j \sqrt{(1-x_j)/(1-zx_j)}$."""
    closed = math.prod(sqrt((1 - x) / (1 - z * x)) for x in intensities(m, profile))
    return equal(moment_series(m, profile, z, 0), closed)


@claim("eq:single-mode-NB", over=PAIR_NUMBERS, uses=["eq:pair-pgf"])
def pair_number_is_a_sum_of_independent_modes(m: int, N: int, profile: str) -> Asserted:
    r"""$q_N$ is the convolution of the laws $P[N_j = q] = \sqrt{1-x_j}\,(1/2)_q\, x_j^q / q!$."""
    x = intensities(m, profile)
    convolution = sum(
        math.prod(pair_probability(*mode) for mode in zip(x, q, strict=True)) for q in sector(m, N)
    )
    return equal(vacuum_probability(m, profile) * pair_norm(m, N, profile), convolution)


@claim(
    "eq:mean-pair-number",
    over=Grid(m=upto(1, 3, deep=8), profile=PROFILES),
    uses=["eq:pair-pgf"],
    survivors={"intensities(m + 1": "no profile has a stronger mode than its first, so the maximum stays"},
    part="that the mean is O(m) beyond the sizes tried",
)
def mean_pair_number(m: int, profile: str) -> Relations:
    r"""$\sum_N N q_N = \frac12\sum_j x_j/(1-x_j) = \frac12\sum_j \sinh^2 r_j$, which is at most
    $\frac m2 x_{\max}/(1-x_{\max})$."""
    mean, top = moment_series(m, profile, fmpq(1), 1), max(intensities(m, profile))
    closed = sum(x / (1 - x) for x in intensities(m, profile)) / 2
    yield equal(mean, closed)
    yield at_most(closed, m * top / (2 * (1 - top)))
    yield equal(mean, sum(ball(x).sqrt().atanh().sinh() ** 2 for x in intensities(m, profile)) / 2)


@functools.cache
def input_series(m: int, profile: str, last: int) -> Vector:
    """exp(−½ Σ t_j a_j†²) |0⟩, up to `last` pairs."""
    terms = [vacuum(m)]
    for N in range(1, last + 1):
        pairs = [(t, create(j, create(j, terms[-1]))) for j, t in enumerate(amplitudes(m, profile))]
        terms.append(combine((-t / (2 * N), vector) for t, vector in pairs))
    return combine((1, term) for term in terms)


@claim(
    "eq:input",
    over=Grid(m=upto(1, 3, deep=4), profile=PROFILES, last=(0, 3, 9)),
    wrong=[
        ("vacuum_probability(m, profile)", "vacuum_probability(m, profile) ** 2"),
        ("(t, create(j, state))", "(-t, create(j, state))"),
    ],
    survivors={"intensities(m + 1": "no profile has a stronger mode than its first, so the maximum stays"},
)
def input_is_the_squeezed_vacuum(m: int, profile: str, last: int) -> Relations:
    r"""The exponential series, built in Fock space up to a last term, is annihilated by each $a_j + t_j
    a_j^\dagger$, as squeezed vacuum is. With its prefactor it has norm one, but for the later terms, which
    are at most $(m/2)_N x_{\max}^N/N!$ each."""
    state, x = input_series(m, profile, last), max(intensities(m, profile))
    for j, t in enumerate(amplitudes(m, profile)):
        image = combine([(1, annihilate(j, state)), (t, create(j, state))])
        yield equal(sum(z.abs2() for s, z in image.items() if sum(s) < 2 * last), 0)
    later = ball(1 - x) ** -fmpq(m, 2) - sum(
        rising(fmpq(m, 2), N) * x**N / factorial(N) for N in range(last + 1)
    )
    missing = 1 - vacuum_probability(m, profile) * inner(state, state).re
    yield at_most([0, missing], [missing, later])


@claim(
    "eq:mgf-bound",
    over=Grid(m=upto(1, 3, deep=8), profile=PROFILES, z=(fmpq(101, 100), fmpq(5, 4))),
    uses=["eq:pair-pgf", "eq:tilted-mean"],
)
def generating_function_from_the_law(m: int, profile: str, z: fmpq) -> Relations:
    r"""Summed over the law of $N$, $\log \mathbb{E}\, z^N$ equals $\int_1^z \mu(t)\,dt/t$ and is at most
    $\mu(z) \log z$."""
    x, logarithm = intensities(m, profile), log(moment_series(m, profile, z, 0))
    yield equal(
        logarithm,
        integral(lambda t: sum((y / (1 - t * y) for y in [ball(y) for y in x]), acb(0)) / 2, 1, z, 40),
    )
    yield at_most(logarithm, tilted_mean([(y, 1) for y in x], z) * log(z))
