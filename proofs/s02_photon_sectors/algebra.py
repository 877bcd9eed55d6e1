"""The tilted mean, for every profile: x is the sequence of the modes' squared amplitudes."""

from exactgbs.checking.claims import Asserted, Relations
from exactgbs.checking.relations import at_most, equal
from exactgbs.checking.statements import provable
from exactgbs.formulas.pairs import tilted_mode_mean
from exactgbs.symbolic.notation import Value, entry, greatest, least, length, summation


def mu(x: Value, s: Value) -> Value:
    return summation(lambda j: tilted_mode_mean(entry(x, j), s), 0, length(x) - 1)


@provable(
    "eq:finite-density",
    where=lambda x, cap, z1: (least(x) >= 0, greatest(x) <= cap, z1 > 1, z1 * cap < 1),
    sequences="x",
    reals="cap z1",
    uses=["eq:tilted-mean", "eq:z-constants"],
)
def finite_density_algebra(x: Value, cap: Value, z1: Value) -> Asserted:
    r"""If $0 \le x_j \le x_\star$ and $1 < z_1 < 1/x_\star$, then
    $2\mu(z_1)/m \le z_1x_\star/(1-z_1x_\star)$."""
    return at_most(2 * mu(x, z1) / length(x), z1 * cap / (1 - z1 * cap))


@provable(
    "eq:mu-gap",
    where=lambda x, z1, z0: (least(x) >= 0, z1 > 1, z1 < z0, z0 * greatest(x) < 1),
    sequences="x",
    reals="z1 z0",
    uses=["eq:tilted-mean", "eq:z-constants"],
)
def mean_gap_algebra(x: Value, z1: Value, z0: Value) -> Relations:
    r"""$\mu(z_0)-\mu(z_1) = \frac12\sum_j \frac{(z_0-z_1)x_j}{(1-z_0x_j)(1-z_1x_j)} \ge
    \frac{z_0-z_1}{z_0}\mu(z_0)$."""
    gap = mu(x, z0) - mu(x, z1)
    shares = summation(
        lambda j: (z0 - z1) * entry(x, j) / ((1 - z0 * entry(x, j)) * (1 - z1 * entry(x, j))),
        0,
        length(x) - 1,
    )
    yield equal(gap, shares / 2)
    yield at_most((z0 - z1) / z0 * mu(x, z0), gap)
