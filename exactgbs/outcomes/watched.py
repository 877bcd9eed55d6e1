"""A stand-in for NumPy's arrays and scalars, which repeats in floats each step that can overflow."""

from __future__ import annotations

import contextlib
import functools
import operator
import types
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from exactgbs.arithmetic.floats import Integers
from exactgbs.errors import InputError

# NumPy's functions and methods whose integer results can be far larger than their arguments.
GROWING = frozenset(
    {"add", "subtract", "multiply", "power", "square", "left_shift", "matmul", "vecdot", "matvec", "vecmat"}
    | {"sum", "cumsum", "prod", "cumprod", "nansum", "nanprod", "cumulative_sum", "cumulative_prod", "trace"}
    | {"dot", "vdot", "inner", "outer", "kron", "tensordot", "einsum", "multi_dot", "matrix_power"}
    | {"convolve", "correlate", "polyval", "vander"}
)
FOLLOWED = GROWING | {"array", "asarray", "asanyarray", "fromiter", "arange", "vectorize"}
STEPS_A_MODE, LEAST_STEPS = 20, 1000
REMEDY = "Compute with Python's integers, as in math.prod(s.tolist()) or 2**int(s.sum()), or with floats."


class WrappedIntegerError(InputError):
    """A value has left the range of its NumPy type."""


class _Stop(BaseException):
    """Ends a watched run, past any handler in the user's function."""


