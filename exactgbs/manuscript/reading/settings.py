"""What the letters of a display stand for, and which of our statements it is compared with."""

from __future__ import annotations

import contextlib
import functools
import importlib
import inspect
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from flint import fmpq

from exactgbs.checking.catalogue import paper_statements
from exactgbs.checking.contents import PACKAGE, proofs_directory
from exactgbs.checking.statement_claims import StatementClaim
from exactgbs.kernel.limits import RejectedError
from exactgbs.kernel.sorts import LAW, sort_of
from exactgbs.kernel.terms import Quantity, Term, all_terms, conjuncts, substitute, variable
from exactgbs.manuscript.reading.operations import OPERATIONS
from exactgbs.manuscript.reading.reader import Meaning, Notation, Reader, Scope, Spelling, spellings
from exactgbs.manuscript.reading.values import Value
from exactgbs.prover.points import Point
from exactgbs.symbolic.latex import variable_latex
from exactgbs.symbolic.notation import Assertions, assertions
from exactgbs.symbolic.quantities import DECLARED, Formula

Result = TypeVar("Result")

_SYMBOL = re.compile(r"[A-Za-z](_[a-zA-Z])?")
_MARKS = {"pattern": r"\bm", "profile": r"\bm", "sequence": r"\bm", "state": r"\hat", "operator": r"\hat"}


@dataclass(frozen=True)
class Family:
    """Cases within the paper's hypotheses, in which the letter `grows` tends to infinity.

    `at` gives other letters a number, or the name of the growing one. `power` is the exact order there of
    the left side of the display's link number `link`.
    """

    text: str
    at: Mapping[str, int | str]
    power: fmpq | int | None = None
    link: int = 0
    grows: str = "m"


@dataclass(frozen=True)
class Display:
    """How one display is read. It holds the meanings of its symbols, and never its formula.

    `notation` adds spellings. `let` gives letters that are not variables of our statements.
    `of` are the statements, by id or label, and the defined quantities that it prints; by default the
    statements that carry its label. `assuming` gives what the paper assumes and they do not.
    `names` are the left sides of the parts that only name a set or an object, and `unread` those of the
    parts that say something which is not read. `fixed` are the variables on which O(…) may depend.
    `in_prose` are statements that the text around a definition makes about it.
    `described` gives, by its left side, what the text says of a definition and our statement checks.
    `series` is the variable of power series that `notation` reads as their coefficients.
    `as_event` makes the statement of a display that is only the event whose probability the text bounds.
    `value_of` is the left side for a display that is a bare expression, as the text around it has it.
    `eventually` says that the paper asserts it only for large m, so that no small case refutes it.
    `families` can refute an edited rate, which no single case does while a constant is left open.
    `tried_on` is a statement whose grid meets the paper's hypotheses, if the display's own does not.
    """

    label: str
    notation: Notation = field(default_factory=dict)
    let: Notation = field(default_factory=dict)
    of: Sequence[str | Formula] = ()
    assuming: Callable[..., Assertions] = lambda: ()
    names: Sequence[str] = ()
    unread: Sequence[str] = ()
    fixed: Sequence[str] = ()
    in_prose: Sequence[str] = ()
    described: Mapping[str, str] = field(default_factory=dict)
    series: str = ""
    as_event: Callable[[Callable[..., Value], Scope], Term] | None = None
    value_of: str = ""
    eventually: bool = False
    families: Sequence[Family] = ()
    tried_on: str = ""


@dataclass(frozen=True)
class Glossary:
    """What holds throughout a paper. A letter in `let` takes the first of its meanings that makes sense.

    `narrowed` turns a point of our statement into one that the display speaks of, if there is one.
    """

    notation: Notation = field(default_factory=dict)
    let: Mapping[str, Sequence[Meaning]] = field(default_factory=dict)
    assuming: Callable[..., Assertions] = lambda: ()
    narrowed: Callable[[Point, Display], Point | None] = lambda point, _: point


