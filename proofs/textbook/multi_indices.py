"""The binomial coefficients of multi-indices."""

from collections.abc import Iterator

from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import fact, tried
from exactgbs.kernel.terms import Term
from exactgbs.quantities.means import has_values
from exactgbs.quantities.objects import Counts, Readout
from exactgbs.quantities.textbook.multi_indices import (
    index_sum,
    is_below,
    kronecker,
    minus,
    multi_binomial,
    multi_factorial,
    plus,
    same_length,
)
from exactgbs.symbolic.notation import Assertions, cases, modes, photons
from exactgbs.symbolic.sorts import examples

from ..examples import patterns_of


def are_alike(s: Term, d: Term, u: Term) -> tuple[Term, ...]:
    return same_length(s, d), same_length(s, u), photons(d) <= photons(s)


def complement_formula(s: Term, d: Term) -> Term:
    """s!/(d! (s − d)!) if d ≤ s, and otherwise 0."""
    return cases(is_below(d, s), multi_factorial(s) / (multi_factorial(d) * multi_factorial(minus(s, d))), 0)


@fact(
    "multi-index-binomials",
    book="Saint Raymond, Elementary Introduction to the Theory of Pseudodifferential Operators, chapter 1",
    where=lambda g, s, d, u: (*are_alike(s, d, u), has_values(g)),
)
def binomials_of_multi_indices(g: Readout, s: Counts, d: Counts, u: Counts) -> Iterator[Assertions]:
    r"""A binomial of multi-indices is a quotient of positive factorials, and $s - d$ is the $u$ with
    $u + d = s$. So it is symmetric, and a sum over the $d \le s$ may be taken over their complements."""
    m, j, whole = modes(s), photons(d), plus(u, d)
    yield multi_factorial(d) >= 1
    yield equal(multi_binomial(s, d), complement_formula(s, d))
    yield equal(multi_binomial(whole, d), multi_factorial(whole) / (multi_factorial(d) * multi_factorial(u)))
    yield equal(kronecker(whole, s), cases(is_below(d, s), kronecker(u, minus(s, d)), 0))
    yield equal(
        index_sum(lambda t: cases(is_below(t, s), multi_binomial(s, t) * g[minus(s, t)], 0), m, j),
        index_sum(lambda r: multi_binomial(s, r) * g[r], m, photons(s) - j),
    )


tried(
    binomials_of_multi_indices,
    Grid(
        g=examples("pattern -> real")[:1],
        m=(2, 3),
        n=lambda m: upto(0, 6 - m, deep=8 - m),
        j=lambda n: range(n + 1),
        s=lambda m, n: patterns_of(m, n)[:2],
        d=lambda m, j: patterns_of(m, j)[:2],
        u=lambda m, n, j: patterns_of(m, n - j)[:2],
    ),
    wrong=[("g[minus(s, t)]", "g[t]"), ("kronecker(whole, s)", "kronecker(u, s)")],
)
