from collections.abc import Callable

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.checking.statements import proof, statement, tried
from exactgbs.formulas.pairs import tilted_mode_mean
from exactgbs.kernel.terms import Term, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.wick import contraction_constant
from exactgbs.quantities.contractions import contraction_matrices, numerators, over_pole, polar
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.sectors import tilted_mean
from exactgbs.quantities.textbook.matrices import asymmetry, hs_square, operator_norm
from exactgbs.quantities.tilting import under_gap
from exactgbs.symbolic.notation import Assertions, cos, entry, for_all, length
from exactgbs.symbolic.sorts import Integer, RealFunction, RealNumber

from ...saddles import SADDLES
from ...textbook.matrices import norms_of_a_diagonal
from .. import wick_moment as stated

tried(
    stated.contraction_norms,
    SADDLES.extended(theta=(0, fmpq(1, 4), 3)),
    wrong=[("contraction_constant(delta) * N", "6 * N")],
    survivors={"tightened": "one constant serves both sums, and the operator norms need half of it"},
)


@statement(
    where=lambda a, b, x, s, delta: (delta > 0, s * x >= 0, s * x <= 1 - delta, a**2 + b**2 <= s * x),
)
def entry_over_pole(
    a: RealNumber, b: RealNumber, x: RealNumber, s: RealNumber, delta: RealNumber, theta: RealNumber
) -> Assertions:
    r"""If $|w|^2 \le y = sx \le 1-\delta$, then $|w/(1 - ye^{i\theta})|^2$ is at most $1/\delta^2$ and at
    most $y/(\delta(1-y))$."""
    share = Complex(a, b) / (1 - polar(s * x, theta))
    square = share.re**2 + share.im**2
    return square <= (1 / delta) ** 2, square <= 2 / delta * tilted_mode_mean(x, s)


@proof(entry_over_pole)
def _away_from_the_pole(p: Proof, a: Term, b: Term, x: Term, s: Term, delta: Term, theta: Term) -> None:
    y = s * x
    square, distance = p.goal.args[0].args[0], (1 - polar(y, theta)).abs2()
    apart = p.have((1 - y) ** 2 <= distance, y * (1 - cos(theta)) >= 0)
    p.know(distance > 0, apart, (1 - y) ** 2 > 0)
    p.rewrite(p.have(equation(square, (a**2 + b**2) / distance)))
    most = p.have((a**2 + b**2) / distance <= y / (1 - y) ** 2, apart)
    p.done(most, y / (1 - y) ** 2 <= y / (delta * (1 - y)), y / (delta * (1 - y)) <= 1 / delta**2)


def _is_tame(D: Term, N: Term, delta: Term) -> tuple[Term, ...]:
    return equation(asymmetry(D), 0), operator_norm(D) <= 1 / delta, hs_square(D) <= 2 * N / delta


@statement(
    where=lambda x, N, s, delta, a, b: (
        under_gap(x, N, s, delta),
        for_all(lambda j: a[j] ** 2 + b[j] ** 2 <= s * entry(x, j), 0, length(x) - 1),
    )
)
def diagonal_over_pole(
    x: Squeezers,
    N: Integer,
    s: RealNumber,
    delta: RealNumber,
    theta: RealNumber,
    a: RealFunction,
    b: RealFunction,
) -> Assertions:
    r"""If $|w_j|^2 \le y_j$, then $\mathrm{diag}(w_j/(1 - zx_j))$ is symmetric and has $L \le 1/\delta$ and
    $S \le 2N/\delta$."""
    return _is_tame(over_pole(lambda j: Complex(a[j], b[j]), x, s, theta), N, delta)


@proof(diagonal_over_pole)
def _entry_by_entry(p: Proof, x: Term, N: Term, s: Term, delta: Term, theta: Term, a: Term, b: Term) -> None:
    small = p.facts[-1]
    m, re, im = over_pole(lambda j: Complex(a[j], b[j]), x, s, theta).args

    def at_entry(place: Proof, j: Term) -> tuple[Term, ...]:
        return place.cite(
            entry_over_pole, a[j], b[j], entry(x, j), s, delta, theta, by=place.instance(small, j)
        )

    bounded = for_all(lambda j: re[j] ** 2 + im[j] ** 2 <= (1 / delta) ** 2, 0, m - 1)
    each = p.show(bounded)
    each.done(at_entry(each, each.fix("j"))[0])
    *plain, total = p.cite(norms_of_a_diagonal, m, re, im, 1 / delta, by=bounded)
    summed = total.args[1] <= 2 / delta * tilted_mean(x, s)
    each = p.show(summed)
    each.unfold(tilted_mean(x, s))
    each.done(at_entry(each, each.pointwise("j"))[1])
    p.done(plain, total, summed)


@statement(where=under_gap)
def each_contraction_is_tame(
    x: Squeezers, N: Integer, s: RealNumber, delta: RealNumber, theta: RealNumber
) -> Assertions:
    r"""Each contraction matrix is symmetric, and has $L \le 1/\delta$ and $S \le 2N/\delta$."""
    return [_is_tame(D, N, delta) for D in contraction_matrices(x, s, theta)]


@proof(each_contraction_is_tame)
def _by_the_numerators(p: Proof, x: Term, N: Term, s: Term, delta: Term, theta: Term) -> None:
    def of(w: Callable[[Term], Complex]) -> tuple[Term, ...]:
        return p.cite(diagonal_over_pole, x, N, s, delta, theta, lambda j: w(j).re, lambda j: w(j).im)

    found = [of(w) for w in numerators(x, s, theta)]
    p.unfold(*contraction_matrices(x, s, theta))
    p.done(found)


@proof(stated.contraction_norms)
def _by_adding(p: Proof, x: Term, N: Term, s: Term, delta: Term, theta: Term) -> None:
    p.done(p.cite(each_contraction_is_tame, x, N, s, delta, theta), unfold=[contraction_constant])
