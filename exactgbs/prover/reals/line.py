"""An inequality in one real variable.

Where the sides stay apart, bisection shows it. From a point where they touch, the gap is differentiated
until its sign is plain, which is Taylor's theorem one order at a time.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from flint import ctx, fmpq

from exactgbs.kernel.calculus import differentiate
from exactgbs.kernel.evaluation import UndefinedError, evaluate
from exactgbs.kernel.limits import Allowance, RejectedError, TooLargeError, need
from exactgbs.kernel.normal_form import UnsettledError
from exactgbs.kernel.quotients import Quotient
from exactgbs.kernel.statements import Goal
from exactgbs.kernel.terms import Term, apply, at, free_variables, term
from exactgbs.prover.attempts import Steps
from exactgbs.prover.points import landmarks
from exactgbs.prover.reals.steps import Closer, StepWriter

QUICK_BISECTION, FULL_BISECTION, SAMPLE_WORK = 4_000, 60_000, 2_000
_SIMPLE = sorted(
    {fmpq(p, q) for q in (1, 2, 3, 4) for p in range(-2 * q, 2 * q + 1)}, key=lambda c: (c.q, abs(c))
)
_SHARES = [fmpq(1, 1000), fmpq(1, 50), *(fmpq(j, 13) for j in range(1, 13)), fmpq(49, 50), fmpq(999, 1000)]
_OFFSETS = [fmpq(1, 1000), *(fmpq(3, 2) ** j / 11 for j in range(19))]


@dataclass(frozen=True)
class End:
    value: fmpq
    is_open: bool


@dataclass(frozen=True)
class Interval:
    """The range of `x`, with how many more derivatives and cuts a proof on it may take."""

    x: Term
    low: End | None
    high: End | None
    derivatives: int = 12
    cuts: int = 7

    def bounds(self) -> list[Term]:
        below = [apply("<" if self.low.is_open else "<=", self.low.value, self.x)] if self.low else []
        return below + (
            [apply("<" if self.high.is_open else "<=", self.x, self.high.value)] if self.high else []
        )

    def surrounds(self, value: fmpq) -> bool:
        return (not self.low or self.low.value < value) and (not self.high or value < self.high.value)

    def samples(self) -> list[fmpq]:
        if self.low and self.high:
            return [self.low.value + (self.high.value - self.low.value) * share for share in _SHARES]
        end = self.low or self.high or End(fmpq(0), is_open=False)
        return [c for d in _OFFSETS for c in (end.value + d, end.value - d) if self.surrounds(c)]

    def middle(self) -> fmpq:
        if self.low and self.high:
            return (self.low.value + self.high.value) / 2
        end = self.low or self.high
        return end.value + (1 if self.low else -1) * max(fmpq(1), abs(end.value)) if end else fmpq(0)


@dataclass(frozen=True)
class LineProver:
    writer: StepWriter

    def sign(self, tree: Term, on: Interval, value: fmpq) -> int | None:
        """A guess, for which a ball around zero is zero."""
        self.writer.budget.spend(1 + tree.size // 4)
        try:
            with ctx.workprec(256):
                found = evaluate(tree, {str(on.x.leaf): value}, Allowance(SAMPLE_WORK))
        except (UndefinedError, TooLargeError):
            return None
        return int(found > 0) - int(found < 0)

    def looks_positive(self, tree: Term, on: Interval) -> bool:
        return all(self.sign(tree, on, value) != -1 for value in on.samples())

    def prove(self, goal: Goal, on: Interval) -> Steps:
        """The hypotheses put the variable in the interval, and nothing else of them is kept."""
        w, bounds = self.writer, on.bounds()

        def afresh(known: Goal) -> Steps:
            others = range(len(known.hypotheses) - len(bounds))
            solve = partial(self._solve, on=on)
            return w.by(known, "forget", others, lambda bare: w.by(bare, "drop", (), solve))

        return w.having(goal, bounds, w.plainly, afresh)

    def _solve(self, goal: Goal, on: Interval) -> Steps:
        return self.writer.first(goal, self._methods(goal, on))

    def _methods(self, goal: Goal, on: Interval) -> Iterator[Closer]:
        w, gap = self.writer, goal.conclusion.args[1] - goal.conclusion.args[0]
        yield w.algebra
        if not free_variables(gap) or not self.looks_positive(gap, on):
            return
        if goal.conclusion.args[0].op == "max" or goal.conclusion.args[1].op == "min":
            yield partial(self._by_both, on=on)
        marks = [*_SIMPLE, *(c for c in landmarks(gap, {}, str(on.x.leaf)) if c.height_bits() < 40)]
        contact = next((c for c in marks if on.surrounds(c) and self.sign(gap, on, c) == 0), None)
        if contact is not None and on.cuts:
            yield partial(self._cut, on=on, place=contact)
            return
        signs = [self.sign(gap, on, end.value) for end in (on.low, on.high) if end]
        box = (
            {str(on.x.leaf): (on.low.value, on.high.value)} if on.low and on.high and signs == [1, 1] else {}
        )
        if box:
            yield partial(w.bisecting, box=box, work=QUICK_BISECTION)
        # A strict sign passes to the derivative, which further away may well touch zero.
        is_wide = not (on.low and on.high) or on.high.value - on.low.value > 2
        if not (goal.conclusion.op == "<" and 0 in signs and is_wide):
            yield partial(self._defined, on=on, then=partial(self._by_form, on=on))
        if box:
            yield partial(w.bisecting, box=box, work=FULL_BISECTION)
        elif on.cuts and on.derivatives:
            yield partial(self._cut, on=on, place=on.middle())

    def _by_both(self, goal: Goal, on: Interval) -> Steps:
        """A maximum, such as an absolute value, is below what both its arguments are below."""
        w, (left, right), sign = self.writer, goal.conclusion.args, goal.conclusion.op
        a, b = (left if left.op == "max" else right).args
        lemmas = [apply(sign, c, right) if left.op == "max" else apply(sign, left, c) for c in (a, b)]
        side = partial(self._side, on=on)

        def by_cases(known: Goal) -> Steps:
            return w.by(known, "split", [a <= b], side, side, side)

        return w.having(goal, lemmas, partial(self.prove, on=on), by_cases)

    def _cut(self, goal: Goal, on: Interval, place: fmpq) -> Steps:
        on = replace(on, cuts=on.cuts - 1)
        parts = replace(on, high=End(place, is_open=False)), replace(on, low=End(place, is_open=True))
        closers = (partial(self.prove, on=part) for part in parts)
        return self.writer.by(goal, "split", [on.x <= place], self.writer.algebra, *closers)

    def _defined(self, goal: Goal, on: Interval, then: Closer) -> Steps:
        """First prove the signs that the goal's normal form needs, such as that of a divisor."""
        w = self.writer
        try:
            w.attempt(goal).view.gap(goal.conclusion)
        except UnsettledError as unsettled:
            needed = unsettled.condition
        else:
            return then(goal)
        if needed.op == "<" and needed.args[1].op == "pow" and needed.args[1].args[1] == term(2):
            divisor = needed.args[1].args[0]
            needed = divisor > 0 if self.looks_positive(divisor, on) else divisor < 0
        need(needed not in goal.hypotheses and free_variables(needed) <= free_variables(on.x), "a new fact")
        show = partial(self.prove, on=replace(on, derivatives=min(3, on.derivatives), cuts=min(2, on.cuts)))
        return w.by(goal, "have", [needed], show, partial(self._defined, on=on, then=then))

    def _side(self, goal: Goal, on: Interval) -> Steps:
        w = self.writer
        return w.first(goal, (w.algebra, partial(self._defined, on=on, then=w.algebra), w.general))

    def _by_form(self, goal: Goal, on: Interval) -> Steps:
        return self.writer.first(goal, self._forms(goal, on))

    def _forms(self, goal: Goal, on: Interval) -> Iterator[Closer]:
        """The gap; the gap without its divisor and its factors of known sign; and the sides' logarithms."""
        w, attempt, (left, right) = self.writer, self.writer.attempt(goal), goal.conclusion.args
        yield w.algebra
        view, sign = attempt.view, goal.conclusion.op
        whole, core = view.term(attempt.gap), view.expanded(attempt.core)
        has_logarithm = any(view.atoms[p].op == "log" for p in view.hard_atoms(attempt.core))
        is_same = (attempt.gap / Quotient(attempt.core)).constant is not None
        if on.derivatives and any(_is_power(side) for side in (left, right)):
            yield partial(self._by_logarithms, on=replace(on, derivatives=on.derivatives - 1))
        for form in [whole] if is_same else [whole, core] if has_logarithm else [core]:
            ends = [(end, side) for end, side in ((on.low, 1), (on.high, -1)) if end and on.derivatives]
            for end, side in ends:
                start = self.sign(form, on, end.value)
                is_enough = start == 1 or (start == 0 and (sign == "<=" or end.is_open))
                if is_enough and self._looks_monotone(side * form, on):
                    grow = partial(self._from_end, on=on, end=end, side=side, is_apart=start == 1)
                    yield partial(w.having, lemmas=[apply(sign, 0, form)], each=grow, then=w.algebra)
        is_closed = (
            on.low and on.high and None not in [self.sign(whole, on, e.value) for e in (on.low, on.high)]
        )
        if not is_closed:  # no derivative starts from infinity or from a pole
            yield w.general

    def _looks_monotone(self, tree: Term, on: Interval) -> bool:
        try:
            return self.looks_positive(differentiate(tree, str(on.x.leaf)), on)
        except RejectedError:
            return False

    def _by_logarithms(self, goal: Goal, on: Interval) -> Steps:
        """With u = log(right/left), the gap is left·u + left·(exp(u) − 1 − u)."""
        w, (left, right), sign = self.writer, goal.conclusion.args, goal.conclusion.op
        need(self.looks_positive(left, on) and self.looks_positive(right, on), "positive sides")
        u = apply("log", right) - apply("log", left)
        tangent = 1 + u <= apply("exp", u)

        def product(part: Goal) -> Steps:
            return w.by(part, "factors", (), w.algebra, w.algebra)

        def added(known: Goal) -> Steps:
            parts = left * u, left * (tangent.args[1] - tangent.args[0])
            return w.by(known, "summands", parts, w.algebra, product, product)

        def with_tangent(known: Goal) -> Steps:
            return w.by(known, "have", [tangent], lambda g: w.by(g, "tangent", [u], w.algebra), added)

        def compared(known: Goal) -> Steps:
            return w.by(known, "have", [apply(sign, 0, u)], partial(self.prove, on=on), with_tangent)

        return w.having(goal, [left > 0, right > 0], w.plainly, compared)

    def _from_end(self, goal: Goal, *, on: Interval, end: End, side: int, is_apart: bool) -> Steps:
        """The goal is 0 ∼ g, where g(end) ≥ 0 and g grows from there: to the right for the side 1."""
        w, x, g, sign = self.writer, on.x, goal.conclusion.args[1], goal.conclusion.op
        t, start = w.attempt(goal).view.fresh("t"), at(g, x, end.value)
        side_goal = partial(self._side, on=on)
        low, high = (e and End(e.value, is_open=True) for e in (on.low, on.high))
        between = Interval(t, low, high, on.derivatives - 1, min(on.cuts, 4))
        reached = End(end.value, is_open=False)
        closed = replace(on, x=t, low=reached) if side == 1 else replace(on, x=t, high=reached)
        path = (at(g, x, t) - start, end.value, x) if side == 1 else (g - at(g, x, t), x, end.value)

        def growth(part: Goal) -> Steps:
            closers = w.algebra, side_goal, side_goal, partial(self._side, on=closed)
            return w.by(part, "monotone", (t, *path), *closers, partial(self.prove, on=between))

        def away(part: Goal) -> Steps:
            if is_apart and sign == "<":
                return w.by(part, "summands", (start, g - start), side_goal, side_goal, growth)
            return w.by(part, "summands", (g - start, start), side_goal, growth, side_goal)

        def there(part: Goal) -> Steps:
            return w.by(part, "substitution", (x, end.value), w.algebra, side_goal)

        if end.is_open:
            return away(goal)
        return w.by(goal, "split", [x <= end.value if side == 1 else x >= end.value], w.algebra, there, away)


def _is_power(side: Term) -> bool:
    """Whether a side is an exponential whose derivatives would never get simpler."""
    if side.op == "pow":
        return all(map(free_variables, side.args))
    return side.op == "exp" and not _is_linear(side.args[0])


def _is_linear(tree: Term) -> bool:
    moving = [arg for arg in tree.args if free_variables(arg)]
    is_scaled = (tree.op == "mul" and len(moving) == 1) or (tree.op == "div" and moving == [tree.args[0]])
    return not moving or ((is_scaled or tree.op in ("add", "sub", "neg")) and all(map(_is_linear, moving)))
