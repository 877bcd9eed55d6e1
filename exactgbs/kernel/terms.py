"""The language of statements: immutable expression trees, built with ordinary operators."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from flint import fmpq, fmpz

BINDERS = ("sum", "product")  # their arguments are the body, the index, and its first and last value


@dataclass(frozen=True)
class Term:
    """An operation on terms. A leaf is a "number" or a "variable" and holds its value or name."""

    op: str
    args: tuple[Term, ...] = ()
    leaf: fmpq | str | None = None

    def __add__(self, other: Operand) -> Term:
        return apply("add", self, other)

    def __radd__(self, other: Operand) -> Term:
        return apply("add", other, self)

    def __sub__(self, other: Operand) -> Term:
        return apply("sub", self, other)

    def __rsub__(self, other: Operand) -> Term:
        return apply("sub", other, self)

    def __mul__(self, other: Operand) -> Term:
        return apply("mul", self, other)

    def __rmul__(self, other: Operand) -> Term:
        return apply("mul", other, self)

    def __truediv__(self, other: Operand) -> Term:
        return apply("div", self, other)

    def __rtruediv__(self, other: Operand) -> Term:
        return apply("div", other, self)

    def __pow__(self, other: Operand) -> Term:
        return apply("pow", self, other)

    def __rpow__(self, other: Operand) -> Term:
        return apply("pow", other, self)

    def __neg__(self) -> Term:
        return apply("neg", self)


Operand: TypeAlias = Term | int | fmpz | fmpq


def term(value: Operand) -> Term:
    if isinstance(value, Term):
        return value
    if isinstance(value, int | fmpz | fmpq):
        return Term("number", leaf=fmpq(value))
    raise TypeError(f"A term holds exact numbers only, not {value!r}.")


def variable(name: str) -> Term:
    return Term("variable", leaf=name)


def apply(op: str, *args: Operand) -> Term:
    return Term(op, tuple(term(arg) for arg in args))


def free_variables(tree: Term) -> frozenset[str]:
    if tree.op == "variable":
        return frozenset([str(tree.leaf)])
    found = [free_variables(arg) for arg in tree.args]
    if tree.op in BINDERS:
        return (found[0] - found[1]) | found[2] | found[3]
    return frozenset().union(*found)


def substitute(tree: Term, values: Mapping[str, Term]) -> Term:
    """Replace free variables all at once, renaming an index that would capture one."""
    if tree.op == "variable":
        return values.get(str(tree.leaf), tree)
    if tree.op not in BINDERS:
        return Term(tree.op, tuple(substitute(arg, values) for arg in tree.args), tree.leaf)
    body, index, first, last = tree.args
    name = str(index.leaf)
    taken = {
        used
        for free in free_variables(body) - {name}
        for used in free_variables(values.get(free, variable(free)))
    }
    fresh = name
    while fresh in taken:
        fresh += "_"
    body = substitute(body, {**values, name: variable(fresh)})
    return apply(tree.op, body, variable(fresh), substitute(first, values), substitute(last, values))
