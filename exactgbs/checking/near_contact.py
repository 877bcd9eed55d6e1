"""Points at which a statement is most likely to fail: beside the edges, and where its sides come closest."""

import itertools
from collections.abc import Iterator, Sequence

from flint import arb, ctx, fmpq

from exactgbs.kernel.evaluation import UndefinedError, evaluate
from exactgbs.kernel.limits import Allowance, TooLargeError
from exactgbs.kernel.statements import Statement
from exactgbs.kernel.terms import Term
from exactgbs.prover.points import Point, landmarks, meets

DIGITS = (1, 2, 3, 4, 6, 9, 12, 20, 40, 100, 300)
STARTS, MOVES, RANKED, GAP_WORK, WORK = 4, 90, 200, 300, 60_000


class _Descent:
    def __init__(self, statement: Statement, relation: Term) -> None:
        self.statement, self.gap, self.work = statement, relation.args[1] - relation.args[0], WORK

    def height(self, point: Point) -> arb | None:
        """Roughly right minus left. It only guides the search."""
        if self.work <= 0:
            return None
        budget = Allowance(GAP_WORK)
        try:
            with ctx.workprec(256):
                inside = all(meets(h, point) for h in self.statement.hypotheses)
                return arb(evaluate(self.gap, point, budget)).mid() if inside else None
        except (UndefinedError, TooLargeError):
            return None
        finally:
            self.work -= 5 + GAP_WORK - max(budget.units, 0)

    def lowest(self, points: Sequence[Point]) -> list[Point]:
        """The closest points, and some at other heights, from which another dip may be reached."""
        heights = [(self.height(point), point) for point in points[:RANKED]]
        ranked = [
            p for _, p in sorted(((h, p) for h, p in heights if h is not None), key=lambda pair: pair[0])
        ]
        return ranked[:STARTS] + ranked[STARTS :: max(1, len(ranked) // STARTS)]

    def bottom(self, point: Point) -> Point:
        """A compass search, with a step that grows after a success and shrinks after a failure."""
        height, step = self.height(point), fmpq(1, 2)
        for _ in range(MOVES):
            if height is None or height < 0 or step < fmpq(1, 10**20):
                break
            for name, sign in itertools.product(point, (1, -1)):
                move = step if self.statement.sorts[name] == "real" else fmpq(step.ceil())
                lower = self.height(trial := point | {name: point[name] + sign * move})
                if lower is not None and lower < height:
                    point, height, step = trial, lower, 2 * step
                    break
            else:
                step /= 4
        return point


def suspects(statement: Statement, tried: Sequence[Point]) -> Iterator[Point]:
    """Points that meet the conditions. `tried` are some at which the statement holds."""
    reals = [name for name, sort in statement.sorts.items() if sort == "real"]
    for relation in statement.conclusions if reals else ():
        descent = _Descent(statement, relation)
        starts = descent.lowest(tried)
        found = itertools.chain(
            (point for start in starts for point in _rounded(descent.bottom(start), reals)),
            (point for start in starts[:2] for point in _beside(statement, start, reals)),
        )
        yield from (point for point in found if all(meets(h, point) for h in statement.hypotheses))


def _rounded(point: Point, reals: list[str]) -> Iterator[Point]:
    """The shortest decimals first."""
    for digits in DIGITS[:8]:
        yield point | {
            name: fmpq((point[name] * 10**digits + fmpq(1, 2)).floor(), 10**digits) for name in reals
        }


def _beside(statement: Statement, start: Point, reals: list[str]) -> Iterator[Point]:
    for name in reals:
        others = {other: value for other, value in start.items() if other != name}
        with ctx.workprec(192):
            edges = [root for h in statement.hypotheses for root in landmarks(h, others, name)]
        for centre, digits, sign in itertools.product(
            dict.fromkeys([start[name], fmpq(0), *edges]), DIGITS, (1, -1)
        ):
            yield start | {name: fmpq((centre * 10**digits).floor() + sign, 10**digits)}