@dataclass(frozen=True)
class Setting:
    display: Display
    glossary: Glossary
    statements: Sequence[StatementClaim]

    @property
    def defined(self) -> list[Formula]:
        return [formula for formula in self.display.of if isinstance(formula, Formula)]

    @functools.cached_property
    def sorts(self) -> dict[str, str]:
        declared = [pair for claim in self.statements for pair in claim.sorts.items()]
        declared += [pair for formula in self.defined for pair in formula.quantity.parameters]
        return dict(reversed(declared))

    @functools.cached_property
    def scope(self) -> Scope:
        scope = {name: variable(name) for name in self.sorts}
        for _ in range(2):  # a letter may be given in terms of a later one
            for name, meaning in self.display.let.items():
                if isinstance(value := _applied(meaning, {**scope, name: variable(name)}), Term):
                    scope[name] = value
            for name, meanings in self.glossary.let.items():
                for meaning in meanings:
                    if name not in scope and isinstance(value := _applied(meaning, scope), Term):
                        with contextlib.suppress(RejectedError):  # a real number called x has no length
                            sort_of(value, tuple(self.sorts.items()))
                            scope[name] = value
        return scope

    @functools.cached_property
    def assumed(self) -> tuple[Term, ...]:
        """What the paper assumes, beyond the hypotheses of our statements."""
        stated = (_applied(part.assuming, self.scope) for part in (self.glossary, self.display))
        return assertions([relations for relations in stated if relations is not None])

    @functools.cached_property
    def _table(self) -> dict[str, list[Spelling]]:
        letters: dict[str, Meaning] = {}
        for name, value in self.scope.items():
            letters[variable_latex(name)] = _looked_up(name)
            if mark := _MARKS.get(sort_of(value, tuple(self.sorts.items()))):
                letters[f"{mark}{{{variable_latex(name)}}}"] = _looked_up(name)
        relations = (x for claim in self.statements for x in (*claim.conclusions, *claim.hypotheses))
        used = (part.leaf for tree in relations for part in all_terms(tree))
        formulas = [*self.defined, *(DECLARED[x] for x in used if isinstance(x, Quantity) and x in DECLARED)]
        spelled = {f.latex: f for f in reversed(formulas) if _is_distinctive(f)}
        return spellings(self.display.notation, letters, self.glossary.notation, OPERATIONS, spelled)

    def conclusions(self, claims: Sequence[StatementClaim]) -> list[Term]:
        """With what `let` gives for any of their variables."""
        given = {name: self.scope[name] for name in self.display.let if name in self.sorts}
        return [substitute(x, given) for claim in claims for x in conjuncts(*claim.conclusions)]

    @functools.cached_property
    def letters(self) -> dict[str, str]:
        """The paper's symbol for each variable of ours that it calls otherwise."""
        spelled = {**self.display.let, **self.display.notation}
        values = {x: _applied(meaning, self.scope) for x, meaning in spelled.items() if _is_alias(meaning)}
        return {
            str(value.leaf): latex
            for latex, value in values.items()
            if isinstance(value, Term) and value.op == "variable" and _SYMBOL.fullmatch(latex)
        }

    def reader(self) -> Reader:
        return Reader(self._table, self.scope)


def _is_alias(meaning: Meaning) -> bool:
    """Whether it may just hand on one variable."""
    return not isinstance(meaning, Formula) and len(inspect.signature(meaning).parameters) == 1


def _is_distinctive(formula: Formula) -> bool:
    """Whether its spelling names it, which (s + d) and the law q(x) do not."""
    return formula.latex[:1] not in ("", "(") and LAW not in formula.quantity.sort


@functools.cache
def _looked_up(name: str) -> Meaning:
    return lambda scope: scope[name]


def _applied(meaning: Callable[..., Result], scope: Scope) -> Result | None:
    """On the letters that it names, if all of them are known."""
    names = inspect.signature(meaning).parameters
    return meaning(*(scope[name] for name in names)) if names.keys() <= scope.keys() else None


@functools.cache
def paper_settings() -> dict[str, Setting]:
    """The displays in proofs/printed/, by label."""
    statements = paper_statements().values()
    by_name: dict[str, list[StatementClaim]] = {}
    for claim in statements:
        for name in (claim.id, *claim.labels):
            by_name.setdefault(name, []).append(claim)
    glossary = importlib.import_module(f"{PACKAGE}.printed.glossary").GLOSSARY
    settings = {}
    for path in sorted((proofs_directory() / "printed").glob("s[0-9][0-9]_*.py")):
        for display in importlib.import_module(f"{PACKAGE}.printed.{path.stem}").DISPLAYS:
            names = [name for name in display.of or [display.label] if isinstance(name, str)]
            claims = [claim for name in names for claim in by_name[name]]
            settings[display.label] = Setting(display, glossary, claims)
    return settings
