"""Counterexamples that only slow growth reaches. Long sums are enclosed in balls, many terms at a time."""

import bisect
import contextlib
from collections.abc import Callable, Iterator
from typing import Any

from flint import arb, ctx, fmpq, fmpz

from exactgbs.checking.relations import number_text
from exactgbs.checking.verdict import Status, Verdict
from exactgbs.kernel.boxes import ENCLOSED
from exactgbs.kernel.evaluation import ImpreciseError, UndefinedError, evaluate, is_certain
from exactgbs.kernel.limits import Allowance, TooLargeError
from exactgbs.kernel.statements import Statement
from exactgbs.kernel.terms import Term, all_terms, apply, free_variables, outer_terms, replace_part, variable
from exactgbs.prover.points import Point

EXPONENTS = (1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 32, 48, *(2**j for j in range(6, 17)))
WORK, RAY_WORK = 600_000, 400_000
SINGLE_TERMS, BLOCK_SHARE = 40_000, 32  # after so many terms, a block is this part of all before it
PRECISION, MAX_SHRUNK_BITS, BALL_WORK = 128, 1800, 1000
ONE = "#one"  # names the ball 1
BY_GAMMA: dict[str, Callable[..., Term]] = {
    "factorial": lambda r: apply("gamma", r + 1),
    "rising": lambda a, r: apply("gamma", a + r) / apply("gamma", a),
    "falling": lambda a, r: apply("gamma", a + 1) / apply("gamma", a - r + 1),
    "binomial": lambda a, r: BY_GAMMA["falling"](a, r) / apply("gamma", r + 1),
}


class _PartialRuns:
    """Balls around a sum's or a product's first terms, kept so that a longer one goes on from a shorter."""

    def __init__(self, run: Term, point: Point, first: fmpz) -> None:
        self.run, self.point, self.first = run, point, first
        self.counts, self.totals = [fmpz(0)], [arb(int(run.op == "product"))]

    def total(self, count: fmpz, budget: Allowance) -> arb:
        with ctx.workprec(PRECISION):
            while (done := self.counts[-1]) < count:
                size = fmpz(1) if done < SINGLE_TERMS else done // BLOCK_SHARE
                self.totals.append(self._extended(self.totals[-1], done, size, budget))
                self.counts.append(done + size)
            before = bisect.bisect_right(self.counts, count) - 1
            left = count - self.counts[before]
            return (
                self._extended(self.totals[before], count - left, left, budget)
                if left
                else self.totals[before]
            )

    def _extended(self, total: arb, done: fmpz, size: fmpz, budget: Allowance) -> arb:
        """Each of the next `size` terms lies in the body's value on a ball that holds all their indices."""
        start = self.first + done
        index = fmpq(start) if size == 1 else arb(start).union(arb(start + size - 1))
        budget.spend()
        value = arb(evaluate(self.run.args[0], {**self.point, str(self.run.args[1].leaf): index}, budget))
        if self.run.op == "sum":
            return total + value * size
        return total * (value if size == 1 else (value.log() * size).exp())


