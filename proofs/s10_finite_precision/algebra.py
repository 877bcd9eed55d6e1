"""The error budget of the bit-model algorithm, for all parameters."""

from flint import fmpq

from exactgbs.checking.claims import Relations
from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import at_most, equal
from exactgbs.checking.statements import provable
from exactgbs.formulas.precision import (
    approximate_second_moment,
    clip,
    clip_bias,
    clip_level,
    discarded_mass,
    rare_threshold,
    sampler_bias,
    sampler_distance,
)
from exactgbs.kernel.terms import equation
from exactgbs.symbolic.notation import HALF, Value, entry, greatest, length, maximum, summation

RARE = Grid(
    L=[0, 2, 9],
    eps=[fmpq(1), fmpq(1, 50)],
    computed=lambda L, eps: [
        (rare_threshold(eps, L) * f,) * n for f in (0, fmpq(199, 100)) for n in (1, L + 1)
    ],
    excess=lambda L, eps, computed: [(rare_threshold(eps, L) * f,) * len(computed) for f in (0, 1)],
)


@provable(
    "eq:discarded-sector-mass",
    where=lambda L, eps, computed, excess: (
        eps > 0,
        length(computed) <= L + 1,
        equation(length(excess), length(computed)),
        greatest(computed) < 2 * rare_threshold(eps, L),
        greatest(excess) <= rare_threshold(eps, L),
    ),
    reals="eps",
    sequences="computed excess",
    over=RARE,
    stepwise=True,
    uses=["eq:rare-sector-threshold"],
)
def discarded_mass_algebra(L: Value, eps: Value, computed: Value, excess: Value) -> Relations:
    r"""Of up to $L+1$ dropped sectors, each has a computed mass below $2\tau$, which its true mass exceeds by
    at most $\tau$. Together they weigh at most $3(L+1)\tau = \varepsilon/32$."""
    mass = summation(lambda j: entry(computed, j) + entry(excess, j), 0, length(computed) - 1)
    yield at_most(mass, 3 * length(computed) * rare_threshold(eps, L))
    yield at_most(mass, discarded_mass(L, rare_threshold(eps, L)))
    yield equal(discarded_mass(L, rare_threshold(eps, L)), eps / 32)


@provable(
    "eq:clip-bias",
    where=lambda Sigma, eps: (Sigma > 0, eps > 0),
    reals="Sigma eps z",
    part=True,
    uses=["eq:clip-level"],
    over=Grid(Sigma=[fmpq(1, 1000), 1, 50], eps=[1, fmpq(1, 7)], z=[0, HALF, -HALF, 40, -64, 10**5]),
)
def clip_bias_algebra(Sigma: Value, eps: Value, z: Value) -> Relations:
    r"""Clipping at $B$ moves $z$ by at most $z^2/(4B)$, and $\Sigma/B_{\mathrm{clip}} = \varepsilon/32$."""
    level = clip_level(Sigma, eps)
    yield at_most(maximum(z - clip(z, level), clip(z, level) - z), z**2 / (4 * level))
    yield equal(clip_bias(Sigma, level), eps / 32)


@provable(
    "eq:approximate-second-moment",
    where=lambda Sigma, eps, distance: (
        Sigma > 0,
        eps > 0,
        distance >= 0,
        distance <= sampler_distance(eps, clip_level(Sigma, eps)),
    ),
    reals="Sigma eps distance",
    part=True,
    uses=["eq:clip-level", "eq:Sigma-bound"],
)
def approximate_second_moment_algebra(Sigma: Value, eps: Value, distance: Value) -> Relations:
    r"""If $d_{\mathrm{TV}} \le \varepsilon/(128(B_{\mathrm{clip}}+1))$, then
    $2B_{\mathrm{clip}}d_{\mathrm{TV}} \le \varepsilon/64$ and
    $\Sigma + 2B_{\mathrm{clip}}^2d_{\mathrm{TV}} \le \frac32\Sigma$."""
    level = clip_level(Sigma, eps)
    yield at_most(sampler_bias(level, distance), eps / 64)
    yield at_most(approximate_second_moment(Sigma, level, distance), 3 * Sigma / 2)
