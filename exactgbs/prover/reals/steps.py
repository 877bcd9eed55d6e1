"""Writing steps one rule at a time. A tactic returns a goal's whole proof, or raises RejectedError."""

import contextlib
from collections.abc import Callable, Iterable
from typing import TypeAlias

from exactgbs.kernel.boxes import Box
from exactgbs.kernel.checker import Checker
from exactgbs.kernel.evaluation import UndefinedError
from exactgbs.kernel.limits import Allowance, RejectedError
from exactgbs.kernel.statements import Goal, Statement
from exactgbs.kernel.terms import Operand, Term, free_variables, term, variable
from exactgbs.prover.attempts import Attempt, Fuel, Steps
from exactgbs.prover.search import Search

Closer: TypeAlias = Callable[[Goal], Steps]
GENERAL_WORK = 25_000


class StepWriter:
    def __init__(self, statement: Statement, work: int) -> None:
        self.budget = Allowance(work)
        self.search = Search(statement, self.budget)

    def attempt(self, goal: Goal) -> Attempt:
        return Attempt(self.search, goal, Fuel())

    def by(self, goal: Goal, rule: str, arguments: Iterable[Operand] = (), *closers: Closer) -> Steps:
        """Apply a rule, and prove what it leaves by one closer each."""
        terms = tuple(map(term, arguments))
        goals = self.search.checker.apply(goal, rule, terms)
        return [(rule, terms), *(s for left, close in zip(goals, closers, strict=True) for s in close(left))]

    def first(self, goal: Goal, closers: Iterable[Closer]) -> Steps:
        for close in closers:
            with contextlib.suppress(RejectedError, UndefinedError):
                return close(goal)
            self.budget.spend()  # raises if the budget was the cause
        raise RejectedError("no method applies")

    def algebra(self, goal: Goal) -> Steps:
        if not free_variables(goal.conclusion) and self.search.checker.is_true(goal.conclusion, {}):
            return self.by(goal, "balls")
        return self.by(goal, "algebra")

    def having(self, goal: Goal, lemmas: list[Term], each: Closer, then: Closer) -> Steps:
        if not lemmas:
            return then(goal)
        return self.by(goal, "have", lemmas[:1], each, lambda rest: self.having(rest, lemmas[1:], each, then))

    def general(self, goal: Goal) -> Steps:
        """The general search, with little work."""
        share = Allowance(given := min(GENERAL_WORK, self.budget.units))
        try:
            search = Search(Statement(goal.sorts, goal.hypotheses, (goal.conclusion,)), share)
            steps = search.solve(goal, Fuel(inductions=0, derivatives=1, splits=4))
        finally:
            self.budget.spend(given - max(share.units, 0))
        if steps is None:
            raise RejectedError("the search found no proof")
        return steps

    def plainly(self, goal: Goal) -> Steps:
        return self.first(goal, (self.algebra, self.general))

    def bisecting(self, goal: Goal, box: Box, work: int) -> Steps:
        ranges = tuple(part for name, (a, b) in box.items() for part in (variable(name), term(a), term(b)))
        share = Allowance(given := min(work, self.budget.units))
        try:
            inside = Checker(share).apply(goal, "bisect", ranges)
        finally:
            self.budget.spend(given - max(share.units, 0))
        return [("bisect", ranges), *(step for bound in inside for step in self.plainly(bound))]
