"""Inequalities by induction: the gap grows away from an end of an integer's range, or from a turning point.

Each function's `rest` proves the first cases, and the sign of the step.
"""

import functools
import itertools
import operator
from collections.abc import Iterator

from exactgbs.kernel.quotients import Quotient
from exactgbs.kernel.terms import Term, apply, at, free_variables, inside, replace_part, term, variable
from exactgbs.prover.attempts import Steps
from exactgbs.prover.methods.bounds import Slack, by_slacks
from exactgbs.prover.methods.identities import coefficient, formal_view, sums_in
from exactgbs.prover.methods.logarithms import gathered
from exactgbs.prover.methods.tasks import Method, MissingError, Task, brief, by_cases
from exactgbs.prover.methods.telescopes import telescope
from exactgbs.prover.methods.zeilberger import recurrence

DELAYS = (0, 1, 2, 3, 5, 8)  # how many first values may be taken one by one


def _gap(task: Task) -> Term:
    return task.claim.args[1] - task.claim.args[0]


def _integers(task: Task) -> list[Term]:
    used = free_variables(task.claim)
    return [variable(n) for n, sort in task.goal.sorts.items() if sort == "integer" and n in used]


def _ends(task: Task) -> list[tuple[Term, Term, int]]:
    return [(n, *end) for n in _integers(task) for end in task.attempt.bounds(str(n.leaf))]


def _seems_to_grow(task: Task, gap: Term, n: Term, base: Term, side: int) -> bool:
    return not task.assuming(side * base < side * n).looks_false(at(gap, n, n - side) <= gap)


def inductions(task: Task, rest: Method) -> Iterator[Method]:
    """Those with the fewest first cases come first."""
    ends, gap = _ends(task), _gap(task)
    for delay in DELAYS:
        for n, edge, side in list(ends):
            base = task.view.term(task.view.normal(edge + side * delay))
            if _seems_to_grow(task, gap, n, base, side):
                ends.remove((n, edge, side))
                yield functools.partial(_by_induction, n=n, base=base, side=side, rest=rest)
        if delay == 0 and not sums_in(gap):
            turns = [(n, turn) for n in _integers(task) if (turn := _turning_point(task, gap, n))]
            for n, turn in sorted(turns, key=lambda pair: pair[1].op == "floor"):
                yield functools.partial(_from_turning_point, n=n, turn=turn, rest=rest)


def _by_induction(task: Task, n: Term, base: Term, side: int, rest: Method) -> Steps:
    count, gap = len(task.goal.hypotheses) + 1, _gap(task)
    before, growth = at(gap, n, n - side), functools.partial(_by_growth, rest=rest)

    def step(task: Task) -> Steps:
        return task.by("summands", before, gap - before, then={2: lambda t: t.keeping(count, growth)})

    return task.deeper().by("induction", n, base, side, then={1: rest, -1: step})


def _by_growth(task: Task, rest: Method) -> Steps:
    """For the difference of two gaps: peel its sums until they cancel, or else telescope what is left."""
    runs = sums_in(task.claim)
    for run, other in ((a, b) for a in runs for b in runs if a.args[:2] == b.args[:2]):
        for end, side in ((1, 1), (0, -1)):
            if (task.view.normal(side * (run.args[2 + end] - other.args[2 + end])).whole or 0) > 0:
                return task.by("peel", run, end, then={1: functools.partial(_by_growth, rest=rest)})

    def simpler(task: Task) -> Steps:
        gap = task.view.term(task.view.gap(task.claim))
        return task.by("summands", gap, then={1: (lambda t: _telescoped(t, rest)) if sums_in(gap) else rest})

    return by_cases(task, simpler)


def _telescoped(task: Task, rest: Method) -> Steps:
    """The terms depend on the integer, as in Sum(1/(n+j), (j,1,n)), but their differences telescope."""
    gap, j = task.claim.args[1], task.view.fresh("j")
    parts, formal = [(coefficient(gap, run) or term(0), run) for run in sums_in(gap)], formal_view(task, j)
    body = functools.reduce(operator.add, (c * inside(run, j) for c, run in parts))
    if formal.normal(body).top.is_zero() or not (found := recurrence(formal, j, [[body]])):
        raise MissingError(f"a closed form for the step of {brief(parts[0][1])}")
    summed = telescope(task, formal, j, parts, formal.term(found.multipliers[0]) * body)
    value = functools.reduce(lambda tree, run: replace_part(tree, run, term(0)), sums_in(gap), gap)
    value += summed.value

    def equal(task: Task) -> Steps:
        return task.have(apply("==", value, gap), lambda t: summed.proof(t, by_cases), by_cases)

    return task.by("rewrite", gap, value, then={0: equal, 1: rest})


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


def _from_turning_point(task: Task, n: Term, turn: Term, rest: Method) -> Steps:
    up, down = (functools.partial(_by_induction, n=n, base=turn, side=side, rest=rest) for side in (1, -1))
    count = len(task.goal.hypotheses)

    def below(task: Task) -> Steps:
        """The induction has to reach n = turn, which the strict inequality leaves out."""
        return task.have(n <= turn, by_cases, lambda t: t.by("forget", count, then={0: down}))

    return task.split(n >= turn, up, below)


def tail_bounds(task: Task, rest: Method) -> Iterator[Method]:
    """A gap that shrinks, like 2 − Σ 1/j², may grow once a bound on the sum's tail is taken off it."""
    gap, runs = _gap(task), sums_in(task.claim)
    for n, edge, side in _ends(task) if len(runs) == 1 else ():
        run, bases = runs[0], [task.view.term(task.view.normal(edge + delay)) for delay in DELAYS]
        if side == -1 or n.leaf not in free_variables(run.args[3]) or n.leaf in free_variables(run.args[0]):
            continue
        last_term = -(coefficient(gap, run) or term(0)) * inside(run, run.args[3])
        for scale, size in itertools.product((1 / n, term(1), n), (term(1) / 2, term(1), term(2))):
            tail = size * scale * last_term
            if _seems_to_grow(task, gap - tail, n, bases[-1], 1):
                for base in (b for b in bases if _seems_to_grow(task, gap - tail, n, b, 1)):
                    if not task.assuming(n >= base).looks_false(gap - tail >= 0):
                        yield functools.partial(_by_tail, tail=tail, n=n, base=base, rest=rest)
                        break


def _by_tail(task: Task, tail: Term, n: Term, base: Term, rest: Method) -> Steps:
    stronger = Slack(term(1), _gap(task) - tail, lambda t: _by_induction(t, n, base, 1, rest))
    return task.split(n >= base, lambda t: by_slacks(t, [stronger], rest), rest)
