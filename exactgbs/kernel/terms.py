"""The language of statements: immutable expression trees, built with ordinary operators."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cached_property
from operator import is_not
from typing import Any, NoReturn, TypeAlias

from flint import fmpq, fmpz

from exactgbs.kernel.limits import TooLargeError
from exactgbs.kernel.memory import Memory, remembered

# A binder's arguments are its body, its variable, and its extent: two limits, a point, a law or nothing.
RUNS = ("sum", "product", "maximum")
BINDERS = (*RUNS, "all", "derivative", "mean", "function", "every")
RELATIONS = ("==", "<=", "<")
ASSERTIONS = (*RELATIONS, "and", "all", "every", "defined")
MAX_SIZE, MAX_DEPTH = 20_000, 100

# Set while a Python function runs on variables. A branch there would silently state only one of its cases.
# It collects the refusals, so that the function cannot hide one by catching it.
TRACING: ContextVar[list[str] | None] = ContextVar("tracing", default=None)
NO_BRANCHING = "A variable has no value to branch on. Use no if, and, or, and write a <= b <= c as two."


def _refuse(message: str) -> NoReturn:
    if (refusals := TRACING.get()) is not None:
        refusals.append(message)
    raise TypeError(message)


_TERMS: Memory[Term] = Memory()
_NONE: frozenset[str] = frozenset()


@dataclass(frozen=True, eq=False, init=False)
class Term:
    """An operation on terms. `leaf` is a number, a variable's name, a quantity, or a binder's sort."""

    op: str
    args: tuple[Term, ...]
    leaf: fmpq | str | Quantity | None
    size: int = field(init=False, repr=False)
    depth: int = field(init=False, repr=False)
    _hash: int = field(init=False, repr=False)
    _free: frozenset[str] = field(init=False, repr=False)

    def __new__(cls, op: str, args: tuple[Term, ...] = (), leaf: fmpq | str | Quantity | None = None) -> Term:
        """The same parts give the same object, which is then checked once and compared at a glance."""
        key = (op, leaf if isinstance(leaf, str) else id(leaf), *map(id, args))
        if (tree := _TERMS.get(key)) is not None:
            return tree
        size, depth, hashes = 1, 1, [hash(op), hash(str(leaf))]
        free = frozenset([str(leaf)]) if op == "variable" else _NONE
        for position, arg in enumerate(args):
            size, depth = size + arg.size, max(depth, arg.depth + 1)
            if position == 1 and op in BINDERS:
                free -= arg._free
            elif not arg._free <= free:
                free = free | arg._free if free else arg._free
            hashes.append(arg._hash)
        if size > MAX_SIZE or depth > MAX_DEPTH:
            raise TooLargeError(f"a term has more than {MAX_SIZE} parts or {MAX_DEPTH} levels")
        tree = super().__new__(cls)
        vars(tree).update(op=op, args=args, leaf=leaf, size=size, depth=depth)
        vars(tree).update(_hash=hash(tuple(hashes)), _free=free)
        return _TERMS.keep(key, tree)

    def __reduce__(self) -> tuple[type[Term], tuple[object, ...]]:
        return Term, (self.op, self.args, self.leaf)  # another process hashes differently

    @cached_property
    def canonical(self) -> Term:
        """The same term, with bound variables named so that their old names make no difference."""
        args = list(self.args)
        if self.op in BINDERS:
            name = f"_{args[0].depth}"
            while name in args[0]._free - args[1]._free:
                name += "_"
            args[:2] = inside(self, variable(name)), variable(name)
        args = [arg.canonical for arg in args]
        return Term(self.op, tuple(args), self.leaf) if any(map(is_not, args, self.args)) else self

    def rebuilt(self, args: Iterable[Term]) -> Term:
        """With other arguments. A function applied to what always has a value is worked out."""
        tree = Term(self.op, tuple(args), self.leaf)
        if tree.op == "value" and tree.args[0].op == "function" and is_total(tree.args[1]):
            return at(tree.args[0].args[0], tree.args[0].args[1], tree.args[1])
        return tree

    def __hash__(self) -> int:
        if TRACING.get() is not None:  # or `n in {0, 1}` would be False
            _refuse(NO_BRANCHING)
        return self._hash

    def __str__(self) -> str:
        if TRACING.get() is not None:
            _refuse("A variable has no digits to write. Use @claim to run Python on numbers.")
        return repr(self)

    def __eq__(self, other: object) -> bool:
        if TRACING.get() is not None:
            _refuse(NO_BRANCHING)
        if not isinstance(other, Term) or self._hash != other._hash:
            return False
        return (self.op, self.leaf, self.args) == (other.op, other.leaf, other.args)

    def __bool__(self) -> bool:
        if TRACING.get() is not None or self.op in ASSERTIONS:
            _refuse(NO_BRANCHING)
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

    def __abs__(self) -> Term:
        return apply("max", self, -self)

    def __getitem__(self, argument: Operand) -> Term:
        """The value of a function."""
        return Term("value").rebuilt((self, term(argument)))

    __iter__ = None  # or Python would iterate by indexing, for ever


@dataclass(frozen=True, eq=False)
class Quantity:
    """A named function. It has a value only where `domain` holds: that of `body`, or else an unknown one.

    A body may use the variable `previous`, the quantity at its first argument less one. Without a body,
    all that is known is declared: the `shape` of the value (for a law, of its points), the parameters in
    which it is `bounded`, and whether a law is `finite`. No proof depends on `meaning`, which computes it.
    """

    name: str
    parameters: tuple[tuple[str, str], ...]
    sort: str = "real"
    domain: tuple[Term, ...] = ()
    body: Term | None = None
    shape: tuple[tuple[str, Term], ...] = ()
    bounded: tuple[str, ...] = ()
    finite: bool = False
    meaning: Callable[..., Any] | None = field(default=None, repr=False)

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(
            repr(_spelled([getattr(self, name) for name in _DECLARED])).encode()
        ).hexdigest()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Quantity) and self.digest == other.digest

    def __hash__(self) -> int:
        return hash(self.digest)

    def __repr__(self) -> str:
        return self.name


_DECLARED = ("name", "parameters", "sort", "domain", "body", "shape", "bounded", "finite")


def _spelled(item: object) -> object:
    if isinstance(item, Term):
        item = (item.op, item.leaf, item.args)
    if isinstance(item, tuple | list):
        return [_spelled(part) for part in item]
    return item.digest if isinstance(item, Quantity) else str(item)


Operand: TypeAlias = Term | int | fmpz | fmpq


def term(value: Operand) -> Term:
    if isinstance(value, Term):
        return value
    if isinstance(value, (int, fmpz, fmpq)):
        return _number(value)
    raise TypeError(f"A term holds exact numbers only, not {value!r}.")


@remembered
def _number(value: int | fmpz | fmpq) -> Term:
    return Term("number", leaf=fmpq(value))


def variable(name: str) -> Term:
    return Term("variable", leaf=name)


def apply(op: str, *args: Operand) -> Term:
    return Term(op, tuple(map(term, args)))


def equation(left: Operand, right: Operand) -> Term:
    return apply("==", left, right)


def defined(tree: Term) -> Term:
    return apply("defined", tree)


def integral(tree: Term) -> Term:
    return equation(tree, apply("floor", tree))


def conjunction(*parts: Term) -> Term:
    half = len(parts) // 2
    if half:
        return apply("and", conjunction(*parts[:half]), conjunction(*parts[half:]))
    return parts[0] if parts else equation(0, 0)


def conjuncts(*assertions: Term) -> tuple[Term, ...]:
    return tuple(part for a in assertions for part in (conjuncts(*a.args) if a.op == "and" else (a,)))


def negation(inequality: Term) -> Term:
    return apply({"<=": "<", "<": "<="}[inequality.op], *reversed(inequality.args))


def small_natural(tree: Term) -> int | None:
    """The value of a term that is literally one of 0 … 64."""
    return int(tree.leaf.p) if isinstance(tree.leaf, fmpq) and tree.leaf in range(65) else None


def free_variables(tree: Term) -> frozenset[str]:
    return tree._free


def is_total(tree: Term) -> bool:
    """Whether it plainly has a value at every point."""
    is_plain = tree.op in ("number", "variable", "add", "sub", "mul", "neg") or _asks_nothing(tree.leaf)
    return is_plain and all(map(is_total, tree.args))


def _asks_nothing(leaf: object) -> bool:
    """Whether it is an opaque map between objects, with no domain, whose shape copies an argument's."""
    if not isinstance(leaf, Quantity) or leaf.body is not None or leaf.domain:
        return False
    inherits = all(
        part in ("modes", "photons", "length") and value.op == part and value.args[0].op == "variable"
        for part, value in leaf.shape
    )
    return inherits and {"integer", "real"}.isdisjoint((leaf.sort, *dict(leaf.parameters).values()))


