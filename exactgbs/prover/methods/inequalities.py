"""Inequalities between factorials, powers, roots and sums: by logarithms, and by monotony in an integer."""

import functools
from collections.abc import Iterator

from exactgbs.kernel.quotients import Quotient, constant_term
from exactgbs.kernel.terms import Term, apply, at, free_variables, outer_terms, variable
from exactgbs.prover.attempts import Steps
from exactgbs.prover.methods.bounds import Slack, by_slacks, by_squaring, square_roots
from exactgbs.prover.methods.logarithms import by_logarithms, by_rational_bounds, gathered, logarithms_in
from exactgbs.prover.methods.tasks import Method, MissingError, Task, brief, by_cases, by_search

STIRLING = "stirling-robbins"
DELAYS = (0, 1, 2, 3, 5, 8)  # how many first values may be taken one by one


def by_estimates(task: Task) -> Steps:
    return by_cases(task, _settled)


def _settled(task: Task) -> Steps:
    """Each method leaves goals with fewer kinds of function."""
    view = task.view
    view.gap(task.claim)
    for root in (view.atom_term(p) for p, atom in enumerate(view.atoms) if atom.op == "root"):
        if root.args[0].size < 20 and not task.holds(root.args[0] > 0):
            return task.split(root.args[0] > 0, by_estimates, by_estimates)
    return task.first(_methods(task), f"a method for {brief(task.claim)}")


def _methods(task: Task) -> Iterator[Method]:
    view, (left, right) = task.view, task.claim.args
    core = task.attempt.core
    hard, roots = view.hard_atoms(core), square_roots(view, core)
    kinds = {view.atoms[p].op for p in hard if p not in roots}
    inner = {part.op for p in hard for part in outer_terms(view.atom_term(p)) if free_variables(part)}
    if not kinds:
        yield from [functools.partial(by_squaring, rest=by_estimates)] if roots else ()
        yield from () if hard else [by_search]
    elif kinds == {"log"} and "gamma" not in inner:
        yield functools.partial(by_rational_bounds, rest=by_estimates)
        yield by_search
        yield from _inductions(task) if task.depth == 0 else ()
    elif kinds <= {"gamma", "exp"} and all(_is_product(task, side) for side in (left, right)):
        yield functools.partial(by_logarithms, left=left, right=right, rest=by_estimates)
    elif kinds <= {"log", "sum"}:
        yield from [_by_stirling] if STIRLING in task.shop.facts and "gamma" in inner else ()
        yield from _inductions(task)
    else:
        yield from _by_sides(task)


def _is_product(task: Task, side: Term) -> bool:
    value = task.view.normal(side)
    factors = (f for part in (value.top, value.bottom) for f, _ in task.view.factors(part)[1])
    return task.holds(side > 0) and all(len(f) == 1 or not task.view.hard_atoms(f) for f in factors)


def _by_sides(task: Task) -> Iterator[Method]:
    """A gap with just two unlike terms compares two products, however it was written."""
    view, core = task.view, task.attempt.core
    parts = [view.term(c * Quotient(key)) for c, key in view.grouped(Quotient(core), view.hard_atoms(core))]
    for a, b in (parts, parts[::-1]) if len(parts) == 2 else ():
        if _is_product(task, -a) and _is_product(task, b):
            yield functools.partial(by_logarithms, left=-a, right=b, rest=by_estimates)


def _inductions(task: Task) -> Iterator[Method]:
    """The gap grows away from an end of a variable's range, or away from a turning point."""
    view = task.view
    names = [n for n, sort in view.sorts.items() if sort == "integer" and n in free_variables(task.claim)]
    ends = [(variable(n), *end) for n in names for end in task.attempt.bounds(n)]
    gap = task.claim.args[1] - task.claim.args[0]
    for delay in DELAYS:
        for n, edge, side in list(ends):
            base = view.term(view.normal(edge + side * delay))
            if not task.assuming(side * base < side * n).looks_false(at(gap, n, n - side) <= gap):
                ends.remove((n, edge, side))
                yield functools.partial(_by_induction, n=n, base=base, side=side)
        turns = [
            (n, t) for n in map(variable, names if delay == 0 else ()) if (t := _turning_point(task, gap, n))
        ]
        for n, turn in sorted(turns, key=lambda pair: pair[1].op == "floor"):
            yield functools.partial(_from_turning_point, n=n, turn=turn)
    raise MissingError("an integer in which the ratio or the difference of the two sides is monotone")


