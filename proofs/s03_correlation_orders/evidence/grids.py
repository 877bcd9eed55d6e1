"""The states, operators and outcome functions on which this section's statements are tried."""

from exactgbs.checking.grids import Grid, upto
from exactgbs.quantities.objects import Occupations, state_example, unitary_example
from exactgbs.quantities.operator_values import operator_example, primitive_example
from exactgbs.reference.operators import sector
from exactgbs.symbolic.sorts import examples

from ...examples import ORDERS, SECTORS, sizes, states

READOUTS = list(examples("pattern -> real")[:2])
HAAR_SECTORS = Grid(m=(2, 3), n=lambda m: upto(0, 3, deep=6) if m == 2 else upto(0, 1, deep=2))
HAAR_STATES = HAAR_SECTORS.extended(
    state=lambda n: states("mixed", "fock")(n)[:3], rho=lambda m, n, state: [state_example(m, n, state)]
)
OPERATORS = SECTORS.extended(X=lambda m, n: [operator_example(m, n)])
PRIMITIVES = ORDERS.extended(Z=lambda m, k: [primitive_example(m, k)])
SMALL = Grid(**sizes({2: 4, 3: 3, 4: 1}, {2: 8, 3: 5, 4: 3, 5: 2}))
FUNCTIONS = SMALL.extended(f=READOUTS)
MEASURED = FUNCTIONS.extended(
    rho=lambda m, n: [state_example(m, n, "mixed")], U=lambda m: [unitary_example(m)]
)
PATTERNS = SMALL.extended(s=lambda m, n: map(Occupations, sector(m, n)))
