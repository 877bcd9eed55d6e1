from exactgbs.checking.statements import tried
from exactgbs.quantities.operator_values import operator_example
from exactgbs.symbolic.sorts import examples

from ...examples import FOCK_SECTORS, patterns_of
from .. import fock_basis as stated

tried(stated.composition_law_is_uniform, FOCK_SECTORS.extended(g=examples("pattern -> real")))
tried(
    stated.fock_vectors_are_normalized,
    FOCK_SECTORS.extended(s=lambda m, n: patterns_of(m, n)),
    wrong=[("multi_factorial(s)", "photons(s)")],
)
tried(
    stated.fock_basis_is_orthonormal,
    FOCK_SECTORS.extended(
        s=lambda m, n: patterns_of(m, n)[:3],
        y=lambda m, n: patterns_of(m, n)[1:3] or patterns_of(m, n),
        u=lambda s, y: dict.fromkeys((s, y)),
        v=lambda s, y: dict.fromkeys((s, y)),
    ),
    wrong=[("kronecker(s, u) * kronecker(y, v)", "kronecker(s, v) * kronecker(y, u)")],
)
tried(
    stated.fock_basis_is_complete,
    FOCK_SECTORS.extended(
        X=lambda m, n: [operator_example(m, n)], Y=lambda m, n: [operator_example(m, n, 1)]
    ),
    wrong=[("entries_paired(X, Y, s, y)", "entries_paired(X, Y, s, s)")],
)
tried(
    stated.monomials_in_the_fock_basis,
    FOCK_SECTORS.extended(
        k=lambda n: range(n + 1),
        u=lambda m, k: patterns_of(m, k)[:2],
        v=lambda m, k: patterns_of(m, k)[-2:],
        Y=lambda m, n: [operator_example(m, n)],
    ),
    wrong=[("normal_monomial(u, v, n)", "normal_monomial(v, u, n)")],
)