def _by_induction(task: Task, n: Term, base: Term, side: int) -> Steps:
    count, gap = len(task.goal.hypotheses) + 1, task.claim.args[1] - task.claim.args[0]
    before = at(gap, n, n - side)

    def step(task: Task) -> Steps:
        growth: Method = lambda t: t.keeping(count, _by_growth)  # noqa: E731
        return task.by("summands", before, gap - before, then={2: growth})

    return task.deeper().by("induction", n, base, side, then={1: by_estimates, -1: step})


def _by_growth(task: Task) -> Steps:
    """For the difference of two gaps: peel its sums until they cancel."""
    runs = [part for part in outer_terms(task.claim) if part.op == "sum"]
    for run, other in ((a, b) for a in runs for b in runs if a.args[:2] == b.args[:2]):
        for end, side in ((1, 1), (0, -1)):
            if (task.view.normal(side * (run.args[2 + end] - other.args[2 + end])).whole or 0) > 0:
                return task.by("peel", run, end, then={1: _by_growth})

    def simpler(task: Task) -> Steps:
        gap = task.view.term(task.view.gap(task.claim))
        if any(part.op in ("sum", "gamma") for part in outer_terms(gap) if free_variables(part)):
            raise MissingError(f"a closed form for the step {brief(gap)}")
        return task.by("summands", gap, then={1: by_estimates})

    return by_cases(task, simpler)


def _turning_point(task: Task, gap: Term, n: Term) -> Term | None:
    """Where the step of the gap is c·log(y), the integer n at which y is 1."""
    inner = task.assuming(*(at(h, n, n - 1) for h in task.goal.hypotheses))
    step = gap - at(gap, n, n - 1)
    if not inner.holds(step * 0 <= 0) or len(logs := gathered(inner.view, inner.view.normal(step))) != 1:
        return None
    factors = inner.view.open_factors((logs[0][1] - Quotient(1)).top)[1:]
    root = inner.view.root(factors[0][0], str(n.leaf)) if len(factors) == 1 else None
    if root is None or not free_variables(turn := inner.view.term(root[0])):
        return None
    return turn if inner.view.is_integer(root[0]) else apply("floor", turn)


def _from_turning_point(task: Task, n: Term, turn: Term) -> Steps:
    up, down = (functools.partial(_by_induction, n=n, base=turn, side=side) for side in (1, -1))
    count = len(task.goal.hypotheses)

    def below(task: Task) -> Steps:
        """The induction has to reach n = turn, which the strict inequality leaves out."""
        return task.have(n <= turn, by_cases, lambda t: t.by("forget", count, then={0: down}))

    return task.split(n >= turn, up, below)


def _by_stirling(task: Task) -> Steps:
    """Put one of Robbins's bounds for the logarithm of each factorial."""
    view, fact = task.view, task.shop.facts[STIRLING]
    position, slacks = list(task.shop.facts).index(STIRLING), []
    for c, y in logarithms_in(view, view.gap(task.claim)):
        if (gamma := view.term(y)).op == "gamma":
            shifted = view.normal(gamma.args[0]).top
            m = view.expanded(shifted - constant_term(shifted))  # Γ(n+3) is n! times a polynomial
            if task.looks_false(m >= 0):
                m = view.expanded(shifted - 1)
            if not task.holds(m >= 1):
                return task.split(m >= 1, by_estimates, by_estimates)
            is_lower = not task.looks_false(view.term(c) > 0)
            bound = at(fact.conclusions[0 if is_lower else 1], variable(*fact.sorts), m)
            cited = functools.partial(_by_citing, position=position, value=m)
            slacks.append(Slack(view.term(c if is_lower else -c), bound.args[1] - bound.args[0], cited, True))
    if not slacks:
        raise MissingError(f"a method for {brief(task.claim)}")
    return by_slacks(task, slacks, by_estimates)


def _by_citing(task: Task, position: int, value: Term) -> Steps:
    return task.by("cite", position, value)
