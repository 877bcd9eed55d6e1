"""Coefficient extraction on the saddle circle, for the function that is worst."""

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.arithmetic.complexes import Real
from exactgbs.checking.claims import Asserted, claim
from exactgbs.checking.relations import at_most
from exactgbs.symbolic.notation import sqrt

from ..constants import ONE_CONSTANT, extraction_constant
from ..figures import trend
from ..profiles import Profile
from ..tilting import (
    TILTED,
    first_normalizations,
    point_mass,
    squared_norm,
    tilted,
)


@cache_by_precision
def worst_extraction(profile: Profile, m: int, N: int) -> Real:
    """|[z^N] Z F / Z_N|² over the mean of |F|² on the circle, for F = Σ_j Z_{N−j} s^(−2j) z^j.

    By the Cauchy–Schwarz inequality no analytic F makes the ratio larger.
    """
    z, s = first_normalizations(profile, m, N), tilted(profile, m, N).saddle
    f = [z[N - j] / s ** (2 * j) for j in range(N + 1)]
    extracted = sum(z[N - j] * f[j] for j in range(N + 1)) / z[N]
    return extracted**2 / sum((f[j] * s**j) ** 2 for j in range(N + 1))


@claim(
    "eq:saddle-extraction",
    "lem:saddle-extraction",
    over=TILTED,
    uses=["eq:coefficient-Fourier", "eq:phi-L2", "eq:all-N-local-lower", "eq:local-mass-lower"],
    part=ONE_CONSTANT,
    wrong=[("sqrt(N + 1)", "1")],
    measured=trend(
        "smallest a for which C = a/δ works",
        TILTED,
        lambda profile, m, N: worst_extraction(profile, m, N) * tilted(profile, m, N).gap / sqrt(N + 1),
    ),
    survivors={
        "point_mass(profile, m, N + 1)": (
            "p_(N+1) is below p_N, which only moves the middle term within its two bounds"
        )
    },
)
def saddle_extraction(profile: Profile, m: int, N: int) -> Asserted:
    r"""For the $F$ that is worst, and so for every analytic $F$, $|[z^N]\mathcal Z F/\mathcal Z_N|^2$ is at
    most $\|\varphi\|_2^2/p_N^2 \le C\sqrt{N+1}$ times the mean of $|F|^2$ on the saddle circle, with $C =
    9\sqrt{\pi/8}\,(2-\delta)/\delta^2$. This is evidence about these families, not a proof for all
    profiles."""
    delta, middle = tilted(profile, m, N).gap, squared_norm(profile, m, N) / point_mass(profile, m, N) ** 2
    return at_most(
        [worst_extraction(profile, m, N), middle], [middle, extraction_constant(delta) * sqrt(N + 1)]
    )
