"""A goal to be proved by a planned method, and the case analysis that closes what such a method leaves."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

from exactgbs.kernel.checker import Checker
from exactgbs.kernel.evaluation import UndefinedError
from exactgbs.kernel.limits import Allowance, RejectedError, TooLargeError
from exactgbs.kernel.normal_form import UnsettledError
from exactgbs.kernel.printing import text
from exactgbs.kernel.quotients import Polynomial
from exactgbs.kernel.statements import Goal, Statement
from exactgbs.kernel.terms import (
    RELATIONS,
    Operand,
    Term,
    all_terms,
    apply,
    equation,
    free_variables,
    negation,
    outer_terms,
    term,
    variable,
)
from exactgbs.prover.attempts import Attempt, Fuel, Steps
from exactgbs.prover.points import Point, PointFinder
from exactgbs.prover.readback import View
from exactgbs.prover.recurrences import is_hard
from exactgbs.prover.search import Search, pinned_variable

NARROW = 8  # so few values are taken one by one
MAX_CASES, MAX_DEPTH = 40, 3  # along one branch
SEARCH_WORK, SAMPLE_WORK = 60_000, 1500


class MissingError(RejectedError):
    """A method failed. The message says what it lacked."""


class _Sampling(Search):
    """A plan rests on what is seen at points, so they are drawn from each goal's own domain."""

    spot_work = 4000

    def _points(self, goal: Goal) -> list[tuple[Point, dict[Term, bool]]]:
        plain = tuple(h for h in goal.hypotheses if h.op in RELATIONS and not is_hard(h))
        used = frozenset().union(*map(free_variables, (goal.conclusion, *goal.hypotheses)))
        sorts = {name: sort for name, sort in goal.sorts.items() if name in used}
        if (key := (tuple(sorts.items()), plain)) not in self._samples:
            sampler = PointFinder(sorts, plain, work=SAMPLE_WORK)
            drawn = itertools.zip_longest(sampler.near(16), list(sampler.far(16, 60)))
            self.budget.spend(5 * (SAMPLE_WORK - sampler.tries))
            self._samples[key] = [(point, {}) for pair in drawn for point in pair if point is not None]
        return self._samples[key]


class Workshop:
    """What the tasks of one proof share. `facts` are the statements that it may cite."""

    def __init__(self, statement: Statement, work: int, facts: Mapping[str, Statement]) -> None:
        self.budget, self.facts = Allowance(work), facts
        self.search = _Sampling(statement, self.budget)
        self.checker = Checker(self.budget, list(facts.values()))


@dataclass(frozen=True)
class Task:
    shop: Workshop
    goal: Goal
    depth: int = 0
    cases: int = 0

    @cached_property
    def attempt(self) -> Attempt:
        return Attempt(self.shop.search, self.goal, Fuel())

    @property
    def view(self) -> View:
        return self.attempt.view

    @property
    def claim(self) -> Term:
        return self.goal.conclusion

    def asking(self, relation: Term) -> Task:
        return replace(self, goal=self.goal.asking(relation))

    def assuming(self, *relations: Term) -> Task:
        return replace(self, goal=self.goal.assuming(*relations))

    def within(self, j: Term, first: Term, last: Term) -> Task:
        return replace(self, goal=self.goal.declaring(j, "integer").assuming(first <= j, j <= last))

    def deeper(self) -> Task:
        if self.depth >= MAX_DEPTH:
            raise RejectedError(f"it needs more than {MAX_DEPTH} inductions inside each other")
        return replace(self, depth=self.depth + 1)

    def holds(self, relation: Term) -> bool:
        try:
            return self.view.holds(relation)
        except RejectedError:
            self.shop.budget.spend()  # raises again if the budget was the cause
            return False

    def looks_false(self, relation: Term) -> bool:
        return self.shop.search.looks_false(self.goal.asking(relation))

    def by(self, rule: str, *arguments: Operand, then: Mapping[int, Method] | None = None) -> Steps:
        """Apply a rule. `then` has methods for the goals left, by position; the others go by cases."""
        terms, methods = tuple(map(term, arguments)), then or {}
        goals = self.shop.checker.apply(self.goal, rule, terms)
        proof: Steps = [(rule, terms)]
        for i, goal in enumerate(goals):
            proof += methods.get(i, methods.get(i - len(goals), by_cases))(replace(self, goal=goal))
        return proof

    def have(self, lemma: Term, method: Method, rest: Method) -> Steps:
        return self.by("have", lemma, then={0: method, 1: rest})

    def split(self, case: Term, holds: Method, fails: Method) -> Steps:
        if self.cases >= MAX_CASES:
            raise MissingError(f"an end to the cases of {brief(self.claim)}")
        return replace(self, cases=self.cases + 1).by("split", case, then={1: holds, 2: fails})

    def keeping(self, count: int, method: Method) -> Steps:
        """Go on with the first `count` hypotheses alone, since the others slow every step."""
        others = range(count, len(self.goal.hypotheses))
        return self.by("forget", *others, then={0: method}) if others else method(self)

    def first(self, methods: Iterable[Method], lacking: str) -> Steps:
        """The first proof found. Failing that, the error is the first that says what was missing."""
        missing = []
        for method in methods:
            try:
                return method(self)
            except (RejectedError, UndefinedError) as error:
                self.shop.budget.spend()
                missing += [error] if isinstance(error, MissingError) else []
        raise missing[0] if missing else MissingError(lacking)


Method: TypeAlias = Callable[[Task], Steps]


