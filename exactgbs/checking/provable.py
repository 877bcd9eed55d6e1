"""Claims for all parameters: traced to a statement, proved, and still run on points of their domain."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from flint import arb, fmpq, fmpq_mpoly

from exactgbs.arithmetic.rationals import rational
from exactgbs.checking.claims import Comparison, GridClaim, Statement, claim
from exactgbs.checking.decision import refutation
from exactgbs.checking.grids import Grid, Point
from exactgbs.checking.relations import Relation, decide
from exactgbs.checking.verdict import Status, Verdict
from exactgbs.kernel import statements
from exactgbs.kernel.evaluation import ImpreciseError, UndefinedError, evaluate
from exactgbs.kernel.limits import Allowance, TooLargeError
from exactgbs.kernel.terms import RELATIONS, Term, apply
from exactgbs.prover.points import POINT_WORK, PointFinder, plain_point
from exactgbs.prover.search import NoProofError, prove
from exactgbs.symbolic.notation import traced

# How many points near the domain's corner, how many far out, and how far.
QUICK, DEEP = (36, 12, 60), (600, 200, 300)


class DomainGrid(Grid):
    """Points that meet the hypotheses: the smallest and some far out, or those of a given grid."""

    def __init__(self, sorts: Mapping[str, str], hypotheses: Sequence[Term], given: Grid | None) -> None:
        super().__init__()
        self.sorts, self.hypotheses, self.given = sorts, hypotheses, given
        self._drawn: dict[bool, list[Point]] = {}

    def points(self, deep: bool) -> Iterator[Point]:
        if deep not in self._drawn:
            sampler = PointFinder(self.sorts, self.hypotheses)
            near, far, reach = DEEP if deep else QUICK
            if self.given is None:
                drawn = [*sampler.near(near), *sampler.far(far, reach)]
            else:
                drawn = list(filter(sampler.contains, map(self._of_its_sorts, self.given.points(deep))))
            self._drawn[deep] = list({str(p): plain_point(p, self.sorts) for p in drawn}.values())
        return iter(self._drawn[deep])

    def _of_its_sorts(self, point: Point) -> Point:
        """A fraction for an integer lies outside the statement, so it can neither back nor refute it."""
        values = exact_point(point)
        for name, value in values.items():
            if self.sorts.get(name) == "integer" and value.q != 1:
                raise TypeError(
                    f'The grid has {name} = {value}, but {name} is an integer. Add reals="{name}".'
                )
        return values


def exact_point(point: Point) -> Point:
    return {name: _exact(value) for name, value in point.items()}


def _exact(value: Any) -> Any:
    if isinstance(value, tuple | list):
        return tuple(map(rational, value))
    return value if isinstance(value, fmpq_mpoly) else rational(value)


def _relations(asserted: Any) -> tuple[Term, ...]:
    items = asserted if isinstance(asserted, list | tuple) else [asserted]
    found = tuple(apply(r.sign, r.left, r.right) if isinstance(r, Relation) else r for r in items)
    if not all(isinstance(relation, Term) and relation.op in RELATIONS for relation in found):
        raise TypeError("Expected relations between formulas, such as equal(a, b) or a <= b.")
    return found


@dataclass(frozen=True, kw_only=True)
class TracedClaim(GridClaim):
    """A statement that is run once on variables. The grid evaluates the terms that come out."""

    @cached_property
    def conclusions(self) -> tuple[Term, ...]:
        return _relations(traced(self.statement))

    def comparisons(self, point: Point) -> Iterator[Comparison]:
        values = exact_point(point)
        for relation in self.conclusions:
            sign: Any = relation.op
            try:
                left, right = (evaluate(side, values, Allowance(POINT_WORK)) for side in relation.args)
            except ImpreciseError:
                left = right = arb.nan()  # which asks for more precision
            if isinstance(left, fmpq_mpoly):
                yield from ((sign, c, fmpq(0)) for c in (left - right).coeffs() or [fmpq(0)])
            elif sign == "<=" and arb in (type(left), type(right)) and decide(sign, left, right) is None:
                yield "==", left, right  # a bound that is attained: balls can only show the sides to agree
            else:
                yield sign, left, right

    def try_point(self, point: Point) -> tuple[list[Comparison], Verdict | None]:
        try:
            return super().try_point(point)
        except TooLargeError:
            return [], None  # nothing was compared, so the point is not counted
        except UndefinedError as error:
            place = ", ".join(f"{name} = {value}" for name, value in point.items())
            return [], Verdict(Status.UNDECIDED, f"undefined at {place}: {error}")

    def variant(self, statement: Statement) -> GridClaim:
        return TracedClaim(
            id=self.id, labels=self.labels, says=self.says, statement=statement, grid=self.grid
        )


@dataclass(frozen=True, kw_only=True)
class Provable(TracedClaim):
    """`proved` if the grid agrees and the kernel accepts a certificate; without one it is `undecided`."""

    sorts: Mapping[str, str] = field(default_factory=dict)
    hypotheses: tuple[Term, ...] = ()
    stepwise: bool = False

    @property
    def theorem(self) -> statements.Statement:
        return statements.Statement(self.sorts, self.hypotheses, self.conclusions)

    @property
    def is_stated(self) -> bool:
        """Whether there is a `theorem`. If the function fails on variables, `check` says how."""
        try:
            return bool(self.conclusions)
        except (Exception, SystemExit):
            return False

    def check(self, deep: bool = False) -> Verdict:
        tested = super().check(deep)
        if tested.status.is_failure:
            return tested
        try:
            certificate = prove(self.theorem, stepwise=self.stepwise)
        except NoProofError as error:
            unproved = Verdict(
                Status.UNDECIDED, f"not proved: {error}", detail=f"It holds in {tested.scope}."
            )
            return refutation(self.theorem) or unproved
        detail = "; ".join(filter(None, (f"also run on {tested.scope.split(';')[0]}", tested.detail)))
        return replace(
            tested,
            status=Status.PROVED,
            scope=self.theorem.domain_text(),
            detail=detail,
            certificate=certificate,
        )


def provable(
    *labels: str,
    where: Callable[..., Any] = lambda: (),
    reals: str = "",
    sequences: str = "",
    operators: str = "",
    over: Grid | None = None,
    stepwise: bool = False,
    **options: Any,
) -> Callable[[Statement], Provable]:
    """Turn a function that returns or yields relations between formulas into a claim for all its arguments.

    `where` takes some of those arguments and returns the hypotheses. Arguments are integers unless named in
    `reals`, `sequences` or `operators`. `over` replaces the points drawn from the domain. With `stepwise`,
    a relation's proof may use those before it. `options` are those of `claim`.
    """

    def build(statement: Statement) -> Provable:
        kinds = {"real": reals, "sequence": sequences, "operator": operators}
        named = {name: sort for sort, names in kinds.items() for name in names.replace(",", " ").split()}
        sorts = {name: named.get(name, "integer") for name in inspect.signature(statement).parameters}
        if unknown := sorted({*named, *inspect.signature(where).parameters} - {*sorts}):
            raise TypeError(f"{statement.__name__} has no argument called {unknown[0]}.")
        for function in (statement, where):
            for name, parameter in inspect.signature(function).parameters.items():
                if parameter.default is not parameter.empty:
                    raise TypeError(f"{name} is a variable, so its default would be ignored. Leave it out.")
        hypotheses = _relations(traced(where))
        plain = claim(*labels, over=DomainGrid(sorts, hypotheses, over), **options)(statement)
        return Provable(**vars(plain), sorts=sorts, hypotheses=hypotheses, stepwise=stepwise)

    return build
