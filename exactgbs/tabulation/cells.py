"""The cells of a table. A decimal is printed only if every one of its digits is certain."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from flint import arb, ctx, fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.enclosure import endpoints
from exactgbs.arithmetic.rationals import decimal, decimal_exponent, rational
from exactgbs.errors import LimitError

_LATEX_ESCAPES = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}


@dataclass(frozen=True)
class Cell:
    """`text` goes to Markdown and CSV. `math` is its LaTeX in math mode, or None for plain words."""

    text: str
    math: str | None = None

    @property
    def latex(self) -> str:
        return escaped(self.text) if self.math is None else f"${self.math}$"


class UncertainDigitsError(LimitError):
    """A ball is too wide for the digits wanted."""


def escaped(text: str) -> str:
    return re.sub(r"[\\~^&%$#_{}]", lambda found: _LATEX_ESCAPES.get(found[0], "\\" + found[0]), text)


def exact(value: object) -> Cell:
    text = str(rational(value))
    return Cell(text, text)


def rounded(value: Real, digits: int = 4) -> Cell:
    """The value correctly rounded to `digits` significant digits: both ends of its ball round alike."""
    if isinstance(value, arb) and not value.is_finite():
        raise UncertainDigitsError("A table's value is not finite.")
    lower, upper = (_padded(end, digits, "nearest") for end in endpoints(value))
    if lower != upper:
        raise UncertainDigitsError(f"A table's value could round to {lower} or to {upper}.")
    return _number(lower)


def at_most(value: Real, digits: int = 2) -> Cell:
    """An upper bound, rounded up."""
    return _number(_padded(endpoints(value)[1], digits, "up"))


def at_least(value: Real, digits: int = 2) -> Cell:
    """A lower bound, rounded down."""
    return _number(_padded(endpoints(value)[0], digits, "down"))


def certified(rows: Callable[[], Sequence[Sequence[Cell]]]) -> Sequence[Sequence[Cell]]:
    """Build rows at rising precision, until `rounded` is sure of every digit."""
    for precision in (128, 512):
        try:
            with ctx.workprec(precision):
                return rows()
        except UncertainDigitsError:
            continue
    with ctx.workprec(2048):
        return rows()


def _padded(value: fmpq, digits: int, rounding: Literal["down", "up", "nearest"]) -> str:
    """With its trailing zeros, which are digits too, and in scientific form unless it is near one."""
    if value == 0:
        return "0"
    shift = decimal_exponent(value)
    mantissa, sign = decimal(value / fmpq(10) ** shift, digits, rounding), "-" * (value < 0)
    exponent = shift + (mantissa.lstrip("-") == "10")
    figures = mantissa.lstrip("-").replace(".", "").ljust(digits, "0")[:digits]
    if -3 <= exponent < 0:
        return f"{sign}0.{'0' * (-exponent - 1)}{figures}"
    point, suffix = (exponent + 1, "") if 0 <= exponent < digits else (1, f"e{exponent}")
    return f"{sign}{figures[:point]}.{figures[point:]}".rstrip(".") + suffix


def _number(text: str) -> Cell:
    mantissa, _, exponent = text.partition("e")
    return Cell(text, rf"{mantissa}\times10^{{{exponent}}}" if exponent else text)
