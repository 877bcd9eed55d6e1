from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.statements import searched, tried

from .. import optimal_level as stated

SAME_AT_EVERY_LEVEL = dict.fromkeys(
    ("inside envelope, a binomial", "inside envelope, a divisor"),
    "it changes a factor that does not depend on the level",
)
CONSTANT = {
    "inside envelope, a factor dropped": "what is left does not depend on the level, so all levels tie"
}

LEVELS = Grid(m=upto(2, 4, deep=8), n=(2, 5), k=lambda n: range(n + 1), l=lambda n, k: range(k, n + 1))

tried(stated.envelope_step, LEVELS, survivors=SAME_AT_EVERY_LEVEL)
tried(stated.envelope_rises, LEVELS, survivors=SAME_AT_EVERY_LEVEL)
tried(
    stated.envelope_falls,
    LEVELS,
    survivors=SAME_AT_EVERY_LEVEL
    | CONSTANT
    | {"l) → envelope(m, n, k, l + 1)": "the two sides are then the same"},
)
tried(stated.envelope_is_least, LEVELS, survivors=SAME_AT_EVERY_LEVEL | CONSTANT)

searched(stated.envelope_step, stated.envelope_falls, stated.envelope_rises)
searched(stated.envelope_is_least, stepwise=True)
