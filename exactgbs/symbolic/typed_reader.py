"""A typed statement. Python's parser reads the text, and none of it is run."""

import ast
import contextlib
import difflib
import warnings
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias

from flint import fmpq

from exactgbs.arithmetic.decimals import PLAIN_CHARACTERS, parse_decimal
from exactgbs.errors import InputError, LimitError, quoted
from exactgbs.kernel.evaluation import UndefinedError, evaluate
from exactgbs.kernel.limits import Allowance, TooLargeError
from exactgbs.kernel.quantities import expanded
from exactgbs.kernel.reading import NAME
from exactgbs.kernel.statements import Statement
from exactgbs.kernel.terms import (
    MAX_DEPTH,
    Term,
    apply,
    equation,
    free_variables,
    term,
    variable,
)
from exactgbs.symbolic import notation
from exactgbs.symbolic.quantities import Formula

MAX_LENGTH, MAX_VARIABLES, MAX_RELATIONS, MAX_NUMBER_BITS, CONSTANT_WORK = 4000, 8, 30, 3000, 50_000
EXAMPLE = "Write it like 'binomial(n,2) <= n**2' --for 'n >= 0'."


Functions: TypeAlias = dict[str, tuple[int, Callable[..., Term]]]  # each with its number of arguments

FUNCTIONS: Functions = {
    **{op: (2, partial(apply, op)) for op in ("rising", "falling", "binomial", "min", "max")},
    **{op: (1, partial(apply, op)) for op in ("factorial", "floor", "ceil", "log", "exp")},
    "sqrt": (1, notation.sqrt),
    "abs": (1, lambda a: apply("max", a, -a)),
}
RUNS = {"Sum": "sum", "Product": "product"}
ARITHMETIC: dict[type, Callable[[Term, Term], Term]] = {
    ast.Add: Term.__add__,
    ast.Sub: Term.__sub__,
    ast.Mult: Term.__mul__,
    ast.Div: Term.__truediv__,
    ast.Pow: Term.__pow__,
    ast.FloorDiv: lambda a, b: apply("floor", a / b),
    ast.Mod: lambda a, b: a - b * apply("floor", a / b),
}
COMPARISONS: dict[type, Callable[[Term, Term], Term]] = {
    ast.Eq: equation,
    ast.NotEq: lambda a, b: (a - b) ** 2 > 0,
    ast.LtE: Term.__le__,
    ast.Lt: Term.__lt__,
    ast.GtE: Term.__ge__,
    ast.Gt: Term.__gt__,
}
SYMBOLS = PLAIN_CHARACTERS | str.maketrans({"≤": "<=", "≥": ">=", "≠": "!=", "π": " pi "})
INFINITIES = ("oo", "inf", "infty", "infinity")


def read_statement(
    relation: str, conditions: str, real: Collection[str], named: Mapping[str, Formula]
) -> Statement:
    """Each text is comparisons, which may be chained, joined by commas or `and`.

    The variables in `real` are real, and the others are integers. `named` gives the quantities.
    """
    functions = FUNCTIONS | {name: (len(f.quantity.parameters), f.at) for name, f in named.items()}
    try:
        hypotheses = _relations(conditions, functions) if conditions.strip() else ()
        conclusions = _relations(relation, functions)
        budget = Allowance(CONSTANT_WORK)
        for constant in (part for r in hypotheses + conclusions for part in _constant_parts(expanded(r))):
            with contextlib.suppress(UndefinedError):  # the search says where
                evaluate(constant, {}, budget)
    except TooLargeError as error:
        raise LimitError(
            f"The statement is too large: {error}. Use smaller numbers, or a variable."
        ) from None
    names = list(dict.fromkeys(name for r in hypotheses + conclusions for name in _names(r)))
    if len(names) > MAX_VARIABLES or len(hypotheses + conclusions) > MAX_RELATIONS:
        raise LimitError(
            f"A statement may have {MAX_VARIABLES} variables and {MAX_RELATIONS} comparisons. Split it."
        )
    if strangers := sorted({*real} - {*names}):
        raise InputError(
            f"{quoted(strangers[0])} is said to be real, but the statement has no such variable."
        )
    return Statement({name: "real" if name in real else "integer" for name in names}, hypotheses, conclusions)


def _constant_parts(tree: Term) -> Iterator[Term]:
    for arg in tree.args:
        yield from _constant_parts(arg) if free_variables(arg) else [arg]


