"""Claims that are terms. One is tried on a grid, printed, and deduced by the kernel or cited by others."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeAlias, cast

from flint import arb

from exactgbs.checking.claims import Asserting, Bound, GridClaim, Sides, claim
from exactgbs.checking.decision import refutation
from exactgbs.checking.domain_grids import DomainGrid, exact_point
from exactgbs.checking.grids import Grid
from exactgbs.checking.plain_runs import plain_comparisons, refuse_inspection
from exactgbs.checking.relations import Sign, decide, entries
from exactgbs.checking.verdict import Status, Verdict
from exactgbs.kernel.certificates import replay
from exactgbs.kernel.checker import is_arithmetic, well_sorted
from exactgbs.kernel.evaluation import ImpreciseError, NoMeaningError, UndefinedError, evaluate
from exactgbs.kernel.limits import Allowance, RejectedError, TooLargeError
from exactgbs.kernel.reading import FACT, GRID, Certificate, read
from exactgbs.kernel.statements import Statement
from exactgbs.kernel.terms import Term, variable
from exactgbs.prover.deduction import Proof
from exactgbs.prover.points import POINT_WORK, Point, instances
from exactgbs.prover.proving import NoProofError, deduce, prove
from exactgbs.symbolic.notation import Assertions, assertions, traced
from exactgbs.symbolic.sorts import sorts_of

Script: TypeAlias = Callable[..., None]


@dataclass(frozen=True, kw_only=True)
class TracedClaim(GridClaim):
    """A function that is run once on variables. The grid evaluates the terms that come out.

    `trivial` is a number that the left side of the first conclusion never exceeds.
    """

    trivial: int | None = None

    @cached_property
    def conclusions(self) -> tuple[Term, ...]:
        return assertions(traced(self.statement))

    def comparisons(self, point: Point) -> Iterator[Sides]:
        for number, conclusion in enumerate(self.conclusions):
            try:
                compared = [c for case in instances(conclusion, exact_point(point)) for c in compare(*case)]
            except NoMeaningError:
                raise
            except ImpreciseError:
                compared = [("==", arb.nan(), arb.nan())]  # which asks for more precision
            for sides in compared:
                yield sides if number or self.trivial is None else Bound.of(sides, self.trivial)

    def try_point(self, point: Point) -> tuple[list[Sides], Verdict | None]:
        try:
            return super().try_point(point)
        except TooLargeError:
            return [], None  # nothing was compared, so the point is not counted
        except UndefinedError as error:
            place = ", ".join(f"{name} = {value}" for name, value in point.items())
            return [], Verdict(Status.UNDECIDED, f"undefined at {place}: {error}")

    def variant(self, statement: Asserting) -> GridClaim:
        return TracedClaim(
            id=self.id, labels=self.labels, says=self.says, statement=statement, grid=self.grid
        )


def compare(relation: Term, point: Point) -> Iterator[Sides]:
    """The real numbers that a comparison of terms comes to at a point."""
    sign = cast(Sign, relation.op)
    left, right = (evaluate(side, point, Allowance(POINT_WORK)) for side in relation.args)
    if hasattr(left, "beside"):  # operators, which are compared sector by sector
        yield from ((sign, a, b) for pair in left.beside(right) for a, b in entries(*pair))
    elif sign == "<=" and arb in (type(left), type(right)) and decide(sign, left, right) is None:
        yield "==", left, right  # a bound that is attained: balls can only show the sides to agree
    else:
        yield sign, left, right


@dataclass(frozen=True, kw_only=True)
class StatementClaim(TracedClaim):
    """With a way to `find` a certificate it is deduced. Without one it is assumed wherever it is cited.

    `book` marks a textbook fact. Without `is_tried` it has no grid, and is as strong as what it rests on.
    """

    sorts: Mapping[str, str] = field(default_factory=dict)
    where: Callable[..., Assertions] = tuple
    find: Callable[[], str] | None = None
    is_tried: bool = True
    restates: bool = False
    book: str = ""
    runs_plainly: bool = False

    @cached_property
    def hypotheses(self) -> tuple[Term, ...]:
        return assertions(traced(self.where))

    @cached_property
    def theorem(self) -> Statement:
        refuse_inspection(self.statement, self.where)
        stated = Statement(self.sorts, self.hypotheses, self.conclusions)
        if not self.conclusions:
            raise TypeError("It asserts nothing. Return or yield a relation.")
        well_sorted(stated.goal())
        return stated

    @property
    def is_stated(self) -> bool:
        """Whether there is a `theorem`. If the function fails on variables, `check` says how."""
        try:
            return bool(self.theorem)
        except (Exception, SystemExit):
            return False

    @property
    def assumption(self) -> Certificate:
        return Certificate(self.theorem, assumed=FACT if self.book else GRID)

    def comparisons(self, point: Point) -> Iterator[Sides]:
        yield from super().comparisons(point)
        if self.runs_plainly:
            yield from plain_comparisons(self.statement, self.where, self.theorem, point)

    def check(self, deep: bool = False, shipped: str | None = None) -> Verdict:
        """The grid's verdict, with a certificate if there is one. What that cites is judged later."""
        scope = self.theorem.domain_text()
        if not self.is_tried and self.find is None:
            return Verdict(Status.UNDECIDED, "it has neither a grid nor a proof")
        if self.labels and not self.is_tried and next(self.grid.points(False), None) is None:
            return Verdict(Status.UNDECIDED, "no point was found that meets its hypotheses")
        tested = super().check(deep) if self.is_tried else Verdict(Status.EXACT, scope)
        if tested.status.is_failure or self.find is None:
            return tested
        try:
            certificate = self.certificate(shipped)
        except NoProofError as error:
            detail = f"It holds in {tested.scope}." if self.is_tried else ""
            is_plain = all(map(is_arithmetic, (*self.hypotheses, *self.conclusions)))
            unproved = Verdict(Status.UNDECIDED, f"not proved: {error}", detail=detail)
            return (is_plain and refutation(self.theorem)) or unproved
        tested = replace(tested, certificate=certificate)
        return tested if read(certificate).cited else self.proved(tested)

    def certificate(self, shipped: str | None = None) -> str:
        """One that the kernel has replayed: the shipped one if it serves, or else a new one."""
        try:
            if shipped is not None and (stored := read(shipped)).statement == self.theorem:
                replay(stored)
                return shipped
        except RejectedError:
            pass
        if self.find is None:
            raise NoProofError("no proof is written")
        return self.find()

    def proved(self, tested: Verdict) -> Verdict:
        """The verdict once the certificate is known to rest on definitions and textbook facts alone."""
        run = f"also run on {tested.scope.split(';')[0]}" if self.is_tried else ""
        detail = "; ".join(filter(None, (run, tested.detail)))
        return replace(tested, status=Status.PROVED, scope=self.theorem.domain_text(), detail=detail)


