"""The characteristic function of the tilted law: what it is, and how fast it decays."""

import math

from flint import acb, arb, ctx, fmpq

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.arithmetic.quadrature import integral
from exactgbs.checking.claims import Asserted, Relations, claim
from exactgbs.checking.grids import upto
from exactgbs.checking.relations import at_most, equal
from exactgbs.optics.sectors import in_balls
from exactgbs.symbolic.notation import exp, factorial, log, sqrt

from ..constants import ONE_CONSTANT, decay_constant, gaussian_constant, norm_constant
from ..figures import trend
from ..profiles import Profile
from ..tilting import (
    ANGLES,
    SOME_TILTED,
    TILTED,
    I,
    bulk,
    cumulants,
    point_mass,
    squared_norm,
    tilted,
    variance,
)


@cache_by_precision
def summed_characteristic(profile: Profile, m: int, N: int, theta: fmpq) -> acb:
    """E exp(iθQ) from the masses of Q."""
    masses, rest = bulk(profile, m, N, ctx.prec * 3 // 13)  # 44 digits at 192 bits
    return sum((p * (I * theta * q).exp() for q, p in enumerate(masses)), acb(rest, rest))


@claim("eq:characteristic-function", over=SOME_TILTED.extended(theta=ANGLES), uses=["eq:Z-generating"])
def tilted_characteristic_function(profile: Profile, m: int, N: int, theta: fmpq) -> Asserted:
    r"""Summing $e^{i\theta Q}$ against the tilted law gives
    $\varphi(\theta) = \prod_j \left((1-y_j)/(1-y_j e^{i\theta})\right)^{1/2}$."""
    law = tilted(profile, m, N)
    factors = [((1 - y) / (1 - y * (I * theta).exp())).sqrt() ** count for y, count in in_balls(law.levels)]
    summed = summed_characteristic(profile, m, N, theta)
    return equal([summed, summed], [math.prod(factors), law.log_characteristic(theta).exp()])


@claim(
    "eq:Fourier-inversion",
    over=SOME_TILTED,
    uses=["eq:characteristic-function"],
    wrong=[("I * N * theta", "I * (N - 1) * theta")],
)
def fourier_inversion(profile: Profile, m: int, N: int) -> Asserted:
    r"""$\mathcal Z_N s^N / \mathcal Z(s) = \frac{1}{2\pi}\int_{-\pi}^{\pi}
    e^{-iN\theta}\varphi(\theta)\,d\theta$, by rigorous quadrature."""
    log_phi, pi = tilted(profile, m, N).log_characteristic, arb.pi()
    area = integral(lambda theta: (log_phi(theta) - I * N * theta).exp(), -pi, pi)
    return equal(point_mass(profile, m, N), area / (2 * pi))


@claim("eq:phi-modulus", over=SOME_TILTED.extended(theta=ANGLES), uses=["eq:characteristic-function"])
def characteristic_modulus(profile: Profile, m: int, N: int, theta: fmpq) -> Asserted:
    r"""$\log|\varphi(\theta)|^2 = -\frac12 \sum_j \log\left(1 + 2y_j(1-\cos\theta)/(1-y_j)^2\right)$."""
    levels, cosine = tilted(profile, m, N).levels, arb(theta).cos()
    return equal(
        log(abs(summed_characteristic(profile, m, N, theta)) ** 2),
        -sum(count * log(1 + 2 * y * (1 - cosine) / (1 - y) ** 2) for y, count in levels) / 2,
    )


@claim(
    "eq:phi-Gaussian-decay",
    over=TILTED.extended(theta=ANGLES),
    uses=["eq:phi-modulus", "eq:tilted-variance"],
    survivors={"N + 1": "the variant is also true: a law of larger mean decays at least as fast"},
    part=ONE_CONSTANT,
)
def gaussian_decay(profile: Profile, m: int, N: int, theta: fmpq) -> Relations:
    r"""$|\varphi(\theta)|^2 \le e^{-c\sigma^2(1-\cos\theta)} \le e^{-c' N\theta^2}$, with the constants that
    the proof yields: $c = 2\delta^2/(2-\delta)^2$ and $c' = 2c/\pi^2$, where $\delta$ is the profile's own
    gap."""
    law = tilted(profile, m, N)
    middle = exp(-decay_constant(law.gap) * variance(law) * (1 - arb(theta).cos()))
    yield at_most(abs(law.log_characteristic(theta).exp()) ** 2, middle)
    yield at_most(middle, exp(-gaussian_constant(law.gap) * N * theta**2))


@claim(
    "eq:phi-L2",
    over=TILTED,
    uses=["eq:phi-Gaussian-decay"],
    wrong=[("sqrt(N + 1)", "(N + 1)")],
    measured=trend(
        "smallest constant", TILTED, lambda profile, m, N: squared_norm(profile, m, N) * sqrt(N + 1)
    ),
    survivors={
        "N + 1 + 1": (
            "the variant lowers the bound by under a fifth, and the proof's constant has more room than that"
        )
    },
    part=ONE_CONSTANT,
)
def characteristic_norm(profile: Profile, m: int, N: int) -> Asserted:
    r"""$\frac{1}{2\pi}\int_{-\pi}^{\pi} |\varphi|^2 \le C/\sqrt{N+1}$, with the constant that the proof
    yields: $C = \sqrt{\pi/8}\,(2-\delta)/\delta$."""
    return at_most(
        squared_norm(profile, m, N), norm_constant(tilted(profile, m, N).gap) / sqrt(N + 1), trivial=1
    )


@claim("eq:cumulant-bound", over=TILTED.extended(r=upto(2, 6)), uses=["eq:fugacity-gap"], part=ONE_CONSTANT)
def cumulant_bound(profile: Profile, m: int, N: int, r: int) -> Asserted:
    r"""$|\kappa_r(Q)| \le (r-1)!\,\delta^{1-r} N$. The constant is ours; the paper only says that
    one exists."""
    delta = tilted(profile, m, N).gap
    return at_most(abs(cumulants(profile, m, N)[r]), factorial(r - 1) / delta ** (r - 1) * N)


@claim(
    "eq:centered-expansion",
    over=TILTED.extended(theta=ANGLES),
    uses=["eq:cumulant-bound", "eq:tilted-variance"],
    wrong=[("theta ** 3", "theta ** 4")],
    part=ONE_CONSTANT,
)
def centered_expansion(profile: Profile, m: int, N: int, theta: fmpq) -> Asserted:
    r"""$\log\varphi(\theta) - iN\theta$ lies within $\frac{2-\delta}{6\delta^2} N|\theta|^3$ of
    $-\sigma^2\theta^2/2$. With this constant, which is ours, $\theta$ need not be small."""
    law = tilted(profile, m, N)
    allowed = (2 - law.gap) / (6 * law.gap**2) * N * theta**3
    return at_most(abs(law.log_characteristic(theta) - I * N * theta + variance(law) * theta**2 / 2), allowed)
