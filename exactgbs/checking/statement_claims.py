"""The claims that are terms: how one is tried on its grid, and how its proof is found."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import cast

from flint import arb

from exactgbs.checking.claims import Asserting, Bound, GridClaim, Sides
from exactgbs.checking.domain_grids import exact_point
from exactgbs.checking.plain_runs import plain_comparisons, refuse_inspection
from exactgbs.checking.relations import Sign, decide, entries
from exactgbs.checking.verdict import Status, Verdict
from exactgbs.kernel.certificates import replay
from exactgbs.kernel.checker import is_arithmetic, well_sorted
from exactgbs.kernel.evaluation import ImpreciseError, NoMeaningError, UndefinedError, evaluate
from exactgbs.kernel.limits import Allowance, RejectedError, TooLargeError
from exactgbs.kernel.reading import FACT, GRID, Certificate, read
from exactgbs.kernel.statements import Statement
from exactgbs.kernel.terms import Term
from exactgbs.prover.points import POINT_WORK, Point, instances
from exactgbs.prover.proving import NoProofError
from exactgbs.symbolic.notation import Assertions, assertions, traced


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
    amended_in: frozenset[str] = frozenset()  # the modules that gave it a grid or a proof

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
            from exactgbs.checking.decision import refutation  # it loads all the methods of the search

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