def brief(tree: Term) -> str:
    written = text(tree)
    return written if len(written) <= 120 else written[:117] + "..."


def _unproved(claim: Term) -> MissingError:
    if claim.op == "==":
        return MissingError(f"a common normal form for the sides of {brief(claim)}")
    if claim.op in RELATIONS and not is_hard(claim):
        return MissingError(f"a sum of squares and of products of the conditions that shows {brief(claim)}")
    return MissingError(f"an estimate that shows {brief(claim)}")


def by_assumption(task: Task) -> Steps:
    return task.by("assumption")


def by_search(task: Task) -> Steps:
    """The general search, on a small part of the budget."""
    budget = task.shop.budget
    held_back = max(0, budget.units - SEARCH_WORK)
    budget.units -= held_back
    try:
        proof = task.attempt.solve()
    except TooLargeError:
        proof = None
    finally:
        budget.units += held_back
    if proof is None:
        raise _unproved(task.claim)
    return proof


def by_cases(task: Task, rest: Method | None = None) -> Steps:
    """Split until every term has a normal form and no variable has few values. `rest` takes what is left."""

    def again(part: Task) -> Steps:
        return by_cases(part, rest)

    try:
        return task.by("algebra")
    except RejectedError as error:
        task.shop.budget.spend()
        obstacle = error
    claim, count = task.claim, len(task.goal.hypotheses)
    if claim.op == "and":
        return task.by("each", then=dict.fromkeys(range(claim.size), lambda part: part.keeping(count, again)))
    if claim.op in RELATIONS and not free_variables(claim) and task.shop.checker.is_true(claim, {}):
        return task.by("balls")
    if pinned := pinned_variable(task.attempt):
        return task.by("substitution", *pinned, then={1: again})
    for n, q in _quotients(task):
        if any(task.holds(equation(n, q * apply("floor", n / q) + rest)) for rest in range(q)):
            return by_residues(task, n, q, again)
    condition = obstacle.condition if isinstance(obstacle, UnsettledError) else None
    # A method for identities makes its own cases, after its induction.
    is_for_now = rest is None or claim.op != "=="
    if is_for_now and condition is not None and (case := _open_case(task, condition)) is not None:
        return task.split(case, again, again)
    if (case := next(_narrow_cases(task), None)) is not None:
        return task.split(case, again, again)
    if rest is not None:
        return rest(task)
    if "not known to be an integer" in str(obstacle) and (quotient := next(_quotients(task), None)):
        return by_residues(task, *quotient, again)
    if claim.op not in RELATIONS or (claim.op == "==" and condition is None):
        raise _unproved(claim)
    return by_search(task)


def _open_case(task: Task, condition: Term) -> Term | None:
    """A linear case that helps to settle a side condition: itself, or the sign of one of its factors."""
    view, gap = task.view, task.view.gap(condition)
    if task.holds(negation(condition)):
        return None
    if gap.bottom.is_one() and _is_linear(view, gap.top):
        return condition
    for factor, _ in (pair for part in (gap.top, gap.bottom) for pair in view.open_factors(part)[1:]):
        if _is_linear(view, factor) and len(signs := view.possible(factor)) > 1:
            return view.expanded(factor) > 0 if 1 in signs else view.expanded(factor) < 0
    return None


def _is_linear(view: View, polynomial: Polynomial) -> bool:
    return polynomial.total_degree() <= 1 and not view.hard_atoms(polynomial)


def _narrow_cases(task: Task) -> Iterator[Term]:
    """For what takes only a few integer values, the case of its least one."""
    view = task.view
    for polynomial, _ in view.sharp_rows():
        if _is_linear(view, polynomial):
            value = view.expanded(polynomial)
            is_whole = view.is_integer(view.normal(value))
            if is_whole and view.possible(polynomial) == {0, 1} and task.holds(value <= NARROW):
                yield value <= 0
    for run in (part for part in outer_terms(task.claim) if part.op == "sum"):
        span = run.args[3] - run.args[2]
        if task.holds(span <= NARROW) and not (task.holds(span < 0) or task.holds(span >= 0)):
            yield span < 0


def _quotients(task: Task) -> Iterator[tuple[Term, int]]:
    """Each n and q such that n/q, plus an integer or a constant, stands in a floor or a Pochhammer symbol."""
    view = task.view
    for part in all_terms(task.claim):
        if part.op in ("floor", "ceil", "rising", "falling", "binomial"):
            argument = part.args[0]
            if free_variables(argument) <= view.sorts.keys() and task.holds(argument <= argument):
                for name in sorted(free_variables(argument)):
                    root = view.root(view.normal(argument).top, name)
                    if root and view.sorts[name] == "integer" and 1 < root[1].q <= NARROW:
                        yield variable(name), int(root[1].q)


def by_residues(task: Task, n: Term, q: int, method: Method, rest: int = 0) -> Steps:
    """Go on with q·w + r in the place of n, for each r that the domain allows."""
    whole, w = apply("floor", n / q), task.view.fresh(f"{n.leaf}_")

    def renamed(task: Task) -> Steps:
        return task.by("generalise", w, whole, then={1: method})

    def pinned(task: Task) -> Steps:
        return task.by("substitution", n, q * whole + rest, then={1: renamed})

    def later(task: Task) -> Steps:
        return by_residues(task, n, q, method, rest + 1)

    if task.holds(case := n <= q * whole + rest):
        return pinned(task)
    return later(task) if task.holds(negation(case)) else task.split(case, pinned, later)
