"""Multi-indices: their factorials, binomials, sums and differences."""

import functools
import operator
from collections.abc import Callable

from flint import fmpq

from exactgbs.arithmetic import patterns
from exactgbs.arithmetic.complexes import Real
from exactgbs.kernel.terms import Term, equation
from exactgbs.quantities.objects import Counts, Occupations, Readout
from exactgbs.symbolic.notation import modes, photons
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Integer, RealNumber


def same_length(s: Term, d: Term) -> Term:
    return equation(modes(d), modes(s))


@quantity("textbook", latex="{#1}!", meaning=functools.cache(lambda s: fmpq(patterns.multi_factorial(s))))
def multi_factorial(s: Counts) -> RealNumber:
    """s! = Π s_j!."""
    return OPAQUE


@quantity(
    "textbook",
    latex=r"\binom{#1}{#2}",
    where=same_length,
    meaning=functools.cache(lambda s, d: fmpq(patterns.multi_binomial(s, d))),
)
def multi_binomial(s: Counts, d: Counts) -> RealNumber:
    """Π C(s_j, d_j). It is at least 1 if d ≤ s, and otherwise 0."""
    return OPAQUE


def is_below(d: Term, s: Term) -> Term:
    """d ≤ s, entry by entry."""
    return multi_binomial(s, d) >= 1


@quantity("textbook", latex=r"\delta_{#1,#2}", meaning=lambda s, y: fmpq(int(s == y)))
def kronecker(s: Counts, y: Counts) -> RealNumber:
    """1 if s = y, and otherwise 0."""
    return OPAQUE


@quantity(
    "textbook",
    "index_plus",
    "(#1 + #2)",
    where=same_length,
    shape=lambda s, d: {"modes": modes(s), "photons": photons(s) + photons(d)},
    meaning=lambda s, d: Occupations(map(operator.add, s, d)),
)
def plus(s: Counts, d: Counts) -> Counts:
    """s + d."""
    return OPAQUE


@quantity(
    "textbook",
    "index_minus",
    "(#1 - #2)",
    where=lambda s, d: (same_length(s, d), is_below(d, s)),
    shape=lambda s, d: {"modes": modes(s), "photons": photons(s) - photons(d)},
    meaning=lambda s, d: Occupations(map(operator.sub, s, d)),
)
def minus(s: Counts, d: Counts) -> Counts:
    """s − d."""
    return OPAQUE


@quantity(
    "textbook",
    latex="#2 e_{#3}",
    where=lambda m, j: (j >= 0, j < m),
    shape=lambda m, k: {"modes": m, "photons": k},
    meaning=lambda m, k, j: Occupations(patterns.shifted((0,) * int(m), int(j), int(k))),
)
def axis_index(m: Integer, k: Integer, j: Integer) -> Counts:
    """k e_j, with m entries that are counted from 0."""
    return OPAQUE


def _index_sum(g: Callable[[Occupations], Real], m: fmpq, n: fmpq) -> Real:
    return sum((g(Occupations(s)) for s in patterns.patterns(int(m), int(n))), fmpq(0))


@quantity("textbook", latex=r"\sum_{|s|=#3} #1", where=lambda m, n: (m >= 1, n >= 0), meaning=_index_sum)
def index_sum(g: Readout, m: Integer, n: Integer) -> RealNumber:
    """The sum of g over the multi-indices of m entries that add up to n. A missing term counts as 0."""
    return OPAQUE
