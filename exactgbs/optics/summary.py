"""Printing an object as a short table, in a terminal and in a notebook."""

import html
from abc import ABC, abstractmethod
from collections.abc import Iterable

from exactgbs.decoding import printable


def note_lines(notes: Iterable[str], kind: str = "Note") -> list[str]:
    """Each on one line, so that a search of saved output finds all of it."""
    return [printable(f"{kind}: {note}") for note in notes]


class Summarised(ABC):
    @abstractmethod
    def _summary(self) -> list[tuple[str, str]]:
        """The title and the text of each row."""

    def __str__(self) -> str:
        rows = self._summary()
        width = max(len(title) for title, _ in rows)
        return "\n".join(f"{title:<{width}}  {text}" for title, text in rows)

    def _repr_html_(self) -> str:
        cells = '<tr><th>{}</th><td style="text-align:left">{}</td></tr>'
        return f"<table>{''.join(cells.format(*map(html.escape, row)) for row in self._summary())}</table>"
