"""cos 2πt for an angle t given in turns: whole turns drop out exactly, however many there are."""

import math

import numpy as np
from flint import arb, fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.floats import SLACK, Floats

# The sine's series to x^21, highest term first. For |x| ≤ π/2 the rest is below 2^−59.
_SINE = [(-1) ** k / math.factorial(2 * k + 1) for k in reversed(range(11))]
# Under 40 roundings of 2^−53 on terms whose sizes add up to sinh(π/2) < 2.4, and three on the argument.
_ERROR = 2.0**-46
_RATIONAL = {fmpq(k, 12): fmpq(c, 2) for k, c in {0: 2, 2: 1, 3: 0, 4: -1, 6: -2, 8: -1, 9: 0, 10: 1}.items()}


def cosine(turns: fmpq) -> Real:
    """A rational where the value is one, and otherwise a ball at the current precision."""
    fraction = turns - turns.floor()
    return _RATIONAL[fraction] if fraction in _RATIONAL else arb.cos_pi_fmpq(2 * fraction)


def cosines(turns: Floats, errors: Floats | float) -> tuple[Floats, Floats]:
    """Values and error bounds, for turns known to within `errors`. No library cosine has to be trusted."""
    x = 2 * math.pi * (0.25 - np.abs(turns - np.rint(turns)))
    square, total = x * x, np.zeros_like(x)
    for coefficient in _SINE:
        total *= square
        total += coefficient
    return np.clip(total * x, -1, 1), np.full_like(x, _ERROR) + SLACK * 2 * math.pi * errors
