"""Operators as combinations of words in L and R. docs/kernel.md says why each step is sound."""

import itertools
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from typing import NamedTuple, TypeAlias

from exactgbs.kernel.limits import Allowance, need
from exactgbs.kernel.normal_form import NormalForms
from exactgbs.kernel.quantities import conditions, expansion, given, is_confined, quantity_of
from exactgbs.kernel.quotients import Quotient
from exactgbs.kernel.signs import UNIT, Atom
from exactgbs.kernel.sorts import OPERATOR, WIDER, sort_of
from exactgbs.kernel.statements import Goal
from exactgbs.kernel.terms import Term, apply, conjunction, defined, equation

SHIFT = {"lower": -1, "raise": 1}  # of the photon number

Key: TypeAlias = Quotient | Term | Atom  # equal keys stand for equal values, of any sort


class Part(NamedTuple):
    """factor · i^turns · word, where the word is L's and R's on a variable or a quantity."""

    factor: Quotient
    turns: int
    word: Term

    def times(self, factor: Quotient, turns: int = 0) -> "Part":
        halves, turns = divmod(self.turns + turns, 2)
        return Part(self.factor * factor * Quotient(1 - 2 * (halves % 2)), turns, self.word)


def is_operator(tree: Term, sorts: Mapping[str, str]) -> bool:
    sort = sort_of(tree, tuple(sorts.items()))
    return WIDER.get(sort, sort) == OPERATOR


def definition(goal: Goal, tree: Term) -> list[Goal]:
    """Gain that an operator equals its defining term, once that has a value in the declared sector."""
    need(is_confined(quantity := quantity_of(tree)), "an operator that is defined within a sector")
    sort_of(goal.asking(defined(tree)).conclusion, tuple(goal.sorts.items()))
    body = given(tree, expansion(quantity))
    inside = equation(_misfit(body, apply("modes", tree), apply("photons", tree)), 0)
    needed = conjunction(*conditions(tree), defined(tree), defined(body), inside)
    return [goal.asking(needed), goal.assuming(equation(tree, body))]


def definite(goal: Goal) -> list[Goal]:
    """Two operators are equal if their difference has norm zero."""
    left, right = goal.conclusion.args
    need(goal.conclusion.op == "==" and is_operator(left, goal.sorts), "an equation of operators")
    return [goal.asking(equation(apply("inner", right - left, right - left), 0))]


def _misfit(tree: Term, m: Term, n: Term) -> Term:
    """A sum of distances that vanishes only if each summand of the operator has m modes and n photons."""
    op, args = tree.op, tree.args
    if op in ("add", "sub"):
        return _misfit(args[0], m, n) + _misfit(args[1], m, n)
    if op == "cases":
        return apply(op, args[0], *(_misfit(branch, m, n) for branch in args[1:]))
    if op in ("mul", "times_i", *SHIFT):
        return _misfit(args[-1], m, n - SHIFT.get(op, 0))
    return abs(apply("modes", tree) - m) + abs(apply("photons", tree) - n)


def _photons(word: Term) -> Term:
    return _photons(word.args[0]) + SHIFT[word.op] if word.op in SHIFT else apply("photons", word)


class Operators(NormalForms, ABC):
    """L and R are linear and adjoint to each other, Tr X†Y is Hermitian, and equations rewrite."""

    def __init__(self, sorts: Mapping[str, str], budget: Allowance) -> None:
        self._equations: list[tuple[Term, Term]] = []
        super().__init__(sorts, budget)

    @abstractmethod
    def _key(self, tree: Term) -> Key: ...

    @abstractmethod
    def _same(self, a: object, b: object) -> bool: ...

    @abstractmethod
    def _inner_atom(self, x: Term, y: Term, imaginary: bool) -> Quotient:
        """The real or the imaginary part of Tr X†Y."""

    def equates_operators(self, assertion: Term) -> bool:
        return assertion.op == "==" and is_operator(assertion.args[0], self.sorts)

    def _take_equation(self, relation: Term) -> None:
        left, right = relation.args
        while left.op == "sub":
            left, right = left.args[0], right + left.args[1]
        self._key(left)  # raises now, and not at each use, if a side condition is open
        self._equations.append((left, right))

    def holds(self, relation: Term) -> bool:
        if not self.equates_operators(relation):
            return super().holds(relation)
        totals: list[tuple[Quotient, Key]] = []
        for c, turns, word in self._combination(relation.args[1] - relation.args[0]):
            key = Atom(f"i^{turns}", (self._key(word),))
            like = next((i for i, (_, other) in enumerate(totals) if self._same(key, other)), None)
            totals.append((c if like is None else c + totals.pop(like)[0], key))
        return all(self.shows(self.reduced(total), {0}) for total, _ in totals)

    def _combination(self, tree: Term, used: Collection[int] = ()) -> list[Part]:
        """It returns only if the term has a value. No equation is used within its own right side."""
        self.budget.spend(2)
        op, args = tree.op, tree.args
        if op in ("add", "sub"):
            return self._combination(args[0], used) + self._combination(
                args[1] if op == "add" else -1 * args[1], used
            )
        if op in ("mul", "times_i"):
            factor = self.normal(args[0]) if op == "mul" else UNIT
            return [part.times(factor, op == "times_i") for part in self._combination(args[-1], used)]
        if op == "cases":
            return self._combination(args[1 if self.decide(args[0]) else 2], used)
        if op not in SHIFT:
            return self._rewritten(tree, used)
        return [new for part in self._combination(args[0], used) for new in self._mapped(op, part, used)]

    def _mapped(self, op: str, part: Part, used: Collection[int] = ()) -> list[Part]:
        return [new.times(part.factor, part.turns) for new in self._rewritten(apply(op, part.word), used)]

    def _rewritten(self, word: Term, used: Collection[int]) -> list[Part]:
        key = self._key(word)
        if word.op == "lower" and self.holds(_photons(word) < 0):
            return []
        for i, (left, right) in enumerate(self._equations):
            self.budget.spend()
            if i not in used and self._same(key, self._key(left)):
                return self._combination(right, {*used, i})
        return [Part(UNIT, 0, word)]

    def _of_inner(self, x: Term, y: Term) -> Quotient:
        pairs = list(itertools.product(self._combination(x), self._combination(y)))
        for _ in range(2):  # the outer R's of one side go over to the other, and then the sides swap
            pairs = [(b, a) for u, v in pairs for a, b in self._carried(u, v)]
        total = Quotient(0)
        for u, v in pairs:
            self.budget.spend()
            u, v = (v, u) if u.turns < v.turns else (u, v)
            total += u.factor * v.factor * self._inner_atom(u.word, v.word, u.turns != v.turns)
        return total

    def _carried(self, u: Part, v: Part) -> list[tuple[Part, Part]]:
        if u.word.op != "raise":
            return [(u, v)]
        shorter = u._replace(word=u.word.args[0])
        return [pair for lowered in self._mapped("lower", v) for pair in self._carried(shorter, lowered)]
