"""Outcome functions as users give them: an expression, a callable, or a name in a Python file."""

import copy
import runpy
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

from exactgbs.errors import InputError
from exactgbs.inputs.expressions.outcome import Expression
from exactgbs.inputs.numbers import as_rational
from exactgbs.optics.outcome import UNIT_RANGE, CallableOutcome, Outcome, Range

Function: TypeAlias = str | Callable[[Any], object] | Outcome


def as_range(ends: Any) -> Range | None:
    if ends is None:
        return None
    lower, upper = (as_rational(end, "--range") for end in ends)
    if lower > upper:
        raise InputError("--range takes the lower end first.")
    return lower, upper


def as_outcome(f: Function, range: Any = UNIT_RANGE) -> Outcome:
    """`range` is a pair of numbers, or None for an unbounded f. An Outcome keeps its own range by default."""
    if isinstance(f, Outcome):
        if range is UNIT_RANGE or range is None:
            return f
        f = copy.copy(f)
        f.bounds = as_range(range)
        return f
    return Expression(f, as_range(range)) if isinstance(f, str) else CallableOutcome(f, as_range(range))


def as_outcomes(f: Function | Iterable[Function], range: Any = UNIT_RANGE) -> list[Outcome]:
    """One function or several."""
    return [
        as_outcome(each, range) for each in ([f] if isinstance(f, str) or not isinstance(f, Iterable) else f)
    ]


def file_outcome(reference: str, range: Any = UNIT_RANGE) -> Outcome:
    path, _, name = reference.rpartition(":")
    return CallableOutcome(runpy.run_path(path)[name], as_range(range))
