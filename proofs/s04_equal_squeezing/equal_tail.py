"""The bound on all higher orders under equal squeezing (lem:equal-squeezing-tail)."""

from collections.abc import Iterator

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.equal_squeezing import weight_bound
from exactgbs.quantities.constants.equal_squeezing import equal_tail_constant
from exactgbs.quantities.isotropic import isotropic_state
from exactgbs.quantities.orders import Lambda
from exactgbs.symbolic.notation import HALF, Assertions, factorial, floor, largest, product, rising
from exactgbs.symbolic.sorts import Integer

from .isotropic_state import is_even_order


@statement("eq:equal-squeezing-ratio-bounds", where=is_even_order)
def ratio_bounds(m: Integer, N: Integer, r: Integer) -> Iterator[Assertions]:
    """The two factors of the even weight that depend on $N$ have bounds that do not."""
    pairs, bound = rising(-N, r) / rising(HALF - N, r), factorial(r) / rising(HALF, r)
    yield pairs <= bound
    yield rising(m / 2 + N, r) / rising((m + 1) / 2 + N, r) <= 1
    yield equal(product(lambda j: (N - j) / (N - j - HALF), 0, r - 1), pairs)
    yield equal(product(lambda j: j / (j - HALF), 1, r), bound)


@statement("eq:equal-squeezing-Br", where=is_even_order)
def even_weight_bound(m: Integer, N: Integer, r: Integer) -> Assertions:
    """So the weight of order $2r$ is at most $B_r$, whatever $N$."""
    return Lambda(isotropic_state(m, N), 2 * r) <= weight_bound(m, r)


@statement("eq:equal-squeezing-Br-ratio", where=lambda m, r: (m >= 2, r >= 0))
def weight_bounds_fall(m: Integer, r: Integer) -> Assertions:
    """The bounds $B_r$ do not grow with $r$."""
    ratio = (r + HALF) * (r + 1) / (m / 2 + r) ** 2
    return equal(weight_bound(m, r + 1) / weight_bound(m, r), ratio), ratio <= 1


@statement(
    "eq:uniform-equal-squeezing-tail",
    "lem:equal-squeezing-tail",
    where=lambda m, N, r, R: (m >= 2, R >= 0, r >= R, r <= N),
)
def uniform_equal_tail(m: Integer, R: Integer, r: Integer, N: Integer) -> Iterator[Assertions]:
    r"""Every even weight from the order $2R$ on is at most $B_R$, which falls like $m^{-2R}$."""
    yield Lambda(isotropic_state(m, N), 2 * r) <= weight_bound(m, R)
    yield weight_bound(m, R) <= 4**R * rising(HALF, R) * factorial(R) / m ** (2 * R)


@statement(
    "eq:equal-squeezing-max-tail",
    "lem:equal-squeezing-tail",
    where=lambda m, N, K: (m >= 2, K >= 0, K < 2 * N),
)
def equal_weights_tail(m: Integer, K: Integer, N: Integer) -> Assertions:
    """The largest weight above the order $K$ falls like the first even one, uniformly in $N$."""
    above = largest(lambda k: Lambda(isotropic_state(m, N), k), K + 1, 2 * N)
    return above <= equal_tail_constant(K) / m ** (2 * (floor(K / 2) + 1))
