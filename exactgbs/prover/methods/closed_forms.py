"""Putting closed forms for sums and products, inner sums too. Each is guessed, and then proved."""

import functools
import operator
from collections.abc import Iterator

from exactgbs.kernel.normal_form import UNROLL
from exactgbs.kernel.quotients import Quotient
from exactgbs.kernel.terms import (
    Term,
    apply,
    at,
    equation,
    free_variables,
    inside,
    outer_terms,
    replace_part,
    term,
    variable,
)
from exactgbs.prover.attempts import Steps
from exactgbs.prover.methods.identities import by_recurrence, formal_view, sums_in
from exactgbs.prover.methods.tasks import Method, MissingError, Task, brief, by_cases, by_search
from exactgbs.prover.methods.telescopes import telescope
from exactgbs.prover.methods.zeilberger import FormalView, recurrence
from exactgbs.prover.recurrences import is_hard
from exactgbs.prover.sums import is_rational, pochhammers


def by_sums(task: Task) -> Steps:
    """For any identity. One that is linear in sums that are not nested needs no closed form."""
    for run in sums_in(task.claim):
        if (span := task.view.normal(run.args[3] - run.args[2]).whole) is not None and span < UNROLL:
            return task.by("rewrite", run, _first_terms(run, span + 1), then={1: _directly})
    closing = list(closings(task, _directly))
    methods = [*closing, by_recurrence] if _is_nested(task) else [by_recurrence, *closing]
    return task.first(methods, f"a method for {brief(task.claim)}")


def _is_nested(task: Task) -> bool:
    return any(sums_in(run.args[0]) for run in sums_in(task.claim))


def _first_terms(run: Term, count: int) -> Term:
    return sum((inside(run, run.args[2] + i) for i in range(count)), term(0))


def closings(task: Task, rest: Method) -> Iterator[Method]:
    """Ways to replace one sum or product of the claim, after which `rest` goes on."""
    runs = [part for part in dict.fromkeys(outer_terms(task.claim)) if part.op in ("sum", "product")]
    for run in sorted(runs, key=lambda run: not sums_in(run.args[0])):
        if run.op == "sum" and sums_in(run.args[0]):
            yield functools.partial(_by_inner_sum, outer=run, rest=rest)
            if task.depth == 0 and len(sums_in(run.args[0])) == 1:  # the closed form may miss an end
                yield from (functools.partial(_by_peeling, run=run, end=end, rest=rest) for end in (0, 1))
        elif run.op == "sum" and len(bodies := _unlike_terms(run.args[0], run.args[1])) > 1:
            yield functools.partial(_by_termwise, outer=run, k=run.args[1], bodies=bodies, rest=rest)
        elif task.view.normal(run.args[3] - run.args[2]).whole is None:
            yield functools.partial(_by_closed_form, run=run, rest=rest)


def _by_peeling(task: Task, run: Term, end: int, rest: Method) -> Steps:
    return task.deeper().by("peel", run, end, then={1: rest})


def _unlike_terms(body: Term, j: Term) -> list[Term]:
    """Multiply out the sums of factorials or powers in j, such as 2^j + 3^j."""
    if j.leaf not in free_variables(body) or not is_hard(body):
        return [body]
    if body.op in ("add", "sub"):
        left, right = (_unlike_terms(side, j) for side in body.args)
        return left + (right if body.op == "add" else [-part for part in right])
    if body.op == "mul":
        return [a * b for a in _unlike_terms(body.args[0], j) for b in _unlike_terms(body.args[1], j)]
    return [a / body.args[1] for a in _unlike_terms(body.args[0], j)] if body.op == "div" else [body]


def _by_closed_form(task: Task, run: Term, rest: Method) -> Steps:
    first, last = run.args[2:]
    if not task.holds(first <= last + 1):
        raise MissingError(f"a condition that keeps the limits of {brief(run)} in order")
    forms = _closed_forms(task, run) if run.op == "sum" else _closed_product(task, run)
    for closed in (functools.reduce(operator.add, terms) for terms in forms):
        if not task.looks_false(equation(run, closed)):
            method = _directly_by_recurrence if run.op == "sum" else by_search
            return task.by("rewrite", run, closed, then={0: method, 1: rest})
    raise MissingError(f"a closed form for {brief(run)}")


def _directly_by_recurrence(task: Task) -> Steps:
    return by_cases(task, by_recurrence)


def _directly(task: Task) -> Steps:
    return by_cases(task, by_sums)


def _by_inner_sum(task: Task, outer: Term, rest: Method) -> Steps:
    """Put a closed form for a sum inside `outer`. Each of its terms gets an outer sum of its own."""
    k = task.view.fresh(str(outer.args[1].leaf))
    body, limits = inside(outer, k), outer.args[2:]
    inner, within = sums_in(body)[0], task.within(k, *limits)
    for terms in _closed_forms(within, inner):
        bodies = [replace_part(body, inner, part) for part in terms]
        if not within.looks_false(equation(body, functools.reduce(operator.add, bodies))):
            return _by_termwise(task, outer, k, bodies, rest)
    raise MissingError(f"a closed form for the inner sum {brief(inner)}")


