"""What the main text says of the correlation orders, beyond what the supplement repeats."""

import itertools

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.checking.claims import Asserted, Relations, claim
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.reference.examples import amplitudes
from exactgbs.reference.hahn import hahn_component, hahn_projector
from exactgbs.reference.linear import rank
from exactgbs.reference.modules import component, module_basis, span_dimension
from exactgbs.reference.operators import identity, sector
from exactgbs.reference.spin import spherical_tensor
from exactgbs.reference.states import output_probabilities
from exactgbs.reference.symmetry import coordinates, hop

from ..examples import OCCUPIED_SECTORS, unitary


@claim(
    "eq:irrep-decomposition",
    over=Grid(n=upto(0, 4, deep=9), k=lambda n: range(n + 1)),
    uses=["eq:primitive-spaces"],
    part="more than two modes, and that the modules fill the space",
)
def two_modes_give_spin_tensors(n: int, k: int) -> Relations:
    r"""For $m = 2$, $V_{n,k}$ has dimension $2k+1$ and holds every rank-$k$ spherical tensor $T^k_q$ of spin
    $n/2$, built from Clebsch–Gordan coefficients."""
    yield equal(span_dimension(module_basis(2, n, k)), 2 * k + 1)
    for q in range(-k, k + 1):
        tensor = spherical_tensor(n, k, q)
        yield equal(component(tensor, k), tensor)


@claim(
    "eq:irrep-decomposition",
    over=OCCUPIED_SECTORS,
    uses=["eq:primitive-spaces"],
    survivors={"module_basis(m, n + 1": "the variant is also true: the dimension does not depend on n"},
    part="the orders above one",
)
def first_order_is_one_body(m: int, n: int) -> Relations:
    r"""$V_{n,0}$ is spanned by $I$, and $V_{n,1}$ by the operators $a_i^\dagger a_j - (n/m)\delta_{ij} I$."""
    one = identity(m, n)
    traceless = [hop(m, n, i, j) - one * fmpq(n * (i == j), m) for i in range(m) for j in range(m)]
    for order, spanning in enumerate([[one], traceless]):
        yield equal([component(X, order) for X in spanning], spanning)
        yield equal(span_dimension(spanning), span_dimension(module_basis(m, n, order)))


@claim(
    "eq:Hahn-bridge",
    over=Grid(m=upto(2, 4, deep=6), n=upto(2, 3, deep=4)),
    part="the operators, and the orders above two",
    survivors={"hahn_projector(m, n + 1, 2)": "the variant is also true: the dimension does not depend on n"},
)
def lowest_hahn_spaces(m: int, n: int) -> Relations:
    r"""The order-1 part of $s_i$ is $s_i - n/m$, and the order-2 parts of $s_i s_j$ for $i < j$ span the
    Hahn space of order 2."""
    basis = sector(m, n)
    for i in range(m):
        yield equal(
            hahn_component({s: Complex(s[i]) for s in basis}, 1), {s: s[i] - fmpq(n, m) for s in basis}
        )
    products = [{s: Complex(s[i] * s[j]) for s in basis} for i, j in itertools.combinations(range(m), 2)]
    parts = [coordinates(hahn_component(product, 2), m, n) for product in products]
    yield equal(rank(parts), hahn_projector(m, n, 2).trace())


@claim(
    "eq:sector-state",
    over=Grid(m=upto(2, 3, deep=4), N=upto(0, 2, deep=3)),
    wrong=[("root * root", "root")],
    part="the state's norm",
)
def phases_move_into_the_network(m: int, N: int) -> Asserted:
    r"""Squeezing $e^{i\phi_j} t_j$ before $U$ gives the same output law as $t_j$ before
    $U \operatorname{diag}(e^{i\phi_j/2})$."""
    roots = [Complex(j + 2, 1) / Complex(j + 2, -1) for j in range(m)]
    real = amplitudes(m, "distinct")
    phased = [t * (root * root) for t, root in zip(real, roots, strict=True)]
    absorbed = (Matrix.of(unitary(m)) @ Matrix.diagonal(roots)).rows()
    return equal(output_probabilities(phased, unitary(m), N), output_probabilities(real, absorbed, N))
