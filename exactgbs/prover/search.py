"""Finding the steps of a proof. Nothing here is trusted: the kernel replays whatever it finds."""

from __future__ import annotations

import itertools
from dataclasses import replace
from typing import cast

from flint import ctx

from exactgbs.kernel.checker import Checker
from exactgbs.kernel.evaluation import ImpreciseError, UndefinedError, evaluate
from exactgbs.kernel.limits import Allowance, RejectedError, TooLargeError
from exactgbs.kernel.normal_form import UnsettledError
from exactgbs.kernel.signs import ALLOWED
from exactgbs.kernel.statements import Goal, Statement
from exactgbs.kernel.terms import Term, free_variables, negation, outer_terms, term, variable
from exactgbs.prover import analysis, positivity, recurrences, sums
from exactgbs.prover.attempts import Attempt, Fuel, Steps, Tactic
from exactgbs.prover.points import Point, PointFinder
from exactgbs.prover.readback import TrustingView, View


class Search:
    spot_work = 900  # for the points at which one goal is tried

    def __init__(self, statement: Statement, budget: Allowance) -> None:
        self.budget = budget
        self.checker = Checker(budget, kind=View)
        self._statement = statement
        self._planner = Checker(budget, kind=TrustingView)
        self._samples: dict[object, list[tuple[Point, dict[Term, bool]]]] = {}

    def view(self, goal: Goal) -> View:
        has_sums = any(part.op in ("sum", "product") for part in outer_terms(goal.conclusion))
        return cast(View, (self._planner if has_sums else self.checker).region(goal))

    def solve(self, goal: Goal, fuel: Fuel) -> Steps | None:
        attempt = Attempt(self, goal, fuel)
        try:
            return attempt.by("algebra")
        except RejectedError:
            self.budget.spend()  # raises again if the budget was the cause
        if any(part.op in ("lower", "raise") for part in outer_terms(goal.conclusion)):
            return attempt.by("ordering")
        if not free_variables(goal.conclusion) and self.checker.is_true(goal.conclusion, {}):
            return attempt.by("balls")
        if self.looks_false(goal):
            return None
        try:
            if pinned := pinned_variable(attempt):
                return attempt.by("substitution", *pinned)
            if (choice := _open_choice(attempt.view, goal.conclusion)) is not None:
                return attempt.split(choice)
            attempt.view.gap(goal.conclusion)
        except UnsettledError as unsettled:
            return _settle(attempt, unsettled.condition)
        except RejectedError:
            return None
        for tactic in TACTICS:
            try:
                if (proof := tactic(attempt)) is not None:
                    return proof
            except (RejectedError, UndefinedError):
                self.budget.spend()
        return None

    def looks_false(self, goal: Goal) -> bool:
        """Whether one of a few points refutes the goal. It saves the search most of its dead ends."""
        if "operator" in goal.sorts.values():
            return False
        names, seen = sorted(free_variables(goal.conclusion)), set()
        for point, met in self._points(goal):
            key = str([point[name] for name in names])
            if key not in seen and all(self._meets(h, point, met) for h in goal.hypotheses):
                seen.add(key)
                if self._truth(goal.conclusion, point) is False:
                    return True
                if len(seen) * (goal.conclusion.size + 20) > self.spot_work:
                    break
        return False

    def _points(self, goal: Goal) -> list[tuple[Point, dict[Term, bool]]]:
        """Points of the statement's domain and of the range of any index, each with what is known of it."""
        ranges = tuple(h for h in goal.hypotheses if not free_variables(h) <= self._statement.sorts.keys())[
            :2
        ]
        if (key := (tuple(goal.sorts.items()), ranges)) not in self._samples:
            sampler = PointFinder(goal.sorts, self._statement.hypotheses + ranges, work=1500)
            drawn = itertools.zip_longest(sampler.near(30), list(sampler.far(20, 60)))
            self.budget.spend(10 * (1500 - sampler.tries))
            self._samples[key] = [(point, {}) for pair in drawn for point in pair if point is not None]
        return self._samples[key]

    def _meets(self, hypothesis: Term, point: Point, met: dict[Term, bool]) -> bool:
        if hypothesis not in met:
            met[hypothesis] = self._truth(hypothesis, point) is True
        return met[hypothesis]

    def _truth(self, relation: Term, point: Point) -> bool | None:
        """A guess, for which a ball around zero is zero."""
        self.budget.spend(relation.size // 2)
        try:
            with ctx.workprec(128):
                gap = evaluate(relation.args[1] - relation.args[0], point, Allowance(2000))
        except (ImpreciseError, TooLargeError):
            return None
        except UndefinedError:
            return False
        sign = (gap > 0) - (gap < 0)
        return sign in ALLOWED[relation.op]


def pinned_variable(attempt: Attempt) -> tuple[Term, Term] | None:
    """A variable that the hypotheses leave no freedom, and its value."""
    view = attempt.view
    numeric = [name for name in reversed(list(view.sorts)) if view.sorts[name] in ("integer", "real")]
    found = []
    for polynomial, strict in view.sharp_rows():
        if not strict and polynomial.total_degree() <= 3 and view.possible(polynomial) == {0}:
            found += [(name, root[0]) for name in numeric if (root := view.root(polynomial, name))]
    # An integer is only ever replaced by what is plainly an integer, or factorials of it would be lost.
    usable = [(name, root) for name, root in found if view.sorts[name] == "real" or view.is_integer(root)]
    return (variable(usable[0][0]), view.term(usable[0][1])) if usable else None


def _open_choice(view: View, relation: Term) -> Term | None:
    """The comparison that would settle an innermost min or max."""
    choices = [part.args for part in outer_terms(relation) if part.op in ("min", "max")]
    return next(
        (a <= b for a, b in reversed(choices) if not (view.holds(a <= b) or view.holds(b <= a))), None
    )


def _settle(attempt: Attempt, condition: Term) -> Steps | None:
    """Prove a side condition, or else go on by cases."""
    view, spent = attempt.view, attempt.spending("splits")
    gap = view.gap(condition)
    if spent is None:
        return None
    is_linear = gap.bottom.is_one() and gap.top.total_degree() <= 1 and not view.hard_atoms(gap.top)
    has_curves = any(
        row.polynomial.total_degree() > 1 and not view.hard_atoms(row.polynomial) for row in view.rows
    )
    factors = [factor for part in (gap.top, gap.bottom) for factor, _ in view.open_factors(part)[1:]]
    if view.holds(negation(condition)) or not factors:
        return _with_lemma(spent, [term(0) < 0] if has_curves else [])
    p, signs = view.expanded(factors[0]), view.possible(factors[0])
    cases = [case for case, sign in ((p > 0, 1), (p < 0, -1)) if sign in signs]
    lemmas = cases + ([p >= 0, p <= 0] if len(cases) == 2 else [])
    is_plain = factors[0].total_degree() <= 1 and not view.hard_atoms(factors[0])
    if (has_curves or not is_plain) and (proof := _with_lemma(spent, lemmas)) is not None:
        return proof
    return attempt.split(condition if is_linear else cases[0]) if cases else None


def _with_lemma(attempt: Attempt, lemmas: list[Term]) -> Steps | None:
    """Go on with the first of the lemmas that can be proved."""
    fuel = replace(attempt.fuel, inductions=min(1, attempt.fuel.inductions), edges=2, splits=0)
    proofs = ((lemma, attempt.search.solve(attempt.goal.asking(lemma), fuel)) for lemma in lemmas)
    found = next((pair for pair in proofs if pair[1] is not None), None)
    return found and attempt.by("have", found[0], first=lambda _: found[1])


def _by_cases_of_hypotheses(attempt: Attempt) -> Steps | None:
    """A hypothesis may say little until its own cases are settled."""
    for hypothesis in attempt.goal.hypotheses:
        try:
            attempt.view.gap(hypothesis)
        except UnsettledError as unsettled:
            if free_variables(unsettled.condition) and not attempt.view.holds(negation(unsettled.condition)):
                return attempt.split(unsettled.condition)
    choices = (_open_choice(attempt.view, hypothesis) for hypothesis in attempt.goal.hypotheses)
    return next((attempt.split(choice) for choice in choices if choice is not None), None)


def _by_sign_of_root(attempt: Attempt) -> Steps | None:
    """The root of what may be zero has a poorer normal form than that of a positive number."""
    roots = (attempt.view.atom_term(p) for p, atom in enumerate(attempt.view.atoms) if atom.op == "root")
    return next((attempt.split(root.args[0] > 0) for root in roots), None)


TACTICS: tuple[Tactic, ...] = (
    _by_sign_of_root,
    positivity.by_core,
    sums.by_cases_of_range,
    recurrences.by_hypothesis,
    sums.by_closing,
    recurrences.by_bounded_part,
    positivity.by_products,
    analysis.by_comparing,
    analysis.by_tangent,
    recurrences.by_induction,
    analysis.by_endpoint,
    _by_cases_of_hypotheses,
    recurrences.by_edge,
)
