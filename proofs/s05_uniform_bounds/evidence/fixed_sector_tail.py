from flint import fmpq

from exactgbs.checking.grids import Grid
from exactgbs.checking.statements import proof, tried
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.tails import sector_tail_constant
from exactgbs.quantities.objects import profile_example

from .. import fixed_sector_tail as stated

KEPT = Grid(
    x=[profile_example(m, "phases") for m in (2, 3)],
    N=(1, 2),
    K=(0, 1),
    B=(1,),
    x_star=lambda x: [max(x)],
    z1=lambda x_star: [(2 + 1 / x_star) / fmpq(3)],
    z0=lambda x_star: [(1 + 2 / x_star) / fmpq(3)],
)
tried(stated.fixed_sector_tail, KEPT, survivors={"": "the witness is far larger than these sectors need"})


@proof(stated.sector_tail_constant_is_positive)
def _by_its_terms(p: Proof) -> None:
    p.done(unfold=[sector_tail_constant])