def _names(tree: Term) -> list[str]:
    """The free variables, in the order in which they first appear."""
    found = [name for arg in tree.args for name in _names(arg)] if tree.args else [str(tree.leaf)]
    return [name for name in dict.fromkeys(found) if name in free_variables(tree)]


def _relations(text: str, functions: Functions) -> tuple[Term, ...]:
    if len(text) > MAX_LENGTH:
        raise LimitError(
            f"The statement has {len(text):,} characters, and the limit is {MAX_LENGTH:,}. Shorten it."
        )
    line = " ".join(text.translate(SYMBOLS).split())
    if stray := next((c for c in line if not " " <= c <= "~" or c in "#^"), None):
        advice = "A power is written **." if stray == "^" else "Leave it out."
        raise InputError(f"{quoted(line)} holds the character {stray!r}. {advice}")
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(line, mode="eval")
    except (RecursionError, MemoryError):
        raise TooLargeError("it is nested too deeply") from None
    except SyntaxError as error:
        if "nested" in error.msg:
            raise TooLargeError("it is nested too deeply") from None
        raise InputError(
            f"Cannot read {quoted(line)}: {error.msg}. "
            "An identity takes ==, a product takes *, and n! is factorial(n)."
        ) from None
    return tuple(_TypedReader(line, functions).relations(tree.body))


@dataclass(frozen=True)
class _TypedReader:
    line: str
    functions: Functions

    def relations(self, node: ast.expr) -> Iterator[Term]:
        match node:
            case ast.Tuple(elts=[_, *_] as parts) | ast.BoolOp(op=ast.And(), values=parts):
                for part in parts:
                    yield from self.relations(part)
            case ast.Compare(left=left, ops=ops, comparators=rest) if {*map(type, ops)} <= {*COMPARISONS}:
                sides = [self.value(side, 0) for side in (left, *rest)]
                yield from (
                    COMPARISONS[type(op)](a, b) for op, a, b in zip(ops, sides, sides[1:], strict=False)
                )
            case _:
                raise InputError(f"{quoted(self._source(node))} is not a comparison. {EXAMPLE}")

    def value(self, node: ast.expr, depth: int) -> Term:
        if depth > MAX_DEPTH:
            raise TooLargeError("it is nested too deeply")
        read = partial(self.value, depth=depth + 1)
        match node:
            case ast.Constant(value=int() | float() as written) if not isinstance(written, bool):
                is_whole = isinstance(written, int)
                number = (
                    fmpq(int(written)) if is_whole else parse_decimal(self._source(node).replace("_", ""))
                )
                if number.height_bits() > MAX_NUMBER_BITS:
                    raise TooLargeError(f"a typed number has more than {MAX_NUMBER_BITS} bits")
                return term(number)
            case ast.Name(id="pi"):
                return apply("pi")
            case ast.Name(id=name) if name.lower() in INFINITIES:
                raise InputError(
                    f"{quoted(name)} would be read as an integer variable: there is no infinity here. "
                    "State it for the partial sums or products up to n."
                )
            case ast.Name(id=name) if NAME.fullmatch(name):
                return variable(name)
            case ast.UnaryOp(op=ast.UAdd() | ast.USub() as op, operand=operand):
                return -read(operand) if isinstance(op, ast.USub) else read(operand)
            case ast.BinOp(left=left, op=operation, right=right) if type(operation) in ARITHMETIC:
                return ARITHMETIC[type(operation)](read(left), read(right))
            case ast.Call(ast.Name(name), [body, ast.Tuple([ast.Name() as index, first, last])], []) if (
                name in RUNS and read(index).op == "variable"
            ):
                return apply(RUNS[name], *map(read, (body, index, first, last)))
            case ast.Call(ast.Name(name), arguments, []) if name in self.functions:
                count, function = self.functions[name]
                if len(arguments) != count:
                    raise InputError(
                        f"{quoted(self._source(node))} has {len(arguments)} arguments. Give {count}."
                    )
                return function(*map(read, arguments))
        raise InputError(
            f"{quoted(self._source(node))} is not allowed in a statement. {_advice(node, self.functions)}"
        )

    def _source(self, node: ast.expr) -> str:
        return self.line[node.col_offset : node.end_col_offset]


def _advice(node: ast.expr, functions: Functions) -> str:
    name = node.func.id if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) else ""
    if name.title() in RUNS:
        return f"Write {name.title()}(term, (j, first, last))."
    near = difflib.get_close_matches(name, functions, n=1)
    known = f"It knows numbers, variables, pi, + - * / // % ** and {' '.join([*functions, *RUNS])}."
    return f"Did you mean {near[0]}?" if near and near[0] != name else known
