"""Power series, and series of nonnegative terms."""

from collections.abc import Callable

from flint import fmpq

from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import fact, tried
from exactgbs.kernel.terms import Operand, Term, defined
from exactgbs.quantities.textbook.series import (
    FiniteSeries,
    SeriesFamily,
    discrete_law,
    product_coefficient,
    series_sum,
)
from exactgbs.symbolic.notation import Assertions, cases, for_all, for_every, indicator, mean, summation
from exactgbs.symbolic.sorts import Example, Integer, RealFunction, RealNumber

RUDIN = "Rudin, Principles of Mathematical Analysis, chapter 3"


def given_up_to(a: Term, m: Term, n: Term) -> Term:
    return for_all(lambda j: for_all(lambda i: defined(a[j][i]), 0, n), 0, m - 1)


@fact("cauchy-product", book=RUDIN, where=lambda a, m, n: (m >= 0, n >= 0, given_up_to(a, m, n)))
def cauchy_product(a: SeriesFamily, m: Integer, n: Integer) -> Assertions:
    r"""Power series are multiplied by Cauchy's rule, one factor at a time. The empty product is 1."""
    with_last = summation(lambda i: product_coefficient(a, m - 1, i) * a[m - 1][n - i], 0, n)
    return equal(product_coefficient(a, m, n), cases(m > 0, with_last, indicator(n < 1)))


def for_naturals(relation: Callable[[Term], Assertions]) -> Term:
    return for_every(lambda last: for_all(relation, 0, last), Integer)


def partial_sum(a: Term, n: Term) -> Term:
    return summation(lambda i: a[i], 0, n)


def stays_below(a: Term, c: Operand) -> Term:
    """No term is negative, and no partial sum exceeds c."""
    return for_naturals(lambda n: (a[n] >= 0, partial_sum(a, n) <= c))


def sums_to(a: Term, total: Operand) -> Assertions:
    """A series of nonnegative terms converges to this total."""
    return stays_below(a, total), equal(series_sum(a), total)


@fact("series-of-nonnegative-terms", book=RUDIN, where=lambda a, c, n: (n >= 0, stays_below(a, c)))
def bounded_series_converges(a: RealFunction, c: RealNumber, n: Integer) -> Assertions:
    """A series of nonnegative terms with bounded partial sums converges to their least upper bound."""
    return partial_sum(a, n) <= series_sum(a), series_sum(a) <= c


def partial_mean(a: Term, g: Term, n: Term) -> Term:
    return summation(lambda i: g[i] * a[i], 0, n)


@fact(
    "mean-of-a-discrete-law",
    book="Billingsley, Probability and Measure",
    where=lambda a, g, c, n: (
        n >= 0,
        sums_to(a, 1),
        for_naturals(lambda k: (g[k] >= 0, partial_mean(a, g, k) <= c)),
    ),
)
def mean_of_a_discrete_law(a: RealFunction, g: RealFunction, c: RealNumber, n: Integer) -> Assertions:
    r"""Nonnegative masses $a_n$ of sum one define a law. Under it the mean of a $g \ge 0$ is
    $\sum_n g(n)\,a_n$, the least upper bound of the partial sums."""
    expected = mean(lambda k: g[k], discrete_law(a))
    return partial_mean(a, g, n) <= expected, expected <= c


def _ending(*weights: int) -> FiniteSeries:
    """Masses in these proportions. They end within the integers at which a hypothesis is tried."""
    masses = {n: fmpq(weight, sum(weights)) for n, weight in enumerate(weights)}
    return FiniteSeries(":".join(map(str, weights)), lambda n: masses.get(int(n), fmpq(0)), len(weights) - 1)


MASSES = Grid(a=[_ending(1), _ending(1, 1), _ending(3, 0, 4, 1, 5, 2)], n=(0, 1, 4, 5))
VALUES = [Example("n", lambda n: n), Example("1/(1+n)", lambda n: 1 / (1 + n))]
NEXT = {"n + 1": "the variant is also true: it is the statement for the next partial sum"}
tried(bounded_series_converges, MASSES.extended(c=(1, 3)), survivors=NEXT)
tried(mean_of_a_discrete_law, MASSES.extended(g=VALUES, c=(fmpq(1, 2), 1, 3)), survivors=NEXT)
FAMILIES = [
    Example("(j+2)^n", lambda j: lambda n: (j + 2) ** int(n)),
    Example("(n−2j+1)/3", lambda j: lambda n: (n - 2 * j + 1) / fmpq(3)),
]
tried(cauchy_product, Grid(a=FAMILIES, m=upto(0, 3, deep=5), n=upto(0, 3, deep=6)))