def all_terms(tree: Term) -> Iterator[Term]:
    yield tree
    for arg in tree.args:
        yield from all_terms(arg)


def outer_terms(tree: Term) -> list[Term]:
    """The term and its parts outside binders and branches. Each has a value wherever the whole has."""
    found, waiting = [], [tree]
    while waiting:
        found.append(part := waiting.pop())
        if part.args and part.op not in BINDERS:
            waiting += part.args[:1] if part.op == "cases" else part.args[::-1]
    return found


def replace_part(tree: Term, old: Term, new: Term) -> Term:
    """Put `new` for each of the outer terms that equals `old`."""
    if tree == old:
        return new
    if tree.op in BINDERS or tree.size <= old.size:
        return tree
    return tree.rebuilt(replace_part(arg, old, new) for arg in tree.args) if tree.args else tree


@remembered
def replace_all(tree: Term, old: Term, new: Term) -> Term:
    """Put `new` for `old` inside binders too, wherever the variables of `old` are free."""
    if tree.size <= old.size:
        return new if tree.op == old.op and tree.canonical == old.canonical else tree
    if tree.op in BINDERS and str(tree.args[1].leaf) in old._free | new._free:
        fresh = str(tree.args[1].leaf)
        while fresh in old._free | new._free | tree.args[0]._free:
            fresh += "_"
        tree = tree.rebuilt((inside(tree, variable(fresh)), variable(fresh), *tree.args[2:]))
    return tree.rebuilt(replace_all(arg, old, new) for arg in tree.args)


def substitute(tree: Term, values: Mapping[str, Term]) -> Term:
    """Replace free variables all at once, renaming a bound one that would capture."""
    if tree._free.isdisjoint(values):
        return tree
    if tree.op == "variable":
        return values[str(tree.leaf)]
    if tree.op not in BINDERS:
        return tree.rebuilt(substitute(arg, values) for arg in tree.args)
    body, index, *limits = tree.args
    name = fresh = str(index.leaf)
    taken = {used for free in body._free - {name} for used in values.get(free, variable(free))._free}
    while fresh in taken:
        fresh += "_"
    body = substitute(body, {**values, name: variable(fresh)})
    return tree.rebuilt((body, variable(fresh), *(substitute(limit, values) for limit in limits)))


@remembered
def at(tree: Term, unknown: Term, value: Operand) -> Term:
    """`tree` with `value` for the variable `unknown`."""
    return substitute(tree, {str(unknown.leaf): term(value)})


def inside(binder: Term, value: Operand) -> Term:
    """A binder's body at one value of its variable."""
    return at(binder.args[0], binder.args[1], value)
