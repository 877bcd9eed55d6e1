"""The recurrence by which a mode's pair number is drawn."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.pairs import pair_probability, pair_ratio
from exactgbs.symbolic.notation import Assertions
from exactgbs.symbolic.sorts import Integer, RealNumber


@statement("eq:NB-recurrence", where=lambda x, q: (x >= 0, x < 1, q >= 0))
def pair_recurrence(x: RealNumber, q: Integer) -> Assertions:
    r"""$P[N_j = q+1] = x_j\frac{q+1/2}{q+1}P[N_j = q]$, for a mode in vacuum too."""
    return equal(pair_probability(x, q + 1), pair_ratio(x, q) * pair_probability(x, q))
