"""The language of statements: immutable expression trees, built with ordinary operators."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

from flint import fmpq, fmpz

from exactgbs.kernel.limits import TooLargeError

# Their arguments are the body, its variable, and the first and last value (for a derivative, the point).
BINDERS = ("sum", "product", "derivative")
RELATIONS = ("==", "<=", "<")
MAX_SIZE, MAX_DEPTH = 20_000, 100

# Set while a Python function runs on variables. A branch there would silently state only one of its cases.
TRACING = ContextVar("tracing", default=False)
NO_BRANCHING = "A variable has no value to branch on. Use no if, and, or, and write a <= b <= c as two."


@dataclass(frozen=True, eq=False)
class Term:
    """An operation on terms. A leaf is a "number" or a "variable" and holds its value or name."""

    op: str
    args: tuple[Term, ...] = ()
    leaf: fmpq | str | None = None
    size: int = field(init=False, repr=False)
    depth: int = field(init=False, repr=False)

    def __post_init__(self) -> None:
        size, depth = 1, 1
        for arg in self.args:
            size, depth = size + arg.size, max(depth, arg.depth + 1)
        if size > MAX_SIZE or depth > MAX_DEPTH:
            raise TooLargeError(f"a term has more than {MAX_SIZE} parts or {MAX_DEPTH} levels")
        vars(self).update(size=size, depth=depth)

    @cached_property
    def _hash(self) -> int:
        return hash((self.op, self.args, str(self.leaf)))

    @cached_property
    def _free(self) -> frozenset[str]:
        found = [arg._free for arg in self.args]
        if self.op in BINDERS:
            found[:2] = [found[0] - found[1]]
        return frozenset([str(self.leaf)] if self.op == "variable" else []).union(*found)

    def __hash__(self) -> int:
        if TRACING.get():  # or `n in {0, 1}` would be False
            raise TypeError(NO_BRANCHING)
        return self._hash

    def __str__(self) -> str:
        if TRACING.get():
            raise TypeError("A variable has no digits to write. Use @claim to run Python on numbers.")
        return repr(self)

    def __eq__(self, other: object) -> bool:
        if TRACING.get():
            raise TypeError(NO_BRANCHING)
        return isinstance(other, Term) and (self.op, self.leaf, self.args) == (
            other.op,
            other.leaf,
            other.args,
        )

    def __bool__(self) -> bool:
        if TRACING.get() or self.op in RELATIONS:
            raise TypeError(NO_BRANCHING)
        return True

    def __le__(self, other: Operand) -> Term:
        return apply("<=", self, other)

    def __lt__(self, other: Operand) -> Term:
        return apply("<", self, other)

    def __ge__(self, other: Operand) -> Term:
        return apply("<=", other, self)

    def __gt__(self, other: Operand) -> Term:
        return apply("<", other, self)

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


def equation(left: Operand, right: Operand) -> Term:
    return apply("==", left, right)


def negation(inequality: Term) -> Term:
    return apply({"<=": "<", "<": "<="}[inequality.op], *reversed(inequality.args))


def small_natural(tree: Term) -> int | None:
    """The value of a term that is literally one of 0 … 64."""
    return int(tree.leaf.p) if isinstance(tree.leaf, fmpq) and tree.leaf in range(65) else None


def free_variables(tree: Term) -> frozenset[str]:
    return tree._free


def outer_terms(tree: Term) -> Iterator[Term]:
    """The term and its parts, but not those inside a binder. Each has a value wherever the whole has."""
    yield tree
    for arg in () if tree.op in BINDERS else tree.args:
        yield from outer_terms(arg)


def replace_part(tree: Term, old: Term, new: Term) -> Term:
    """Put `new` for each of the outer terms that equals `old`."""
    if tree == old:
        return new
    if tree.op in BINDERS or tree.size <= old.size:
        return tree
    return Term(tree.op, tuple(replace_part(arg, old, new) for arg in tree.args))


def substitute(tree: Term, values: Mapping[str, Term]) -> Term:
    """Replace free variables all at once, renaming a bound one that would capture."""
    if tree._free.isdisjoint(values):
        return tree
    if tree.op == "variable":
        return values[str(tree.leaf)]
    if tree.op not in BINDERS:
        return Term(tree.op, tuple(substitute(arg, values) for arg in tree.args))
    body, index, *limits = tree.args
    name = fresh = str(index.leaf)
    taken = {used for free in body._free - {name} for used in values.get(free, variable(free))._free}
    while fresh in taken:
        fresh += "_"
    body = substitute(body, {**values, name: variable(fresh)})
    return apply(tree.op, body, variable(fresh), *(substitute(limit, values) for limit in limits))


def at(tree: Term, unknown: Term, value: Operand) -> Term:
    """`tree` with `value` for the variable `unknown`."""
    return substitute(tree, {str(unknown.leaf): term(value)})
