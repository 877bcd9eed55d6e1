from dataclasses import replace

from flint import fmpq

from exactgbs.checking.statements import proof, untried
from exactgbs.kernel.terms import Term, variable
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.main_algorithm import ScaledPhotons
from exactgbs.quantities.textbook.coins import coins
from exactgbs.quantities.textbook.haar import haar
from exactgbs.symbolic.notation import for_all, length
from exactgbs.symbolic.sorts import Example

from ...lemmas.two_stages import union_over_two_stages
from ...s01_scope.evidence.bounded_calls import calls_have_polynomial_scales
from ...s01_scope.evidence.main_guarantee import ALGORITHM, NO_ROUNDING, WITNESS, computed_masses
from ...s01_scope.main_guarantee import main_guarantee
from .. import dictionary as stated

TWO_MEMBERS = WITNESS.extended(
    f=[Example("l·|s|", ScaledPhotons)],
    rounding=[Example("0", lambda l: NO_ROUNDING)],
    size=[2],
    xi=[fmpq(1)],
    masses=lambda x, z1, c, kappa, d: computed_masses(x, z1, c, kappa + 2, d),
)
untried(stated.family_union_bound, TWO_MEMBERS)
untried(stated.family_guarantee, TWO_MEMBERS)


@proof(stated.family_union_bound)
def _member_by_member(p: Proof, f: Term, rounding: Term, size: Term, xi: Term, x: Term, kappa: Term) -> None:
    run, m = replace(ALGORITHM, kappa=kappa + xi + 1), length(x)
    *_, roundings, members = p.facts
    p.shelve(run.bounded.tolerances, roundings, members)
    p.know(p.cite(calls_have_polynomial_scales, m, run.c, run.kappa, run.d, run.M, run.V)[:2])

    def error(l: Term, U: Term, w: Term) -> Term:
        return run.error(f[l], stated.member_rounding(rounding, l), U, w)

    p, exponents = p.each()
    exponents.done()
    alone = for_all(lambda l: run.chance(lambda U, w: error(l, U, w) > run.eps) <= m**-run.kappa, 1, size)
    place = p.show(alone)
    l = place.fix("l")
    given = run.bounded.tolerances, place.instance(roundings, l), place.instance(members, l)
    place.done(
        place.cite(main_guarantee, f[l], stated.member_rounding(rounding, l), *vars(run).values(), by=given)
    )
    p.done(
        p.cite(
            union_over_two_stages, haar(m), coins(run.calls), error, 1, size, run.eps, m**-run.kappa, by=alone
        )
    )


@proof(stated.family_guarantee)
def _with_slack(p: Proof, x: Term, kappa: Term) -> None:
    union = p.cite(stated.family_union_bound, *map(variable, stated.family_union_bound.sorts))
    p.done(union, length(x) ** -(kappa + 1) <= length(x) ** -kappa)
