"""Λ for equal squeezing, and the steps that lead to it."""

import functools
import itertools

from flint import fmpq, fmpq_poly

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.domains import EXACT
from exactgbs.arithmetic.patterns import multi_binomial, multi_factorial
from exactgbs.checking.claims import Asserted, Relations, claim
from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.relations import at_most, equal
from exactgbs.formulas.equal_squeezing import (
    equal_weight,
    even_weight,
    even_weight_ratio,
    lowered_overlap,
    projected_norm,
    weight_bound,
)
from exactgbs.optics.spectrum import order_weights
from exactgbs.optics.squeezing import Squeezing
from exactgbs.reference.examples import SEED, density, rational_unitary
from exactgbs.reference.fock import Vector, combine, inner
from exactgbs.reference.operators import conjugated, lowered, sector, unit, zero
from exactgbs.reference.states import pair_vector, pure_state
from exactgbs.reference.symmetry import probe
from exactgbs.symbolic.notation import HALF, binomial, factorial, rising, sqrt

from ..constants import ONE_CONSTANT
from ..examples import PAIR_SECTORS, sizes, state_component, true_weight

HALF_ORDERS = PAIR_SECTORS.extended(r=lambda N: range(N + 1))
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


@claim(
    "eq:mu-isotropic",
    over=HALF_ORDERS,
    uses=["eq:iterated-deletion", "eq:isotropic-Fock-coefficients", "eq:isotropic-generating-functions"],
)
def lowered_overlap_from_operators(m: int, N: int, r: int) -> Asserted:
    r"""$\langle Z_{2r}, L_{2N\to 2r}\rho\rangle =
    (2N-2r)!\, \frac{N!}{(m/2)_N} \frac{(1/2)_r}{r!} \frac{(m/2+2r)_{N-r}}{(N-r)!}$."""
    return equal(probe(m, 2 * r).inner(lowered(density(m, 2 * N, "equal"), 2 * r)), lowered_overlap(m, N, r))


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
    over=Grid(r=upto(0, 6, deep=12), q=upto(0, 6, deep=12)),
    part="the coefficient of the product",
    rest_by=["overlap-from-the-generating-function"],
)
def one_mode_generating_function(r: int, q: int) -> Asserted:
    r"""$\sum_q \frac{(2q+2r)!}{q!\,(q+r)!} z^q = 4^r (1/2)_r (1-4z)^{-r-1/2}$, term by term."""
    closed = 4**r * rising(HALF, r) * binomial(-r - HALF, q) * (-4) ** q
    return equal(factorial(2 * q + 2 * r) / (factorial(q) * factorial(q + r)), closed)


@claim(
    "eq:isotropic-generating-functions",
    over=Grid(m=upto(2, 5, deep=10), N=upto(0, 5, deep=10), r=lambda N: range(N + 1)),
    part="the closed forms of the series",
)
def overlap_from_the_generating_function(m: int, N: int, r: int) -> Asserted:
    r"""$\mu_{m,N,r} = \frac{(2N-2r)!\,N!}{4^N (m/2)_N (2r)!}\, [z^{N-r}] F_r^2 F_0^{m-2}$."""
    factor = factorial(2 * N - 2 * r) * factorial(N) / (4**N * rising(HALF * m, N) * factorial(2 * r))
    return equal(factor * generating_coefficient(m, r, N - r), lowered_overlap(m, N, r))


@claim(
    "eq:isotropic-projected-norm",
    over=HALF_ORDERS,
    uses=["eq:mu-isotropic", "eq:beta-closed", "eq:primitive-chain-norm", "eq:primitive-invariants"],
)
def projected_norm_from_operators(m: int, N: int, r: int) -> Asserted:
    r"""$\|\rho_{2N,2r}\|^2 = \mu_{m,N,r}^2 / ((2N-2r)!\,(m+4r)_{2N-2r}\,\beta_{m,r})$."""
    return equal(state_component(m, 2 * N, "equal", 2 * r).norm2(), projected_norm(m, N, r))


