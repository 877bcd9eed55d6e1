"""Identities between sums: the gap obeys a recurrence, and vanishes at its first values."""

import functools
import itertools
import operator
from collections.abc import Iterator, Sequence

from exactgbs.kernel.terms import (
    Term,
    at,
    conjunction,
    equation,
    free_variables,
    inside,
    outer_terms,
    replace_part,
    term,
    variable,
)
from exactgbs.prover.attempts import Steps
from exactgbs.prover.methods.tasks import (
    NARROW,
    Method,
    MissingError,
    Task,
    brief,
    by_assumption,
    by_cases,
    by_search,
)
from exactgbs.prover.methods.telescopes import OpenRangeError, Telescope, telescope
from exactgbs.prover.methods.zeilberger import FormalView, first_order, recurrence

MAX_ORDER = 4


def sums_in(tree: Term) -> list[Term]:
    return list(dict.fromkeys(part for part in outer_terms(tree) if part.op == "sum"))


def formal_view(task: Task, j: Term) -> FormalView:
    return FormalView({**task.goal.sorts, str(j.leaf): "integer"}, task.shop.budget)


def by_recurrence(task: Task) -> Steps:
    """For an identity that is linear in its sums."""
    if not sums_in(task.claim):
        methods = itertools.chain([by_cases], _by_ratios(task), [by_search])
        return task.first(methods, f"a proof of {brief(task.claim)}")
    lacking = f"a recurrence of order at most {MAX_ORDER} for {brief(sums_in(task.claim)[0])}"
    return task.deeper().first(_plans(task), lacking)


def _by_ratios(task: Task) -> Iterator[Method]:
    """Without sums: both sides have one ratio from n − 1 to n, also where some factors vanish."""
    for n, base in _starts(task.deeper()):
        if (plan := _Plan(task, n, 1)).is_found:
            yield lambda task, plan=plan, base=base: plan.induction(task.deeper(), base)  # type: ignore[misc]


def _starts(task: Task) -> list[tuple[Term, Term]]:
    """The claim's integers, with their lower bounds."""
    names = [
        n for n, sort in task.goal.sorts.items() if sort == "integer" and n in free_variables(task.claim)
    ]
    return [(variable(n), b) for n in names for b, side in task.attempt.bounds(n) if side == 1]


def _directly(task: Task) -> Steps:
    return by_cases(task, by_recurrence)


def _plans(task: Task) -> Iterator[Method]:
    """The lowest orders first. Among the variables, those in the limits come first."""
    runs = sums_in(task.claim)
    limits = {name for run in runs for limit in run.args[2:] for name in free_variables(limit)}
    starts = _starts(task)
    if (plan := _Plan(task, term(0), 0)).is_found:
        yield plan.step
    costly: list[Method] = []
    for in_limits in (True, False):
        pending = [(n, base) for n, base in starts if (n.leaf in limits) == in_limits]
        for order in range(1, MAX_ORDER + 1 if in_limits else 3):
            for n, base in list(pending):
                if (plan := _Plan(task, n, order)).is_found:
                    pending.remove((n, base))
                    method = functools.partial(plan.induction, base=base)
                    if plan.is_regular(task):
                        yield method
                    else:
                        costly.append(method)
    yield from costly


def coefficient(tree: Term, run: Term) -> Term | None:
    """That of a sum in a term that is linear in it, or None if it does not occur."""
    if tree == run:
        return term(1)
    if tree.op == "sum" or run not in sums_in(tree):
        return None
    a, b = coefficient(tree.args[0], run), coefficient(tree.args[-1], run)
    if tree.op == "neg" and a:
        return -a
    if tree.op in ("add", "sub"):
        return tree.rebuilt((a or term(0), b or term(0)))
    if tree.op in ("mul", "div") and a and not sums_in(tree.args[1]):
        return tree.rebuilt((a, tree.args[1]))
    if tree.op == "mul" and b and not sums_in(tree.args[0]):
        return tree.args[0] * b
    raise MissingError(f"a method for {brief(tree)}, which is not linear in its sums")


