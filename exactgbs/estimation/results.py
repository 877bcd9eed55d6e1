"""What the estimators return: intervals, each with the four parts of its error."""

from __future__ import annotations

import math
from dataclasses import asdict, astuple, dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from flint import fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.enclosure import Number, endpoints
from exactgbs.arithmetic.floats import float_above, float_below
from exactgbs.arithmetic.rationals import as_float, as_fraction, decimal_exponent, rational
from exactgbs.errors import LimitError
from exactgbs.estimation import wording

if TYPE_CHECKING:
    from exactgbs.estimation.paper.plan import PaperChoices


@dataclass(frozen=True)
class Budget:
    """Upper bounds on the parts of an error.

    `tail` and `rounding` always hold, `statistical` holds over the seed, and `truncation` over Haar-random U.
    """

    tail: float = 0.0
    rounding: float = 0.0
    statistical: float = 0.0
    truncation: float = 0.0

    @staticmethod
    def above(tail: Real = 0, rounding: Real = 0, statistical: Real = 0, truncation: Real = 0) -> Budget:
        """From rationals or balls, each rounded up."""
        parts = [float_above(part) for part in (tail, rounding, statistical, truncation)]
        if not math.isfinite(sum(parts)):
            raise LimitError("The error bound is beyond the range of a float. Divide f by a constant.")
        return Budget(*parts)

    @property
    def total(self) -> float:
        return float_above(sum(map(rational, astuple(self)), fmpq(0)))


@dataclass(frozen=True, repr=False)
class Estimate:
    """The mean of one function lies within `errors.total` of `centre`.

    `estimate`, `lo` and `hi` are floats, the ends rounded outward. `interval` keeps every digit.
    """

    name: str
    centre: Fraction
    errors: Budget

    @property
    def interval(self) -> Number:
        centre, radius = rational(self.centre), rational(self.errors.total)
        known = decimal_exponent(centre) - decimal_exponent(radius) if centre != 0 and radius != 0 else 0
        return Number(centre - radius, centre + radius, max(17, known + 3))

    @property
    def estimate(self) -> float:
        return as_float(rational(self.centre))

    @property
    def lo(self) -> float:
        return float_below(rational(self.interval.lo))

    @property
    def hi(self) -> float:
        return float_above(rational(self.interval.hi))

    @staticmethod
    def of(name: str, value: Real, tail: Real = 0, statistical: Real = 0, truncation: Real = 0) -> Estimate:
        """From a rational or a ball, whose radius is the rounding part."""
        lower, upper = endpoints(value)
        errors = Budget.above(tail, (upper - lower) / 2, statistical, truncation)
        return Estimate(name, as_fraction((lower + upper) / 2), errors)

    def to_json(self) -> dict[str, Any]:
        """A value beyond the largest float is null, and is found in `interval`."""
        floats = {"estimate": self.estimate, "lo": self.lo, "hi": self.hi}
        return {
            "function": self.name,
            **{key: value if math.isfinite(value) else None for key, value in floats.items()},
            "errors": asdict(self.errors),
            "interval": self.interval.to_json(),
        }

    def __repr__(self) -> str:
        return wording.estimate_text(self)


@dataclass(frozen=True, kw_only=True, repr=False)
class Estimates:
    """One run. All its intervals hold together, except with probability `delta`.

    Of that, `seed_failure` is over the seed and `haar_failure` over Haar-random U. `second_moment` is
    E[(D·W)²] over the sampled sectors. Sectors of fewer than `summed_sectors` pairs were summed in full.
    A `conditional` run rests on the user's bounds on the mean and the variance.
    """

    results: tuple[Estimate, ...]
    method: str
    order: int
    max_pairs: int
    samples: int
    second_moment: float
    delta: float
    seed_failure: float
    haar_failure: float
    seed: int
    summed_sectors: int = 0
    conditional: bool = False
    notes: tuple[str, ...] = ()

    def to_json(self) -> dict[str, Any]:
        return vars(self) | {"results": [each.to_json() for each in self.results], "notes": list(self.notes)}

    def __repr__(self) -> str:
        return wording.run_text(self)

    def _repr_html_(self) -> str:
        return wording.run_html(self)


@dataclass(frozen=True, kw_only=True, repr=False)
class Plan:
    """What a run would take: `seconds` of one core by a rough model, and `memory` in bytes.

    `second_moment` and `samples` are those of a typical Haar-random U. The rounding part is an allowance.
    """

    order: int
    max_pairs: int
    samples: int
    errors: Budget
    second_moment: float
    delta: float
    seed_failure: float
    haar_failure: float
    summed_sectors: int
    seconds: float
    memory: int
    paper: PaperChoices | None

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    def __repr__(self) -> str:
        return wording.plan_text(self)
