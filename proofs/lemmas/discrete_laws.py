"""A law on the natural numbers that is given by its masses."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.textbook.series import discrete_law
from exactgbs.symbolic.notation import Assertions, cases, indicator, mean, probability
from exactgbs.symbolic.sorts import Integer, RealFunction, RealNumber

from ..textbook.series import (
    for_naturals,
    mean_of_a_discrete_law,
    partial_mean,
    partial_sum,
    stays_below,
    sums_to,
)
from .convolutions import series, up_to
from .series import any_degree, at_degree, to_the_limit


@statement(
    where=lambda a, g, b, B, u: (
        u >= 0,
        sums_to(a, 1),
        sums_to(b, B),
        for_naturals(lambda n: (g[n] >= 0, equal(g[n] * a[n], u * b[n]))),
    )
)
def mean_as_a_series(
    a: RealFunction, g: RealFunction, b: RealFunction, B: RealNumber, u: RealNumber
) -> Assertions:
    r"""If $g(n)\,a_n = u\,b_n$, then the mean of $g$ is $u \sum_n b_n$."""
    return equal(mean(lambda n: g[n], discrete_law(a)), u * B)


@proof(mean_as_a_series)
def _by_partial_sums(p: Proof, a: Term, g: Term, b: Term, B: Term, u: Term) -> None:
    terms, below = p.facts[-1], for_naturals(lambda k: (g[k] >= 0, partial_mean(a, g, k) <= u * B))

    def compared(place: Proof, n: Term) -> Assertions:
        known = at_degree(place, terms, n)[0], at_degree(place, stays_below(b, B), n)[1]
        place.show(sums := equal(partial_mean(a, g, n), u * partial_sum(b, n))).pointwise("i")
        return known, sums

    def each(place: Proof, n: Term) -> None:
        place.done(compared(place, n), place.cite(mean_of_a_discrete_law, a, g, u * B, n, by=below)[0])

    place, n = any_degree(p, below)
    place.done(compared(place, n))
    upper = p.cite(mean_of_a_discrete_law, a, g, u * B, 0, by=below)[1]
    p.know(upper)
    p.done(to_the_limit(p, b, B, u, p.goal.args[0], each))


def _only(N: Term) -> Term:
    return series(lambda n: indicator(abs(n - N) < 1))


@statement(where=lambda a, N, n: (N >= 0, n >= -1, up_to(n, lambda i: a[i] >= 0)))
def partial_mass_of_a_point(a: RealFunction, N: Integer, n: Integer) -> Assertions:
    """A partial sum holds the mass of a point once it has reached that point."""
    return equal(partial_mean(a, _only(N), n), cases(n >= N, a[N], 0))


@proof(partial_mass_of_a_point)
def _term_by_term(p: Proof, a: Term, N: Term, n: Term) -> None:
    signs = p.facts[-1]
    _, step, shorter = p.induction(n, -1)
    step.know((step.instance(signs, n), shorter))
    step.peel(partial_mean(a, _only(N), n))
    reached, _ = step.split(n >= N)
    reached.know(reached.instance(signs, N))
    reached.split(n > N)


@statement(where=lambda a, N: (N >= 0, sums_to(a, 1)))
def mass_of_a_point(a: RealFunction, N: Integer) -> Assertions:
    r"""The law with the masses $a_n$ gives $N$ the probability $a_N$."""
    return equal(probability(lambda n: abs(n - N) < 1, discrete_law(a)), a[N])


@proof(mass_of_a_point)
def _as_a_mean(p: Proof, a: Term, N: Term) -> None:
    g = _only(N)
    p.know(at_degree(p, stays_below(a, 1), N)[0])
    place, n = any_degree(p, below := for_naturals(lambda k: (g[k] >= 0, partial_mean(a, g, k) <= a[N])))
    at_degree(place, stays_below(a, 1), n)
    place.know(place.cite(partial_mass_of_a_point, a, N, n))
    place.split(n >= N)
    p.done(p.cite(mean_of_a_discrete_law, a, g, a[N], N, by=below), p.cite(partial_mass_of_a_point, a, N, N))
