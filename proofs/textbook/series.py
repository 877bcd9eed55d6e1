"""Power series, and series of nonnegative terms."""

from flint import fmpq

from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import fact, tried
from exactgbs.kernel.terms import Term, defined
from exactgbs.quantities.textbook.series import SeriesFamily, product_coefficient
from exactgbs.symbolic.notation import Assertions, cases, for_all, indicator, summation
from exactgbs.symbolic.sorts import Example, Integer

RUDIN = "Rudin, Principles of Mathematical Analysis, chapter 3"


def given_up_to(a: Term, m: Term, n: Term) -> Term:
    return for_all(lambda j: for_all(lambda i: defined(a[j][i]), 0, n), 0, m - 1)


@fact("cauchy-product", book=RUDIN, where=lambda a, m, n: (m >= 0, n >= 0, given_up_to(a, m, n)))
def cauchy_product(a: SeriesFamily, m: Integer, n: Integer) -> Assertions:
    r"""Power series are multiplied by Cauchy's rule, one factor at a time. The empty product is 1."""
    with_last = summation(lambda i: product_coefficient(a, m - 1, i) * a[m - 1][n - i], 0, n)
    return equal(product_coefficient(a, m, n), cases(m > 0, with_last, indicator(n < 1)))


FAMILIES = [
    Example("(j+2)^n", lambda j: lambda n: (j + 2) ** int(n)),
    Example("(n−2j+1)/3", lambda j: lambda n: (n - 2 * j + 1) / fmpq(3)),
]
tried(cauchy_product, Grid(a=FAMILIES, m=upto(0, 3, deep=5), n=upto(0, 3, deep=6)))
