from exactgbs.checking.statements import tried
from exactgbs.quantities.operator_values import operator_example

from ...examples import FOCK_SECTORS, patterns_of
from .. import iterated_deletion as stated

tried(
    stated.iterated_deletion,
    FOCK_SECTORS.extended(
        s=lambda m, n: patterns_of(m, n)[:4],
        y=lambda m, n: patterns_of(m, n)[1:3] or patterns_of(m, n),
        k=lambda n: range(n + 1),
        Y=lambda m, k: [operator_example(m, k)],
    ),
    wrong=[("ket_bra(s, y)", "ket_bra(y, s)")],
)
