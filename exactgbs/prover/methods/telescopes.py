"""From Zeilberger's certificate to a telescope that has a value on its whole range."""

import functools
import itertools
import operator
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exactgbs.kernel.limits import RejectedError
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
)
from exactgbs.prover.attempts import Steps
from exactgbs.prover.methods.tasks import Method, MissingError, Task, brief
from exactgbs.prover.methods.zeilberger import FormalView

MARGINS = sorted(itertools.product(range(4), repeat=2), key=sum)[:10]  # terms left out at each end
MAX_OFFSET = 9
NEIGHBOURS = {
    "binomial": ((1, 0), (1, 1), (0, 1), (0, -1), (-1, -1), (-1, 0)),
    "rising": ((-1, 0), (-1, 1), (1, 0)),
    "falling": ((1, 0), (1, 1)),
}


class OpenRangeError(RejectedError):
    """Two limits, such as ⌊n/2⌋ and ⌊(n−1)/2⌋, differ by a constant only once `case` is settled."""

    def __init__(self, case: Term) -> None:
        super().__init__()
        self.case = case


class Telescope(NamedTuple):
    """Sums with their coefficients, how many terms each loses at its ends, and G on the range left."""

    parts: list[tuple[Term, Term]]
    peels: list[tuple[int, int]]
    first: Term
    last: Term
    j: Term
    partial: Term

    @property
    def ends(self) -> Term:
        return at(self.partial, self.j, self.last + 1) - at(self.partial, self.j, self.first)

    def peeled(self) -> Iterator[tuple[Term, Term, Term, list[tuple[Term, int]]]]:
        """For each sum: its coefficient, what is left of it, the terms taken out, and the peels."""
        for (c, run), counts in zip(self.parts, self.peels, strict=True):
            rest, taken, moves = run, term(0), []
            for end in (0,) * counts[0] + (1,) * counts[1]:
                body, index, first, last = rest.args
                moves.append((rest, end))
                taken += inside(rest, last if end else first)
                rest = apply("sum", body, index, *((first, last - 1) if end else (first + 1, last)))
            yield c, rest, taken, moves

    @property
    def value(self) -> Term:
        """The total of the parts, with no sum."""
        return sum((c * taken for c, _, taken, _ in self.peeled()), self.ends)

    def proof(self, task: Task, rest: Method) -> Steps:
        """Peel the sums in the claim, and put what is left of them for `ends`."""
        moves = [move for *_, some in self.peeled() for move in some]
        total = functools.reduce(operator.add, (c * run for c, run, *_ in self.peeled()))

        def step(task: Task, done: int = 0) -> Steps:
            if done < len(moves):
                return task.by("peel", *moves[done], then={1: lambda t: step(t, done + 1)})
            telescoped: Method = lambda t: t.by("telescope", self.j, self.partial)  # noqa: E731
            return task.by("rewrite", self.ends, total, then={0: telescoped, 1: rest})

        return step(task)


def telescope(
    task: Task, formal: FormalView, j: Term, parts: list[tuple[Term, Term]], partial: Term
) -> Telescope:
    """`partial` is G where no factor vanishes. Its poles are absorbed, or left outside the range."""
    (first, above), (last, below) = (
        _common_end(task, [run.args[2 + e] for _, run in parts], e) for e in (0, 1)
    )
    for start, stop in MARGINS:
        low, high = first + start, last - stop
        inner = task.assuming(low <= high).within(j, low, high + 1)
        if (written := _without_poles(inner, formal, j, partial)) is not None:
            peels = [(a + start, b + stop) for a, b in zip(above, below, strict=True)]
            return Telescope(parts, peels, low, high, j, written)
    raise MissingError(f"a certificate without poles in the range of {brief(parts[0][1])}")


def _common_end(task: Task, limits: Sequence[Term], end: int) -> tuple[Term, list[int]]:
    """The innermost of the limits, and how far each lies beyond it."""
    side, offsets = 1 if end else -1, []
    for limit in limits:
        gap = side * (limit - limits[0])
        if (offset := task.view.normal(gap).whole) is None:
            bounds = [d for d in range(-MAX_OFFSET, MAX_OFFSET + 1) if task.holds(gap >= d)]
            if not (bounds and task.holds(gap <= MAX_OFFSET)):
                raise MissingError(f"a fixed step for the limit {brief(limits[0])}")
            if not task.holds(equation(gap, offset := bounds[-1])):
                raise OpenRangeError(gap <= offset)
        offsets.append(offset)
    return limits[offsets.index(min(offsets))], [offset - min(offsets) for offset in offsets]


def _without_poles(inner: Task, formal: FormalView, j: Term, partial: Term) -> Term | None:
    """G = R·f as another multiple of a neighbour of f: binomial(n,j)/(n−j+1) is binomial(n+1,j)/(n+1)."""
    multiplier, written = formal.normal(partial.args[0]), partial.args[1]
    if multiplier.top.is_zero():
        return term(0)

    def poles(value: Quotient) -> int:
        factors = ((formal.expanded(factor), power) for factor, power in formal.factors(value.bottom)[1])
        return sum(power for f, power in factors if j.leaf in free_variables(f) and _may_vanish(inner, f))

    while count := poles(multiplier):
        options = ((multiplier * formal.ratio(written, other), other) for other in _neighbours(written))
        better = next((option for option in options if poles(option[0]) < count), None)
        if better is None:
            return None
        multiplier, written = better
    try:
        inner.view.require_defined(written)
    except RejectedError:
        inner.shop.budget.spend()
        return None
    return formal.term(multiplier) * written


def _may_vanish(inner: Task, factor: Term) -> bool:
    if inner.holds(factor**2 > 0):
        return False
    is_linear = inner.view.normal(factor).top.total_degree() <= 1
    return is_linear or (inner.looks_false(factor > 0) and inner.looks_false(factor < 0))


def _neighbours(tree: Term) -> Iterator[Term]:
    for part in dict.fromkeys(outer_terms(tree)):
        for up, down in NEIGHBOURS.get(part.op, ()):
            yield replace_part(tree, part, apply(part.op, part.args[0] + up, part.args[1] + down))
