"""Means over any probability space."""

from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term, defined, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.objects import IntegerLaw
from exactgbs.symbolic.notation import (
    Assertions,
    cases,
    for_all,
    indicator,
    largest,
    mean,
    probability,
    summation,
)
from exactgbs.symbolic.sorts import Integer, Law, RandomFamily, RandomVariable, RealFunction, RealNumber

from .sums import term_within_sum


@statement(where=lambda P, X: defined(mean(lambda w: X[w], P)))
def size_of_a_mean(P: Law, X: RandomVariable) -> Assertions:
    r"""$|\mathbb{E} X| \le \mathbb{E}|X|$."""
    return abs(mean(lambda w: X[w], P)) <= mean(lambda w: abs(X[w]), P)


@proof(size_of_a_mean)
def _on_both_sides(p: Proof, P: Term, X: Term) -> None:
    signed, size = mean(lambda w: X[w], P), mean(lambda w: abs(X[w]), P)
    p.show(signed <= size).pointwise("w")
    p.show(-signed <= size).pointwise("w")


@statement(where=lambda P, X, t: (t > 0, defined(mean(lambda w: X[w], P))))
def markov(P: Law, X: RandomVariable, t: RealNumber) -> Assertions:
    r"""$\Pr[|X| \ge t] \le \mathbb{E}|X|/t$."""
    return probability(lambda w: abs(X[w]) >= t, P) <= mean(lambda w: abs(X[w]), P) / t


@statement(where=lambda P, X, t: (t > 0, defined(mean(lambda w: X[w] ** 2, P))))
def markov_for_squares(P: Law, X: RandomVariable, t: RealNumber) -> Assertions:
    r"""$\Pr[|X| > t] \le \mathbb{E} X^2/t^2$."""
    return probability(lambda w: abs(X[w]) > t, P) <= mean(lambda w: X[w] ** 2, P) / t**2


@proof(markov)
@proof(markov_for_squares)
def _pointwise(p: Proof) -> None:
    p.pointwise("w")


def _some(P: Term, X: Term, a: Term, b: Term) -> Term:
    return probability(lambda w: largest(lambda j: X[j][w], a, b) > 0, P)


@statement(
    where=lambda P, X, a, b: (
        defined(mean(lambda w: summation(lambda j: indicator(X[j][w] > 0), a, b), P)),
        defined(_some(P, X, a, b)),
        for_all(lambda j: defined(probability(lambda w: X[j][w] > 0, P)), a, b),
    )
)
def union_bound(P: Law, X: RandomFamily, a: Integer, b: Integer) -> Assertions:
    r"""$\Pr[\text{some } X_j > 0] \le \sum_j \Pr[X_j > 0]$, if all the $X_j$ have values."""
    return _some(P, X, a, b) <= summation(lambda j: probability(lambda w: X[j][w] > 0, P), a, b)


@proof(union_bound)
def _by_counting(p: Proof, P: Term, X: Term, a: Term, b: Term) -> None:
    swapped = equation(p.goal.args[1], p.facts[0].args[0])
    p.show(swapped).exchange()
    p.rewrite(swapped)
    w = p.pointwise("w")
    count = summation(lambda j: indicator(X[j][w] > 0), a, b)
    p.show(count >= 0).pointwise("j")
    some, none = p.split(count >= 1)
    some.done()
    each = none.show(largest(lambda j: X[j][w], a, b) <= 0)
    j = each.fix("j")
    positive, _ = each.split(X[j][w] > 0)
    positive.done(positive.cite(term_within_sum, lambda i: indicator(X[i][w] > 0), a, j, b))


def _picked(g: Term, a: Term, b: Term, n: Term) -> Term:
    return summation(lambda j: indicator(abs(n - j) < 1) * g[j], a, b)


def _within(g: Term, a: Term, b: Term, n: Term) -> Term:
    return cases(n < a, 0, cases(n <= b, g[n], 0))


@statement(where=lambda g, a, b: for_all(lambda j: defined(g[j]), a, b))
def sum_with_one_term(g: RealFunction, a: Integer, b: Integer, n: Integer) -> Assertions:
    r"""$\sum_{j=a}^b [j = n]\, g_j$ is $g_n$ if $n$ lies in the range, and else zero."""
    return equation(_picked(g, a, b, n), _within(g, a, b, n))


@proof(sum_with_one_term)
def _by_peeling(p: Proof, g: Term, a: Term, b: Term, n: Term) -> None:
    (has_values,) = p.facts
    empty, p, shorter = p.induction(b, a - 1)
    empty.split(n < a)
    p.know(p.instance(has_values, b))
    p.peel(p.goal.args[0])
    p.rewrite(shorter)
    before, p = p.split(n < b)
    before.split(n < a)[1].instance(has_values, n)
    p.split(n > b)[1].rule("substitution", n, b)


@statement(where=lambda g, a, b: for_all(lambda j: defined(g[j]), a, b))
def mean_over_a_range(P: IntegerLaw, g: RealFunction, a: Integer, b: Integer) -> Assertions:
    r"""For a random integer $N$, $\mathbb{E}[g_N;\ a \le N \le b] = \sum_{j=a}^b \Pr[N = j]\, g_j$."""
    weighted = summation(lambda j: probability(lambda n: abs(n - j) < 1, P) * g[j], a, b)
    return equation(mean(lambda n: _within(g, a, b, n), P), weighted)


@proof(mean_over_a_range)
def _by_exchange(p: Proof, P: Term, g: Term, a: Term, b: Term) -> None:
    left, right = p.goal.args
    outside = mean(lambda n: _picked(g, a, b, n), P)
    inside = summation(lambda j: mean(lambda n: indicator(abs(n - j) < 1) * g[j], P), a, b)
    exists = p.show(defined(left))
    n = exists.dominated("n", mean(lambda n: abs(_picked(g, a, b, n)), P))
    exists.done(exists.cite(sum_with_one_term, g, a, b, n))
    first = p.show(equation(left, outside))
    first.done(first.cite(sum_with_one_term, g, a, b, first.pointwise("n")))
    p.show(equation(outside, inside)).exchange()
    last = p.show(equation(inside, right))
    last.pointwise("j")
    last.pointwise("n")
