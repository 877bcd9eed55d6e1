"""The library's weights for equal squeezing."""

import functools

from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.domains import EXACT
from exactgbs.checking.claims import Asserted, claim
from exactgbs.checking.grids import Deeper, Grid
from exactgbs.checking.relations import equal
from exactgbs.formulas.equal_squeezing import (
    equal_weight,
)
from exactgbs.optics.spectrum import order_weights
from exactgbs.optics.squeezing import Squeezing
from exactgbs.symbolic.notation import HALF

LARGE = Grid(
    m=Deeper((2, 3, 10, 1000), (2, 3, 4, 5, 10, 100, 1000)), N=Deeper((0, 1, 2, 5, 20), (*range(12), 20, 100))
)


@functools.cache
def computed_weights(m: int, N: int) -> list[Real]:
    """Every Λ_{2N,k}, by the route for any profile, which knows nothing of equal squeezing."""
    return order_weights(Squeezing.of("tanh", *[HALF] * m), N, 2 * N, EXACT)


@claim("eq:equal-Lambda-exact", over=LARGE)
def equal_weights_on_large_devices(m: int, N: int) -> Asserted:
    r"""The same closed form agrees at every order with the generating function for general squeezing."""
    return equal(computed_weights(m, N), [equal_weight(m, N, k) for k in range(2 * N + 1)])
