from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement, tried
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.sectors import normalization, q, vacuum_mass
from exactgbs.symbolic.notation import Assertions, entry, length, sqrt
from exactgbs.symbolic.sorts import Integer

from ...lemmas.products import product_between_zero_and_one
from .. import pair_law as stated
from .grids import PAIRS

tried(stated.law_of_the_pair_number, PAIRS)


@statement()
def vacuum_mass_is_a_probability(x: Squeezers) -> Assertions:
    r"""$0 < \prod_j \sqrt{1 - x_j} \le 1$."""
    return vacuum_mass(x) > 0, vacuum_mass(x) <= 1


@proof(vacuum_mass_is_a_probability)
def _factor_by_factor(p: Proof, x: Term) -> None:
    p.done(
        p.cite(product_between_zero_and_one, lambda j: sqrt(1 - entry(x, j)), length(x)), unfold=[vacuum_mass]
    )


@statement(where=lambda N: N >= 0)
def normalization_above_mass(x: Squeezers, N: Integer) -> Assertions:
    r"""$\mathcal Z_N \ge q_N \ge 0$."""
    return q(x, N) >= 0, normalization(x, N) >= q(x, N)


@proof(normalization_above_mass)
def _by_the_pair_law(p: Proof, x: Term, N: Term) -> None:
    p.know(q(x, N) >= 0, unfold=[q])
    p.know(p.cite(vacuum_mass_is_a_probability, x))
    law = p.cite(stated.law_of_the_pair_number, x, N)
    p.done(p.have(equal(normalization(x, N), q(x, N) / vacuum_mass(x)), law))
