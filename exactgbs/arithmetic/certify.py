"""Running a computation exactly, or in balls at rising precision until the digits are met."""

import math
from collections.abc import Callable, Sequence

from flint import ctx

from exactgbs.arithmetic.complexes import Real, ball
from exactgbs.arithmetic.domains import BALLS, EXACT, Domain
from exactgbs.arithmetic.enclosure import DEFAULT_DIGITS, Number, enclose
from exactgbs.errors import InputError, LimitError

UNWIELDY = "The exact fractions would be unwieldy, so these values are certified decimals."
MAX_DIGITS = 10_000
MAX_PRECISION = 2**18
# A ball around zero has no significant digit, and may be a true zero. It is accepted this much tighter.
ZERO_MARGIN_BITS = 256


def certify(
    compute: Callable[[Domain], Sequence[Real]],
    *,
    exact: bool,
    digits: int = DEFAULT_DIGITS,
    may_vanish: bool = True,
    expected_loss: int = 0,
) -> list[Number]:
    """Enclose each value to `digits` significant digits. `expected_loss`, in bits, only saves rounds."""
    if not 1 <= digits <= MAX_DIGITS:
        raise InputError(f"--digits must lie between 1 and {MAX_DIGITS}, not {digits}.")
    if exact:
        return [enclose(value, digits) for value in compute(EXACT)]
    goal = math.ceil((digits + 3) * math.log2(10))
    precision = goal + 64 + expected_loss
    while precision <= MAX_PRECISION:
        with ctx.workprec(precision):
            balls = list(map(ball, compute(BALLS)))
            negligible = ball(2) ** -(goal + ZERO_MARGIN_BITS)
            if all(
                x.is_finite()
                and (x.rel_accuracy_bits() >= goal or (may_vanish and x.contains(0) and x.rad() < negligible))
                for x in balls
            ):
                return [enclose(x, digits) for x in balls]
        precision *= 2
    raise LimitError(
        f"{digits} digits were not reached with {MAX_PRECISION} bits of precision. "
        "Ask for fewer digits or orders, or give rational input with --tanh."
    )
