"""Cauchy–Schwarz and Minkowski, over any probability space."""

from collections.abc import Callable

from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term, defined, equation
from exactgbs.prover.deduction import Proof
from exactgbs.symbolic.notation import Assertions, for_all, mean, mean_square, rms, sqrt, summation
from exactgbs.symbolic.sorts import Integer, Law, RandomFamily, RandomVariable, RealFunction, RealNumber

from .monotony import root_at_most, root_of_squares


def _has_square(P: Term, X: Term) -> Term:
    return defined(mean_square(lambda w: X[w], P))


def _moments(P: Term, X: Term, Y: Term) -> tuple[Term, Term, Term]:
    return mean(lambda w: X[w] ** 2, P), mean(lambda w: Y[w] ** 2, P), mean(lambda w: X[w] * Y[w], P)


@statement(where=lambda P, X, Y: (_has_square(P, X), _has_square(P, Y)))
def mean_square_of_a_combination(
    P: Law, X: RandomVariable, Y: RandomVariable, s: RealNumber, t: RealNumber
) -> Assertions:
    r"""$\mathbb{E}(sX + tY)^2 = s^2\mathbb{E} X^2 + 2st\,\mathbb{E} XY + t^2\mathbb{E} Y^2$."""
    A, B, C = _moments(P, X, Y)
    return equation(mean(lambda w: (s * X[w] + t * Y[w]) ** 2, P), s**2 * A + 2 * s * t * C + t**2 * B)


@proof(mean_square_of_a_combination)
def _by_expanding(p: Proof, P: Term, X: Term, Y: Term, s: Term, t: Term) -> None:
    mixed = p.show(defined(_moments(P, X, Y)[2]))
    w = mixed.dominated("w", mean(lambda w: X[w] ** 2 / 2 + Y[w] ** 2 / 2, P))
    mixed.done((X[w] - Y[w]) ** 2 >= 0, (X[w] + Y[w]) ** 2 >= 0)
    expanded = mean(lambda w: s**2 * X[w] ** 2 + 2 * s * t * (X[w] * Y[w]) + t**2 * Y[w] ** 2, P)
    p.know(defined(_moments(P, X, Y)[2]))
    p.show(defined(p.goal.args[0])).dominated("w", expanded)
    p.pointwise("w")


@statement(where=lambda P, X, Y: (_has_square(P, X), _has_square(P, Y)))
def cauchy_schwarz(P: Law, X: RandomVariable, Y: RandomVariable) -> Assertions:
    r"""$(\mathbb{E} XY)^2 \le \mathbb{E} X^2\, \mathbb{E} Y^2$."""
    A, B, C = _moments(P, X, Y)
    return C**2 <= A * B


@proof(cauchy_schwarz)
def _by_the_discriminant(p: Proof, P: Term, X: Term, Y: Term) -> None:
    A, B, C = _moments(P, X, Y)
    p.cite(mean_square_of_a_combination, P, X, Y, 1, 1)
    positive, zero = p.split(A > 0)
    positive.done(positive.cite(mean_square_of_a_combination, P, X, Y, -C, A))
    zero.know(equation(A, 0))
    zero.done(zero.have((B + 2) * C**2 <= 0, zero.cite(mean_square_of_a_combination, P, X, Y, -B - 1, C)))


@statement(where=lambda P, X: _has_square(P, X))
def squared_mean_within_mean_square(P: Law, X: RandomVariable) -> Assertions:
    r"""$(\mathbb{E} X)^2 \le \mathbb{E} X^2$, and so the mean exists."""
    return mean(lambda w: X[w], P) ** 2 <= mean(lambda w: X[w] ** 2, P)


@proof(squared_mean_within_mean_square)
def _by_the_tangent(p: Proof, P: Term, X: Term) -> None:
    first, second = mean(lambda w: X[w], P), mean(lambda w: X[w] ** 2, P)
    p.show(defined(first)).dominated("w", mean(lambda w: 1 + X[w] ** 2, P))
    tangent = 2 * first * first - first**2 <= second
    p.show(tangent).pointwise("w")
    p.done(tangent)


@statement(where=lambda P, X, Y: (_has_square(P, X), _has_square(P, Y)))
def minkowski(P: Law, X: RandomVariable, Y: RandomVariable) -> Assertions:
    r"""$\|X + Y\| \le \|X\| + \|Y\|$ in $L^2$."""
    return rms(lambda w: X[w] + Y[w], P) <= rms(lambda w: X[w], P) + rms(lambda w: Y[w], P)


@proof(minkowski)
def _by_cauchy_schwarz(p: Proof, P: Term, X: Term, Y: Term) -> None:
    A, B, C = _moments(P, X, Y)
    whole = mean(lambda w: (X[w] + Y[w]) ** 2, P)
    p.cite(mean_square_of_a_combination, P, X, Y, 1, 1)
    p.show(defined(whole)).dominated("w", mean(lambda w: (1 * X[w] + 1 * Y[w]) ** 2, P))
    expanded = equation(whole, A + 2 * C + B)
    p.show(expanded).pointwise("w")
    mixed = p.cite(root_of_squares, C, sqrt(A) * sqrt(B), by=p.cite(cauchy_schwarz, P, X, Y))
    p.done(p.cite(root_at_most, whole, sqrt(A) + sqrt(B), by=(expanded, mixed[0])))


@statement(
    where=lambda P, X, c, a, b: (
        for_all(lambda j: c[j] >= 0, a, b),
        for_all(lambda j: defined(mean(lambda w: X[j][w] ** 2, P)), a, b),
    )
)
def minkowski_for_sums(P: Law, X: RandomFamily, c: RealFunction, a: Integer, b: Integer) -> Assertions:
    r"""$\|\sum_j c_j X_j\| \le \sum_j c_j \|X_j\|$ in $L^2$, for weights $c_j \ge 0$."""
    whole = rms(lambda w: summation(lambda j: c[j] * X[j][w], a, b), P)
    return whole <= summation(lambda j: c[j] * rms(lambda w: X[j][w], P), a, b)


@proof(minkowski_for_sums)
def _term_by_term(p: Proof, P: Term, X: Term, c: Term, a: Term, b: Term) -> None:
    def upto(last: Term) -> Callable[[Term], Term]:
        return lambda w: summation(lambda j: c[j] * X[j][w], a, last)

    whole, last, given = mean_square(upto(b), P), mean(lambda w: X[b][w] ** 2, P), p.facts
    empty, p, shorter = p.induction(b, a - 1)
    empty.show(defined(whole)).dominated("w", mean(lambda w: 0, P))
    empty.show(equation(whole, 0)).pointwise("w")

    p.know([p.instance(each, b) for each in given])
    scaled = mean(lambda w: (c[b] * X[b][w]) ** 2, P)
    p.show(defined(scaled)).dominated("w", mean(lambda w: c[b] ** 2 * X[b][w] ** 2, P))
    p.show(scaled <= c[b] ** 2 * last).pointwise("w")
    last_term = p.cite(root_at_most, scaled, c[b] * sqrt(last), by=scaled <= c[b] ** 2 * last)
    two_terms = p.cite(minkowski, P, upto(b - 1), lambda w: c[b] * X[b][w], by=shorter)
    apart = mean_square(lambda w: upto(b - 1)(w) + c[b] * X[b][w], P)
    exists = p.show(defined(whole))
    exists.peel(upto(b)(exists.dominated("w", apart)))
    same = p.show(equation(whole, apart))
    same.peel(upto(b)(same.pointwise("w")))
    p.rewrite(equation(whole, apart))
    p.peel(p.goal.args[1])
    p.done(two_terms, last_term, shorter)
