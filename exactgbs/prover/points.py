"""Points of a domain: the smallest ones in order, and seeded ones far out."""

from __future__ import annotations

import itertools
import math
import random
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from flint import arb, ctx, fmpq, fmpq_poly

from exactgbs.kernel.evaluation import OPERATIONS, UndefinedError, evaluate, is_certain
from exactgbs.kernel.limits import Allowance, TooLargeError
from exactgbs.kernel.quantities import is_abbreviation, unfolded
from exactgbs.kernel.terms import RUNS, Term, free_variables, small_natural
from exactgbs.symbolic.sorts import examples

Point: TypeAlias = dict[str, Any]

FRACTIONS = tuple(
    fmpq(*f) for f in ((0, 1), (1, 2), (1, 1), (1, 5), (2, 1), (9, 10), (1, 100), (7, 2), (10, 1))
)
POINT_WORK = 20_000
MAX_ROOT_DEGREE = 12


def instances(assertion: Term, point: Point) -> Iterator[tuple[Term, Point]]:
    """The comparisons that an assertion makes at a point. `every` is only tried, on its sort's examples."""
    op, args = assertion.op, assertion.args
    if op == "and":
        for part in args:
            yield from instances(part, point)
    elif op == "defined":
        evaluate(args[0], point, Allowance(POINT_WORK))
    elif op in ("all", "every"):
        ends = [evaluate(limit, point, Allowance(POINT_WORK)) for limit in args[2:]]
        if not all(isinstance(end, fmpq) and end.q == 1 for end in ends):
            raise UndefinedError("a limit is not an integer")
        if ends and ends[1] - ends[0] > POINT_WORK:
            raise TooLargeError("a range is too long")
        values = map(fmpq, range(int(ends[0]), int(ends[1]) + 1)) if ends else examples(str(assertion.leaf))
        for value in values:
            yield from instances(args[0], {**point, str(args[1].leaf): value})
    else:
        yield assertion, point


