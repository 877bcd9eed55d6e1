"""What a term means: its value at a point, a rational where possible and otherwise a ball."""

import math
import operator
from collections.abc import Callable, Mapping
from typing import Any

from flint import arb, fmpq, fmpz

from exactgbs.kernel.terms import BINDERS, Term


class UndefinedError(ArithmeticError):
    """The term has no value here. A ball too wide to tell gives nan instead."""


def evaluate(tree: Term, point: Mapping[str, Any]) -> Any:
    """The value of `tree` with each variable an fmpq or an arb."""
    if tree.op == "number":
        return tree.leaf
    if tree.op == "variable":
        return point[str(tree.leaf)]
    if tree.op in BINDERS:
        body, index, first, last = tree.args
        indices = range(_integer(evaluate(first, point)), _integer(evaluate(last, point)) + 1)
        values = (evaluate(body, {**point, str(index.leaf): fmpq(j)}) for j in indices)
        return sum(values, fmpq(0)) if tree.op == "sum" else math.prod(values, start=fmpq(1))
    return OPERATIONS[tree.op](*(evaluate(arg, point) for arg in tree.args))


def _integer(value: Any) -> int:
    if not isinstance(value, fmpq) or value.q != 1:
        raise UndefinedError(f"{value} is not an integer")
    return int(value.p)


def _natural(value: Any) -> int:
    if (count := _integer(value)) < 0:
        raise UndefinedError(f"{count} is negative where a count is needed")
    return count


def _divide(a: Any, b: Any) -> Any:
    if b == 0:
        raise UndefinedError("division by zero")
    return a / b


def _power(base: Any, exponent: Any) -> Any:
    if isinstance(exponent, fmpq) and exponent.q == 1:
        if exponent < 0:
            return _divide(fmpq(1), _power(base, -exponent))
        if isinstance(base, fmpq):
            return base ** int(exponent.p)
        result = arb(1)  # by squaring, because flint's power of a ball around zero is nan
        for bit in f"{int(exponent.p):b}":
            result = result * result * base if bit == "1" else result * result
        return result
    if base == 0 and exponent > 0:
        return fmpq(0)
    if base <= 0:
        raise UndefinedError(f"{base} to the power {exponent}")
    if isinstance(base, fmpq) and isinstance(exponent, fmpq) and exponent.q == 2:
        root = fmpq(base.p.isqrt(), base.q.isqrt())
        if root * root == base:
            return _power(root, 2 * exponent)
    return arb(base) ** arb(exponent)


def _rising(base: Any, length: Any) -> Any:
    count = _natural(length)
    if isinstance(base, arb):
        return base.rising(count)
    if base.q == 1:
        return fmpq(base.p.rising(count))
    return fmpq(math.prod((base.p + j * base.q for j in range(count)), start=fmpz(1)), base.q**count)


def _falling(base: Any, length: Any) -> Any:
    return _rising(base - length + 1, length)


def _factorial(value: Any) -> fmpq:
    return fmpq(fmpz(1).rising(_natural(value)))


def _binomial(top: Any, bottom: Any) -> Any:
    return fmpq(0) if _integer(bottom) < 0 else _falling(top, bottom) / _factorial(bottom)


def _log(value: Any) -> Any:
    if value <= 0:
        raise UndefinedError(f"the logarithm of {value}")
    return fmpq(0) if value == 1 else arb(value).log()


def _floor(value: Any) -> Any:
    if isinstance(value, fmpq):
        return fmpq(value.floor())
    whole = value.floor().unique_fmpz()
    return value.floor() if whole is None else fmpq(whole)


def _minimum(a: Any, b: Any) -> Any:
    return a if a <= b else b if b <= a else arb(a).min(arb(b))


OPERATIONS: dict[str, Callable[..., Any]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "neg": operator.neg,
    "div": _divide,
    "pow": _power,
    "rising": _rising,
    "falling": _falling,
    "factorial": _factorial,
    "binomial": _binomial,
    "log": _log,
    "xlogx": lambda value: fmpq(0) if value == 0 else value * _log(value),
    "exp": lambda value: fmpq(1) if value == 0 else arb(value).exp(),
    "pi": arb.pi,
    "floor": _floor,
    "ceil": lambda value: -_floor(-value),
    "min": _minimum,
    "max": lambda a, b: -_minimum(-a, -b),
}
