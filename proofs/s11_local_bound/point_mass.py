"""Lower bounds on the tilted law's mass at its mean, and Cauchy's formula on the saddle circle."""

from typing import cast

from flint import acb, arb, fmpq

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.arithmetic.complexes import Real, ball
from exactgbs.arithmetic.quadrature import integral
from exactgbs.checking.claims import Asserted, claim
from exactgbs.checking.grids import Deeper, Grid
from exactgbs.checking.relations import at_most, equal
from exactgbs.symbolic.notation import factorial, sqrt

from ..constants import ONE_CONSTANT, gaussian_constant, mass_constant
from ..figures import trend
from ..profiles import DENSE, Profile
from ..tilting import (
    SOME_TILTED,
    TILTED,
    I,
    bulk,
    first_normalizations,
    point_mass,
    tilted,
    variance,
)


def central_width(delta: fmpq, N: int) -> Real:
    """A_0/√N, with A_0 three standard deviations of the Gaussian of eq:phi-Gaussian-decay."""
    return 3 / cast(Real, sqrt(gaussian_constant(delta) * N))


@cache_by_precision
def central_integral(profile: Profile, m: int, N: int) -> Real:
    """Re ∫ ψ over the central interval, term by term in the masses."""
    width = central_width(tilted(profile, m, N).gap, N)
    masses, rest = bulk(profile, m, N, 5)
    return 2 * width * (rest + sum(p * ball((i - N) * width).sinc() for i, p in enumerate(masses)))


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