def _by_termwise(task: Task, outer: Term, k: Term, bodies: list[Term], rest: Method) -> Steps:
    """Write a sum as several, whose bodies in k add up to its own."""
    several = functools.reduce(operator.add, (apply("sum", each, k, *outer.args[2:]) for each in bodies))
    return task.by("rewrite", outer, several, then={0: _pointwise, 1: rest})


def _pointwise(task: Task) -> Steps:
    count = len(task.goal.hypotheses)
    in_range = (count + 1, count + 2)  # what else is gained says only that terms have values

    def at_point(task: Task) -> Steps:
        others = [i for i in range(count, len(task.goal.hypotheses)) if i not in in_range]
        return task.by(
            "forget", *others, then={0: _directly if _is_nested(task) else _directly_by_recurrence}
        )

    return task.by("pointwise", task.view.fresh("k"), task.claim.args[0], then={1: at_point})


def _factors(tree: Term, power: int = 1) -> Iterator[tuple[Term, int]]:
    if tree.op in ("mul", "div"):
        yield from _factors(tree.args[0], power)
        yield from _factors(tree.args[1], power if tree.op == "mul" else -power)
    else:
        yield tree, power


def _closed_forms(task: Task, run: Term) -> Iterator[list[Term]]:
    """Guesses, each as a list of terms: by Gosper's algorithm, then by a recurrence of first order."""
    j, parts = task.view.fresh("j"), [term(1), term(1)]
    for factor, power in _factors(inside(run, j)):
        varies = j.leaf in free_variables(factor)
        parts[varies] = parts[varies] * factor if power == 1 else parts[varies] / factor
    (constant, body), (first, last), formal = parts, run.args[2:], formal_view(task, j)
    if sums_in(body):
        yield from _closed_from_within(task, run)
        return
    if found := recurrence(formal, j, [[body]]):
        guess = formal.term(found.multipliers[0]) * body
        partial = telescope(task, formal, j, [(term(1), run)], guess).partial
        high, low = at(partial, j, last + 1), at(partial, j, first)
        yield from ([constant * high], [-constant * low])
        is_one_term = not formal.hard_atoms(formal.normal(high - low).top)
        yield [constant * (high - low)] if is_one_term else [constant * high, -constant * low]
    summed = apply("sum", body, j, first, last)
    for n, start in _starts(task, summed):
        if found := recurrence(formal, j, [[body, at(body, n, n - 1)]]):
            span = task.view.normal(at(last - first, n, start)).whole
            initial = at(_first_terms(summed, 2 if span is None else min(span + 1, UNROLL)), n, start)
            ratio = formal.normal(at(formal.term(-found.weights[1] / found.weights[0]), n, n + 1))
            yield [term(0) if ratio.top.is_zero() else constant * initial * _product(formal, ratio, n, start)]


def _closed_from_within(task: Task, run: Term) -> Iterator[list[Term]]:
    """For a sum that is itself nested, by way of a closed form of one term for its inner sum."""
    k, limits = task.view.fresh("k"), run.args[2:]
    body, within = inside(run, k), task.within(k, *limits)
    for closed, *others in _closed_forms(within, inner := sums_in(body)[0]):
        if not (others or within.looks_false(equation(inner, closed))):
            yield from _closed_forms(task, apply("sum", replace_part(body, inner, closed), k, *limits))


def _starts(task: Task, run: Term) -> Iterator[tuple[Term, Term]]:
    """Each integer with a value from which to recur: where the sum has one term, or its lower bound."""
    span = task.view.normal(run.args[3] - run.args[2]).top
    names = [n for n in sorted(free_variables(run)) if task.goal.sorts[n] == "integer"]
    roots = ((n, root) for n in names if (root := task.view.root(span, n)))
    starts = [(n, task.view.term(root)) for n, (root, slope) in roots if slope > 0]
    starts += [(n, bound) for n in names for bound, side in task.attempt.bounds(n) if side == 1]
    yield from ((variable(n), start) for n, start in dict.fromkeys(starts))


def _closed_product(task: Task, run: Term) -> Iterator[list[Term]]:
    formal = formal_view(task, j := task.view.fresh("j"))
    if is_rational(formal, factor := formal.normal(inside(run, j)), j):
        yield [at(_product(formal, factor, j, run.args[2]), j, run.args[3] + 1)]


def _product(formal: FormalView, factor: Quotient, j: Term, first: Term) -> Term:
    """Of a rational function of j over first … j − 1."""
    above, below = (pochhammers(formal, part, j, first) for part in (factor.top, factor.bottom))
    return functools.reduce(operator.mul, above) / functools.reduce(operator.mul, below)
