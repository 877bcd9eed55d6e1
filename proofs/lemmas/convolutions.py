"""Reindexing finite sums, and the algebra of the product of two power series."""

from collections.abc import Callable

from flint import fmpq

from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement, untried
from exactgbs.kernel.terms import Term, defined, outer_terms
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.textbook.series import convolution
from exactgbs.symbolic.notation import Assertions, for_all, function_of, summation
from exactgbs.symbolic.sorts import Example, Integer, RealFunction

from ..textbook.series import partial_sum


def series(coefficient: Callable[[Term], Term]) -> Term:
    return function_of(coefficient, "real")


def up_to(n: Term, body: Callable[[Term], Assertions]) -> Term:
    return for_all(body, 0, n)


def given(n: Term, *series: Term) -> Term:
    """That each series has its coefficients up to z^n."""
    return up_to(n, lambda k: [defined(a[k]) for a in series])


def termwise(p: Proof, name: str) -> Term:
    """For a goal that is linear in products of series at one degree: take any term of their sums."""
    p.unfold(*dict.fromkeys(part for part in outer_terms(p.goal) if part.leaf == convolution.quantity))
    return p.pointwise(name)


@statement(where=lambda g, n: (n >= 0, given(n, g)))
def sum_from_the_top(g: RealFunction, n: Integer) -> Assertions:
    """A sum may be taken from its last term down."""
    return equal(partial_sum(g, n), summation(lambda i: g[n - i], 0, n))


@proof(sum_from_the_top)
def _by_telescoping(p: Proof, g: Term, n: Term) -> None:
    j, backwards = p.fresh("j"), p.goal.args[1]
    *_, step = p.show(equal(partial_sum(g, n), 1 * backwards)).rule("telescope", j, -partial_sum(g, n - j))
    step.peel(partial_sum(g, n - j))


@statement(where=lambda a, b, n: (n >= 0, given(n, a, b)))
def convolution_commutes(a: RealFunction, b: RealFunction, n: Integer) -> Assertions:
    """The product of two series does not depend on their order."""
    return equal(convolution(a, b, n), convolution(b, a, n))


@proof(convolution_commutes)
def _by_reversal(p: Proof, a: Term, b: Term, n: Term) -> None:
    p.unfold(convolution)
    p.rewrite(p.cite(sum_from_the_top, lambda i: a[i] * b[n - i], n))
    p.pointwise("i")


@statement(where=lambda a, b, c, n: (n >= -1, given(n, a, b, c)))
def sum_over_a_triangle(a: RealFunction, b: RealFunction, c: RealFunction, n: Integer) -> Assertions:
    r"""$\sum_{k + l \le n} a_k b_l c_{k+l}$ may be taken by diagonals or by rows."""
    diagonals = summation(lambda i: convolution(a, b, i) * c[i], 0, n)
    return equal(diagonals, summation(lambda k: a[k] * summation(lambda l: b[l] * c[k + l], 0, n - k), 0, n))


@proof(sum_over_a_triangle)
def _one_diagonal_at_a_time(p: Proof, a: Term, b: Term, c: Term, n: Term) -> None:
    def row(k: Term, last: Term) -> Term:
        return summation(lambda l: b[l] * c[k + l], 0, last - k)

    diagonals, rows = p.goal.args
    p.know((defined(diagonals), defined(rows)))
    _, step, shorter = p.induction(n, -1)
    step.know(shorter)
    step.peel(diagonals)
    short_rows = summation(lambda k: a[k] * row(k, n - 1), 0, n)
    step.show(empty := equal(short_rows, shorter.args[1])).peel(short_rows)
    longer = step.show(gain := equal(rows, short_rows + convolution(a, b, n) * c[n]))
    longer.unfold(convolution(a, b, n))
    k = longer.pointwise("k")
    longer.peel(row(k, n))
    step.done(empty, gain)


@statement(
    where=lambda a, b, c, ab, bc, n: (
        n >= 0,
        given(n, a, b, c),
        up_to(n, lambda k: (equal(ab[k], convolution(a, b, k)), equal(bc[k], convolution(b, c, k)))),
    )
)
def convolution_associates(
    a: RealFunction, b: RealFunction, c: RealFunction, ab: RealFunction, bc: RealFunction, n: Integer
) -> Assertions:
    """The product of three series does not depend on how they are grouped."""
    return equal(convolution(ab, c, n), convolution(a, bc, n))


@proof(convolution_associates)
def _over_a_triangle(p: Proof, a: Term, b: Term, c: Term, ab: Term, bc: Term, n: Term) -> None:
    products, (left, right) = p.facts[-1], p.goal.args
    (triangle,) = p.cite(sum_over_a_triangle, a, b, lambda i: c[n - i], n)
    diagonals = p.show(first := equal(left, triangle.args[0]))
    diagonals.unfold(left)
    diagonals.pointwise("i")
    rows = p.show(second := equal(right, triangle.args[1]))
    rows.unfold(right)
    k = rows.pointwise("k")
    rows.rewrite(rows.instance(products, n - k)[1])
    rows.unfold(convolution(b, c, n - k))
    rows.pointwise("l")
    p.done(first, second, triangle)


# Series drawn at random are hardly ever products of each other, so a point is given.
ONES, COUNTING = Example("1", lambda n: fmpq(1)), Example("n+1", lambda n: n + 1)
untried(convolution_associates, Grid(a=[ONES], b=[ONES], c=[ONES], ab=[COUNTING], bc=[COUNTING], n=(0, 3)))
