"""From the bytes of a LaTeX file to its tokens. Comments and white space end here."""

import functools
import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from pylatexenc.latexwalker import LatexWalker, LatexWalkerEndOfStream
from pylatexenc.macrospec import LatexContextDb

from exactgbs.decoding import decoded
from exactgbs.errors import InputError, LimitError

MAX_BYTES = 1_000_000

_NO_LIGATURES = LatexContextDb()
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\x1a"))
# Inside these, % starts no comment and a command is only text.
_LITERAL = re.compile(r"\\verb\*?([^a-zA-Z\s]).{0,200}?\1|\\(?:url|href)\{[^{}]{0,500}\}")


class Token(NamedTuple):
    """A command or one character. `spaced` says that white space came before it.

    A `frozen` command keeps LaTeX's own meaning whatever is defined later, as after \\let.
    """

    text: str
    file: str = ""
    line: int = 0
    spaced: bool = False
    frozen: bool = False

    @property
    def place(self) -> str:
        return f"{self.file}, line {self.line}"


def spelled(tokens: Iterable[Token]) -> str:
    """The name that tokens spell, such as a label or a file's."""
    return "".join(" " * token.spaced + token.text for token in tokens).strip()


def read_tokens(path: Path) -> list[Token]:
    try:
        if not path.is_file():
            raise InputError(f"There is no LaTeX file at {path}. Give the .tex files themselves.")
        if (size := path.stat().st_size) > MAX_BYTES:
            raise LimitError(f"{path} has {size:,} bytes; a manuscript may have {MAX_BYTES:,}.")
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error
    text = decoded(data)
    if text.startswith("%PDF") or "\0" in text:
        raise InputError(f"{path} is not a text file. Give the manuscript's .tex source, unpacked.")
    return tokenize(text, path.name)


def tokenize(text: str, file: str = "") -> list[Token]:
    lines = re.split(r"\r*\n|\r", unicodedata.normalize("NFC", text).translate(_INVISIBLE))
    return [
        Token(piece, file, number, spaced)
        for number, line in enumerate(lines, 1)
        for piece, spaced in _pieces(line)
    ]


@functools.lru_cache(maxsize=8192)
def _pieces(line: str) -> tuple[tuple[str, bool], ...]:
    line = _LITERAL.sub(r"\\verb ", line) + " "
    walker = LatexWalker(line, latex_context=_NO_LIGATURES)
    state = walker.make_parsing_state()
    pieces: list[tuple[str, bool]] = []
    position = 0
    while True:
        try:
            token = walker.get_token(position, environments=False, parsing_state=state)
        except LatexWalkerEndOfStream:
            return tuple(pieces)
        if token.tok == "comment":
            return tuple(pieces)
        spaced, position = bool(token.pre_space) or not pieces, token.pos + token.len
        if token.tok == "macro":
            pieces.append(("\\ " if token.arg.isspace() else "\\" + token.arg, spaced))
        elif token.arg in ("$$", "\\(", "\\)"):
            pieces += [("$", spaced)] * (2 if token.arg == "$$" else 1)
        else:
            pieces.append((token.arg, spaced))
