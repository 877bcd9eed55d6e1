"""proofs/labels.json: what is kept of the manuscript that the claims were written for. It holds no text."""

import functools
import json
import textwrap
from collections.abc import Mapping
from dataclasses import asdict, dataclass

from exactgbs.checking.catalogue import proofs_directory

VERSION = 1


@dataclass(frozen=True)
class Entry:
    """One labelled statement. `frame` is the fingerprint of a closed form with its formulas left blank."""

    section: str
    kind: str
    number: str
    fingerprint: str
    frame: str = ""
    within: str = ""
    conditions: tuple[str, ...] = ()


@dataclass(frozen=True)
class Index:
    """`labels` are in the paper's order. `passages` are the fingerprints of its running text."""

    labels: Mapping[str, Entry]
    passages: tuple[str, ...]

    def text(self) -> str:
        """JSON with one line a label, so that a revision makes a short diff."""
        rows = {label: {k: v for k, v in asdict(entry).items() if v} for label, entry in self.labels.items()}
        labels = ",\n  ".join(f"{json.dumps(label)}: {json.dumps(row)}" for label, row in rows.items())
        passages = textwrap.fill(json.dumps(self.passages), 110, subsequent_indent="  ")
        fields = (f'"version": {VERSION}', f'"labels": {{\n  {labels}\n }}', f'"passages":\n  {passages}')
        return "{\n " + ",\n ".join(fields) + "\n}\n"


@functools.cache
def stored_index() -> Index:
    stored = json.loads((proofs_directory() / "labels.json").read_text(encoding="utf-8"))
    labels = {
        label: Entry(**{"number": "", **entry, "conditions": tuple(entry.get("conditions", ()))})
        for label, entry in stored["labels"].items()
    }
    return Index(labels, tuple(stored["passages"]))


def citation(kind: str, number: str) -> str:
    """How the paper refers to a statement: Eq. (S12), Lemma S3."""
    if kind == "equation":
        return f"Eq. ({number})" if number else "Unnumbered equation"
    return f"{kind.capitalize()} {number}".strip()
