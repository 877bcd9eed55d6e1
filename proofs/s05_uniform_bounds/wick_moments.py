"""Moments of the three contractions and of the Wick polynomial, on a Haar two-frame."""

import functools
import itertools
from typing import cast

from flint import fmpq

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.checking.claims import Relations, claim
from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import at_most, equal
from exactgbs.formulas.cutoff import tilted_mean
from exactgbs.formulas.envelopes import wick_coefficient
from exactgbs.optics.contractions import wick_polynomial
from exactgbs.optics.sectors import normalizations
from exactgbs.reference.frames import dot, frame_coordinates, mean_square
from exactgbs.symbolic.notation import factorial, power, rising

from ..constants import ONE_CONSTANT, attained_constant, moment_constant, wick_constant
from ..figures import largest, trend
from ..profiles import Profile
from ..tilting import TILTED, contraction_entries, contraction_squares, tilted

HALF_FULL, FOUR_FIFTHS = Complex(fmpq(1, 2), fmpq(1, 2)), Complex(fmpq(4, 5), fmpq(2, 5))
# Amplitudes over Q(i) whose mean pair number is an integer N, so that s_N = 1 and all is exact.
AT_THE_SADDLE = {
    "1/2 1/2": (1, (HALF_FULL, HALF_FULL.conjugate())),
    "4/5 0": (2, (FOUR_FIFTHS, Complex(0))),
    "9/10 1/2": (5, (Complex(fmpq(9, 10), fmpq(-3, 10)), HALF_FULL)),
    "1/2 2/5 1/4": (1, (HALF_FULL, Complex(fmpq(1, 5), fmpq(3, 5)), Complex(0, fmpq(1, 2)))),
    "2/5 six times": (2, (Complex(fmpq(1, 5), fmpq(3, 5)),) * 6),
    "4/5 1/2 1/2": (3, (FOUR_FIFTHS, HALF_FULL, -HALF_FULL)),
}
ROOTS = {"1": Complex(1), "-1": Complex(0, 1), "(7+24i)/25": Complex(fmpq(4, 5), fmpq(3, 5))}
SMALL = Grid(
    x=tuple(AT_THE_SADDLE),
    m=lambda x: (len(AT_THE_SADDLE[x][1]), 10, 1000),
    z=tuple(ROOTS),
    k=lambda x: range(1, AT_THE_SADDLE[x][0] + 1),
)
MOMENTS = TILTED.extended(q=lambda N: sorted({1, 2, 3 * min(N, 20)}))
LARGE = TILTED.extended(k=lambda N: sorted({1, min(N, 2), min(N, 7), min(N, 20)}))


