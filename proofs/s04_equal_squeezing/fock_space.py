"""The state of equal squeezing in Fock space, and the library's weights for it."""

import functools
import itertools

from flint import fmpq, fmpq_poly

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.domains import EXACT
from exactgbs.arithmetic.patterns import multi_binomial, multi_factorial
from exactgbs.checking.claims import Asserted, Relations, claim
from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.formulas.equal_squeezing import (
    equal_weight,
    lowered_overlap,
)
from exactgbs.optics.spectrum import order_weights
from exactgbs.optics.squeezing import Squeezing
from exactgbs.reference.examples import SEED, rational_unitary
from exactgbs.reference.fock import Vector, combine, inner
from exactgbs.reference.operators import conjugated, lowered, sector, unit, zero
from exactgbs.reference.states import pair_vector, pure_state
from exactgbs.symbolic.notation import HALF, factorial, rising, sqrt

from ..examples import PAIR_SECTORS, sizes

LARGE = Grid(
    m=Deeper((2, 3, 10, 1000), (2, 3, 4, 5, 10, 100, 1000)), N=Deeper((0, 1, 2, 5, 20), (*range(12), 20, 100))
)


@functools.cache
def isotropic_vector(m: int, N: int) -> Vector:
    """K_+^N |0⟩."""
    return combine([(factorial(N), pair_vector([Complex(1)] * m, N))])


@functools.cache
def computed_weights(m: int, N: int) -> list[Real]:
    """Every Λ_{2N,k}, by the route for any profile, which knows nothing of equal squeezing."""
    return order_weights(Squeezing.of("tanh", *[HALF] * m), N, 2 * N, EXACT)


@claim("eq:isotropic-state", over=PAIR_SECTORS, uses=["eq:sector-state-supp"], wrong=[("True", "False")])
def isotropic_state(m: int, N: int) -> Relations:
    r"""$\|K_+^N|0\rangle\|^2 = N!\,(m/2)_N$, and real rotations leave the state unchanged."""
    vector = isotropic_vector(m, N)
    state = pure_state(vector)
    yield equal(inner(vector, vector), factorial(N) * rising(HALF * m, N))
    yield equal(conjugated(rational_unitary(m, SEED, real=True), state), state)


@claim("eq:isotropic-Fock-coefficients", over=PAIR_SECTORS, uses=["eq:isotropic-state"])
def isotropic_fock_coefficients(m: int, N: int) -> Relations:
    r"""$\langle 2\ell|\Omega_N\rangle = \frac{\sqrt{N!}}{2^N \sqrt{(m/2)_N}} \prod_j
    \frac{\sqrt{(2\ell_j)!}}{\ell_j!}$: it is positive, and its square agrees."""
    vector = isotropic_vector(m, N)
    for l in sector(m, N):
        s = tuple(2 * count for count in l)
        square = vector[s].re * abs(vector[s].re) * multi_factorial(s) / inner(vector, vector).re
        yield equal(
            square, factorial(N) / (4**N * rising(HALF * m, N)) * multi_factorial(s) / multi_factorial(l) ** 2
        )


@claim(
    "eq:iterated-deletion",
    over=Grid(**sizes({2: 4, 3: 3}, {2: 7, 3: 4, 4: 3}), k=lambda n: range(n + 1)),
    uses=["eq:LR-maps"],
)
def iterated_deletion(m: int, n: int, k: int) -> Relations:
    r"""$L_{n\to k}|s\rangle\langle y| = (n-k)! \sum_{|d| = n-k} \sqrt{\binom{s}{d}\binom{y}{d}}\,
    |s-d\rangle\langle y-d|$."""
    for s, y in itertools.product(sector(m, n), repeat=2):
        total = zero(m, k)
        for d in (d for d in sector(m, n - k) if multi_binomial(s, d) and multi_binomial(y, d)):
            u, v = (tuple(a - b for a, b in zip(pattern, d, strict=True)) for pattern in (s, y))
            rescaling = fmpq(multi_factorial(s) * multi_factorial(v), multi_factorial(y) * multi_factorial(u))
            total += unit(u, v) * sqrt(multi_binomial(s, d) * multi_binomial(y, d) * rescaling)
        yield equal(lowered(unit(s, y), k), total * factorial(n - k))


def generating_coefficient(m: int, r: int, degree: int) -> Real:
    """[z^degree] F_r² F_0^(m−2), each F from the sum over one mode's pairs that it stands for."""

    def series(shift: int) -> fmpq_poly:
        terms = (
            factorial(2 * q + 2 * shift) / (factorial(q) * factorial(q + shift)) for q in range(degree + 1)
        )
        return fmpq_poly(list(terms))

    return (series(r) ** 2 * series(0) ** (m - 2))[degree]


@claim(
    "eq:isotropic-generating-functions",
    over=Grid(m=upto(2, 5, deep=10), N=upto(0, 5, deep=10), r=lambda N: range(N + 1)),
    part="the closed forms of the series",
    rest_by=["one-mode-generating-function"],
)
def overlap_from_the_generating_function(m: int, N: int, r: int) -> Asserted:
    r"""$\mu_{m,N,r} = \frac{(2N-2r)!\,N!}{4^N (m/2)_N (2r)!}\, [z^{N-r}] F_r^2 F_0^{m-2}$."""
    factor = factorial(2 * N - 2 * r) * factorial(N) / (4**N * rising(HALF * m, N) * factorial(2 * r))
    return equal(factor * generating_coefficient(m, r, N - r), lowered_overlap(m, N, r))


@claim("eq:equal-Lambda-exact", over=LARGE)
def equal_weights_on_large_devices(m: int, N: int) -> Asserted:
    r"""The same closed form agrees at every order with the generating function for general squeezing."""
    return equal(computed_weights(m, N), [equal_weight(m, N, k) for k in range(2 * N + 1)])
