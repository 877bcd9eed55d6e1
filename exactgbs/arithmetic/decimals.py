"""Typed decimals, read exactly."""

from flint import fmpq, fmpz

from exactgbs.errors import LimitError, quoted

MAX_DIGITS = 10_000  # of one typed number, and the size of its decimal exponent

# Minus signs and dashes, the spaces that word processors put for a plain one, and full-width digits.
PLAIN_CHARACTERS = str.maketrans(
    dict.fromkeys("−–‐‑‒﹣－", "-")
    | dict.fromkeys("\u00a0\u2009\u202f\u3000", " ")
    | dict(zip("０１２３４５６７８９．＋，", "0123456789.+,", strict=True))
)


def parse_decimal(text: str) -> fmpq:
    """An unsigned decimal such as 1.5e-3."""
    mantissa, _, exponent = text.lower().replace("d", "e").partition("e")
    whole, _, fraction = mantissa.partition(".")
    if len(whole + fraction) > MAX_DIGITS or len(exponent) > 10 or abs(int(exponent or 0)) > MAX_DIGITS:
        raise LimitError(f"{quoted(text)} is beyond the limit of {MAX_DIGITS:,} digits. Round it.")
    return fmpz(whole + fraction) * fmpq(10) ** (int(exponent or 0) - len(fraction))
