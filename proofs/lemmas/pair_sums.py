"""Sums over the sectors up to a cutoff, as means over the pair number."""

from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term, defined, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.sectors import pair_law, pair_tail, q
from exactgbs.symbolic.notation import Assertions, cases, for_all, mean, summation
from exactgbs.symbolic.sorts import Integer, RealFunction

from .means import mean_over_a_range


@statement(where=lambda N: N >= 0)
def mass_is_a_probability(x: Squeezers, N: Integer) -> Assertions:
    r"""$0 \le q_N \le 1$."""
    return q(x, N) >= 0, q(x, N) <= 1


@proof(mass_is_a_probability)
def _by_definition(p: Proof) -> None:
    p.done(unfold=[q])


@statement(where=lambda g, L: for_all(lambda N: defined(g[N]), 0, L))
def mean_up_to_a_cutoff(x: Squeezers, g: RealFunction, L: Integer) -> Assertions:
    r"""$\mathbb{E}[g_N;\ N \le L] = \sum_{N \le L} q_N\, g_N$."""
    return equation(
        mean(lambda N: cases(N <= L, g[N], 0), pair_law(x)), summation(lambda N: q(x, N) * g[N], 0, L)
    )


@proof(mean_up_to_a_cutoff)
def _over_that_range(p: Proof, x: Term, g: Term, L: Term) -> None:
    left, right = p.goal.args
    (ranged,) = p.cite(mean_over_a_range, pair_law(x), g, 0, L)
    exists = p.show(defined(left))
    N = exists.dominated(
        "N", mean(lambda N: abs(cases(N < 0, 0, cases(N <= L, g[N], 0))), pair_law(x)), ranged
    )
    exists.split(N <= L)
    first = p.show(equation(left, ranged.args[0]))
    first.split(first.pointwise("N") <= L)
    last = p.show(equation(ranged.args[1], right))
    last.done(unfold=[q(x, last.pointwise("N"))])


@statement()
def kept_mass_and_tail(x: Squeezers, L: Integer) -> Assertions:
    r"""$\sum_{N \le L} q_N + \Pr[N > L] = 1$, and the tail is not negative."""
    return equation(summation(lambda N: q(x, N), 0, L) + pair_tail(x, L), 1), pair_tail(x, L) >= 0


@proof(kept_mass_and_tail)
def _as_two_probabilities(p: Proof, x: Term, L: Term) -> None:
    p.unfold(pair_tail)
    (kept,) = p.cite(mean_up_to_a_cutoff, x, lambda N: 1, L)
    p.show(equation(summation(lambda N: q(x, N), 0, L), kept.args[1])).pointwise("N")
    p.rewrite(p.facts[-1])
    p.rewrite(kept, backwards=True)
    p.each()[0].pointwise("N")


@statement(where=lambda L, M: L <= M)
def tail_falls(x: Squeezers, L: Integer, M: Integer) -> Assertions:
    """A higher cutoff leaves a lighter tail."""
    return pair_tail(x, M) <= pair_tail(x, L)


@proof(tail_falls)
def _pair_by_pair(p: Proof) -> None:
    p.unfold(pair_tail)
    p.pointwise("N")