def _stated(
    function: Asserting,
    labels: Sequence[str],
    where: Callable[..., Assertions],
    sorts: Mapping[str, str],
    over: Grid | None = None,
    **options: Any,
) -> StatementClaim:
    names = inspect.signature(function).parameters
    if unknown := sorted({*sorts, *inspect.signature(where).parameters} - {*names, "return"}):
        raise TypeError(f"{function.__name__} has no argument called {unknown[0]}.")
    for name, parameter in (*names.items(), *inspect.signature(where).parameters.items()):
        if parameter.default is not parameter.empty:
            raise TypeError(f"{name} is a variable, so its default would be ignored. Leave it out.")
    plain = claim(*labels, over=DomainGrid(lambda: made.theorem, over), **options)(function)
    made: StatementClaim = StatementClaim(
        **vars(plain), sorts={name: sorts.get(name, "integer") for name in names}, where=where
    )
    return made


def _amend(stated: StatementClaim, **fields: object) -> StatementClaim:
    """A statement is written first, and its evidence beside it."""
    vars(stated).update(fields)
    return stated


def statement(
    *labels: str, where: Callable[..., Assertions] = lambda: (), **options: Any
) -> Callable[[Asserting], StatementClaim]:
    """Turn a function that returns or yields relations between terms into a claim for all its arguments.

    Their annotations give their sorts, and one without is an integer. `where` takes some of them and returns
    the hypotheses. With no label it is a lemma, which needs a `proof` and no grid. `options` are `claim`'s.
    """
    return lambda function: _amend(
        _stated(function, labels, where, sorts_of(function), **options), is_tried=bool(labels)
    )


