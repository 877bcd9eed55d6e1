"""Outcome functions as users give them: an expression, a callable, or a name in a Python file."""

import contextlib
import copy
import functools
import sys
import types
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeAlias, cast

from flint import fmpq

from exactgbs.arithmetic.floats import Integers
from exactgbs.arithmetic.rationals import decimal
from exactgbs.collection import seldom_collected
from exactgbs.decoding import decoded
from exactgbs.errors import InputError, quoted
from exactgbs.inputs.arguments import RangeLike
from exactgbs.inputs.formats.reading import read_bytes
from exactgbs.inputs.numbers import as_rational
from exactgbs.inputs.tables import is_collection
from exactgbs.keywords import verbatim
from exactgbs.outcomes.declarations import Declared
from exactgbs.outcomes.expressions.outcome import Expression
from exactgbs.outcomes.outcome import UNIT_RANGE, CallableOutcome, Outcome, PatternFunction, Range, Reading

Function: TypeAlias = str | PatternFunction | Outcome
"""A function of the pattern s, the photon count of each mode.

It is an expression such as `"(-1)**s[0]"`, a Python function that takes s as a NumPy array and returns a
real number, or one from `exactgbs.functions`.
"""


def as_range(ends: RangeLike) -> Range | None:
    """A float end covers both its binary value and the decimal that it was typed as."""
    if ends is None:
        return None
    if ends is UNIT_RANGE:
        return UNIT_RANGE
    pair = list(cast(Iterable[object], ends)) if is_collection(ends) else []
    if len(pair) != 2:
        raise InputError("The range of f takes two numbers, its lower and its upper end.")
    lowers, uppers = (
        [as_rational(form, "--range") for form in ([end, str(end)] if isinstance(end, float) else [end])]
        for end in pair
    )
    lower, upper = min(lowers), max(uppers)
    if lower > upper:
        raise InputError(f"--range takes the lower end first: {decimal(upper, 17)} {decimal(lower, 17)}.")
    return lower, upper


def as_outcome(f: Function, range: RangeLike = UNIT_RANGE) -> Outcome:
    """`range` is a pair of numbers, or None for an unbounded f. By default an Outcome keeps its own."""
    if isinstance(f, Outcome):
        if range is not UNIT_RANGE and range is not None:
            f = copy.copy(f)
            f.bounds = as_range(range)
        return f
    if isinstance(f, str):
        return Expression(f, as_range(range))
    if isinstance(f, list | tuple):
        raise InputError("The list of functions holds another list. Join them, as in [f, *energy_bins(...)].")
    if not callable(f):
        raise InputError(
            f"f must be an expression such as '(-1)**s[0]' or a function of s, not {type(f).__name__}."
        )
    return _UserOutcome(f, as_range(range))


def is_family(f: object) -> bool:
    return isinstance(f, Iterable) and not isinstance(f, str)


def as_outcomes(f: Any, range: RangeLike = UNIT_RANGE) -> list[Outcome]:
    """One function or several."""
    functions = list(f) if is_family(f) else [f]
    if not functions:
        raise InputError("The list of functions is empty. Give at least one.")
    with seldom_collected():
        return [as_outcome(each, range) for each in functions]


class _UserOutcome(CallableOutcome):
    """Its function may return a number of any library."""

    def __init__(self, function: PatternFunction, bounds: Range | None) -> None:
        super().__init__(function, bounds)
        self.is_declared = isinstance(self._given(), Declared)

    def _given(self) -> PatternFunction:
        return self.function.load() if isinstance(self.function, _FileFunction) else self.function

    def written(self) -> PatternFunction:
        return given.function if isinstance(given := self._given(), Declared) else given

    def reading(self, modes: int) -> Reading:
        return given.reading if isinstance(given := self._given(), Declared) else super().reading(modes)

    def require_modes(self, modes: int) -> None:
        if self.is_declared and (last := max(self.reading(modes).modes)) >= modes:
            raise InputError(
                f"{self.name} is declared to read mode {last}, but the modes are 0 to {modes - 1}."
            )

    def exact(self, value: object) -> fmpq:
        if isinstance(value, str):
            raise InputError("It returned text. Return a number.")
        return as_rational(value, "Its value")


def file_outcome(reference: str, range: RangeLike = UNIT_RANGE) -> Outcome:
    """The function NAME of FILE.py:NAME. The file is run, as any import would run it."""
    file, _, name = reference.rpartition(":")
    if not file or not name.isidentifier():
        raise InputError(
            f"--function-file takes FILE.py:NAME, not {quoted(reference)}. Add the function's name."
        )
    path = Path(file)
    source = read_bytes(path)
    if b"\0" in source:  # UTF-16, as PowerShell writes; Python reads the other encodings itself
        source = decoded(source).encode()
    function = _FileFunction(str(path.absolute()), source, name)
    function.load()
    outcome = _UserOutcome(function, as_range(range))
    outcome.name = reference
    return outcome


class _FileFunction:
    """It carries the source with it, so that a worker needs neither the file nor the same version of it."""

    def __init__(self, path: str, source: bytes, name: str) -> None:
        self._path, self._source, self._name = path, source, name

    def load(self) -> Callable[[Integers], object]:
        function = getattr(_module(self._path, self._source), self._name, None)
        if not callable(function):
            raise InputError(f"{self._path} has no function {self._name}. Check the name after the colon.")
        return function  # type: ignore[no-any-return]

    def __call__(self, pattern: Integers) -> object:
        with contextlib.redirect_stdout(sys.stderr):  # standard output belongs to the result
            return self.load()(pattern)


@functools.cache
def _module(path: str, source: bytes) -> types.ModuleType:
    module = types.ModuleType(f"exactgbs_function_file_{len(sys.modules)}")
    module.__file__ = path
    sys.modules[module.__name__] = module  # dataclasses look their module up
    if (folder := str(Path(path).parent)) not in sys.path:
        sys.path.append(folder)  # for its own imports, as in a script
    try:
        with contextlib.redirect_stdout(sys.stderr):
            exec(compile(source, path, "exec"), vars(module))  # noqa: S102 - running this file is the request
    except (Exception, SystemExit) as error:
        raise InputError(f"Running {path} failed. {type(error).__name__}: {verbatim(error)}") from error
    return module
