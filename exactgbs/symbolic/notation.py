"""The notation that formulas and claims are written in.

Every function here gives a term if an argument is a term, and a number (an fmpq, or an arb where the value
is irrational) otherwise. So one line of Python is both what the library computes and what the kernel proves.
"""

from __future__ import annotations

import functools
import inspect
import itertools
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

from flint import arb, fmpq

from exactgbs.arithmetic.rationals import rational
from exactgbs.kernel.evaluation import OPERATIONS, evaluate
from exactgbs.kernel.terms import TRACING, Term, apply, at, free_variables, substitute, term, variable

# A term, an integer, an fmpq or an arb.
Value: TypeAlias = Any

HALF: Value = fmpq(1, 2)
PI: Value = apply("pi")


def _number(value: Value) -> Value:
    if isinstance(value, float):
        raise TypeError(f"The float {value} reached a formula. Write HALF or fmpq(p, q) for a fraction.")
    return value if isinstance(value, arb) else rational(value)


def _operation(op: str) -> Callable[..., Value]:
    def operate(*args: Value) -> Value:
        if any(isinstance(arg, Term) for arg in args):
            return apply(op, *args)
        return OPERATIONS[op](*map(_number, args))

    return operate


rising = _operation("rising")
falling = _operation("falling")
factorial = _operation("factorial")
binomial = _operation("binomial")
power = _operation("pow")
log = _operation("log")
xlogx = _operation("xlogx")  # x log x, and 0 at 0
exp = _operation("exp")
floor = _operation("floor")
ceil = _operation("ceil")
minimum = _operation("min")
maximum = _operation("max")

# For a variable that stands for a nonempty sequence of reals, counted from 0.
entry, length, least, greatest = (
    functools.partial(apply, op) for op in ("entry", "length", "least", "greatest")
)
# For a variable that stands for an operator on one sector: the maps L and R, and the sector's m and q.
lowered, raised, modes, photons = (
    functools.partial(apply, op) for op in ("lower", "raise", "modes", "photons")
)


def sqrt(value: Value) -> Value:
    return power(value, HALF)


def _binder(op: str) -> Callable[..., Value]:
    def bind(body: Callable[[Value], Value], *limits: Value) -> Value:
        (name,) = inspect.signature(body).parameters
        # The body runs on a name of its own first, so that an outer variable called the same is not captured.
        placeholder = variable(f"#{next(_PLACEHOLDERS)}")
        inner = term(body(placeholder))
        while name in free_variables(inner):
            name += "_"
        return apply(op, at(inner, placeholder, variable(name)), variable(name), *limits)

    return bind


_PLACEHOLDERS = itertools.count()
# summation(lambda j: j**2, 0, n) is the term Σ_{j=0..n} j², and derivative(lambda t: t**2, x) is 2x.
summation = _binder("sum")
product = _binder("product")
derivative = _binder("derivative")


def yielded(items: Iterable[Any]) -> Iterator[Any]:
    """The items. Python drops what a generator returns, and a relation lost so would never be checked."""
    stream: Any = items
    if (yield from stream) is not None:
        raise TypeError("A function that yields cannot also return a relation. Yield that one too.")


def traced(function: Callable[..., Any]) -> Any:
    """What `function` returns or yields when each parameter is the variable of that name."""
    token = TRACING.set(True)
    try:
        result = function(*map(variable, inspect.signature(function).parameters))
        return list(yielded(result)) if isinstance(result, Iterator) else result
    finally:
        TRACING.reset(token)


@dataclass(frozen=True)
class Formula:
    """A closed form with its label. Call it on numbers for a number, on terms for a term."""

    name: str
    label: str
    parameters: tuple[str, ...]
    term: Term

    def __call__(self, *args: Value) -> Value:
        if any(isinstance(arg, Term) for arg in args):
            return substitute(self.term, dict(zip(self.parameters, map(term, args), strict=True)))
        return evaluate(self.term, dict(zip(self.parameters, map(_number, args), strict=True)))


def formula(label: str) -> Callable[[Callable[..., Value]], Formula]:
    """Make a Formula by running the function once on variables."""

    def trace(function: Callable[..., Value]) -> Formula:
        parameters = tuple(inspect.signature(function).parameters)
        made = Formula(function.__name__, label, parameters, term(traced(function)))
        vars(made).update(__doc__=function.__doc__, __module__=function.__module__, __qualname__=made.name)
        return made

    return trace
