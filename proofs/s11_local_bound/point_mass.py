"""Lower bounds on the tilted law's mass at its mean, and Cauchy's formula on the saddle circle."""

import math

from flint import acb, arb, fmpq, fmpq_poly

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.domains import BALLS, EXACT, Domain
from exactgbs.checking.claims import Asserted, claim
from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.relations import at_most, equal
from exactgbs.formulas.pairs import pair_weight
from exactgbs.optics.sectors import Levels
from exactgbs.symbolic.notation import exp, factorial, log, sqrt

from ..constants import ONE_CONSTANT, gaussian_constant, mass_constant
from ..figures import trend
from ..profiles import DENSE, PROFILES, Profile
from ..tilting import (
    SOME_TILTED,
    TILTED,
    I,
    bulk,
    first_normalizations,
    integral,
    point_mass,
    tilted,
    variance,
)

UNTILTED = Grid(profile=PROFILES, m=(1, 3, 1000), N=upto(1, 4, deep=10))


def coefficient(levels: Levels, N: int, domain: Domain) -> Real:
    """[z^N] Π (1 − y_j z)^(−1/2), by multiplying the binomial series of single modes."""
    product = domain.series([1])
    for y, count in levels:
        factor = domain.series([pair_weight(y, q) for q in range(N + 1)])
        for bit in reversed(f"{count:b}"):
            product = (product * factor).truncate(N + 1) if bit == "1" else product
            factor = (factor * factor).truncate(N + 1)
    return product[N]


def central_width(delta: fmpq, N: int) -> Real:
    """A_0/√N, with A_0 three standard deviations of the Gaussian of eq:phi-Gaussian-decay."""
    return 3 / sqrt(gaussian_constant(delta) * N)


@cache_by_precision
def central_integral(profile: Profile, m: int, N: int) -> Real:
    """Re ∫ ψ over the central interval, term by term in the masses."""
    width = central_width(tilted(profile, m, N).gap, N)
    masses, rest = bulk(profile, m, N, 5)
    return 2 * width * (rest + sum(p * ((i - N) * width).sinc() for i, p in enumerate(masses)))


@claim(
    "eq:central-positive",
    over=Grid(
        profile=DENSE,
        m=Deeper((300, 1000), (100, 300, 1000)),
        N=Deeper((21, 64), (21, 32, 64, 128, 256)),
        where=lambda profile, m, N: tilted(profile, m, N).gap >= fmpq(1, 2),
    ),
    uses=["eq:centered-expansion", "eq:phi-Gaussian-decay", "eq:tilted-variance"],
    part=ONE_CONSTANT,
    survivors={
        "N + 1": "from N = 21 on, one more pair changes either side by under 3%, and the bound has more room"
    },
)
def central_interval(profile: Profile, m: int, N: int) -> Asserted:
    r"""For $\delta \ge 1/2$, $N \ge 21$ and $A_0 = 3/\sqrt{c'}$, the central interval lies inside $[-\pi,
    \pi]$ and contributes at least $2\sqrt{\delta/N}$, and the Gaussian bound on the rest is under half of
    that. This is evidence about these families, not a proof that such constants exist."""
    delta = tilted(profile, m, N).gap
    width, rate = central_width(delta, N), gaussian_constant(delta) * N / 2
    outside = sqrt(arb.pi() / rate) * (width * sqrt(rate)).erfc()
    least = 2 * sqrt(delta / N)
    return at_most([width, outside, least], [arb.pi(), least / 2, central_integral(profile, m, N)])


@claim(
    "eq:large-N-local-lower",
    over=Grid(lambda N: N >= 2, **TILTED.axes),
    uses=["eq:central-positive", "eq:Fourier-inversion", "eq:phi-Gaussian-decay"],
    part=ONE_CONSTANT,
    wrong=[("sqrt(N)", "sqrt(sqrt(N))")],
)
def local_mass_of_many_pairs(profile: Profile, m: int, N: int) -> Asserted:
    r"""From $N_0 = 2$ on, $p_N \ge 1/(3\sigma) \ge \sqrt{\delta}/(3\sqrt N)$. The 1/3 is the value of
    $\sigma p_N$ for one mode and one pair, held fixed. This is evidence about these families, not a proof for
    all profiles."""
    law = tilted(profile, m, N)
    middle = 1 / (3 * sqrt(variance(law)))
    return at_most([mass_constant(law.gap) / sqrt(N), middle], [middle, point_mass(profile, m, N)])


