from dataclasses import fields

from flint import ctx, fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.checking.grids import Grid
from exactgbs.checking.statements import proof, untried
from exactgbs.formulas.phases import period
from exactgbs.kernel.evaluation import evaluate, value_of
from exactgbs.kernel.terms import Term, variable
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.bounded_algorithm import tail_exponent
from exactgbs.quantities.constants.phases import call_exponent
from exactgbs.quantities.estimator import draw_law
from exactgbs.quantities.main_algorithm import (
    WAVES,
    MainAlgorithm,
    ScaledPhotons,
    call_rounding,
    main_estimate,
    score,
)
from exactgbs.quantities.objects import Intensities, Network
from exactgbs.quantities.sectors import cutoff, pair_masses
from exactgbs.quantities.textbook.coins import coins
from exactgbs.symbolic.notation import function_of, length
from exactgbs.symbolic.sorts import Example, RealNumber, RealSequence

from ...lemmas.two_stages import at_any_point, has_chance
from ...s08_general_functions.evidence.from_scores import rarely_fails, recovery_fails_rarely
from .. import main_guarantee as stated
from .bounded_calls import (
    calls_have_polynomial_scales,
    inverse_power_is_a_scale,
    one_call_from_its_coin,
    scores_are_bounded_outcomes,
)

ALGORITHM = MainAlgorithm(*(variable(field.name) for field in fields(MainAlgorithm)))
NO_ROUNDING = Example("0", lambda k: lambda U: lambda s: fmpq(0))


def computed_masses(x: Intensities, z1: fmpq, c: fmpq, kappa: fmpq, d: fmpq) -> list[tuple[fmpq, ...]]:
    B = evaluate(tail_exponent(call_exponent.at(c, kappa, d)), {})
    L = int(value_of(cutoff.quantity, [x, z1, B]))
    with ctx.workprec(64):
        return [tuple(mass.mid().fmpq() for mass in pair_masses(x, L))]


# The photon number of two modes, with exact draws and masses of 64 bits.
WITNESS = Grid(
    f=[ScaledPhotons(fmpq(1))],
    rounding=[NO_ROUNDING],
    x=[Intensities.of("weak", [Complex(fmpq(1, 4)), Complex(fmpq(1, 5))])],
    x_star=[fmpq(1, 16)],
    z1=[fmpq(8)],
    z0=[fmpq(15)],
    c=[fmpq(1)],
    kappa=[fmpq(1)],
    d=[fmpq(1)],
    M=[fmpq(1)],
    V=[fmpq(1)],
    masses=computed_masses,
    sampler=lambda x: [draw_law(x)],
)
untried(stated.main_guarantee, WITNESS)


@proof(stated.main_guarantee)
def _by_the_bounded_calls(
    p: Proof, f: Term, rounding: Term, x: Term, c: Term, kappa: Term, d: Term, M: Term, V: Term
) -> None:
    A, m, missed = ALGORITHM, length(x), p.goal.args[0]
    bounded, tape = A.bounded, coins(A.calls)
    good_set = p.facts[-1]
    p.shelve(bounded.tolerances, A.is_rounding(rounding), good_set)
    target = p.cite(inverse_power_is_a_scale, m, c)[1]
    scales = p.cite(calls_have_polynomial_scales, m, c, kappa, d, M, V)
    p.know(scales[:2])

    def estimates(part: int) -> Term:
        return function_of(
            lambda j, U, w: A.call(part, f, rounding, j, U, w), RealNumber, Network, RealSequence
        )

    failures = [
        rarely_fails(part, tape, estimates(part), f, x, M, V, A.eps, bounded.delta) for part in (0, 1)
    ]
    for part, wave in enumerate(WAVES):
        place = p.show(failures[part])
        j = place.fix("j")
        k, g = 2 * j + part, score(wave, f, period(A.R, j))
        tolerance = place.instance(A.is_rounding(rounding), k)
        is_bounded = place.cite(scores_are_bounded_outcomes, f, A.R, j)[part]
        values = (g, call_rounding(rounding, k), *vars(bounded).values(), A.calls, k)
        place.done(
            place.cite(
                one_call_from_its_coin, *values, by=(scales, tolerance, bounded.tolerances, is_bounded)
            )
        )
    (recovered,) = p.cite(
        recovery_fails_rarely,
        tape,
        estimates(0),
        estimates(1),
        f,
        x,
        M,
        V,
        A.eps,
        bounded.delta,
        by=(target, failures, good_set),
    )
    within, _, _ = has_chance(p, missed)
    within.unfold(main_estimate)
    within.done()
    same = p.show(missed <= recovered.args[0])
    at_any_point(same)
    same.unfold(main_estimate)
    same.done()
    p.done(missed <= recovered.args[0], recovered, good_set, 2 * m ** -(kappa + 2) <= m**-kappa)
