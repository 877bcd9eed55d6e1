"""Typed numbers, read exactly, and the number types of Python, NumPy, SymPy and flint."""

import numbers
import re
import sys
from typing import Any

import numpy as np
from flint import acb, arb, fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.decimals import MAX_DIGITS, PLAIN_CHARACTERS, parse_decimal
from exactgbs.arithmetic.rationals import rational
from exactgbs.errors import ExactGBSError, InputError, LimitError, quoted

_DECIMAL = r"(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?:[eEdD][+-]?[0-9]++)?+"
_UNIT = "[jIJ]"
_TERM = re.compile(
    rf"""\ *+(?P<sign>[+-]?)\ *+
    (?P<open>\((?P<inner_sign>-?))?
    (?:(?P<before>{_UNIT})\ *+\*\ *+(?=[0-9.]))?
    (?P<top>{_DECIMAL})?
    (?:(?(top)\ *+\*?\ *+)(?P<between>{_UNIT}))?
    (?(open)\))
    (?:\ *+/\ *+(?P<bottom>{_DECIMAL})(?:\ *+\*?\ *+(?P<after>{_UNIT}))?)?\ *+""",
    re.VERBOSE,
)
_RESPELLINGS = ((" + ", "+"), (" - ", "-"), ("+-", "-"), ("*^", "e"), ("*I", "j"), ("im", "j"), ("i", "j"))
_BRACKETED_REAL = re.compile(r"\([\d. ]++([eE][-+]?\d++)?%?\)%?")
_PRECISION_MARK = re.compile(r"(?<=[0-9.])`[0-9.]*")  # Mathematica's 0.5`20.


class NotANumberError(InputError):
    """The text is no number at all, as against a number that is not allowed."""


def respelled(text: str) -> str:
    """With the notation of MATLAB, Mathematica, Julia and older NumPy replaced by Python's."""
    for spelling, python in _RESPELLINGS:
        text = text.replace(spelling, python)
    return text


def parse_complex(text: str) -> Complex:
    """A real part, an imaginary part or both, each a decimal or a fraction: 3/5+4/5j is (3/5) + (4/5)i."""
    plain = respelled(_PRECISION_MARK.sub("", text.translate(PLAIN_CHARACTERS))).strip()
    if plain.endswith("%"):
        return _sum_of_terms(plain[:-1], text) / 100
    if plain.startswith("(") and plain.endswith(")"):
        plain = plain[1:-1]
    if _BRACKETED_REAL.fullmatch(text.strip()):
        raise InputError(
            f"{quoted(text)} may be a spreadsheet's way to write a negative number. Write its sign."
        )
    return _sum_of_terms(plain, text)


def _sum_of_terms(plain: str, text: str) -> Complex:
    parts: dict[bool, fmpq] = {}
    position = 0
    while position < len(plain) or not parts:
        term = _TERM.match(plain, position)
        assert term is not None  # every part of a term is optional
        units = sum(term[name] is not None for name in ("before", "between", "after"))
        if (
            not (term["top"] or term["between"])
            or units > 1
            or bool(units) in parts  # 2024-01 is a date, not a difference
            or (parts and not term["sign"])
        ):
            raise NotANumberError(
                f"{quoted(text)} is not a number. Write it like 0.25, 1e-3, 1/3 or 3/5+4/5j."
            )
        bottom = parse_decimal(term["bottom"] or "1")
        if bottom == 0:
            raise InputError(f"{quoted(text)} divides by zero.")
        negative = (term["sign"] == "-") != bool(term["inner_sign"])
        parts[bool(units)] = parse_decimal(term["top"] or "1") / (-bottom if negative else bottom)
        position = term.end()
    return Complex(parts.get(False, 0), parts.get(True, 0))


def exact_value(value: Any) -> Complex:
    """Text or a number of any library, exactly. A float stands for its binary value."""
    if isinstance(value, Complex):
        return value
    if isinstance(value, str):
        return parse_complex(value)
    if isinstance(value, np.ndarray | np.bool_) and value.ndim == 0:
        return exact_value(value.item())
    if isinstance(value, arb | acb):
        if not (value.is_exact() and value.is_finite()):
            raise InputError(f"The ball {value} is not one number. Give its .mid(), or a rational.")
        return Complex(value.real.fmpq(), value.imag.fmpq())
    if hasattr(value, "as_real_imag") and not isinstance(value, numbers.Rational):
        return _from_sympy(value)
    if hasattr(value, "_mpf_") or hasattr(value, "_mpc_"):
        return Complex(_from_mpmath(value.real), _from_mpmath(value.imag))
    if isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real):
        return Complex(rational(value.real), rational(value.imag))
    return Complex(rational(value))


def _from_mpmath(value: Any) -> fmpq:
    sign, mantissa, exponent, _ = value._mpf_
    if not mantissa and exponent:
        raise InputError(f"Expected a finite number, got {value}.")
    if abs(exponent) > 8 * MAX_DIGITS:
        raise LimitError(f"A number is beyond the limit of {MAX_DIGITS:,} digits. Round it.")
    return fmpq(2) ** int(exponent) * int(-mantissa if sign else mantissa)


def _from_sympy(value: Any) -> Complex:
    parts = value.as_real_imag()
    if not all(getattr(part, "is_Rational", False) or getattr(part, "is_Float", False) for part in parts):
        raise InputError(
            f"{quoted(str(value))} is not a rational number. Round it first, as in .evalf(50): "
            "results are then certified for the rounded value."
        )
    return Complex(*(rational(part) if part.is_Rational else _from_mpmath(part) for part in parts))


def as_complex(value: object, name: str) -> Complex:
    """`exact_value`, with `name` (a flag or a place in a file) at the head of any refusal."""
    try:
        return exact_value(value)
    except ExactGBSError as error:
        raise type(error)(f"{name}: {error}") from None


def as_rational(value: object, name: str) -> fmpq:
    """A real number, exactly: as_rational("0.1", "--eps") is 1/10."""
    number = as_complex(value, name)
    if number.im != 0:
        raise InputError(f"{name} must be real, not {quoted(str(number))}.")
    return fmpq(number.re)


def as_integer(value: object, name: str) -> int:
    """A whole number, which may be written like 1e6."""
    number = as_rational(value, name)
    if number.q != 1:
        raise InputError(f"{name} must be a whole number, not {quoted(str(number))}.")
    if number.p.bit_length() > sys.float_info.max_exp:
        raise LimitError(f"{name} is too large: it has {len(str(abs(number.p)))} digits.")
    return int(number.p)


def as_optional_integer(value: object, name: str) -> int | None:
    return None if value is None else as_integer(value, name)


def as_natural(value: object, name: str) -> int:
    if (number := as_integer(value, name)) < 0:
        raise InputError(f"{name} must be 0 or more, not {number}.")
    return number
