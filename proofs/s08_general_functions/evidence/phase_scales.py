from flint import fmpq

from exactgbs.checking.grids import Grid
from exactgbs.checking.statements import proof, statement, tried
from exactgbs.formulas.phases import least_scale, period
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.phases import last_scale, local_scale, log2
from exactgbs.symbolic.notation import Assertions, ceil
from exactgbs.symbolic.sorts import Integer, RealNumber

from ...lemmas.monotony import log_grows, power_grows_with_exponent, root_at_most
from .. import phase_scales as stated
from ..phase_scales import is_target

TARGETS = Grid(
    V=(0, fmpq(1, 10**4), fmpq(1, 3), 1, fmpq(101, 100), 7, 10**6), eps=(fmpq(1, 1000), fmpq(1, 8), 1)
)
BOUNDS = (1, 128, 129, 3**40, 2**200)
OTHER_SCALE = {"inside local_scale": "it changes R, and the bounds leave room for that on this grid"}

tried(stated.local_scale_is_polynomial, TARGETS)
tried(stated.last_scale_is_the_first_to_reach, Grid(R=(1024, 2**31), M=BOUNDS))
tried(stated.scales_are_polynomial, TARGETS.extended(M=BOUNDS), survivors=OTHER_SCALE)
tried(stated.scores_are_bounded, survivors={"period": "the variant is also true: it holds at every period"})


@statement(where=lambda v, u: (v > 0, log2(v) <= u))
def two_to_above_logarithm(v: RealNumber, u: RealNumber) -> Assertions:
    r"""If $\log_2 v \le u$, then $v \le 2^u$."""
    return v <= 2**u


@proof(two_to_above_logarithm)
def _above(p: Proof, v: Term, u: Term) -> None:
    p.done(p.cite(power_grows_with_exponent, 2, log2(v), u))


@statement(where=lambda v, u: (v > 0, u < log2(v)))
def two_to_below_logarithm(v: RealNumber, u: RealNumber) -> Assertions:
    r"""If $u < \log_2 v$, then $2^u < v$."""
    return 2**u < v


@proof(two_to_below_logarithm)
def _below(p: Proof, v: Term, u: Term) -> None:
    _, otherwise = p.split(2**u < v)
    otherwise.done(otherwise.cite(log_grows, v, 2**u))


@proof(stated.local_scale_is_polynomial)
def _by_rounding(p: Proof, V: Term, eps: Term) -> None:
    R, least = local_scale(V, eps), least_scale(V, eps)
    p.know([least >= 1024, V / eps >= 0])
    exponent = ceil(log2(least))
    is_power = p.definition(R)
    above = p.have(least <= R, is_power, p.cite(two_to_above_logarithm, least, exponent))
    below = p.have(2 * least > R, is_power, p.cite(two_to_below_logarithm, least, exponent - 1))
    root = p.cite(root_at_most, V, 1 + V / eps, by=(p.have(V / eps >= V), (V / eps) ** 2 >= 0))
    p.done(above, below, p.have(least <= 1024 * (1 + V / eps), root))


@statement(where=lambda V, eps, j: (*is_target(V, eps), j >= 0))
def periods_are_long(V: RealNumber, eps: RealNumber, j: Integer) -> Assertions:
    r"""$T_j \ge R \ge 1024$, and $R \ge 1024 V/\varepsilon \ge 1024 V$."""
    R = local_scale(V, eps)
    return R >= 1024, R >= 1024 * V, R * eps >= 1024 * V, period(R, j) >= R


@proof(periods_are_long)
def _from_the_maximum(p: Proof, V: Term, eps: Term, j: Term) -> None:
    R = local_scale(V, eps)
    least = p.cite(stated.local_scale_is_polynomial, V, eps)[0]
    p.know(R >= 1024, least)
    p.know(R * eps >= 1024 * V, p.have(1024 * V / eps <= R, least))
    p.know(R >= 1024 * V, R * (1 - eps) >= 0)
    p.done(p.cite(power_grows_with_exponent, 2, 0, j))


@proof(stated.last_scale_is_the_first_to_reach)
def _by_the_ceiling(p: Proof, R: Term, M: Term) -> None:
    J, ratio = last_scale(R, M), 8 * M / R
    is_ceiling = p.definition(J)
    sign, reaches, earlier = p.each()
    sign.done(is_ceiling)
    reaches.done(reaches.cite(two_to_above_logarithm, ratio, J, by=is_ceiling))
    j = earlier.fix("j")
    for place in earlier.split(ceil(log2(ratio)) >= 0):
        place.done(
            place.cite(
                two_to_below_logarithm, ratio, j, by=place.have(j <= ceil(log2(ratio)) - 1, is_ceiling)
            )
        )


@proof(stated.scales_are_polynomial)
def _from_the_local_scale(p: Proof, V: Term, eps: Term, M: Term) -> None:
    R = local_scale(V, eps)
    p.know(p.cite(periods_are_long, V, eps, 0)[0])
    count, _, accuracy = p.each()
    ratio = count.have(log2(8 * M / R) <= log2(M) - 7, count.cite(log_grows, 1024, R))
    count.done(ratio, count.definition(last_scale(R, M)), log2(M) >= 0)
    accuracy.done(accuracy.cite(stated.local_scale_is_polynomial, V, eps)[2])


@proof(stated.scores_are_bounded)
def _on_the_circle(p: Proof) -> None:
    p.done()
