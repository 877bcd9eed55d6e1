"""The law of the pair number, its generating function and its mean."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.sectors import normalization, q, vacuum_mass
from exactgbs.symbolic.notation import Assertions
from exactgbs.symbolic.sorts import Integer


@statement("eq:pair-law", where=lambda N: N >= 0)
def law_of_the_pair_number(x: Squeezers, N: Integer) -> Assertions:
    r"""The input holds $N$ pairs with probability $q_N = \mathcal Z_N \prod_j \sqrt{1 - x_j}$."""
    return equal(q(x, N), vacuum_mass(x) * normalization(x, N))
