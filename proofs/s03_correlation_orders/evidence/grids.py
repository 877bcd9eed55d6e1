"""The states, operators and outcome functions on which this section's statements are tried."""

from exactgbs.checking.grids import Grid, upto
from exactgbs.quantities.objects import state_example
from exactgbs.symbolic.sorts import examples

from ...examples import states

READOUTS = list(examples("pattern -> real")[:2])
HAAR_SECTORS = Grid(m=(2, 3), n=lambda m: upto(0, 3, deep=6) if m == 2 else upto(0, 1, deep=2))
HAAR_STATES = HAAR_SECTORS.extended(
    state=lambda n: states("mixed", "fock")(n)[:3], rho=lambda m, n, state: [state_example(m, n, state)]
)
