"""The states, operators and outcome functions on which this section's statements are tried."""

from exactgbs.checking.grids import Grid, upto
from exactgbs.quantities.objects import state_example
from exactgbs.quantities.operator_values import operator_example, primitive_example
from exactgbs.symbolic.sorts import examples

from ...examples import ORDERS, SECTORS, states

READOUTS = list(examples("pattern -> real")[:2])
HAAR_SECTORS = Grid(m=(2, 3), n=lambda m: upto(0, 3, deep=6) if m == 2 else upto(0, 1, deep=2))
HAAR_STATES = HAAR_SECTORS.extended(
    state=lambda n: states("mixed", "fock")(n)[:3], rho=lambda m, n, state: [state_example(m, n, state)]
)
OPERATORS = SECTORS.extended(X=lambda m, n: [operator_example(m, n)])
PRIMITIVES = ORDERS.extended(Z=lambda m, k: [primitive_example(m, k)])
