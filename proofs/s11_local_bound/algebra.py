"""The tilted vacuum's weight, for every profile."""

from exactgbs.checking.claims import Asserted
from exactgbs.checking.relations import at_most
from exactgbs.checking.statements import provable
from exactgbs.formulas.pairs import tilted_mode_mean
from exactgbs.symbolic.notation import Value, entry, greatest, least, length, log, sqrt, summation


@provable(
    "eq:tilted-vacuum-lower",
    where=lambda y: (least(y) >= 0, greatest(y) < 1),
    sequences="y",
    part=True,
    uses=["eq:tilted-mean"],
)
def tilted_vacuum_algebra(y: Value) -> Asserted:
    r"""$-\sum_j\log\sqrt{1-y_j} \le \frac12\sum_j y_j/(1-y_j)$ whenever $0 \le y_j < 1$."""
    cost = summation(lambda j: -log(sqrt(1 - entry(y, j))), 0, length(y) - 1)
    return at_most(cost, summation(lambda j: tilted_mode_mean(entry(y, j), 1), 0, length(y) - 1))
