"""Standard output and error, where they lack our symbols or cannot be written."""

import codecs
import contextlib
import io
import os
import re
import sys
import unicodedata
from typing import TextIO

_SPELLINGS = {
    **{"±": "+/-", "≈": "~", "≤": "<=", "≥": ">=", "≠": "!=", "×": "x", "·": "*", "−": "-", "–": "-"},
    **{"…": "...", "∈": "in", "∑": "sum", "∏": "prod", "√": "sqrt", "ℓ": "l", "Λ": "Lambda", "λ": "lambda"},
}


def prepare_streams() -> None:
    """A legacy code page has no Λ or ≤, so they are spelled out."""
    codecs.register_error("exactgbs.spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="exactgbs.spell")


def silence(stream: TextIO) -> None:
    """After a failed write, keep Python from trying again at exit and printing that failure too."""
    with contextlib.suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _spell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_spelling, error.object[error.start : error.end])), error.end


def _spelling(symbol: str) -> str:
    if symbol in _SPELLINGS:
        return _SPELLINGS[symbol]
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(symbol, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].capitalize()
    return symbol.encode("ascii", "backslashreplace").decode()
