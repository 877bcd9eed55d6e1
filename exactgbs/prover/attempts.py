"""One goal under attack, and the ways of handing its parts back to the search."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol, TypeAlias

from exactgbs.kernel.checker import Checker
from exactgbs.kernel.limits import Allowance
from exactgbs.kernel.quotients import Polynomial, Quotient
from exactgbs.kernel.reading import Step
from exactgbs.kernel.signs import multiplied
from exactgbs.kernel.statements import Goal
from exactgbs.kernel.terms import Operand, Term, apply, term, variable
from exactgbs.prover.readback import View

Steps: TypeAlias = list[Step]


@dataclass(frozen=True)
class Fuel:
    """How many more times each move that could go on for ever may be made along one branch."""

    inductions: int = 2
    derivatives: int = 2
    tangents: int = 2
    edges: int = 3
    peels: int = 2
    splits: int = 14


class Solver(Protocol):
    """What an attempt asks of the search."""

    budget: Allowance
    checker: Checker

    def view(self, goal: Goal) -> View: ...

    def solve(self, goal: Goal, fuel: Fuel) -> Steps | None: ...

    def looks_false(self, goal: Goal) -> bool: ...


@dataclass(frozen=True)
class Attempt:
    search: Solver
    goal: Goal
    fuel: Fuel

    @property
    def sign(self) -> str:
        return self.goal.conclusion.op

    @cached_property
    def view(self) -> View:
        return self.search.view(self.goal)

    @cached_property
    def gap(self) -> Quotient:
        """right − left."""
        return self.view.gap(self.goal.conclusion)

    @cached_property
    def core(self) -> Polynomial:
        """A polynomial with the gap's sign, without the factors whose sign is known."""
        return self.core_of(self.gap)

    def core_of(self, value: Quotient) -> Polynomial:
        below = [pair for pair in self.view.open_factors(value.bottom) if pair[1] == 1 and self.sign != "=="]
        return multiplied(self.view.open_factors(value.top) + below)

    def spending(self, kind: str) -> Attempt | None:
        """The same attempt, with the same view, after one move of this kind; None if none is left."""
        if not (left := getattr(self.fuel, kind)):
            return None
        spent = replace(self, fuel=replace(self.fuel, **{kind: left - 1}))
        vars(spent)["view"] = self.view
        return spent

    def solve(self) -> Steps | None:
        return self.search.solve(self.goal, self.fuel)

    def by(
        self, rule: str, *arguments: Operand, first: Tactic | None = None, last: Tactic | None = None
    ) -> Steps | None:
        """Apply a rule and prove what it leaves, the first and last goals by the tactics given."""
        terms = tuple(map(term, arguments))
        goals = self.search.checker.apply(self.goal, rule, terms)
        if any(self.search.looks_false(goal) for goal in goals[-1:] if rule not in ("have", "substitution")):
            return None
        proof: Steps = [(rule, terms)]
        for i, goal in enumerate(goals):
            tactic = (first if i == 0 else None) or (last if i == len(goals) - 1 else None) or Attempt.solve
            if (part := tactic(Attempt(self.search, goal, self.fuel))) is None:
                return None
            proof += part
        return proof

    def split(self, case: Term) -> Steps | None:
        spent = self.spending("splits")
        return spent.by("split", case) if spent else None

    def using(self, lemma: Term, multiple: Term, rest: Tactic | None = None) -> Steps | None:
        """Take a multiple of a hypothesis off the gap, and prove what remains."""
        used = multiple * (lemma.args[1] - lemma.args[0])
        remainder = self.goal.conclusion.args[1] - self.goal.conclusion.args[0] - used
        order = (used, remainder) if lemma.op == self.sign == "<" else (remainder, used)
        needed = apply("<=" if order[0] is used else self.sign, 0, remainder)
        if self.search.looks_false(self.goal.asking(needed)):
            return None
        proof: Steps = [("summands", order)]
        identity, *parts = self.search.checker.apply(self.goal, "summands", order)
        for goal, part in ((identity, None), *zip(parts, order, strict=True)):
            tactic = rest if part is remainder else _multiple(lemma) if part is used else None
            if (found := (tactic or Attempt.solve)(Attempt(self.search, goal, self.fuel))) is None:
                return None
            proof += found
        return proof

    def bounds(self, name: str) -> Iterator[tuple[Term, int]]:
        """The bounds that the hypotheses put on a variable: with 1 the lower ones, then with −1 the upper."""
        found = [root for row in self.view.sharp_rows() if (root := self.view.root(row.polynomial, name))]
        distinct = dict.fromkeys((self.view.term(root), 1 if slope > 0 else -1) for root, slope in found)
        unknown = variable(name)
        for bound, side in sorted(distinct, key=lambda pair: -pair[1]):
            others = [other for other, same in distinct if same == side and other != bound]
            if not any(self.view.holds(side * bound <= side * other) for other in others if other != unknown):
                yield bound, side


Tactic: TypeAlias = Callable[[Attempt], Steps | None]


def _multiple(lemma: Term) -> Tactic:
    """For 0 ≤ c·(a hypothesis). The multiple of an identity may have any sign, so it goes through a lemma."""

    def prove(attempt: Attempt) -> Steps | None:
        if lemma.op != "==" or attempt.sign == "==":
            return attempt.by("factors")
        return attempt.by("have", apply("==", *attempt.goal.conclusion.args), first=prove)

    return prove


def first_of(proofs: Iterator[Steps | None]) -> Steps | None:
    return next((proof for proof in proofs if proof is not None), None)