@claim(
    "eq:equal-Lambda-exact",
    "prop:equal-Lambda",
    "eq:equal-squeezing-weights",
    over=HALF_ORDERS,
    uses=["eq:equal-Lambda-ratio", "eq:primitive-invariants", "eq:Lambda-definition"],
    part={
        "prop:equal-Lambda": "the scaling with m",
        "eq:equal-squeezing-weights": "the bound at even orders",
    },
)
def equal_weights_from_operators(m: int, N: int, r: int) -> Relations:
    r"""For equal squeezing, odd orders vanish and $\Lambda_{2N,2r} = \left[\frac{(1/2)_r}{(m/2)_r}\right]^2
    \frac{(-N)_r}{(1/2-N)_r} \frac{(m/2+N)_r}{((m+1)/2+N)_r}$."""
    yield equal(true_weight(m, 2 * N, "equal", 2 * r), even_weight(m, N, r))
    if r < N:
        yield equal(true_weight(m, 2 * N, "equal", 2 * r + 1), 0)


@claim(
    "eq:equal-Lambda-exact", "prop:equal-Lambda", over=LARGE, part={"prop:equal-Lambda": "the scaling with m"}
)
def equal_weights_on_large_devices(m: int, N: int) -> Asserted:
    r"""The same closed form agrees at every order with the generating function for general squeezing."""
    return equal(computed_weights(m, N), [equal_weight(m, N, k) for k in range(2 * N + 1)])


@claim(
    "eq:equal-Lambda-scaling",
    "prop:equal-Lambda",
    "eq:equal-squeezing-weights",
    over=LARGE.extended(r=lambda N: range(N + 1)),
    uses=["eq:equal-Lambda-exact", "eq:sphere-scaling"],
    part=ONE_CONSTANT,
    survivors={"computed_weights(m, N + 1)": "the variant is also true: the constants do not depend on N"},
)
def equal_weights_scale(m: int, N: int, r: int) -> Relations:
    r"""$(4/5)^r \le m^{2r}\Lambda_{2N,2r} \le 4^r (1/2)_r\, r!$, with constants free of $m$ and $N$."""
    scaled = computed_weights(m, N)[2 * r] * m ** (2 * r)
    yield at_most(fmpq(4, 5) ** r, scaled)
    yield at_most(scaled, 4**r * rising(HALF, r) * factorial(r), trivial=m ** (2 * r))


@claim(
    "eq:equal-squeezing-max-tail",
    "lem:equal-squeezing-tail",
    over=LARGE.extended(K=lambda N: range(2 * N)),
    uses=["eq:uniform-equal-squeezing-tail", "prop:equal-Lambda"],
    part=ONE_CONSTANT,
)
def equal_weights_tail(m: int, N: int, K: int) -> Asserted:
    r"""With $R = \lfloor K/2\rfloor + 1$, $\max_{k > K} \Lambda_{2N,k} \le 4^R (1/2)_R\, R!\, m^{-2R}$."""
    R = K // 2 + 1
    return at_most(
        max(computed_weights(m, N)[K + 1 :]), 4**R * rising(HALF, R) * factorial(R) / m ** (2 * R), trivial=1
    )


@claim(
    "eq:equal-Lambda-ratio", over=PAIR_SECTORS.extended(r=lambda N: range(N)), uses=["eq:Lambda-definition"]
)
def weight_ratio_from_operators(m: int, N: int, r: int) -> Asserted:
    r"""For $\Lambda$ from its definition, $\Lambda_{2N,2r+2}/\Lambda_{2N,2r}$ is the stated rational
    function."""
    lower, higher = (true_weight(m, 2 * N, "equal", k) for k in (2 * r, 2 * r + 2))
    return equal(higher / lower, even_weight_ratio(m, N, r))


@claim(
    "eq:uniform-equal-squeezing-tail",
    "eq:equal-squeezing-Br",
    "lem:equal-squeezing-tail",
    over=LARGE.extended(R=lambda N: range(N + 1)),
    part={"lem:equal-squeezing-tail": "the maximum over the orders above K"},
)
def computed_weights_obey_the_uniform_bound(m: int, N: int, R: int) -> Relations:
    r"""For $\Lambda$ computed as for any profile, and every $N \ge r \ge R$, $\Lambda_{2N,2r} \le B_R \le
    4^R (1/2)_R\, R!\, m^{-2R}$."""
    yield at_most(max(computed_weights(m, N)[2 * R :]), weight_bound(m, R), trivial=1)
    yield at_most(weight_bound(m, R), 4**R * rising(HALF, R) * factorial(R) / m ** (2 * R))
