"""Chaining bounds: take multiples of hypotheses off the gap until the sign of what is left is plain."""

import heapq
import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exactgbs.kernel.limits import RejectedError
from exactgbs.kernel.quotients import GENERATORS, Quotient, generators
from exactgbs.kernel.reading import Step
from exactgbs.kernel.signs import ALLOWED
from exactgbs.kernel.terms import Term, equation
from exactgbs.prover.readback import View

MAX_STATES = 150
ALGEBRA: Step = ("algebra", ())


class Use(NamedTuple):
    fact: Term
    multiple: Quotient


def by_elimination(view: View, conclusion: Term, facts: Sequence[Term]) -> list[Step] | None:
    """Each inequality is used once at most, and those that come first are tried first."""
    gaps: dict[Term, Quotient] = {}
    for fact in facts:
        try:
            if fact.op == "==" or conclusion.op != "==":
                gaps[fact] = view.gap(fact)
        except RejectedError:
            view.budget.spend()
    order, seen = itertools.count(), set()
    states: list[tuple[int, int, Quotient, tuple[Use, ...]]] = [(0, 0, view.gap(conclusion), ())]
    for _ in range(MAX_STATES):
        if not states:
            break
        *_, gap, uses = heapq.heappop(states)
        strict = [use for use in uses if use.fact.op == "<" and view.shows(use.multiple, {1})]
        strict = strict[:1] if conclusion.op == "<" else []
        if uses and view.shows(gap, ALLOWED["<=" if strict else conclusion.op]):
            return _steps(
                view, conclusion, gap, [*strict, *(u for u in uses if u not in strict)], bool(strict)
            )
        for rank, (fact, known) in enumerate(gaps.items()):
            if sum(use.fact is fact for use in uses) < (3 if fact.op == "==" else 1):
                for multiple, rest in _reductions(view, gap, fact, known, None if uses else conclusion):
                    if (key := f"{rest.top}/{rest.bottom}") not in seen:
                        seen.add(key)
                        weight = 2 * len(generators(rest.top * rest.bottom)) + len(rest.top) + len(uses)
                        state = (weight + rank // 3, next(order), rest, (*uses, Use(fact, multiple)))
                        heapq.heappush(states, state)
    return None


def _reductions(
    view: View, gap: Quotient, fact: Term, known: Quotient, conclusion: Term | None
) -> Iterator[tuple[Quotient, Quotient]]:
    """Each multiple of a fact that cancels a side of the conclusion or an atom, and what it leaves."""
    mine, theirs = ({*generators(value.top), *generators(value.bottom)} for value in (gap, known))
    pairs = [tuple(_leading(view, value, p) for value in (gap, known)) for p in sorted(mine & theirs)[::-1]]
    if conclusion is not None and pairs:
        pairs[:0] = [tuple(map(view.normal, sides)) for sides in zip(conclusion.args, fact.args, strict=True)]
    for a, b in pairs:
        try:
            if a.top.is_zero() or b.top.is_zero() or not view.shows(Quotient((a / b).bottom), {-1, 1}):
                continue
            if fact.op == "==" or view.shows(a / b, {0, 1}):
                yield a / b, view.reduced(gap - a / b * known)
        except RejectedError:
            view.budget.spend()


def _leading(view: View, value: Quotient, position: int) -> Quotient:
    """The terms with the highest power of an atom or, where it divides, the lowest."""
    groups = sorted(view.grouped(value, [position]), key=lambda group: group[1].total_degree())
    divides = divmod(value.bottom, GENERATORS[position])[1].is_zero()
    return groups[0 if divides else -1][0] * Quotient(groups[0 if divides else -1][1]) if groups else value


def _steps(view: View, conclusion: Term, rest: Quotient, uses: Sequence[Use], strict: bool) -> list[Step]:
    parts = [view.term(use.multiple) * (use.fact.args[1] - use.fact.args[0]) for use in uses]
    factors: list[Step] = [("factors", ()), ALGEBRA, ALGEBRA]
    proofs = [
        [("have", (equation(0, part),)), *factors, ALGEBRA]
        if use.fact.op == "==" != conclusion.op
        else factors
        for use, part in zip(uses, parts, strict=True)
    ]
    place = len(parts) if strict else 0
    parts.insert(place, view.term(rest))
    proofs.insert(place, [ALGEBRA])
    return [("summands", tuple(parts)), ALGEBRA, *itertools.chain(*proofs)]