def fact(
    name: str, *, book: str, where: Callable[..., Assertions] = lambda: ()
) -> Callable[[Asserting], StatementClaim]:
    """A textbook theorem, under its usual name and with a book that proves it."""
    return lambda function: _amend(statement(f"fact:{name}", where=where)(function), book=book)


def tried(
    stated: StatementClaim,
    over: Grid | None = None,
    *,
    trivial: int | None = None,
    wrong: Iterable[tuple[str, str]] = (),
    survivors: Mapping[str, str] | None = None,
) -> None:
    """Give a statement its grid, in place of points drawn from its domain, and the notes on its variants."""
    grid = DomainGrid(lambda: stated.theorem, over)
    _amend(stated, grid=grid, trivial=trivial, wrong=tuple(wrong), survivors=survivors or {})


def untried(stated: StatementClaim, witness: Grid | None = None) -> None:
    """For a deduced statement that no grid can test. Some point must still meet its hypotheses.

    They may hold a witness constant of any size, so a given point is checked without a limit on work.
    """
    _amend(stated, grid=DomainGrid(lambda: stated.theorem, witness, None), is_tried=False)


def proof(stated: StatementClaim, *, restates: bool = False) -> Callable[[Script], Script]:
    """Deduce a statement. The script gets a `Proof` and those of the statement's variables that it names."""

    def attach(script: Script) -> Script:
        _, *names = inspect.signature(script).parameters
        if unknown := [name for name in names if name not in stated.sorts]:
            raise TypeError(f"{stated.id} has no variable called {unknown[0]}.")

        def run(place: Proof) -> None:
            script(place, *map(variable, names))

        def points() -> Iterator[Point]:
            yield from map(exact_point, stated.grid.points(False))

        _amend(stated, find=lambda: deduce(stated.theorem, run, points()), restates=restates)
        return script

    return attach


def searched(*stated: StatementClaim, stepwise: bool = False) -> None:
    """Leave the proofs of statements about closed forms to the search alone."""
    for each in stated:
        _amend(each, find=lambda each=each: prove(each.theorem, stepwise=stepwise))


def provable(
    *labels: str,
    where: Callable[..., Any] = lambda: (),
    reals: str = "",
    sequences: str = "",
    operators: str = "",
    over: Grid | None = None,
    stepwise: bool = False,
    **options: Any,
) -> Callable[[Asserting], StatementClaim]:
    """A `statement` about closed forms, whose proof is left to the search. It is also run on plain numbers.

    Arguments are integers unless named in `reals`, `sequences` or `operators`. `over` replaces the points
    drawn from the domain. With `stepwise`, a relation's proof may use those before it.
    """

    def build(function: Asserting) -> StatementClaim:
        kinds = {"real": reals, "sequence": sequences, "operator": operators}
        sorts = {name: sort for sort, names in kinds.items() for name in names.replace(",", " ").split()}
        made = _amend(_stated(function, labels, where, sorts, over, **options), runs_plainly=True)
        assertions(traced(where))  # so that a fault in the hypotheses stops the file from loading
        searched(made, stepwise=stepwise)
        return made

    return build
