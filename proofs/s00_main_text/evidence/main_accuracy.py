from exactgbs.checking.statements import proof, untried
from exactgbs.kernel.terms import Term, variable
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.main_algorithm import bad_share
from exactgbs.quantities.textbook.coins import coins
from exactgbs.quantities.textbook.haar import haar
from exactgbs.symbolic.notation import length

from ...lemmas.two_stages import complementary_chances
from ...s01_scope.evidence.bounded_calls import calls_have_polynomial_scales
from ...s01_scope.evidence.main_guarantee import ALGORITHM, WITNESS
from ...s01_scope.main_guarantee import main_guarantee
from .. import main_accuracy as stated

untried(stated.main_accuracy, WITNESS)


@proof(stated.main_accuracy)
def _with_no_bad_set(
    p: Proof, f: Term, rounding: Term, x: Term, c: Term, kappa: Term, d: Term, M: Term, V: Term
) -> None:
    A, m = ALGORITHM, length(x)
    p.shelve(large := (A.bounded.tolerances, A.is_rounding(rounding)))
    p.know(p.cite(calls_have_polynomial_scales, m, c, kappa, d, M, V)[:2])
    good = p.have(bad_share(f, x, M, V) <= m ** -(kappa + 2))
    guarantee = p.cite(main_guarantee, *map(variable, main_guarantee.sorts), by=(large, good))
    total = p.cite(
        complementary_chances,
        haar(m),
        coins(A.calls),
        lambda U, w: A.error(f, rounding, U, w),
        m**-c,
        by=guarantee,
    )
    p.done(guarantee, total)
