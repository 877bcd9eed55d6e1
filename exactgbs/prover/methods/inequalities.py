"""Inequalities between factorials, powers, roots and sums: by logarithms, and by monotony in an integer."""

import functools
from collections.abc import Iterator

from exactgbs.kernel.quotients import Quotient, constant_term
from exactgbs.kernel.terms import Term, at, free_variables, outer_terms, variable
from exactgbs.prover.attempts import Steps
from exactgbs.prover.methods.bounds import Slack, by_slacks, by_squaring, square_roots
from exactgbs.prover.methods.closed_forms import closings
from exactgbs.prover.methods.identities import sums_in
from exactgbs.prover.methods.logarithms import by_logarithms, by_rational_bounds, logarithms_in
from exactgbs.prover.methods.monotony import inductions, tail_bounds
from exactgbs.prover.methods.tasks import Method, MissingError, Task, brief, by_cases, by_search

STIRLING = "stirling-robbins"


def by_estimates(task: Task) -> Steps:
    return by_cases(task, _settled)


def _settled(task: Task) -> Steps:
    """Each method leaves goals with fewer kinds of function."""
    view = task.view
    view.gap(task.claim)
    for root in (view.atom_term(p) for p, atom in enumerate(view.atoms) if atom.op == "root"):
        if root.args[0].size < 20 and not task.holds(root.args[0] > 0):
            return task.split(root.args[0] > 0, by_estimates, by_estimates)
    return task.first(_methods(task), _lacking(task))


def _lacking(task: Task) -> str:
    view = task.view
    kinds = {view.atoms[p].op for p in view.hard_atoms(task.attempt.core)}
    if others := kinds - {"gamma", "exp", "log", "sum", "root"}:
        return f"an estimate for the {min(others)} in {brief(task.claim)}"
    if all(view.sorts[name] != "integer" for name in free_variables(task.claim)):
        return f"a derivative or a tangent line that shows {brief(task.claim)}"
    return "an integer in which the ratio or the difference of the two sides is monotone"


def _methods(task: Task) -> Iterator[Method]:
    view, (left, right) = task.view, task.claim.args
    core = task.attempt.core
    hard, roots = view.hard_atoms(core), square_roots(view, core)
    kinds = {view.atoms[p].op for p in hard if p not in roots}
    inner = {part.op for p in hard for part in outer_terms(view.atom_term(p)) if free_variables(part)}
    if not kinds:
        yield from [functools.partial(by_squaring, rest=by_estimates)] if roots else ()
        yield by_search
    elif kinds == {"log"} and "gamma" not in inner:
        yield functools.partial(by_rational_bounds, rest=by_estimates)
        yield by_search
        yield from inductions(task, by_estimates) if task.depth == 0 else ()
    elif kinds <= {"gamma", "exp"} and all(_is_product(task, side) for side in (left, right)):
        yield functools.partial(by_logarithms, left=left, right=right, rest=by_estimates)
    elif kinds <= {"log", "sum"}:
        yield from [_by_stirling] if STIRLING in task.shop.facts and "gamma" in inner else ()
        yield from _with_sums(task)
    else:
        yield from _by_sides(task)
        yield from _with_sums(task)


def _with_sums(task: Task) -> Iterator[Method]:
    """A nested sum or a product has to be closed first. Another sum is closed only if induction fails."""
    runs = [part for part in outer_terms(task.claim) if part.op in ("sum", "product")]
    is_simple = all(run.op == "sum" and not sums_in(run.args[0]) for run in runs)
    yield from () if is_simple else closings(task, by_estimates)
    yield from inductions(task, by_estimates)
    yield from tail_bounds(task, by_estimates)
    yield from closings(task, by_estimates) if is_simple else ()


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
