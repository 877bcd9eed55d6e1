"""Probabilities over a random network and then over an algorithm's coins."""

from collections.abc import Callable
from typing import Annotated, TypeAlias

from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term, defined, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.objects import NetworkLaw
from exactgbs.symbolic.notation import Assertions, for_all, largest, mean, probability
from exactgbs.symbolic.sorts import Integer, Law, RealNumber, Sort

TwoStageVariable: TypeAlias = Annotated[Term, Sort("unitary -> point -> real")]
TwoStageFamily: TypeAlias = Annotated[Term, Sort("real -> unitary -> point -> real")]


def chance(event: Callable[[Term, Term], Term], H: Term, P: Term) -> Term:
    """Of an inequality, for U from H and then w from P."""
    return mean(lambda U: probability(lambda w: event(U, w), P), H)


def has_chance(p: Proof, outer: Term, *by: Assertions) -> tuple[Proof, Term, Term]:
    """Gain that a `chance` has a value. Returns the place where its event must have one, at any U and w."""
    _, _, H = outer.args
    place = p.show(defined(outer))
    U = place.dominated("U", mean(lambda U: 1, H), *by)
    inner = place.goal.args[0].args[0]
    within = place.show(defined(inner))
    w = within.dominated("w", mean(lambda w: 1, inner.args[2]), *by)
    return within, U, w


def at_any_point(p: Proof, *by: Assertions) -> tuple[Term, Term]:
    """For a goal that is linear in chances: take any U and any w."""
    return p.pointwise("U", *by), p.pointwise("w")


@statement(
    where=lambda H, P, X, a, b, t, delta: (
        *(t >= 0, b >= a - 1),
        for_all(lambda j: chance(lambda U, w: X[j][U][w] > t, H, P) <= delta, a, b),
    )
)
def union_over_two_stages(
    H: NetworkLaw, P: Law, X: TwoStageFamily, a: Integer, b: Integer, t: RealNumber, delta: RealNumber
) -> Assertions:
    r"""If each $X_j$ exceeds $t$ with probability at most $\delta$, the largest does so with at most $\delta$
    times their number. They need not be independent."""
    return chance(lambda U, w: largest(lambda j: X[j][U][w], a, b) > t, H, P) <= (b - a + 1) * delta


@proof(union_over_two_stages)
def _one_event_at_a_time(p: Proof, X: Term, a: Term, b: Term, t: Term) -> None:
    each, whole = p.facts[-1], p.goal.args[0]
    empty, p, shorter = p.induction(b, a - 1)
    has_chance(empty, whole)
    at_any_point(empty.show(whole <= 0))
    empty.done(whole <= 0, empty.have(equation(b, a - 1)))

    (last,) = p.instance(each, b)

    def by_term(place: Proof, earlier: Term) -> None:
        j = place.fix("j")
        before, final = place.split(j < b)
        before.instance(earlier, j)
        final.rule("substitution", j, b)

    def tops(U: Term, w: Term) -> list[Term]:
        return [largest(lambda j: X[j][U][w], a, end) for end in (b - 1, b)]

    place, U, w = has_chance(p, whole)
    earlier, top = tops(U, w)
    by_term(place.show(defined(top)), earlier)
    split = whole <= shorter.args[0] + last.args[0]
    place = p.show(split)
    U, w = at_any_point(place)
    earlier, top = tops(U, w)
    _, place = place.split(earlier > t)
    _, place = place.split(X[b][U][w] > t)
    by_term(place.show(top <= t), earlier)
    p.done(split, shorter, last)


@statement(where=lambda H, P, X, t: defined(chance(lambda U, w: X[U][w] > t, H, P)))
def complementary_chances(H: NetworkLaw, P: Law, X: TwoStageVariable, t: RealNumber) -> Assertions:
    r"""$\Pr[X \le t] = 1 - \Pr[X > t]$."""
    return equation(chance(lambda U, w: X[U][w] <= t, H, P), 1 - chance(lambda U, w: X[U][w] > t, H, P))


@proof(complementary_chances)
def _one_or_the_other(p: Proof) -> None:
    has_chance(p, p.goal.args[0])
    at_any_point(p)