@claim(
    "eq:all-N-local-lower",
    "eq:local-mass-lower",
    "lem:saddle-extraction",
    over=TILTED,
    uses=["eq:large-N-local-lower", "eq:small-N-uniform-lower", "eq:fugacity-gap"],
    part=ONE_CONSTANT,
    wrong=[("mass_constant(delta)", "mass_constant(1)"), ("sqrt(N + 1)", "sqrt(sqrt(N + 1))")],
    measured=trend(
        "smallest a for which c = √δ/a works",
        TILTED,
        lambda profile, m, N: sqrt(tilted(profile, m, N).gap / (N + 1)) / point_mass(profile, m, N),
    ),
)
def local_mass(profile: Profile, m: int, N: int) -> Asserted:
    r"""$p_N(s_N) \ge c/\sqrt{N+1}$ with $c = \sqrt\delta/3$, a constant fixed by one mode and one pair. This
    is evidence about these families, not a proof that a constant exists for all profiles."""
    delta = tilted(profile, m, N).gap
    return at_most(mass_constant(delta) / sqrt(N + 1), point_mass(profile, m, N))


@claim("eq:small-N-mass", over=SOME_TILTED, uses=["eq:Z-generating"])
def tilted_mass_as_coefficient(profile: Profile, m: int, N: int) -> Asserted:
    r"""$\mathcal Z_N s^N/\mathcal Z(s) = \prod_j \sqrt{1-y_j}\;[z^N] \prod_j (1-y_j z)^{-1/2}$."""
    levels = tilted(profile, m, N).levels
    prefactor = math.prod(sqrt(1 - y) ** count for y, count in levels)
    return equal(point_mass(profile, m, N), prefactor * coefficient(levels, N, BALLS))


@claim("eq:tilted-vacuum-lower", over=TILTED, uses=["eq:fugacity-gap"])
def tilted_vacuum(profile: Profile, m: int, N: int) -> Asserted:
    r"""$-\log \prod_j \sqrt{1-y_j} \le \frac12 \sum_j y_j/(1-y_j) = N$ at the saddle."""
    law = tilted(profile, m, N)
    mean = sum(count * y / (1 - y) for y, count in law.levels) / 2
    return [equal(mean, N), at_most(-log(law.vacuum), mean)]


@claim(
    "eq:tilted-coefficient-exponential",
    over=UNTILTED,
    survivors={"m + 1": "the identity holds for any profile, that of one more mode too"},
)
def coefficients_of_the_exponential(profile: Profile, m: int, N: int) -> Asserted:
    r"""$\prod_j (1-y_j z)^{-1/2}$ and $\exp \sum_{l \ge 1} \frac{z^l}{2l} \sum_j y_j^l$ have the same
    coefficient of $z^N$, here for rational $y_j$."""
    levels = profile.levels(m)
    terms: list[Real] = [sum(count * y**l for y, count in levels) / (2 * l) for l in range(1, N + 1)]
    exponent = fmpq_poly([0, *terms])
    return equal(coefficient(levels, N, EXACT), sum((exponent**j)[N] / factorial(j) for j in range(N + 1)))


@claim("eq:small-N-coefficient-lower", over=UNTILTED, uses=["eq:tilted-coefficient-exponential"])
def coefficient_lower_bound(profile: Profile, m: int, N: int) -> Asserted:
    r"""$[z^N] \prod_j (1-y_j z)^{-1/2} \ge \left(\frac12 \sum_j y_j\right)^N / N!$, here for rational
    $y_j$."""
    levels = profile.levels(m)
    least = (sum(count * y for y, count in levels) / 2) ** N / factorial(N)
    return at_most(least, coefficient(levels, N, EXACT))


@claim(
    "eq:small-N-uniform-lower",
    over=TILTED,
    uses=["eq:small-N-mass", "eq:tilted-vacuum-lower", "eq:small-N-coefficient-lower", "eq:fugacity-gap"],
)
def local_mass_of_few_pairs(profile: Profile, m: int, N: int) -> Asserted:
    r"""$p_N(s_N) \ge e^{-N} (\delta N)^N / N!$."""
    delta = tilted(profile, m, N).gap
    return at_most(exp(-N) * (delta * N) ** N / factorial(N), point_mass(profile, m, N))


@claim(
    "eq:coefficient-Fourier",
    over=SOME_TILTED,
    uses=["eq:characteristic-function"],
    wrong=[("(I * theta).exp()", "(-I * theta).exp()")],
    survivors={"N + 1": "the variant only lists one more Z_N, which is never read"},
)
def cauchy_formula_on_the_saddle_circle(profile: Profile, m: int, N: int) -> Asserted:
    r"""$[z^N] \mathcal Z(z) F(z) / \mathcal Z_N = \frac{1}{2\pi p_N} \int_{-\pi}^{\pi} e^{-iN\theta}
    \varphi(\theta) F(se^{i\theta})\,d\theta$ for $F(z) = e^{wz}$ with $w = 1+2i$, by rigorous quadrature."""
    law, z, w, pi = tilted(profile, m, N), first_normalizations(profile, m, N), acb(1, 2), arb.pi()
    extracted = sum(z[N - j] * w**j / factorial(j) for j in range(N + 1)) / z[N]

    def integrand(theta: acb) -> acb:
        return (law.log_characteristic(theta) + w * law.saddle * (I * theta).exp() - I * N * theta).exp()

    return equal(extracted, integral(integrand, -pi, pi) / (2 * pi * point_mass(profile, m, N)))
