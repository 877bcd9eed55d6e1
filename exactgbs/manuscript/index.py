"""proofs/labels.json: the manuscript that was checked, with its formulas and without its prose."""

import functools
import json
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path

from exactgbs.checking.contents import proofs_directory
from exactgbs.errors import InputError
from exactgbs.manuscript.pieces import Kind, Piece, Text, Texts

VERSION = 2


@dataclass(frozen=True)
class Entry:
    """One statement. `fingerprint` is that of its exact spelling, which is all that version 1 kept of it."""

    section: str
    kind: str
    number: str = ""
    fingerprint: str = ""
    within: str = ""


@dataclass(frozen=True)
class Index:
    """`labels` are in the paper's order. `displays` are the equations without a label, by their ids.

    `headings` are the labels of sections. An index of version 1 has only `labels`.
    """

    labels: Mapping[str, Entry]
    displays: Mapping[str, Entry] = field(default_factory=dict)
    headings: tuple[str, ...] = ()
    texts: Texts = field(default_factory=dict)

    @functools.cached_property
    def entries(self) -> dict[str, Entry]:
        return {**self.labels, **self.displays}

    @functools.cached_property
    def formulas(self) -> dict[str, str]:
        """The LaTeX of each equation."""
        displays = (piece for text in self.texts.values() for piece in text if piece.kind is Kind.DISPLAY)
        return {name: piece.text for piece in displays for name in piece.tags}

    def text(self) -> str:
        """JSON with one line a label or formula, so that a revision makes a short diff."""
        texts = (f"{json.dumps(name)}: {_block('[]', _lines(text), 3)}" for name, text in self.texts.items())
        fields = [
            f'"version": {VERSION}',
            f'"labels": {_entries(self.labels)}',
            f'"displays": {_entries(self.displays)}',
            f'"headings": {_block("[]", map(json.dumps, self.headings), 2)}',
            f'"texts": {_block("{}", texts, 2)}',
        ]
        return _block("{}", iter(fields), 1) + "\n"


def _block(brackets: str, lines: Iterator[str], indent: int) -> str:
    body = ",".join(f"\n{' ' * indent}{line}" for line in lines)
    return f"{brackets[0]}{body}\n{' ' * (indent - 1)}{brackets[1]}"


def _entries(entries: Mapping[str, Entry]) -> str:
    rows = {name: {key: x for key, x in asdict(entry).items() if x} for name, entry in entries.items()}
    return _block("{}", (f"{json.dumps(name)}: {json.dumps(row)}" for name, row in rows.items()), 2)


def _lines(text: Text) -> Iterator[str]:
    line: list[str] = []
    for position, piece in enumerate(text, 1):
        line.append(json.dumps([piece.kind, piece.text, *piece.tags]))
        if piece.is_formula or len(line) == 4 or position == len(text):
            yield ", ".join(line)
            line = []


def read_index(path: Path) -> Index:
    stored = json.loads(path.read_text(encoding="utf-8"))
    if stored["version"] not in (1, VERSION):
        raise InputError(f"{path} has version {stored['version']}, which needs a newer exactgbs.")
    labels, displays = (
        {
            name: Entry(**{key: row[key] for key in row.keys() & Entry.__annotations__})
            for name, row in rows.items()
        }
        for rows in (stored["labels"], stored.get("displays", {}))
    )
    texts = {
        name: tuple(Piece(Kind(kind), content, tuple(tags)) for kind, content, *tags in rows)
        for name, rows in stored.get("texts", {}).items()
    }
    return Index(labels, displays, tuple(stored.get("headings", ())), texts)


@functools.cache
def stored_index() -> Index:
    return read_index(proofs_directory() / "labels.json")


def citation(kind: str, number: str) -> str:
    """How the paper refers to a statement: Eq. (S12), Lemma S3."""
    if kind == "equation":
        return f"Eq. ({number})" if number else "Unnumbered equation"
    return f"{kind.capitalize()} {number}".strip()
