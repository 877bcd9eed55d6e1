"""Certificates: a statement, a point of its domain and the steps of its proof, as JSON."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from flint import fmpq, fmpz

from exactgbs.kernel.limits import Allowance, RejectedError, TooLargeError
from exactgbs.kernel.rules import Checker
from exactgbs.kernel.sorts import ARITY, SORTS, sort_of
from exactgbs.kernel.statements import Goal, Statement
from exactgbs.kernel.terms import BINDERS, MAX_DEPTH, Term, term, variable

VERSION = 1
MAX_CHARACTERS = 1_000_000
WORK = 120_000
# No name may print like another name, a power or the constant.
NAME = re.compile(r"(?!pi$)[A-Za-z_][A-Za-z0-9_]{0,39}")
NUMBER = re.compile(r"-?[0-9]{1,1000}(/[1-9][0-9]{0,999})?")

Step: TypeAlias = tuple[str, tuple[Term, ...]]


@dataclass(frozen=True)
class Certificate:
    """`witness` meets the hypotheses, so the statement is about something. `steps` go depth first."""

    statement: Statement
    witness: Mapping[str, Any]
    steps: tuple[Step, ...]


def accept(written: str) -> Statement:
    """The statement that the JSON text establishes. Raises RejectedError if it establishes none."""
    try:
        certificate = read(written)
        _replay(certificate)
    except RecursionError:
        raise TooLargeError("it is nested too deeply") from None
    return certificate.statement


def _replay(certificate: Certificate) -> None:
    checker, statement = Checker(Allowance(WORK)), certificate.statement
    goals = [_well_sorted(goal) for goal in reversed(statement.goals())]
    if not all(checker.is_true(h, dict(certificate.witness)) for h in statement.hypotheses):
        raise RejectedError("the witness does not meet the hypotheses, so the domain may be empty")
    for number, (rule, arguments) in enumerate(certificate.steps, 1):
        if not goals:
            raise RejectedError("steps are left after the proof is complete")
        try:
            goals += map(_well_sorted, reversed(checker.apply(goals.pop(), rule, arguments)))
        except RejectedError as error:
            raise RejectedError(f"step {number}: {error}") from None
    if goals:
        raise RejectedError(f"the proof ends with {len(goals)} goals open")


def _well_sorted(goal: Goal) -> Goal:
    for relation in (*goal.hypotheses, goal.conclusion):
        sort_of(relation, tuple(goal.sorts.items()))
    return goal


def read(written: str) -> Certificate:
    if len(written) > MAX_CHARACTERS:
        raise TooLargeError(f"it has more than {MAX_CHARACTERS} characters")
    try:
        content = json.loads(written)
    except (ValueError, RecursionError):
        raise RejectedError("it is not JSON, or is cut short") from None
    version, stated, witness, steps = _fields(content, version=int, statement=dict, witness=dict, steps=list)
    _expect(version == VERSION, f"version {VERSION}")
    sorts, hypotheses, conclusions = _fields(stated, variables=dict, hypotheses=list, conclusions=list)
    _expect(all(map(NAME.fullmatch, sorts)), "names of ASCII letters, digits and _, other than pi")
    _expect(all(isinstance(sort, str) and sort in SORTS for sort in sorts.values()), "known sorts")
    _expect(0 < len(conclusions) <= 100 and len(hypotheses) + len(sorts) <= 100, "1 to 100 conclusions")
    _expect(all(isinstance(s, list) and s and isinstance(s[0], str) for s in steps), "steps with a rule")
    return Certificate(
        Statement(sorts, tuple(map(_term, hypotheses)), tuple(map(_term, conclusions))),
        {name: _value(value, sorts.get(name)) for name, value in witness.items()},
        tuple((rule, tuple(map(_term, arguments))) for rule, *arguments in steps),
    )


def _expect(condition: object, what: str) -> None:
    if not condition:
        raise RejectedError(f"it is malformed: expected {what}")


def _fields(content: Any, **kinds: type) -> list[Any]:
    found = {key: type(value) for key, value in content.items()} if isinstance(content, dict) else None
    _expect(found == kinds, f"the fields {', '.join(kinds)}")
    return [content[key] for key in kinds]


def _number(item: Any) -> fmpq:
    _expect(isinstance(item, str) and NUMBER.fullmatch(item), "a name, or a number such as -3/4")
    return fmpq(*map(fmpz, item.split("/")))


def _value(item: Any, sort: str | None) -> Any:
    if sort == "sequence" and isinstance(item, list) and item:
        return tuple(map(_number, item))
    _expect(sort == "real" or (sort == "integer" and _number(item).q == 1), "a witness of the right sort")
    return _number(item)


def _term(item: Any, depth: int = 0) -> Term:
    if isinstance(item, str):
        return variable(item) if NAME.fullmatch(item) else term(_number(item))
    _expect(depth < MAX_DEPTH, f"at most {MAX_DEPTH} levels")
    is_call = isinstance(item, list) and item and isinstance(item[0], str)
    _expect(is_call and ARITY.get(item[0]) == len(item) - 1, "a known operation with its arguments")
    tree = Term(item[0], tuple(_term(arg, depth + 1) for arg in item[1:]))
    _expect(tree.op not in BINDERS or tree.args[1].op == "variable", "a variable to bind")
    return tree