def supremum(delta: Real, k: int) -> Real:
    """A bound on |W_k|² at every frame, since no contraction exceeds 1/δ."""
    return (sum(wick_coefficient(k, p) for p in range(k // 2 + 1)) / delta**k) ** 2


@functools.cache
def exact_moments(x: str, m: int, z: str, k: int) -> list[Real]:
    """E|α|^{2k}, E|β|^{2k}, E|γ|^{2k} and E|W_k|², integrated exactly."""
    amplitudes = AT_THE_SADDLE[x][1]
    u, v = frame_coordinates(len(amplitudes))
    diagonals = zip(*(contraction_entries(t, ROOTS[z]) for t in amplitudes), strict=True)
    alpha, beta, gamma = (
        dot(diagonal, [a * b for a, b in zip(*sides, strict=True)])
        for diagonal, sides in zip(diagonals, [(u, u), (v, v), (u, v)], strict=True)
    )
    values = (alpha**k, beta**k, gamma**k, wick_polynomial(k, alpha * beta, gamma))
    return [mean_square(value, m) for value in values]


@claim(
    "lem:Wick-moment",
    "eq:Wick-moment",
    "eq:simple-Haar-moments",
    over=SMALL,
    uses=[
        "eq:contraction-norms",
        "eq:quadratic-moment-exact",
        "eq:bilinear-moment-exact",
        "eq:Wick-polynomial",
    ],
    part=ONE_CONSTANT,
    wrong=[("m ** 2", "m ** 3")],
    survivors={
        "C * k → C": "the factor k shows only when many modes share many pairs, as in the claims that follow"
    },
)
def wick_moment_by_integration(x: str, m: int, z: str, k: int) -> Relations:
    r"""For intensities $x$ whose saddle is $s_N = 1$, with the other modes vacuum, and $1 \le k \le N$, exact
    integration over two-frames gives at most $(CkN/m^2)^k$ for the moments of order $2k$ of $\alpha_u$,
    $\beta_v$ and $\gamma_{uv}$, and for $\mathbb E|W_k|^2$. Here $C = 16/\delta^2$, the lower of the proof's
    two constants, or even $4/\delta^2$."""
    N, amplitudes = AT_THE_SADDLE[x]
    delta = 1 - max(t.abs2() for t in amplitudes)
    yield equal(tilted_mean([(t.abs2(), 1) for t in amplitudes], 1), N)
    for C in (moment_constant(delta), attained_constant(delta)):
        yield at_most(max(exact_moments(x, m, z, k)), (C * k * N / m**2) ** k, trivial=supremum(delta, k))


@cache_by_precision
def contraction_moments(profile: Profile, m: int, N: int) -> tuple[list[Real], list[Real]]:
    """For q ≤ 3 min(N, 20): E|α|^{2q} = E|β|^{2q}, and the bound on E|γ|^{2q} of eq:conditional-v-moment.

    Both grow with the moduli of the entries, so θ = 0 is the worst point of the saddle circle.
    """
    pair, _, number = contraction_squares(profile, m, N, fmpq(0))
    top = 3 * min(N, 20)
    roots = itertools.islice(normalizations(pair), top + 1)
    whole = itertools.islice(normalizations([(square, 2 * count) for square, count in number]), top + 1)
    return (
        [4**q * factorial(q) ** 2 * value / rising(m, 2 * q) for q, value in enumerate(roots)],
        [factorial(q) ** 2 * value / (rising(m, q) * rising(m - 1, q)) for q, value in enumerate(whole)],
    )


@cache_by_precision
def holder_bound(profile: Profile, m: int, N: int, k: int) -> Real:
    """A bound on E|W_k|² from Minkowski's and Hölder's inequalities, with the moments as they really are."""
    pair, number = contraction_moments(profile, m, N)
    norms = [power(pair[3 * p] ** 2 * number[3 * (k - 2 * p)], fmpq(1, 6)) for p in range(k // 2 + 1)]
    return sum(wick_coefficient(k, p) * norm for p, norm in enumerate(norms)) ** 2


def _needed(moment: Real, profile: Profile, m: int, N: int, q: int) -> Real:
    """The a for which the moment equals (a q N / (δm)²)^q."""
    return cast(Real, power(moment, fmpq(1, q))) * (tilted(profile, m, N).gap * m) ** 2 / (q * N)


@claim(
    "eq:simple-Haar-moments",
    over=MOMENTS,
    uses=["eq:contraction-norms", "eq:Gaussian-quadratic", "eq:conditional-v-moment"],
    wrong=[("m ** 2", "m ** 3"), ("q * N", "q")],
    measured=trend(
        "smallest a for which C = a/δ² works",
        MOMENTS,
        lambda profile, m, N, q: _needed(
            largest(x[q] for x in contraction_moments(profile, m, N)), profile, m, N, q
        ),
    ),
    part=ONE_CONSTANT,
)
def contraction_moment_bound(profile: Profile, m: int, N: int, q: int) -> Relations:
    r"""At the worst point of the saddle circle and for $q \le 3N$, the moments of order $2q$ of the three
    contractions are at most $(C qN/m^2)^q$, with the constant that the proof yields: $C = 16/\delta^2$. On
    these families $4/\delta^2$ is enough."""
    (pair, number), delta = contraction_moments(profile, m, N), tilted(profile, m, N).gap
    for C in (moment_constant(delta), attained_constant(delta)):
        yield at_most(largest([pair[q], number[q]]), (C * q * N / m**2) ** q, trivial=delta ** (-2 * q))


@claim(
    "lem:Wick-moment",
    "eq:Wick-moment",
    over=LARGE,
    uses=["eq:simple-Haar-moments", "eq:Wick-polynomial"],
    wrong=[("m ** 2", "m ** 3")],
    measured=trend(
        "smallest a for which C = a/δ² works in this bound",
        LARGE,
        lambda profile, m, N, k: _needed(holder_bound(profile, m, N, k), profile, m, N, k),
    ),
    remark=(
        r"This lemma and thm:low-orders assume $k \le A \log m$. As we read their proofs, they use only $k"
        r" \le N$, so the constants need not depend on $A$. The lemma's bound is tested with such a"
        r" constant up to $k = 20$, from $m = 2$ on."
    ),
    survivors={
        "tightened": "the constant is set by the contractions alone, and the Wick polynomial needs less"
    },
    part=ONE_CONSTANT,
    paper_is="improvable",
)
def wick_moment_bound(profile: Profile, m: int, N: int, k: int) -> Relations:
    r"""Hölder's inequality with the contractions' moments bounds $\mathbb E|W_k|^2$ on the whole saddle
    circle by at most $(C kN/m^2)^k$, with the constant that the proof yields: $C = 192/\delta^2$. On these
    families $4/\delta^2$ is enough. Here $k \le N$ may be far above $\log m$."""
    delta = tilted(profile, m, N).gap
    for C in (wick_constant(delta), attained_constant(delta)):
        yield at_most(holder_bound(profile, m, N, k), (C * k * N / m**2) ** k, trivial=supremum(delta, k))
