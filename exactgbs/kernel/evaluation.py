"""What a term means: its value at a point, a rational where possible and otherwise a ball."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from flint import arb, fmpq, fmpz

from exactgbs.kernel.calculus import NoDerivativeError, differentiate
from exactgbs.kernel.limits import Allowance, TooLargeError
from exactgbs.kernel.quantities import expansion, own_conditions
from exactgbs.kernel.terms import BINDERS, Quantity, Term

MAX_BITS = 2**18
GROWING = ("pow", "rising", "falling", "factorial", "binomial")
COMPARISONS = {"==": operator.eq, "<=": operator.ge, "<": operator.gt}  # of right − left with 0

Scalar = fmpq | arb


class UndefinedError(ArithmeticError):
    """The term has no value here. A ball too wide to tell gives nan instead."""


class ImpreciseError(UndefinedError):
    """The balls are too wide to tell whether the term has a value here."""


class NoMeaningError(ImpreciseError):
    """The term may have a value here, but nothing is known that computes it."""


def evaluate(tree: Term, point: Mapping[str, object], budget: Allowance | None = None) -> Any:
    """The value of `tree` with each variable an fmpq or an arb, a tuple of them, or an object.

    A function is a callable, and a law has a method `mean` that takes one. An operator has arithmetic,
    `modes`, `photons`, and the methods `inner`, `lowered`, `raised`, `times_i` and `is_state`.
    With a budget, a number that would pass MAX_BITS is refused before it is computed, and nan is an error.
    """
    op, args = tree.op, tree.args
    if op == "number":
        return tree.leaf
    if op == "variable":
        return point[str(tree.leaf)]
    if op == "cases":
        return evaluate(args[1 if _decided(args[0], point, budget) else 2], point, budget)
    if op in BINDERS:
        return _over_extent(tree, point, budget)
    values = []
    for arg in args:  # a comprehension would slow every call, even one on a number
        values.append(evaluate(arg, point, budget))
    if isinstance(tree.leaf, Quantity):
        return value_of(tree.leaf, values, budget)
    return _operate(op, values, budget)


def _over_extent(tree: Term, point: Mapping[str, object], budget: Allowance | None) -> Any:
    body, index, *limits = tree.args
    name, ends = str(index.leaf), [evaluate(limit, point, budget) for limit in limits]

    def function(value: object) -> Any:
        return evaluate(body, {**point, name: value}, budget)

    if tree.op in ("function", "mean"):
        return ends[0].mean(function) if ends else function
    if tree.op == "derivative":
        there = {**point, name: ends[0]}
        evaluate(body, there, budget)
        try:
            return evaluate(differentiate(body, name), there, budget)
        except NoDerivativeError as error:
            raise UndefinedError(str(error)) from None
    total, op = fmpq(int(tree.op == "product")), {"sum": "add", "product": "mul", "maximum": "max"}[tree.op]
    first, last = map(_integer, ends)
    if budget is not None and last - first > budget.units:
        raise TooLargeError(f"a {tree.op} has too many terms")
    for j in range(first, last + 1):
        value = function(fmpq(j))
        total = _operate(op, [value if op == "max" and j == first else total, value], budget)
    return total


def value_of(quantity: Quantity, values: Sequence[object], budget: Allowance | None = None) -> Any:
    point = {name: value for (name, _), value in zip(quantity.parameters, values, strict=True)}
    if budget is not None:
        budget.spend()
    for condition in own_conditions(quantity):
        if not _decided(condition, point, budget):
            raise UndefinedError(f"{quantity.name} is taken outside its domain")
    if quantity.meaning is not None:
        return quantity.meaning(*values)
    if quantity.body is None:
        raise NoMeaningError(f"nothing computes {quantity.name}")
    return evaluate(expansion(quantity), point, budget)


def _decided(relation: Term, point: Mapping[str, object], budget: Allowance | None) -> bool:
    gap = evaluate(relation.args[1], point, budget) - evaluate(relation.args[0], point, budget)
    if not (gap == 0 or gap > 0 or gap < 0):
        raise ImpreciseError("balls cannot decide a condition")
    return bool(COMPARISONS[relation.op](gap, 0))


def _operate(op: str, values: list[Any], budget: Allowance | None) -> Any:
    if budget is None:
        return OPERATIONS[op](*values)
    if op == "pow" and isinstance(values[0], fmpq) and values[0] == -1 and isinstance(values[1], fmpq):
        values = [values[0], values[1] - 2 * (values[1] / 2).floor()]  # a sign costs nothing, however far out
    if op in GROWING and isinstance(values[-1], fmpq):
        count = int(abs(values[-1]).ceil())
        each = _bits(values[0]) + (-1 if op == "pow" else count.bit_length())
        budget.spend(_limit(count * each + (count >> 20)) // 1024)
    result = OPERATIONS[op](*values)
    bits = result.height_bits() if isinstance(result, fmpq) else _bits(result)
    budget.spend(1 if bits < 256 else 1 + _limit(bits) // 256)
    return result


def _limit(bits: int) -> int:
    if bits > MAX_BITS:
        raise TooLargeError(f"a number would have more than {MAX_BITS} bits")
    return bits


def _bits(value: object) -> int:
    if not isinstance(value, arb):
        return value.height_bits() if isinstance(value, fmpq) else 1
    if not value.is_finite():
        raise ImpreciseError("a ball is too wide")
    (a, middle), (b, radius) = value.mid().man_exp(), value.rad().man_exp()
    return 2 + int(max(abs(middle + a.bit_length()), abs(radius + b.bit_length()) // 32))


def is_certain(relation: Term, point: Mapping[str, object], budget: Allowance | None) -> bool:
    """Whether the relation holds beyond doubt. Flint compares balls so: overlapping ones give False."""
    return bool(COMPARISONS[relation.op](evaluate(relation.args[1] - relation.args[0], point, budget), 0))


def _integer(value: object) -> int:
    if isinstance(value, arb) and value.contains_integer():
        raise ImpreciseError(f"{value} may not be an integer")
    if not isinstance(value, fmpq) or value.q != 1:
        raise UndefinedError(f"{value} is not an integer")
    return int(value.p)


def _natural(value: object) -> int:
    if (count := _integer(value)) < 0:
        raise UndefinedError(f"{value} is negative where a count is needed")
    return count


def _divide(a: Scalar, b: Scalar) -> Scalar:
    if b == 0:
        raise UndefinedError("division by zero")
    return a / b


def _power(base: Scalar, exponent: Scalar) -> Scalar:
    if isinstance(exponent, fmpq) and exponent.q == 1:
        if exponent < 0:
            return _divide(fmpq(1), _power(base, -exponent))
        if isinstance(base, fmpq):
            return base ** int(exponent.p)
        result: Scalar = fmpq(1)  # by squaring, because flint's power of a ball around zero is nan
        for bit in f"{int(exponent.p):b}":
            result = result * result * base if bit == "1" else result * result
        return result
    if base == 0 and exponent > 0:
        return fmpq(0)
    if base <= 0:
        if isinstance(exponent, arb) and exponent.contains_integer():
            raise ImpreciseError(f"{exponent} may not be an integer")
        raise UndefinedError(f"{base} to the power {exponent}")
    if isinstance(base, fmpq) and isinstance(exponent, fmpq) and exponent.q == 2:
        root = fmpq(base.p.isqrt(), base.q.isqrt())
        if root * root == base:
            return _power(root, 2 * exponent)
    return arb(base) ** arb(exponent)


def _rising(base: Scalar, length: Scalar) -> Scalar:
    count = _natural(length)
    if isinstance(base, arb):
        return base.rising(count)
    if base.q == 1:
        return fmpq(base.p.rising(count))
    return fmpq(math.prod((base.p + j * base.q for j in range(count)), start=fmpz(1)), base.q**count)


def _falling(base: Scalar, length: Scalar) -> Scalar:
    return _rising(base - length + 1, length)


def _factorial(value: Scalar) -> fmpq:
    return fmpq(fmpz(1).rising(_natural(value)))


def _binomial(top: Scalar, bottom: Scalar) -> Scalar:
    return fmpq(0) if _integer(bottom) < 0 else _falling(top, bottom) / _factorial(bottom)


def _log(value: Scalar) -> Scalar:
    if value <= 0:
        raise UndefinedError(f"the logarithm of {value}")
    return fmpq(0) if value == 1 else arb(value).log()


def _gamma(value: Scalar) -> Scalar:
    if value <= 0:
        raise UndefinedError(f"the gamma function at {value}")
    return arb(value).gamma()


def _floor(value: Scalar) -> Scalar:
    if isinstance(value, fmpq):
        return fmpq(value.floor())
    whole = value.floor().unique_fmpz()
    return value.floor() if whole is None else fmpq(whole)


def _minimum(a: Scalar, b: Scalar) -> Scalar:
    return a if a <= b else b if b <= a else arb(a).min(arb(b))


def _entry(sequence: Sequence[Scalar], index: fmpq) -> Scalar:
    if _natural(index) >= len(sequence):
        raise UndefinedError(f"a sequence has no entry {index}")
    return sequence[int(index)]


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
    "sin": lambda value: fmpq(0) if value == 0 else arb(value).sin(),
    "cos": lambda value: fmpq(1) if value == 0 else arb(value).cos(),
    "value": lambda function, argument: function(argument),
    "pi": arb.pi,
    "floor": _floor,
    "ceil": lambda value: -_floor(-value),
    "min": _minimum,
    "max": lambda a, b: -_minimum(-a, -b),
    "gamma": _gamma,
    "entry": _entry,
    "length": lambda sequence: fmpq(len(sequence)),
    "least": min,
    "greatest": max,
    "inner": lambda x, y: x.inner(y),
    "lower": lambda x: x.lowered(),
    "raise": lambda x: x.raised(),
    "times_i": lambda x: x.times_i(),
    "is_state": lambda x: fmpq(int(x.is_state())),
    "modes": lambda x: fmpq(x.modes),
    "photons": lambda x: fmpq(x.photons),
}
