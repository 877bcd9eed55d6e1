"""The values of an expression at many patterns, in floats with error bounds."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial, reduce

import numpy as np

from exactgbs.arithmetic.floats import Integers
from exactgbs.outcomes.expressions import intervals, scalars
from exactgbs.outcomes.expressions.exact import Constants, Evaluation, Value
from exactgbs.outcomes.expressions.intervals import ONE, Interval, multiply, negative, select, whole
from exactgbs.outcomes.expressions.syntax import Syntax

ZERO = Interval(np.zeros(1), grid=1)


class UnsupportedError(Exception):
    """The patterns must be evaluated one by one, which also gives any refusal its message."""


def _truth(x: Interval) -> Interval:
    return intervals.compare("!=", x, ZERO)


def _smallest(x: Interval) -> Interval:
    return negative(intervals.largest(negative(x)))


_ELEMENTWISE: dict[str, Callable[[Interval], Interval]] = {
    "negative": negative,
    "abs": lambda x: replace(x, middle=np.abs(x.middle)),
    "cos": intervals.cos,
    "sin": partial(intervals.cos, quarter_turns=1),
    "exp": intervals.exp,
    "sqrt": intervals.sqrt,
    "floor": intervals.floor,
}
_REDUCTIONS: dict[str, Callable[[Interval], Interval]] = {
    "sum": intervals.total,
    "prod": intervals.product,
    "max": intervals.largest,
    "min": _smallest,
    "any": lambda x: intervals.largest(_truth(x)),
    "all": lambda x: _smallest(_truth(x)),
}


class BatchEvaluation:
    """For one mode count. Parts that do not depend on s are evaluated exactly, once.

    `touched` marks the modes that were read: patterns that agree there have one value.
    """

    def __init__(self, modes: int) -> None:
        self.touched = np.zeros(modes, dtype=bool)
        self._exact_constants: Constants = {}
        self._constants: dict[tuple[Syntax, bool], Interval] = {}

    @property
    def _exact(self) -> Evaluation:
        """A new one each time, so that its steps do not add up over a long run."""
        return Evaluation(range(len(self.touched)), self._exact_constants)

    def number(self, node: Syntax, patterns: Integers) -> Interval:
        return self._of_rank(1, node, patterns)

    def _items(self, node: Syntax, patterns: Integers) -> Interval:
        return self._of_rank(2, node, patterns)

    def _of_rank(self, rank: int, node: Syntax, patterns: Integers) -> Interval:
        value = self._value(node, patterns)
        if value.middle.ndim != rank:
            raise UnsupportedError
        return value

    def _constant(self, node: Syntax, reciprocal: bool = False) -> Interval:
        def convert(x: Value) -> Interval:
            if not isinstance(x, list):
                return intervals.constant(scalars.divide(scalars.ONE, x) if reciprocal else x)
            if not x:
                raise UnsupportedError
            return intervals.stack([convert(item) for item in x])

        if (node, reciprocal) not in self._constants:
            self._constants[node, reciprocal] = convert(self._exact.value(node))
        return self._constants[node, reciprocal]

    def _value(self, node: Syntax, patterns: Integers) -> Interval:
        if "s" not in node.names:
            return self._constant(node)
        parts = node.parts
        value, number = partial(self._value, patterns=patterns), partial(self.number, patterns=patterns)
        match node.kind:
            case "s":
                return self._counts(patterns, slice(None))
            case "list":
                return intervals.stack(list(map(number, parts)))
            case "chain":
                result = value(parts[0])
                for symbol, part in zip(node.detail, parts[1:], strict=True):
                    result = self._arithmetic(symbol, result, part, patterns)
                return result
            case "compare":
                sides = _matching(*map(value, parts))
                return reduce(multiply, map(intervals.compare, node.detail, sides, sides[1:]))
            case "not":
                return intervals.compare("==", number(parts[0]), ZERO)
            case "and" | "or":
                result = number(parts[-1])
                for first in map(number, parts[-2::-1]):
                    result = select(
                        _truth(first), *((first, result) if node.kind == "or" else (result, first))
                    )
                return result
            case "if" if "s" not in parts[0].names:
                return value(parts[1] if self._exact.holds(parts[0]) else parts[2])
            case "if":
                first, second = _matching(value(parts[1]), value(parts[2]))
                if first.middle.ndim != second.middle.ndim:
                    raise UnsupportedError
                return select(_truth(number(parts[0])), first, second)
            case "index" | "pick" | "slice":
                return self._subscript(node, patterns)
            case "dot":
                return intervals.total(multiply(*_matching(*(self._items(part, patterns) for part in parts))))
        if node.detail in _ELEMENTWISE:
            return _ELEMENTWISE[node.detail](value(parts[0]))
        items = self._items(parts[0], patterns)
        if not len(items.middle) and node.detail not in ("sum", "prod"):
            raise UnsupportedError
        return _REDUCTIONS[node.detail](items)

    def _counts(self, patterns: Integers, modes: slice | int | list[int]) -> Interval:
        self.touched[modes] = True
        return whole(patterns.T[modes].astype(np.float64))

    def _arithmetic(self, symbol: str, a: Interval, second: Syntax, patterns: Integers) -> Interval:
        a, b = _matching(a, self._value(second, patterns))
        match symbol:
            case "+" | "-":
                return intervals.add(a, b if symbol == "+" else negative(b))
            case "*":
                return multiply(a, b)
            case "**":
                return intervals.power(a, b)
        if symbol != "/" and a.is_whole and b.is_whole:
            floored = whole(np.floor(a.middle / b.middle))  # no quotient of such integers rounds up to one
        else:
            is_constant = "s" not in second.names  # a product keeps track of the denominator
            quotient = multiply(a, self._constant(second, True)) if is_constant else intervals.divide(a, b)
            if symbol == "/":
                return quotient
            floored = intervals.floor(quotient)
        return floored if symbol == "//" else intervals.add(a, multiply(negative(b), floored))

    def _subscript(self, node: Syntax, patterns: Integers) -> Interval:
        source, *positions = node.parts
        is_fixed = not any("s" in position.names for position in positions)
        if is_fixed and source.kind == "s":
            return self._counts(patterns, self._exact.selection(node, patterns.shape[1]))
        items = self._items(source, patterns)
        length = len(items.middle)
        if is_fixed:
            picked = intervals.part(items, self._exact.selection(node, length))
        elif node.kind == "index" and length:
            index = intervals.as_whole(self.number(positions[0], patterns))
            inside = (index.errors == 0) & (-length <= index.middle) & (index.middle < length)
            places = np.where(inside, index.middle, 0).astype(np.int64)
            picked = items.map(lambda values: np.take_along_axis(values, places[None], axis=0)[0])
            picked = intervals.tainted(picked, whole(np.zeros(len(places)), inside))
        else:
            raise UnsupportedError
        return intervals.tainted(picked, intervals.largest(items) if length else ONE)


def _matching(*values: Interval) -> tuple[Interval, ...]:
    """NumPy would stretch a list of one to any length. An empty list could hide a failure beside it."""
    lengths = {len(value.middle) for value in values if value.middle.ndim == 2}
    if len(lengths) > 1 or 0 in lengths:
        raise UnsupportedError
    return values
