"""Certificates as JSON: a statement, the quantities and statements that it uses, and its proof."""

import functools
import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from flint import fmpq, fmpz

from exactgbs.kernel.limits import RejectedError, TooLargeError
from exactgbs.kernel.quantities import check_declaration
from exactgbs.kernel.sorts import ARITY, is_sort
from exactgbs.kernel.statements import Statement
from exactgbs.kernel.terms import BINDERS, MAX_DEPTH, Quantity, Term, term, variable

VERSION = 2
MAX_CHARACTERS = 1_000_000
# No name may print like another name, a power or the constant.
NAME = re.compile(r"(?!pi$)[A-Za-z_][A-Za-z0-9_]{0,39}")
NUMBER = re.compile(r"-?[0-9]{1,1000}(/[1-9][0-9]{0,999})?")
RESERVED = {*ARITY, *map(str.title, BINDERS), "abs", "sqrt", "norm2"}
FACT, GRID = "fact", "grid"

Step: TypeAlias = tuple[str, tuple[Term, ...]]


@dataclass(frozen=True)
class Certificate:
    """`steps` go depth first, and may use the statements in `cited`. `witness` is a point of the domain.

    One that is `assumed`, as a textbook FACT or because it holds on a GRID, has no proof.
    """

    statement: Statement
    witness: Mapping[str, Any] = field(default_factory=dict)
    steps: tuple[Step, ...] = ()
    cited: Mapping[str, Statement] = field(default_factory=dict)
    assumed: str = ""
    version: int = VERSION


@functools.lru_cache(maxsize=1000)
def read(written: str) -> Certificate:
    if len(written) > MAX_CHARACTERS:
        raise TooLargeError(f"it has more than {MAX_CHARACTERS} characters")
    try:
        return _Reader().certificate(json.loads(written))
    except ValueError:
        raise RejectedError("it is not JSON, or is cut short") from None
    except RecursionError:
        raise TooLargeError("it is nested too deeply") from None


def _expect(condition: object, what: str) -> None:
    if not condition:
        raise RejectedError(f"it is malformed: expected {what}")


def _fields(content: Any, **kinds: type) -> list[Any]:
    found = {key: type(value) for key, value in content.items()} if isinstance(content, dict) else None
    _expect(found == kinds, f"the fields {', '.join(kinds)}")
    return [content[key] for key in kinds]


def _variables(sorts: dict[str, Any]) -> dict[str, str]:
    _expect(all(map(NAME.fullmatch, sorts)), "names of ASCII letters, digits and _, other than pi")
    _expect(all(map(is_sort, sorts.values())), "known sorts")
    return sorts


def _number(item: Any) -> fmpq:
    _expect(isinstance(item, str) and NUMBER.fullmatch(item), "a name, or a number such as -3/4")
    return fmpq(*map(fmpz, item.split("/")))


def _value(item: object, sort: str | None) -> Any:
    if sort == "sequence" and isinstance(item, list) and item:
        return tuple(map(_number, item))
    _expect(sort == "real" or (sort == "integer" and _number(item).q == 1), "a witness of the right sort")
    return _number(item)


@functools.lru_cache(maxsize=10_000)
def _word(text: str) -> Term:
    return variable(text) if NAME.fullmatch(text) else term(_number(text))


@functools.lru_cache(maxsize=1000)
def _declared(*parts: Any) -> Quantity:
    check_declaration(quantity := Quantity(*parts))
    return quantity


class _Reader:
    def __init__(self) -> None:
        self.quantities: dict[str, Quantity] = {}

    def certificate(self, content: object) -> Certificate:
        if isinstance(content, dict) and content.get("version") == 1:  # it had no quantities or citations
            _fields(content, version=int, statement=dict, witness=dict, steps=list)
            content = {**content, "quantities": {}, "cited": {}, "assumed": ""}
        version, declared, stated, cited, assumed, witness, steps = _fields(
            content,
            version=int,
            quantities=dict,
            statement=dict,
            cited=dict,
            assumed=str,
            witness=dict,
            steps=list,
        )
        _expect(version in (1, VERSION), f"a version up to {VERSION}")
        _expect(
            not assumed or (assumed in (FACT, GRID) and not steps and not cited), "a proof or an assumption"
        )
        _expect(all(isinstance(s, list) and s and isinstance(s[0], str) for s in steps), "steps with a rule")
        _expect(len(declared) <= 200 and len(cited) <= 100, "at most 200 quantities and 100 citations")
        for name, declaration in declared.items():  # each may use only those before it
            self.quantities[name] = self.quantity(name, declaration)
        statement = self.statement(stated)
        return Certificate(
            statement,
            {name: _value(value, statement.sorts.get(name)) for name, value in witness.items()},
            tuple((rule, self.terms(arguments)) for rule, *arguments in steps),
            {name: self.statement(other) for name, other in cited.items()},
            assumed,
            version,
        )

    def quantity(self, name: str, content: object) -> Quantity:
        parameters, sort, domain, body, shape, bounded, finite = _fields(
            content, parameters=dict, sort=str, domain=list, body=list, shape=dict, bounded=list, finite=bool
        )
        _expect(NAME.fullmatch(name) and name not in RESERVED, "a quantity with a name of its own")
        _expect(
            is_sort(sort) and len(body) <= 1 and all(isinstance(x, str) for x in bounded), "a declaration"
        )
        return _declared(
            name,
            tuple(_variables(parameters).items()),
            sort,
            self.terms(domain),
            self.term(body[0]) if body else None,
            tuple((part, self.term(value)) for part, value in shape.items()),
            tuple(bounded),
            finite,
        )

    def statement(self, content: object) -> Statement:
        sorts, hypotheses, conclusions = _fields(content, variables=dict, hypotheses=list, conclusions=list)
        _expect(0 < len(conclusions) <= 100 and len(hypotheses) + len(sorts) <= 100, "1 to 100 conclusions")
        return Statement(_variables(sorts), self.terms(hypotheses), self.terms(conclusions))

    def terms(self, items: list[Any], depth: int = 0) -> tuple[Term, ...]:
        return tuple(self.term(item, depth) for item in items)

    def term(self, item: Any, depth: int = 0) -> Term:
        if isinstance(item, str):
            return _word(item)
        _expect(depth < MAX_DEPTH, f"at most {MAX_DEPTH} levels")
        _expect(isinstance(item, list) and item and isinstance(item[0], str), "a known operation")
        op, *arguments = item
        if quantity := self.quantities.get(op):
            _expect(len(arguments) == len(quantity.parameters), "a quantity with its arguments")
            return Term("quantity", self.terms(arguments, depth + 1), quantity)
        sort = arguments.pop() if op in ("function", "every") and arguments else None
        _expect(ARITY.get(op) == len(arguments), "a known operation with its arguments")
        _expect(op not in ("function", "every") or (is_sort(sort) and str(sort).isalpha()), "a simple sort")
        tree = Term(op, self.terms(arguments, depth + 1), sort)
        _expect(op not in BINDERS or tree.args[1].op == "variable", "a variable to bind")
        return tree