@dataclass
class Watch:
    """One run. With `follows_arrays`, np.asarray(s) holds watched entries, which some libraries refuse."""

    is_extreme: bool = False
    follows_arrays: bool = True
    pattern: Integers | None = None
    most_steps: int = 0
    steps: int = 0
    error: WrappedIntegerError | None = None
    has_failed: bool = False
    is_over: bool = False

    def run(self, function: Callable[[Any], object], pattern: Integers) -> Watch:
        self.pattern, self.most_steps = pattern.copy(), LEAST_STEPS + STEPS_A_MODE * len(pattern)
        try:
            with np.errstate(all="ignore"), contextlib.redirect_stdout(None):
                _with_watched_numpy(function, self)(_Watched(self.pattern, self))
        except (Exception, SystemExit, _Stop):
            self.has_failed = True
        finally:
            self.is_over = True
        return self

    def release(self) -> None:
        """A value leaves the watch. An extreme one must not reach code whose time it could make endless."""
        if self.is_extreme and not self.is_over:
            raise _Stop

    def apply(self, name: str, operation: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
        self.steps += 1
        if self.steps > self.most_steps and not self.is_over:
            raise _Stop
        arguments, options = _plain(arguments), {key: _plain(value) for key, value in options.items()}
        sizes = _in_floats(name, operation, arguments, options) if name in GROWING else None
        result = operation(*arguments, **options)
        if not self.is_over and _has_wrapped(result, sizes):
            self.error = WrappedIntegerError(
                f"NumPy's {result.dtype} overflows in {name} and wraps around. {REMEDY}"
            )
            raise _Stop
        return self.wrap(result)

    def wrap(self, value: Any) -> Any:
        if type(value) is tuple:
            return tuple(map(self.wrap, value))
        if _kind(value) in ("i", "b", "f"):
            return _Watched(value, self)
        if isinstance(value, int | float | list | bytes | np.ndarray | np.generic):
            self.release()
        return value


def _kind(value: object) -> str | None:
    return value.dtype.kind if isinstance(value, np.ndarray | np.generic) else None


def _plain(value: Any) -> Any:
    if type(value) is _Watched:
        return value._value
    return type(value)(map(_plain, value)) if type(value) in (list, tuple) else value


def _in_floats(name: str, operation: Callable[..., Any], arguments: Any, options: dict[str, Any]) -> Any:
    """The same step on floats, or None if it takes none."""
    if all(_kind(value) == "f" for value in arguments):
        return None
    with contextlib.suppress(TypeError, ValueError, IndexError, OverflowError):
        floats = [
            np.asarray(x, np.float64)
            if (j == 0 and type(x) in (int, tuple)) or _kind(x) in ("i", "b") or type(x) is list
            else x
            for j, x in enumerate(arguments)
        ]
        if name == "left_shift":
            return floats[0] * 2.0 ** floats[1]
        return operation(
            *floats, **{key: value for key, value in options.items() if key not in ("out", "dtype")}
        )
    return None


def _has_wrapped(result: Any, in_floats: Any) -> bool:
    """A wrap moves a value by a multiple of 2^bits, and rounding by far less."""
    if in_floats is None or _kind(result) != "i":
        return False
    return not (np.abs(in_floats - result) < 2.0 ** (8 * result.itemsize - 1)).all()


def _released(convert: Callable[..., Any]) -> Any:
    def method(self: _Watched, *arguments: object) -> Any:
        self._watch.release()
        return convert(self._value, *arguments)

    return method


class _Watched(NDArrayOperatorsMixin):
    """Stands in for an array or a scalar of NumPy, and so does whatever is computed from it."""

    def __init__(self, value: Any, watch: Watch) -> None:
        self._value, self._watch = value, watch

    @property  # type: ignore[misc]
    def __class__(self) -> type:  # for isinstance(s, np.ndarray)
        return type(self._value)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        if "out" in options and isinstance(_plain(options["out"][0]), np.generic):
            del options["out"]  # total += s[0] makes a new scalar
        return self._watch.apply(ufunc.__name__, getattr(ufunc, method), *inputs, **options)

    def __array_function__(
        self, function: Callable[..., Any], _: object, arguments: Any, options: Any
    ) -> Any:
        return self._watch.apply(function.__name__, function, *arguments, **options)

    def __array__(self, dtype: Any = None, copy: object = None) -> Any:
        if dtype is not None or not self._watch.follows_arrays or self._watch.is_over:
            self._watch.release()
            return np.array(self._value, dtype)
        entries = np.empty(np.shape(self._value), object)
        for index in np.ndindex(entries.shape):
            entries[index] = self._watch.wrap(self._value[index])
        return entries

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if not callable(attribute := getattr(self._value, name)):
            return self._watch.wrap(attribute)
        return functools.partial(
            self._watch.apply, name, lambda x, *rest, **named: getattr(x, name)(*rest, **named), self
        )

    def __getitem__(self, index: Any) -> Any:
        return self._watch.wrap(self._value[_plain(index)])

    def __setitem__(self, index: Any, value: Any) -> None:
        self._value[_plain(index)] = _plain(value)

    def __iter__(self) -> Iterator[Any]:
        return (self[j] for j in range(len(self)))

    def __len__(self) -> int:
        if self._value is not self._watch.pattern:  # any other length may count the modes that are lit
            self._watch.release()
        return len(self._value)

    __bool__, __float__ = _released(bool), _released(float)
    __int__, __index__ = _released(int), _released(operator.index)
    __hash__, __round__, __repr__ = _released(hash), _released(round), _released(repr)


class _WatchedNumPy:
    """NumPy, or one of its functions, for numbers that have left the watch: np.prod([int(x) for x in s])."""

    def __init__(self, target: Any, name: str, watch: Watch) -> None:
        self._target, self._name, self._watch = target, name, watch

    def __getattr__(self, name: str) -> Any:
        attribute = getattr(self._target, name)
        if self._target is not np:
            return _WatchedNumPy(attribute, self._name, self._watch) if callable(attribute) else attribute
        return _WatchedNumPy(attribute, name, self._watch) if name in FOLLOWED else attribute

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        if _is_elementwise(self._target):
            self._watch.release()
        result = self._watch.apply(self._name, self._target, *arguments, **options)
        return _WatchedNumPy(result, self._name, self._watch) if _is_elementwise(result) else result


def _is_elementwise(value: object) -> bool:
    return type(value) is np.vectorize and value.signature is None


def _with_watched_numpy(function: Any, watch: Watch, depth: int = 3) -> Any:
    """A copy of a plain function, and of the helpers that it names, with its own view of their module."""
    if type(function) is not types.FunctionType or not depth:
        return function
    view: dict[str, object] = {"__name__": function.__module__}
    for name in _names(function.__code__) & function.__globals__.keys():
        value = function.__globals__[name]
        if value is np or _is_elementwise(value) or (name in FOLLOWED and value is getattr(np, name, None)):
            value = _WatchedNumPy(value, name, watch)
        elif type(value) is types.FunctionType and value.__globals__ is function.__globals__:
            value = _with_watched_numpy(value, watch, depth - 1)
        view[name] = value
    copy = types.FunctionType(function.__code__, view, None, function.__defaults__, function.__closure__)
    copy.__kwdefaults__ = function.__kwdefaults__
    return copy


def _names(code: types.CodeType) -> set[str]:
    inner = (_names(constant) for constant in code.co_consts if isinstance(constant, types.CodeType))
    return set(code.co_names).union(*inner)