class _DistantTrial:
    def __init__(self, statement: Statement) -> None:
        self.statement, self.budget = statement, Allowance(0)
        self.runs: dict[object, _PartialRuns] = {}

    def _sides(self, relation: Term, point: Point) -> list[Any]:
        runs = {part for part in outer_terms(relation) if part.op in ("sum", "product")}
        values = dict(point)
        for run in sorted(runs, key=repr):
            values[name := f"#{len(values)}"] = self._run(run, point)
            relation = replace_part(relation, run, variable(name))
        try:
            return [evaluate(side, values, self.budget) for side in relation.args]
        except TooLargeError:  # (1 + 1/n)^n has too many digits long before it is large
            self.budget.spend(BALL_WORK)  # raises again if the budget was the cause
            balls = {name: arb(value) for name, value in values.items()} | {ONE: arb(1)}
            sides = [self._smooth(side, values) for side in relation.args]
            if any(part.op not in ENCLOSED for side in sides for part in all_terms(side)):
                raise
            return [evaluate(side, balls) for side in sides]

    def _smooth(self, tree: Term, point: Point) -> Term:
        """With factorials written by Γ, which takes balls. Where it has a value, it is the term's own."""
        args = [self._smooth(arg, point) for arg in tree.args]
        if tree.op == "pow":  # min and max can hand on an exact base, whose power has no limit of size
            args[0] *= variable(ONE)
        if tree.op not in BY_GAMMA:
            return tree.rebuilt(args)
        count = evaluate(tree.args[-1], point, self.budget)
        if not (isinstance(count, fmpq) and count.q == 1 and count >= 0):
            raise UndefinedError("Γ stands only for a whole number of factors")
        return BY_GAMMA[tree.op](*args)

    def _run(self, run: Term, point: Point) -> arb:
        first, last = (evaluate(limit, point, self.budget) for limit in run.args[2:])
        if not all(isinstance(end, fmpq) and end.q == 1 for end in (first, last)):
            raise UndefinedError("a limit is not an integer")
        others = sorted(free_variables(run.args[0]) - free_variables(run.args[1]))
        key = run, first, *(point[name] for name in others)
        partial = self.runs.setdefault(key, _PartialRuns(run, point, first.p))
        if not (total := partial.total(max(fmpz(0), last.p - first.p + 1), self.budget)).is_finite():
            raise ImpreciseError("a ball is too wide")
        return total

    def falsehood(self, point: Point) -> str:
        """What is certainly false at a point that certainly meets the conditions, or nothing."""
        bits = max((value.height_bits() for value in point.values()), default=0)
        with contextlib.suppress(UndefinedError), ctx.workprec(PRECISION + min(bits, MAX_SHRUNK_BITS)):
            if all(is_certain(h, point, self.budget) for h in self.statement.hypotheses):
                for relation in self.statement.conclusions:
                    left, right = self._sides(relation, point)
                    gap = right - left
                    if gap < 0 or (relation.op == "==" and gap > 0) or (relation.op == "<" and gap == 0):
                        shown = f"{number_text(left)} {relation.op} {number_text(right)} is false"
                        nearest = arb(gap).upper() if gap < 0 else arb(gap).lower()
                        bound = f"{'at most' if gap < 0 else 'at least'} about {nearest.str(3, radius=False)}"
                        return shown if bits < 100 else f"right minus left is {bound}"
        return ""

    def along(self, start: Point, steps: dict[str, int]) -> Verdict | None:
        """Go out by powers of ten, and come back by halving."""

        def moved(distance: fmpz) -> Point:
            return start | {name: start[name] + step * distance for name, step in steps.items()}

        near = fmpz(0)
        for exponent in EXPONENTS:
            far = fmpz(10) ** exponent
            if far.bit_length() > MAX_SHRUNK_BITS:  # a round number, which can be written down
                start = start | dict.fromkeys(steps, fmpq(0))
            if said := self.falsehood(moved(far)):
                break
            near = far
        else:
            return None
        with contextlib.suppress(TooLargeError):
            while far - near > 1 and far.bit_length() <= MAX_SHRUNK_BITS:
                closer = self.falsehood(moved(middle := (near + far) // 2))
                near, far, said = (near, middle, closer) if closer else (middle, far, said)
        values = {name: str(value) for name, value in moved(far).items()}
        if far.bit_length() > MAX_SHRUNK_BITS:
            values |= {name: f"{step}e{exponent}" for name, step in steps.items()}
        place = ", ".join(f"{name} = {value}" for name, value in values.items())
        return Verdict(Status.REFUTED, f"fails at {place}", values, said)


def _rays(names: list[str]) -> Iterator[dict[str, int]]:
    for sign in (1, -1):
        yield from ({name: sign} for name in names)
        if len(names) > 1:
            yield dict.fromkeys(names, sign)


def distant_counterexample(statement: Statement, start: Point) -> Verdict | None:
    """`start` meets the conditions. Each variable goes out from it alone, and then all together."""
    trial, left = _DistantTrial(statement), WORK
    for steps in _rays(list(start)):
        trial.budget = Allowance(given := min(left, RAY_WORK // (1 if len(start) == 1 else 2)))
        with contextlib.suppress(TooLargeError):
            if verdict := trial.along(start, steps):
                return verdict
        left -= given - max(trial.budget.units, 0)
    return None
