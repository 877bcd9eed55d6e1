"""Exact and certified values in the terminal."""

from collections.abc import Sequence

from exactgbs.arithmetic.enclosure import Number, ball_text, bounds

LONGEST_FRACTION = 64


def value_text(number: Number) -> str:
    """A fraction with its decimal value beside it, or the certified digits."""
    fraction = number.to_json().get("exact")
    if fraction is None:
        return str(number)
    if "/" not in fraction:
        return fraction
    if len(fraction) > LONGEST_FRACTION:
        return f"{number}  (exact; --json has the fraction)"
    decimals, _, radius = ball_text(*bounds(number), 12).partition(" ± ")
    return f"{fraction}  {'≈' if radius else '='} {decimals}"


def by_order(title: str, numbers: Sequence[Number]) -> str:
    """One line an order."""
    width = len(str(len(numbers) - 1))
    return "\n".join(
        [f"{'k':>{width}}  {title}", *(f"{k:>{width}}  {value_text(x)}" for k, x in enumerate(numbers))]
    )