class _Plan:
    """The gap at n, n − 1, …, and weights that make a telescope of each sum in it."""

    def __init__(self, task: Task, n: Term, order: int) -> None:
        self.n, self.order, self.j = n, order, task.view.fresh("j")
        self.formal = formal_view(task, self.j)
        gap = task.claim.args[1] - task.claim.args[0]
        self.gaps = self._shifts(gap)
        parts = [(coefficient(gap, run) or term(0), run) for run in sums_in(gap)]
        self.parts = [list(zip(self._shifts(c), self._shifts(run), strict=True)) for c, run in parts]
        self.families = [[c * inside(run, self.j) for c, run in part] for part in self.parts]
        if parts:
            found = recurrence(self.formal, self.j, self.families)
        else:
            found = first_order(self.formal, *self._shifts(task.claim.args[0]))
        self.is_found = found is not None
        self.weights, self.multipliers = (
            [self.formal.term(v) for v in values] for values in found or ([], [])
        )

    def _shifts(self, tree: Term) -> list[Term]:
        """Written as the rule `induction` writes them."""
        shifts = [tree]
        for _ in range(self.order):
            shifts.append(at(shifts[-1], self.n, self.n - 1))
        return shifts

    def is_regular(self, task: Task) -> bool:
        """Whether the first weight vanishes at most near an edge of the domain, which saves cases."""
        factors = self.formal.factors(self.formal.normal(self.weights[0]).top)[1]
        linear = (self.formal.expanded(factor) for factor, _ in factors if factor.total_degree() == 1)
        return all(task.holds(f >= -NARROW) or task.holds(f <= NARROW) for f in linear)

    def induction(self, task: Task, base: Term) -> Steps:
        """On the claim that the gap vanishes at `order` values in a row."""
        start, count = base + (self.order - 1), len(task.goal.hypotheses)
        claim = conjunction(*(equation(gap, 0) for gap in self.gaps[:-1]))

        def step(task: Task) -> Steps:
            later = dict.fromkeys(range(1, self.order), by_assumption)
            return task.by("each", then={0: lambda t: self.step(t, count + 2), **later})

        def induct(task: Task) -> Steps:
            return task.by("induction", self.n, start, 1, then={1: _directly, -1: step})

        return task.split(self.n >= start, lambda t: t.have(claim, induct, _from_gap), _directly)

    def step(self, task: Task, count: int | None = None) -> Steps:
        """The gap vanishes, if the hypotheses after the first `count` say that it does before n."""
        count = len(task.goal.hypotheses) if count is None else count
        earlier = range(count, count + self.order)
        domain = tuple(h for i, h in enumerate(task.goal.hypotheses) if i not in earlier)
        plain = Task(task.shop, type(task.goal)(task.goal.sorts, domain, task.claim), task.depth, task.cases)

        def alone(method: Method) -> Method:
            return lambda t: t.by("forget", *earlier, then={0: method})

        def again(task: Task) -> Steps:
            return self.step(task, count)

        try:
            telescopes = list(self._telescopes(plain))
        except OpenRangeError as open_range:
            return task.split(open_range.case, again, again)
        for guard, is_lemma in self._guards(plain, telescopes):
            if is_lemma:
                return task.have(guard, alone(by_search), again)
            # Past a root of a weight the recurrence serves again, unless few values lie there.
            is_wide = guard.op == "<" and not plain.holds(guard.args[0] <= guard.args[1] + NARROW)
            return task.split(guard, again, again if is_wide else alone(_directly))
        total = _total([w * gap for w, gap in zip(self.weights, self.gaps, strict=True)])
        rest = functools.reduce(lambda tree, run: replace_part(tree, run, term(0)), sums_in(total), total)
        value = _total([*(each.value for each in telescopes), rest])

        def lemmas(task: Task) -> Steps:
            summed: Method = lambda t: t.keeping(len(domain), lambda t: _summed(t, telescopes))  # noqa: E731
            return task.by("each", then={0: _directly if telescopes else by_cases, 1: summed})

        both = conjunction(equation(value, 0), equation(value, total))
        return task.have(both, alone(lemmas), lambda t: self._conclude(t, value))

    def _telescopes(self, task: Task) -> Iterator[Telescope]:
        for i, (part, family) in enumerate(zip(self.parts, self.families, strict=True)):
            weighted = [(w * c, run) for w, (c, run) in zip(self.weights, part, strict=True)]
            found = telescope(task, self.formal, self.j, weighted, self.multipliers[i] * family[0])
            yield found._replace(partial=found.partial + i)  # so that no two have the same ends

    def _guards(self, task: Task, telescopes: Sequence[Telescope]) -> Iterator[tuple[Term, bool]]:
        """What the step needs beyond the domain, and whether that is a lemma or a case."""
        yield from ((t.first <= t.last, False) for t in telescopes if not task.holds(t.first <= t.last))
        divisors = [p.args[1] for t in telescopes for p in outer_terms(t.partial.args[0]) if p.op == "div"]
        for divisor in (self.weights[0], *divisors):
            for factor, _ in self.formal.factors(self.formal.normal(divisor).top)[1]:
                f = self.formal.expanded(factor)
                if self.formal.hard_atoms(factor) or self.j.leaf in free_variables(f) or task.holds(f**2 > 0):
                    continue
                if factor.total_degree() > 1:
                    yield (f < 0 if task.looks_false(f > 0) else f > 0), True
                else:
                    yield (f < 0 if task.holds(f <= 0) else f > 0), False

    def _conclude(self, task: Task, value: Term) -> Steps:
        """With letters for the gaps, the recurrence is linear algebra."""
        letters = [task.view.fresh(f"gap{i}") for i in range(self.order + 1)]
        pairs = [
            task.view.fresh("value"),
            value,
            *(t for p in zip(letters, self.gaps, strict=True) for t in p),
        ]

        def vanish(task: Task, i: int = 1) -> Steps:
            if i <= self.order:
                return task.by("substitution", letters[i], 0, then={1: lambda t: vanish(t, i + 1)})
            return task.by("substitution", pairs[0], 0, then={1: lambda t: t.by("algebra")})

        def general(task: Task) -> Steps:
            return task.by("generalise", *pairs, then={0: by_assumption, 1: vanish})

        is_gap = task.claim == equation(self.gaps[0], 0)
        return general(task) if is_gap else task.have(equation(self.gaps[0], 0), general, _from_gap)


def _from_gap(task: Task) -> Steps:
    """left == right, from the hypothesis right − left == 0."""
    gap = task.claim.args[1] - task.claim.args[0]
    kept = task.goal.hypotheses.index(equation(gap, 0))
    others = [i for i, h in enumerate(task.goal.hypotheses) if i != kept and sums_in(h)]
    return task.by("forget", *others)


def _total(parts: Sequence[Term]) -> Term:
    return functools.reduce(operator.add, parts)


def _summed(task: Task, telescopes: Sequence[Telescope]) -> Steps:
    return telescopes[0].proof(task, lambda t: _summed(t, telescopes[1:])) if telescopes else by_cases(task)
