"""Bounds on the closed form of Λ, for all parameters."""

from flint import fmpq

from exactgbs.checking.claims import Relations
from exactgbs.checking.relations import at_most, equal
from exactgbs.checking.statements import provable
from exactgbs.formulas.equal_squeezing import even_weight, weight_bound
from exactgbs.symbolic.notation import HALF, Value, factorial, product, rising

LAST_FACTOR = {"inside even_weight, a factor dropped": "the bounds hold without the last factor of Λ, too"}
NEXT_ORDER = {"even_weight(m, N, r + 1)": "the next order obeys this bound too, because B falls with r"}


def sphere_ratio(m: Value, r: Value) -> Value:
    return rising(HALF, r) / rising(m / 2, r)


def pair_ratio(N: Value, r: Value) -> Value:
    return rising(-N, r) / rising(HALF - N, r)


def mode_ratio(m: Value, N: Value, r: Value) -> Value:
    return rising(m / 2 + N, r) / rising((m + 1) / 2 + N, r)


def factor_bounds(m: Value, N: Value, r: Value) -> Relations:
    yield at_most(pair_ratio(N, r), factorial(r) / rising(HALF, r))
    yield at_most(mode_ratio(m, N, r), 1)


def retained(m: Value, N: Value, r: Value) -> tuple[Value, ...]:
    return m >= 2, r >= 0, r <= N


@provable("eq:sphere-scaling", where=lambda m, r: (m >= 2, r >= 0))
def sphere_scaling_algebra(m: Value, r: Value) -> Relations:
    r"""$(1/2)_r/(m/2)_r = \prod_{j<r}\frac{2j+1}{m+2j}$, which lies between $c_r m^{-r}/r!$ and $c_r m^{-r}$
    for $c_r = 2^r(1/2)_r$."""
    yield equal(product(lambda j: (2 * j + 1) / (m + 2 * j), 0, r - 1), sphere_ratio(m, r))
    yield at_most(2**r * rising(HALF, r) / factorial(r) / m**r, sphere_ratio(m, r))
    yield at_most(sphere_ratio(m, r), 2**r * rising(HALF, r) / m**r)


@provable(
    "eq:equal-Lambda-scaling",
    where=retained,
    stepwise=True,
    uses=["eq:equal-Lambda-exact", "eq:sphere-scaling"],
    survivors=LAST_FACTOR | NEXT_ORDER | {"scale → 2 ** r": "Λ is at most one, so 2^r bounds it as well"},
    part="that the closed form is the operator's Λ",
)
def weight_scaling_algebra(m: Value, N: Value, r: Value) -> Relations:
    r"""For every $N \ge r$, $m^{2r}\Lambda_{2N,2r}$ lies between $(3/4)^r c_r^2/r!^2$ and $2^r c_r^2$, where
    $c_r = 2^r(1/2)_r$."""
    scale = (2**r * rising(HALF, r) / m**r) ** 2
    yield at_most(fmpq(3, 4) ** r * scale / factorial(r) ** 2, even_weight(m, N, r))
    yield at_most(even_weight(m, N, r), 2**r * scale)


@provable("eq:equal-squeezing-ratio-bounds", where=retained, stepwise=True)
def ratio_bounds_algebra(m: Value, N: Value, r: Value) -> Relations:
    r"""$\frac{(-N)_r}{(1/2-N)_r} = \prod_{j<r}\frac{N-j}{N-j-1/2}$ is at most
    $\frac{r!}{(1/2)_r} = \prod_{j=1}^r\frac{j}{j-1/2}$, and $(m/2+N)_r \le ((m+1)/2+N)_r$."""
    yield at_most(pair_ratio(N, r), factorial(r) / rising(HALF, r))
    yield at_most(mode_ratio(m, N, r), 1)
    yield equal(product(lambda j: (N - j) / (N - j - HALF), 0, r - 1), pair_ratio(N, r))
    yield equal(product(lambda j: j / (j - HALF), 1, r), factorial(r) / rising(HALF, r))


@provable(
    "eq:equal-squeezing-Br",
    where=retained,
    stepwise=True,
    uses=["eq:equal-Lambda-exact", "eq:equal-squeezing-ratio-bounds"],
    survivors=LAST_FACTOR
    | NEXT_ORDER
    | {"factor_bounds(m, N, r + 1)": "those two lemmas hold at every order"},
    part="that the closed form is the operator's Λ",
)
def weight_bound_algebra(m: Value, N: Value, r: Value) -> Relations:
    r"""$\Lambda_{2N,2r} \le B_r = (1/2)_r\,r!/(m/2)_r^2$ for every $N \ge r$."""
    yield from factor_bounds(m, N, r)
    yield at_most(even_weight(m, N, r), weight_bound(m, r))


@provable("eq:equal-squeezing-Br-ratio", where=lambda m, r: (m >= 2, r >= 0), uses=["eq:equal-squeezing-Br"])
def weight_bound_ratio_algebra(m: Value, r: Value) -> Relations:
    r"""$B_{r+1}/B_r = (r+1/2)(r+1)/(m/2+r)^2 \le 1$."""
    ratio = (r + HALF) * (r + 1) / (m / 2 + r) ** 2
    yield equal(weight_bound(m, r + 1) / weight_bound(m, r), ratio)
    yield at_most(ratio, 1)


@provable(
    "eq:uniform-equal-squeezing-tail",
    where=lambda m, R, r, N: (m >= 2, R >= 0, r >= R, r <= N),
    stepwise=True,
    uses=["eq:equal-Lambda-exact", "eq:equal-squeezing-Br", "eq:equal-squeezing-Br-ratio"],
    survivors=LAST_FACTOR,
    part="that the closed form is the operator's Λ",
)
def uniform_tail_algebra(m: Value, R: Value, r: Value, N: Value) -> Relations:
    r"""For all $N \ge r \ge R$, $\Lambda_{2N,2r} \le B_r \le B_R \le 4^R(1/2)_R\,R!\,m^{-2R}$."""
    yield from factor_bounds(m, N, r)
    yield at_most(even_weight(m, N, r), weight_bound(m, r))
    yield at_most(weight_bound(m, r), weight_bound(m, R))
    yield at_most(even_weight(m, N, r), weight_bound(m, R))
    yield at_most(weight_bound(m, R), 4**R * rising(HALF, R) * factorial(R) / m ** (2 * R))
