from itertools import combinations_with_replacement

from exactgbs.checking.statements import proof, tried
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.ladder import deleted, inserted
from exactgbs.quantities.objects import unitary_example
from exactgbs.quantities.operator_values import operator_example
from exactgbs.symbolic.notation import photons

from .. import ladder as stated
from .grids import COMBINATIONS, OPERATORS, PRIMITIVES, SMALL
from .powers import (
    chain_factor,
    deletions_of_a_chain,
    deletions_past_a_chain,
    insertions_compose,
    of_multiple,
)

ROTATED = SMALL.extended(U=lambda m: [unitary_example(m)], X=lambda m, n: [operator_example(m, n)])


tried(stated.conjugation_is_linear, COMBINATIONS.extended(U=lambda m: [unitary_example(m)]))
tried(
    stated.ladder_maps_are_adjoint,
    OPERATORS.extended(Y=lambda m, n: [operator_example(m, n - 1, 1)] if n else []),
    wrong=[("part(raised(Y), X)", "part(X, raised(Y))")],
)
tried(
    stated.conjugation_is_unitary,
    ROTATED.extended(Y=lambda m, n: [operator_example(m, n, 1)]),
    wrong=[("rotated(U, Y)", "Y")],
)
tried(stated.deletion_is_equivariant, ROTATED, wrong=[("rotated(U, X)", "X")])
tried(stated.insertion_is_equivariant, ROTATED.extended(Y=lambda X: [X]), wrong=[("rotated(U, Y)", "Y")])
tried(stated.ladder_commutator, OPERATORS)
tried(stated.down_up_is_scalar_on_each_module, PRIMITIVES.extended(l=lambda n: range(n + 1)))


@proof(stated.conjugation_is_linear)
def _as_it_keeps_inner_products(p: Proof, U: Term, X: Term, Y: Term, Z: Term) -> None:
    (p,) = p.rule("definite")
    p.done(
        [
            p.cite(stated.conjugation_is_unitary, U, *pair)
            for pair in combinations_with_replacement((X, Y, Z), 2)
        ]
    )


@proof(stated.ladder_maps_are_adjoint, restates=True)
def _as_the_kernel_knows(p: Proof) -> None:
    p.done()


@proof(stated.ladder_commutator)
def _by_normal_ordering(p: Proof) -> None:
    p.rule("ordering")


@proof(stated.down_up_is_scalar_on_each_module)
def _down_the_chain_and_up_again(p: Proof, Z: Term, n: Term, l: Term) -> None:
    k = photons(Z)
    down = deleted(n - l, inserted(n - k, Z))
    seen, unseen = p.split(k <= l)
    chain = seen.cite(deletions_of_a_chain, Z, n - k, n - l)
    up = of_multiple(seen, inserted, n - l, down, chain_factor(Z, n - k, n - l), inserted(l - k, Z), chain)
    seen.done(up, seen.cite(insertions_compose, Z, n - l, l - k))
    nothing = unseen.cite(deletions_past_a_chain, Z, n - k, n - l)
    unseen.done(of_multiple(unseen, inserted, n - l, down, 0, down, nothing))
