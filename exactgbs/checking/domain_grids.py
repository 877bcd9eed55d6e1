"""The points at which a statement is tried: those that meet its hypotheses."""

from collections.abc import Callable, Iterator
from numbers import Rational

from flint import fmpq, fmpz

from exactgbs.arithmetic.rationals import rational
from exactgbs.checking.grids import Grid
from exactgbs.kernel.statements import Statement
from exactgbs.prover.points import POINT_WORK, Point, PointFinder, plain_point

# How many points near the domain's corner, how many far out, and how far.
QUICK, DEEP = (36, 12, 60), (600, 200, 300)


class DomainGrid(Grid):
    """The smallest points and some far out, or those of a given grid. `domain` is asked only when needed."""

    def __init__(
        self, domain: Callable[[], Statement], given: Grid | None = None, work: int | None = POINT_WORK
    ) -> None:
        super().__init__()
        self.domain, self.given, self.work = domain, given, work
        self._drawn: dict[bool, list[Point]] = {}

    def points(self, deep: bool) -> Iterator[Point]:
        if deep not in self._drawn:
            sorts = self.domain().sorts
            finder = PointFinder(sorts, self.domain().hypotheses)
            near, far, reach = DEEP if deep else QUICK
            if self.given is not None:
                offered = map(self._of_its_sorts, self.given.points(deep))
                drawn = [point for point in offered if finder.contains(point, self.work)]
            elif {"integer", "real", "sequence", "operator"}.issuperset(sorts.values()):
                drawn = [*finder.near(near), *finder.far(far, reach)]
            else:  # an object's example is small, and so must the numbers beside it be
                drawn = finder.spread(4 * near)
            self._drawn[deep] = list({str(p): plain_point(p, sorts) for p in drawn}.values())
        return iter(self._drawn[deep])

    def _of_its_sorts(self, point: Point) -> Point:
        """A fraction for an integer lies outside the statement, so it can neither back nor refute it."""
        sorts = self.domain().sorts
        if missing := [name for name in sorts if name not in point]:
            raise TypeError(f"The grid has no axis for {missing[0]}.")
        values = exact_point({name: point[name] for name in sorts})
        for name, value in values.items():
            if sorts[name] == "integer" and value.q != 1:
                raise TypeError(
                    f'The grid has {name} = {value}, but {name} is an integer. Add reals="{name}".'
                )
        return values


def exact_point(point: Point) -> Point:
    return {name: _exact(value) for name, value in point.items()}


def _exact(value: object) -> object:
    if type(value) in (tuple, list) and isinstance(value, tuple | list):
        return tuple(map(rational, value))
    return rational(value) if isinstance(value, Rational | fmpq | fmpz | float | str) else value
