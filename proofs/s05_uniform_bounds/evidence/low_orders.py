from flint import fmpq

from exactgbs.checking.statements import proof, statement, tried
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.wick import low_order_constant, moment_constant, wick_constant
from exactgbs.symbolic.notation import Assertions
from exactgbs.symbolic.sorts import RealNumber

from ...saddles import SADDLES
from .. import low_orders as stated
from .saddle_extraction import extraction_constant_is_positive

tried(
    stated.low_order_bound,
    SADDLES.extended(k=lambda N: range(1, min(N, 2) + 1), A=[3], rho0=lambda x, N: [fmpq(2 * N, len(x))]),
    survivors={"": "the constant that the proof yields leaves that much room on small cases"},
)


@statement(where=lambda A, rho0, delta: (A > 0, rho0 > 0, delta > 0))
def low_order_constant_is_at_least_one(A: RealNumber, rho0: RealNumber, delta: RealNumber) -> Assertions:
    """The constant of eq:low-order-bound is at least one."""
    return low_order_constant(A, rho0, delta) >= 1


@proof(low_order_constant_is_at_least_one)
def _by_its_parts(p: Proof, delta: Term) -> None:
    p.done(
        p.cite(extraction_constant_is_positive, delta),
        unfold=[low_order_constant, wick_constant, moment_constant],
    )
