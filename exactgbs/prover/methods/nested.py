"""Nested sums whose inner sum closes: the closed form is guessed from its recurrence, and then proved."""

import functools
import operator
from collections.abc import Iterator

from exactgbs.kernel.terms import (
    Term,
    apply,
    at,
    equation,
    free_variables,
    inside,
    replace_part,
    term,
    variable,
)
from exactgbs.prover.attempts import Steps
from exactgbs.prover.methods.identities import by_recurrence, formal_view, sums_in
from exactgbs.prover.methods.tasks import Method, MissingError, Task, brief, by_cases
from exactgbs.prover.methods.telescopes import telescope
from exactgbs.prover.methods.zeilberger import recurrence
from exactgbs.prover.sums import pochhammers


def by_sums(task: Task) -> Steps:
    """For any identity between sums."""
    nested = [run for run in sums_in(task.claim) if sums_in(run.args[0])]
    if not nested:
        return by_recurrence(task)
    methods = (functools.partial(by_inner_sum, outer=nested[0], rest=_directly), by_recurrence)
    return task.first(methods, f"a closed form for the inner sum of {brief(nested[0])}")


def _directly(task: Task) -> Steps:
    return by_cases(task, by_sums)


def by_inner_sum(task: Task, outer: Term, rest: Method) -> Steps:
    """Put a closed form for a sum inside `outer`. Each of its terms gets an outer sum of its own."""
    k = task.view.fresh(str(outer.args[1].leaf))
    body, limits = inside(outer, k), outer.args[2:]
    inner, within = sums_in(body)[0], task.within(k, *limits)
    for terms in _closed_forms(within, inner):
        bodies = [replace_part(body, inner, part) for part in terms]
        if not within.looks_false(equation(body, functools.reduce(operator.add, bodies))):
            closed = functools.reduce(operator.add, (apply("sum", each, k, *limits) for each in bodies))
            return task.by("rewrite", outer, closed, then={0: functools.partial(_pointwise, k=k), 1: rest})
    raise MissingError(f"a closed form for the inner sum {brief(inner)}")


def _pointwise(task: Task, k: Term) -> Steps:
    count = len(task.goal.hypotheses)
    in_range = (count + 1, count + 2)  # what else is gained says only that terms have values

    def at_point(task: Task) -> Steps:
        others = [i for i in range(count, len(task.goal.hypotheses)) if i not in in_range]
        return task.by("forget", *others, then={0: _directly})

    return task.by("pointwise", k, task.claim.args[0], then={1: at_point})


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
        raise MissingError(f"a method for sums nested as deeply as {brief(run)}")
    if found := recurrence(formal, j, [[body]]):
        partial = telescope(
            task, formal, j, [(term(1), run)], formal.term(found.multipliers[0]) * body
        ).partial
        high, low = at(partial, j, last + 1), at(partial, j, first)
        yield from (
            [constant * high],
            [-constant * low],
            [constant * (high - low)] * (not formal.hard_atoms(formal.normal(high - low).top))
            or [constant * high, -constant * low],
        )
    for n in map(variable, sorted(free_variables(last - first))):
        root = task.view.root(task.view.normal(last - first).top, str(n.leaf))
        found = recurrence(formal, j, [[body, at(body, n, n - 1)]]) if root and root[1] > 0 else None
        if root and found and not found.weights[1].top.is_zero():
            # At `start` the sum has one term, and each later value is the one before times a ratio.
            start = task.view.term(root[0])
            ratio = formal.normal(at(formal.term(-found.weights[1] / found.weights[0]), n, n + 1))
            above, below = (
                functools.reduce(operator.mul, pochhammers(formal, part, n, start))
                for part in (ratio.top, ratio.bottom)
            )
            yield [constant * at(at(body, j, first), n, start) * above / below]
