"""Proving that a quantity is nonnegative by taking off parts that are, and squaring roots away."""

from collections.abc import Sequence
from typing import NamedTuple

from exactgbs.kernel.quotients import GENERATORS, Polynomial, Quotient, generators
from exactgbs.kernel.terms import Term, apply, free_variables, term
from exactgbs.prover.attempts import Steps
from exactgbs.prover.methods.tasks import Method, MissingError, Task, brief, by_cases
from exactgbs.prover.readback import View


class Slack(NamedTuple):
    """What a known bound gives away: `weight` times `gap`. `method` shows that the gap is not negative."""

    weight: Term
    gap: Term
    method: Method
    is_strict: bool = False


def by_slacks(task: Task, slacks: Sequence[Slack], rest: Method) -> Steps:
    """Take the slacks off the claim's gap. `rest` proves the signs of the weights and of what remains."""
    view, parts = task.view, [slack.weight * slack.gap for slack in slacks]
    remainder = view.term(view.reduced(view.gap(task.claim) - sum(map(view.normal, parts), Quotient(0))))
    methods: list[Method] = [lambda t, s=s: t.by("factors", then={0: rest, 1: s.method}) for s in slacks]  # type: ignore[misc]
    place = 1 if slacks[0].is_strict else 0  # the first summand has to carry a strict sign
    if task.looks_false(apply("<=" if place else task.claim.op, 0, remainder)):
        raise MissingError(f"a bound that is sharp enough for {brief(task.claim)}")
    parts.insert(place, remainder)
    methods.insert(place, rest)
    return task.by("summands", *parts, then=dict(enumerate(methods, 1)))


def square_roots(view: View, polynomial: Polynomial) -> list[int]:
    """The atoms in it whose squares have simpler normal forms."""
    atoms = (p for p in generators(polynomial) if view.atoms[p].op == "exp")
    return [p for p in atoms if p not in generators(view.reduced(Quotient(GENERATORS[p] ** 2)).top)]


def by_squaring(task: Task, rest: Method) -> Steps:
    """For 0 ≤ a + b·r with a root r: compare the squares of the two parts, if their signs differ."""
    view, core, sign = task.view, task.attempt.core, task.claim.op
    roots = square_roots(view, core)
    root = max(roots, key=lambda p: bool(free_variables(view.atom_term(p))))
    parts = [c * Quotient(key) for c, key in view.grouped(Quotient(core), [root])]
    if len(parts) != 2:
        raise MissingError(f"a way to square the roots in {brief(task.claim)}")
    a, b = map(view.term, parts[::-1] if task.looks_false(view.term(parts[0]) > 0) else parts)

    def from_squares(task: Task) -> Steps:
        squares = view.term(view.normal(a * a - b * b))
        product = squares * (1 / (a - b))
        return task.by("summands", product, then={1: lambda t: t.by("factors", then={0: alone})})

    def alone(task: Task) -> Steps:
        return task.keeping(count, rest)

    def compared(task: Task) -> Steps:
        if not task.looks_false(b >= 0):
            return task.have(b >= 0, alone, by_cases)
        if task.looks_false(b <= 0):
            raise MissingError(f"a fixed sign for {brief(b)}")
        return task.have(b <= 0, alone, lambda t: t.have(a - b > 0, by_cases, from_squares))

    count = len(task.goal.hypotheses)
    return task.have(apply(sign, term(0), a + b), lambda t: t.have(a > 0, rest, compared), by_cases)