def meets(hypothesis: Term, point: Point, work: int | None = POINT_WORK // 20) -> bool:
    """Without `work`, a number may be of any size, and its exponent alone may take hundreds of bits."""
    try:
        with ctx.workprec(128 if work else 512):
            return all(
                is_certain(*case, None if work is None else Allowance(work))
                for case in instances(hypothesis, point)
            )
    except (UndefinedError, TooLargeError):
        return False


def size(point: Point) -> tuple[Any, ...]:
    """What makes a point smaller: its largest value, then all of them, then having no negative one."""
    values = [value for value in point.values() if isinstance(value, fmpq)]
    heights = [max(abs(value.p), value.q if value else 0) for value in values]
    return max(heights, default=0), sum(heights), sum(value < 0 for value in values)


def plain_point(point: Point, sorts: Mapping[str, str]) -> Point:
    """With Python's integers, which a scope shows as a range."""
    return {name: int(value) if sorts[name] == "integer" else value for name, value in point.items()}


class PointFinder:
    """Variables get their values in order, each among those that the hypotheses then allow."""

    def __init__(self, sorts: Mapping[str, str], hypotheses: Sequence[Term], work: int = 60_000) -> None:
        self.sorts, self.hypotheses, self.tries = sorts, hypotheses, work
        self.names = list(sorts)
        self.due = {
            name: [
                h
                for h in hypotheses
                if name in free_variables(h) and free_variables(h) <= {*self.names[: i + 1]}
            ]
            for i, name in enumerate(self.names)
        }
        self.is_possible = all(meets(h, {}) for h in hypotheses if not free_variables(h))
        self.constants = sorted({value for h in hypotheses for value in constants(h)})

    def contains(self, point: Point, work: int | None = POINT_WORK) -> bool:
        return all(meets(hypothesis, point, work) for hypothesis in self.hypotheses)

    def near(self, count: int) -> list[Point]:
        """About `count` points, smallest first: the first few values of each variable that lead somewhere."""
        width = max(2, math.ceil(count ** (1 / max(1, len(self.names)))))
        points = itertools.islice(self._extend({}, width), 4 * count) if self.is_possible else ()
        return sorted(points, key=size)

    def spread(self, count: int) -> list[Point]:
        """Up to `count` seeded points, each variable at one of its first few allowed values."""
        rng, found = random.Random(0), {}
        for _ in range(2 * count if self.is_possible else 0):
            point: Point = {}
            for name in self.names:
                values = list(self._candidates(name, point, 4))
                if self.sorts[name] in ("integer", "real"):
                    allowed = (value for value in values if self._allows(name, {**point, name: value}))
                    values = list(itertools.islice(allowed, 6))
                shuffled = (
                    value
                    for value in rng.sample(values, len(values))
                    if self._allows(name, {**point, name: value})
                )
                if self.tries <= 0 or (value := next(shuffled, None)) is None:
                    break
                point[name] = value
            else:
                found[str(point)] = point
        return sorted(list(found.values())[:count], key=size)

    def _extend(self, point: Point, width: int) -> Iterator[Point]:
        if len(point) == len(self.names):
            yield point
            return
        name, fruitful = self.names[len(point)], 0
        for value in self._candidates(name, point, width):
            if fruitful == width or self.tries <= 0:
                return
            if self._allows(name, trial := {**point, name: value}):
                below = self._extend(trial, width)
                if (first := next(below, None)) is not None:
                    fruitful += 1
                    yield first
                    yield from below

    def _allows(self, name: str, point: Point) -> bool:
        self.tries -= 1
        return all(meets(hypothesis, point) for hypothesis in self.due[name])

    def _candidates(self, name: str, point: Point, width: int) -> Sequence[Any]:
        if self.sorts[name] not in ("integer", "real"):
            return examples(self.sorts[name])
        edges = sorted({root for h in self.due[name] for root in landmarks(h, point, name)})
        if self.sorts[name] == "integer":
            centres = {0, *(int(value.floor()) for value in (*edges, *self.constants))}
            values = {centre + offset for centre in centres for offset in range(-width - 1, width + 2)}
            values |= {sign * 10**power for power in range(2, 13) for sign in (1, -1)}
            return [fmpq(value) for value in sorted(values, key=lambda value: (abs(value), value < 0))]
        between = [a + (b - a) * part for a, b in itertools.pairwise(edges) for part in FRACTIONS[1::2]]
        around = [edge + sign * step for step in FRACTIONS for edge in edges or [fmpq(0)] for sign in (1, -1)]
        scaled = [value * factor for value in self.constants for factor in (1, 2, 1024)]
        return list(dict.fromkeys([*edges, *between, *around, *scaled]))

    def beside_roots(self, watched: Sequence[Term], point: Point) -> Iterator[Point]:
        """Complete `point`, each variable beside a root in `watched` or else at its first allowed value."""
        if len(point) == len(self.names):
            yield from [point] if self.is_possible else ()
            return
        name = self.names[len(point)]
        values = {root for tree in watched for root in landmarks(tree, point, name)}
        if self.sorts[name] == "integer":
            values = {fmpq(root.floor() + step) for root in values for step in (0, 1)}
        usual = (
            value for value in self._candidates(name, point, 3) if self._allows(name, point | {name: value})
        )
        for value in dict.fromkeys([*sorted(values, key=abs), *itertools.islice(usual, 1)]):
            if self.tries > 0 and self._allows(name, longer := point | {name: value}):
                yield from self.beside_roots(watched, longer)

    def far(self, count: int, reach: int, watched: Sequence[Term] = ()) -> Iterator[Point]:
        """Up to `count` points with values up to `reach`, and beside the roots and constants in `watched`."""
        rng = random.Random(0)
        marks = sorted({value for tree in watched for value in constants(tree)})
        for _ in range(count if self.is_possible else 0):
            point: Point = {}
            for name in self.names:
                roots = [root for tree in watched for root in landmarks(tree, point, name)]
                values = self._far_values(name, point, reach, roots, marks, rng)
                allowed = (value for value in values if self._allows(name, {**point, name: value}))
                if self.tries <= 0 or (value := next(allowed, None)) is None:
                    break
                point[name] = value
            else:
                yield point

    def _far_values(
        self, name: str, point: Point, reach: int, roots: list[fmpq], marks: list[fmpq], rng: random.Random
    ) -> Iterator[Any]:
        usual = self._candidates(name, point, 3)
        edges = [root for h in self.due[name] for root in landmarks(h, point, name)]
        for _ in range(12 if self.sorts[name] in ("integer", "real") else 0):
            centres = rng.choice([edges, edges, roots, marks]) or [fmpq(0)]
            spread = 2 if centres is roots or rng.random() < 0.3 else reach ** (rng.random() ** 2)
            offset = rng.choice((1, -1)) * rng.randint(0 if spread < 4 else int(spread / 2), int(spread))
            if self.sorts[name] == "integer":
                yield fmpq(rng.choice(centres).floor() + offset)
            else:
                yield rng.choice(centres) + fmpq(offset, rng.choice((1, 7, 100)))
        yield from usual if self.sorts[name] == "integer" else rng.sample(usual, len(usual))


def constants(tree: Term) -> Iterator[fmpq]:
    """The values of the largest parts that have no variable, rounded where they are not rational."""
    if free_variables(tree) or tree.op not in (*OPERATIONS, *RUNS, "derivative", "number", "quantity"):
        for arg in tree.args:
            yield from constants(arg)
    elif (value := _rational(tree, {})) is not None:
        yield value


def _rational(tree: Term, point: Point) -> fmpq | None:
    try:
        value = evaluate(tree, point, Allowance(POINT_WORK // 20))
    except (UndefinedError, TooLargeError):
        return None
    value = value.mid().fmpq() if isinstance(value, arb) else value
    return value if isinstance(value, fmpq) and value.height_bits() <= 400 else None


def landmarks(tree: Term, point: Point, name: str) -> list[fmpq]:
    """The real zeros and poles, in `name`, of the largest parts of `tree` that are rational in it."""
    if name not in free_variables(tree) or tree.op == "entry":
        return []
    if is_abbreviation(tree):
        return landmarks(unfolded(tree), point, name)
    whole = tree if tree.op not in ("==", "<=", "<") else tree.args[1] - tree.args[0]
    if (parts := _fraction(whole, point, name)) is None:
        return [root for arg in tree.args for root in landmarks(arg, point, name)]
    roots = []
    for factor, _ in (pair for part in parts for pair in part.factor()[1]):
        if factor.degree() == 1:
            roots.append(-factor[0] / factor[1])
        else:
            roots += [z.real.mid().fmpq() for z, _ in factor.complex_roots() if z.imag.is_zero()]
    return roots


def _fraction(tree: Term, point: Point, name: str) -> tuple[Any, Any] | None:
    """Numerator and denominator with nothing cancelled, so that removable poles stay in sight."""
    one = fmpq_poly([1])
    tree = unfolded(tree) if is_abbreviation(tree) else tree
    if name not in free_variables(tree):
        value = _rational(tree, point) if free_variables(tree) <= point.keys() else None
        return None if value is None else (one * value, one)
    if tree.op == "variable":
        return fmpq_poly([0, 1]), one
    if tree.op not in ("add", "sub", "mul", "div", "neg", "pow"):
        return None
    first = _fraction(tree.args[0], point, name)
    second = first if len(tree.args) == 1 or first is None else _fraction(tree.args[1], point, name)
    count = small_natural(tree.args[1]) if tree.op == "pow" else 1
    if first is None or second is None or count is None:
        return None
    (a, b), (c, d) = first, second
    sums = {"add": a * d + c * b, "sub": a * d - c * b, "mul": a * c}
    others = {"div": (a * d, b * c), "neg": (-a, b), "pow": (a**count, b**count)}
    top, bottom = (sums[tree.op], b * d) if tree.op in sums else others[tree.op]
    is_small = all(p.degree() <= MAX_ROOT_DEGREE and p.numer().height_bits() < 1000 for p in (top, bottom))
    return (top, bottom) if is_small else None
