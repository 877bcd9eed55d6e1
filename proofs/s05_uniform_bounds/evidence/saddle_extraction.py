from exactgbs.checking.statements import proof, statement, tried
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.circle import extraction_constant, mass_constant
from exactgbs.quantities.textbook.analytic import POLYNOMIALS
from exactgbs.symbolic.notation import Assertions
from exactgbs.symbolic.sorts import RealNumber

from ...saddles import SADDLES
from .. import saddle_extraction as stated

ROOM = {"": "the constant is derived for every profile, and leaves that much room on small cases"}
tried(stated.local_mass_lower, SADDLES, survivors=ROOM)
tried(stated.extraction_bound, SADDLES.extended(F=POLYNOMIALS), survivors=ROOM)


@statement(where=lambda delta: delta > 0)
def mass_constant_is_positive(delta: RealNumber) -> Assertions:
    """The constant of eq:local-mass-lower is positive."""
    return mass_constant(delta) > 0


@proof(mass_constant_is_positive)
def _as_a_root(p: Proof) -> None:
    p.done(unfold=[mass_constant])


@statement(where=lambda delta: delta > 0)
def extraction_constant_is_positive(delta: RealNumber) -> Assertions:
    """The constant of eq:saddle-extraction is positive."""
    return extraction_constant(delta) > 0


@proof(extraction_constant_is_positive)
def _as_a_quotient(p: Proof, delta: Term) -> None:
    p.know(p.cite(mass_constant_is_positive, delta))
    p.done(unfold=[extraction_constant])
