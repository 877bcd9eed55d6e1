"""Closing one goal of a deduction: by algebra, by chaining its hypotheses, or by the search."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from typing import cast

from exactgbs.kernel.checker import Checker
from exactgbs.kernel.limits import Allowance, RejectedError
from exactgbs.kernel.normal_form import UnsettledError
from exactgbs.kernel.quantities import is_abbreviation, is_recursive
from exactgbs.kernel.quotients import GENERATORS, generators
from exactgbs.kernel.reading import Step
from exactgbs.kernel.sorts import NUMBER, sort_of
from exactgbs.kernel.statements import Goal, Statement
from exactgbs.kernel.terms import (
    RELATIONS,
    RUNS,
    Quantity,
    Term,
    all_terms,
    apply,
    conjunction,
    conjuncts,
    defined,
    equation,
    free_variables,
    inside,
    is_total,
    negation,
    outer_terms,
    term,
    variable,
)
from exactgbs.prover.attempts import Fuel, Steps
from exactgbs.prover.elimination import ALGEBRA, by_elimination
from exactgbs.prover.readback import View
from exactgbs.prover.search import Search

QUICK_WORK, SEARCH_WORK = 60_000, 300_000
MAX_DEPTH = 7
# The search knows nothing of these, so it sees a variable in their place.
FOREIGN = (
    "quantity",
    "mean",
    "maximum",
    "value",
    "cases",
    "modes",
    "photons",
    "inner",
    "is_state",
    "sin",
    "cos",
)


class StuckError(RejectedError):
    """A goal was not closed. The message says which, and what was missing if that is known."""


def close(goal: Goal, work: int = SEARCH_WORK, depth: int = 0) -> Steps:
    """A proof of the goal from all its hypotheses, of which the last are tried first."""
    return _Closing(goal, work, depth).steps()


def fresh(goal: Goal, stem: str) -> Term:
    while stem in goal.sorts:
        stem += "_"
    return variable(stem)


class _Closing:
    def __init__(self, goal: Goal, work: int, depth: int) -> None:
        self.goal, self.work, self.depth = goal, work, depth
        self.checker = Checker(Allowance(QUICK_WORK), kind=View)

    @property
    def view(self) -> View:
        return cast(View, self.checker.region(self.goal))

    def steps(self) -> Steps:
        conclusion = self.goal.conclusion
        with contextlib.suppress(RejectedError):
            return self.by("assumption")
        try:
            return self.by("algebra")
        except RejectedError as error:
            obstacle = error
        if self.depth > MAX_DEPTH:
            raise StuckError(str(obstacle))
        if conclusion.op == "and":
            return self.by("each")
        if conclusion.op in ("all", "every"):
            return self.by("fix", fresh(self.goal, str(conclusion.args[1].leaf)))
        tactics = (
            self.by_instance,
            self.by_value,
            self.by_chaining,
            self.by_cases,
            self.by_logarithms,
            self.by_search,
        )
        for tactic in tactics if conclusion.op in RELATIONS else tactics[:2]:
            self.checker.budget.units = QUICK_WORK
            try:
                if (steps := tactic()) is not None:
                    return steps
            except RejectedError as error:
                obstacle = error if isinstance(error, StuckError) else obstacle
        raise StuckError(str(obstacle))

    def by(self, rule: str, *arguments: Term) -> Steps:
        steps: Steps = [(rule, arguments)]
        for goal in self.checker.apply(self.goal, rule, arguments):
            steps += close(goal, self.work, self.depth + (rule not in ("each", "instance")))
        return steps

    def by_instance(self) -> Steps | None:
        """Use what is known on a range at the latest index, or where the conclusion takes a function."""
        integers = [variable(name) for name, sort in self.goal.sorts.items() if sort == "integer"]
        known = {h.canonical for h in self.goal.hypotheses}
        for h in (h for h in self.goal.hypotheses if h.op == "all"):
            latest = [j for j in integers[-1:] if j.leaf not in free_variables(h)]
            for j in (*latest, *_arguments(h, self.goal.conclusion)):
                is_new = any(part.canonical not in known for part in conjuncts(inside(h, j)))
                if is_new and self.view.holds(h.args[2] <= j) and self.view.holds(j <= h.args[3]):
                    return self.by("instance", h, j)
        return None

    def by_value(self) -> Steps | None:
        """Show that the innermost part has a value, if algebra cannot see that."""
        conclusion = self.goal.conclusion
        for part in reversed(list(outer_terms(conclusion))[1:]):
            try:
                self.view.require_defined(part)
            except UnsettledError as unsettled:
                return self.by("have", unsettled.condition)
            except RejectedError as error:
                if part.op in RUNS:
                    if conclusion != defined(part):
                        return self.by("have", defined(part))
                    return self.by("fix", fresh(self.goal, str(part.args[1].leaf)))
                if (
                    isinstance(part.leaf, Quantity)
                    and part.leaf.body is not None
                    and not is_recursive(part.leaf)
                ):
                    return (
                        self.by("unfold", part)
                        if conclusion == defined(part)
                        else self.by("have", defined(part))
                    )
                raise StuckError(str(error)) from None
        return None

    def by_chaining(self) -> Steps | None:
        facts = [h for h in reversed(self.goal.hypotheses) if h.op in RELATIONS]
        steps = by_elimination(self.view, self.goal.conclusion, facts)
        return steps if steps is not None and _proves(self.goal, steps) else None

    def by_cases(self) -> Steps | None:
        """Settle a condition in the conclusion. One in a hypothesis may just be carried along."""
        cases = (part.args[0] for part in _in_reach(self.view, self.goal.conclusion) if part.op == "cases")
        case = next((c for c in cases if not (self.view.holds(c) or self.view.holds(negation(c)))), None)
        return None if case is None else self.by("split", case)

    def by_logarithms(self) -> Steps | None:
        """Compare products of powers by their exponents, if a chain of bounds does that."""
        sign, (left, right) = self.goal.conclusion.op, self.goal.conclusion.args
        view = self.view  # a crowded one is made anew, with other atoms
        has_powers = any(view.atoms[p].op == "exp" for p in generators(view.gap(self.goal.conclusion).top))
        if sign == "==" or not (has_powers and self.view.holds(left > 0) and self.view.holds(right > 0)):
            return None
        u = apply("log", right) - apply("log", left)
        lemma, tangent = apply(sign, 0, u), 1 + u <= apply("exp", u)
        first = _Closing(self.goal.asking(lemma), self.work, self.depth).quickly()
        last = first and _Closing(self.goal.assuming(lemma, tangent), self.work, self.depth).quickly()
        if not (first and last):
            return None
        return [("have", (lemma,)), *first, ("have", (tangent,)), ("tangent", (u,)), ALGEBRA, *last]

    def quickly(self) -> Steps | None:
        with contextlib.suppress(RejectedError):
            return self.by("algebra")
        return self.by_chaining()

    def by_search(self) -> Steps | None:
        """First with letters for closed forms and sums too, and then with those written out."""
        parts = [part for h in (self.goal.conclusion, *self.goal.hypotheses) for part in outer_terms(h)]
        if any(part.op in ("lower", "raise") for part in outer_terms(self.goal.conclusion)):
            return self.by("ordering")
        if any(is_abbreviation(part) or part.op in RUNS for part in parts):
            with contextlib.suppress(RejectedError):
                if steps := _with_letters(self.goal, lambda t: t.op in FOREIGN + RUNS, QUICK_WORK):
                    return steps
        (goal,) = self.checker.apply(self.goal, "expand", ())
        steps = _with_letters(goal, _is_foreign, self.work)
        return steps and [("expand", ())] * (goal != self.goal) + steps


def _arguments(quantified: Term, conclusion: Term) -> list[Term]:
    """Where the conclusion takes a function that the quantified relation takes at its own index."""
    body, index = quantified.args[:2]
    taken = [part.args[0] for part in all_terms(body) if part.op == "value" and part.args[1] == index]
    values = (part for part in outer_terms(conclusion) if part.op == "value" and part.args[0] in taken)
    return [part.args[1] for part in values if is_total(part.args[1])]


def _is_foreign(tree: Term) -> bool:
    if tree.op in ("length", "least", "greatest", "entry"):
        return tree.args[0].op != "variable"
    inner = all_terms(tree) if tree.op in RUNS else [tree]
    return any(part.op in FOREIGN[:-2] for part in inner)


def _in_reach(view: View, tree: Term) -> Iterator[Term]:
    """The outer terms, and those of each branch that is known to be taken."""
    for part in outer_terms(tree):
        yield part
        if part.op == "cases":
            for case, branch in zip((part.args[0], negation(part.args[0])), part.args[1:], strict=True):
                yield from _in_reach(view, branch) if view.holds(case) else ()


def _proves(goal: Goal, steps: Sequence[Step]) -> bool:
    checker, goals = Checker(Allowance(QUICK_WORK)), [goal]
    try:
        for step in steps:
            goals += reversed(checker.apply(goals.pop(), *step))
    except RejectedError:
        return False
    return not goals


def _largest(tree: Term, is_chosen: Callable[[Term], bool]) -> Iterator[Term]:
    if tree.args and is_chosen(tree):
        yield tree
    elif tree.op not in RUNS:
        for arg in tree.args:
            yield from _largest(arg, is_chosen)


def _with_letters(goal: Goal, is_chosen: Callable[[Term], bool], work: int) -> Steps | None:
    """Put a variable for each chosen part, keep what the kernel knows of it, and search."""
    checker, steps = Checker(Allowance(QUICK_WORK), kind=View), cast(Steps, [])
    view = cast(View, checker.region(goal))

    def take(rule: str, *arguments: Term, side: bool = False) -> Goal:
        steps.extend([(rule, arguments), *[ALGEBRA] * side])
        *others, last = checker.apply(goal, rule, arguments)
        for other in others:
            checker.algebra(other)
        return last

    def is_usable(h: Term) -> bool:
        """Whether a hypothesis compares numbers, and its chosen parts have normal forms."""
        with contextlib.suppress(RejectedError):
            if h.op in RELATIONS and sort_of(h.args[0], tuple(goal.sorts.items())) == NUMBER:
                return all(view.normal(part) is not None for part in _largest(h, is_chosen))
        return False

    useless = [term(i) for i, h in enumerate(goal.hypotheses) if not is_usable(h)]
    pending = [
        part
        for h in (goal.conclusion, *filter(is_usable, goal.hypotheses))
        for part in _largest(h, is_chosen)
    ]
    letters: dict[Term, Term] = {}
    facts: list[Term] = []
    while pending:
        if (part := pending.pop()) not in letters:
            twin = next((t for t in letters if view.normal(t) == view.normal(part)), None)
            letters[part] = fresh(goal, f"u{len(letters)}") if twin is None else letters[twin]
            known = list(_known_of(view, part)) if twin is None else []
            facts += known
            pending += [inner for fact in known for inner in _largest(fact, is_chosen)]
    if facts:
        goal = take("have", conjunction(*facts), side=True)
    if letters:
        ordered = sorted(letters, key=lambda part: -part.size)
        goal = take("generalise", *(t for part in ordered for t in (letters[part], part)), side=True)
    if useless:
        goal = take("forget", *useless)
    if any(sort not in ("integer", NUMBER) for sort in goal.sorts.values()) or letters:
        goal = take("drop")
    search = Search(Statement(goal.sorts, goal.hypotheses, (goal.conclusion,)), Allowance(work))
    found = search.solve(goal, Fuel())
    return found and steps + found


def _known_of(view: View, part: Term) -> Iterator[Term]:
    """What a letter in its place would forget: a simpler equal, or the bounds that come with the part."""
    value = view.normal(part)
    if not is_abbreviation(part) and (value.top not in GENERATORS or view.term(value) != part):
        yield equation(part, view.term(value))
        return
    for bounds in ((part >= 1, part > 0, part >= 0, part >= -1), (part < 0, part <= 0, part < 1, part <= 1)):
        yield from [bound for bound in bounds if view.holds(bound)][:1]
