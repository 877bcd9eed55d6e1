"""Applying the rules. Each takes a goal and terms, and returns goals that together imply it."""

import contextlib
import functools
import inspect
from collections.abc import Callable, Sequence

from flint import ctx

from exactgbs.kernel import boxes, logic, means, operators, rules
from exactgbs.kernel.evaluation import UndefinedError, is_certain
from exactgbs.kernel.limits import Allowance, RejectedError, need
from exactgbs.kernel.printing import text
from exactgbs.kernel.quantities import expanded
from exactgbs.kernel.regions import Region
from exactgbs.kernel.sorts import sort_of
from exactgbs.kernel.statements import Goal, Statement
from exactgbs.kernel.terms import BINDERS, RELATIONS, Term, all_terms, free_variables, term

PRECISION = 256
CROWDED = 24  # atoms
# Atoms that a further hypothesis may resolve.
CASES = ("min", "sum", "product", "maximum", "cases", "root", "mean", "inner")

ABSTRACT = (
    "quantity",
    "mean",
    "value",
    "function",
    "and",
    "all",
    "every",
    "defined",
    "modes",
    "photons",
    "inner",
    "is_state",
)

Rule = Callable[..., list[Goal]]

FOR_ANY_GOAL: tuple[Rule, ...] = (
    *(rules.have, rules.forget, rules.split, rules.substitution, rules.induction, rules.peel),
    *(logic.assumption, logic.each, logic.drop, logic.unfold, logic.expand, logic.rewrite),
    *(logic.generalise, logic.fix, logic.instance, means.dominated, operators.definition),
)
FOR_A_COMPARISON: tuple[Rule, ...] = (
    *(rules.summands, rules.factors, rules.telescope, rules.termwise, rules.monotone, rules.tangent),
    *(rules.ordering, operators.definite, means.pointwise, means.exchange),
)


def is_arithmetic(tree: Term) -> bool:
    """Whether the kernel can evaluate the term by itself, given numbers and sequences."""
    return all(part.op not in ABSTRACT for part in all_terms(expanded(tree)))


@functools.lru_cache(maxsize=20_000)
def _is_light(assertion: Term) -> bool:
    return all(
        part.op not in (*BINDERS, "cases", "inner", "gamma", "exp", "log") for part in all_terms(assertion)
    )


def _takes(rule: Rule, count: int) -> bool:
    """Whether it takes so many terms after the goal."""
    named = rule.__code__.co_argcount - 1 - inspect.ismethod(rule)
    return count >= named if rule.__code__.co_flags & inspect.CO_VARARGS else count == named


def well_sorted(goal: Goal) -> Goal:
    declared = tuple(goal.sorts.items())
    for assertion in (*goal.hypotheses, goal.conclusion):
        sort_of(assertion, declared)
    return goal


class Checker:
    """Applies rules within one budget. `cited` holds the statements that a proof may use."""

    def __init__(
        self, budget: Allowance, cited: Sequence[Statement] = (), kind: type[Region] = Region
    ) -> None:
        self.budget, self.cited, self._kind = budget, cited, kind
        self._regions: dict[object, Region] = {}
        every: tuple[Rule, ...] = (
            *FOR_ANY_GOAL,
            *FOR_A_COMPARISON,
            self.algebra,
            self.balls,
            self.bisect,
            self.cite,
        )
        self.rules: dict[str, Rule] = {rule.__name__: rule for rule in every}

    def apply(self, goal: Goal, name: str, arguments: Sequence[Term]) -> list[Goal]:
        if (rule := self.rules.get(name)) is None or not _takes(rule, len(arguments)):
            raise RejectedError(f"there is no rule {name[:40]!r} with {len(arguments)} arguments")
        need(rule not in FOR_A_COMPARISON or goal.conclusion.op in RELATIONS, "a comparison")
        self.budget.spend(5 + sum(t.size for t in (goal.conclusion, *goal.hypotheses, *arguments)) // 8)
        return rule(goal, *arguments)

    def region(self, goal: Goal) -> Region:
        """Goals share a region, and one more hypothesis narrows it, until it is crowded or may be stale."""
        sorts, hypotheses = tuple(goal.sorts.items()), goal.hypotheses
        known, wider = (self._regions.get((sorts, h)) for h in (hypotheses, hypotheses[:-1]))
        if known is None or len(known.atoms) > CROWDED:
            if wider and len(wider.atoms) <= CROWDED and all(atom.op not in CASES for atom in wider.atoms):
                known = wider.narrowed(hypotheses[-1:])
            else:
                known = self._kind(goal.sorts, self.budget).narrowed(hypotheses)
            self._regions[sorts, hypotheses] = known
        return known

    def algebra(self, goal: Goal) -> list[Goal]:
        """The normal form of right − left has the sign asked for, or this case of the domain is empty."""
        light = Goal(goal.sorts, tuple(filter(_is_light, goal.hypotheses)), goal.conclusion)
        if len(light.hypotheses) < len(goal.hypotheses) and _is_light(goal.conclusion):
            # Most side conditions need no more, and so share one region.
            with contextlib.suppress(RejectedError):
                if self.region(light).shows_true(goal.conclusion):
                    return []
        region = self.region(goal)
        if not (region.system.contradictory or region.shows_true(goal.conclusion)):
            raise RejectedError(f"{text(goal.conclusion)[:200]} does not follow by algebra")
        return []

    def balls(self, goal: Goal) -> list[Goal]:
        """A relation between constants."""
        need(not free_variables(goal.conclusion), "a goal with no variable")
        need(self.is_true(goal.conclusion, {}), "balls that show the relation")
        return []

    def bisect(self, goal: Goal, *ranges: Term) -> list[Goal]:
        return boxes.bisect(goal, self.budget, *ranges)

    def cite(self, goal: Goal, position: Term, *values: Term) -> list[Goal]:
        chosen = [statement for i, statement in enumerate(self.cited) if term(i) == position]
        need(bool(chosen), "the position of a cited statement")
        return logic.cite(goal, chosen[0], *values)

    def is_true(self, relation: Term, point: dict[str, object]) -> bool:
        try:
            with ctx.workprec(PRECISION):
                return is_arithmetic(relation) and is_certain(relation, point, self.budget)
        except (UndefinedError, KeyError):  # or the point leaves a variable out
            return False
