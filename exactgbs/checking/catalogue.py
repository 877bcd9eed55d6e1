"""Finding claims: the paper's in proofs/, or a user's own file."""

import difflib
import functools
import hashlib
import json
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from exactgbs.checking.claims import Claim
from exactgbs.checking.contents import (
    claims_in,
    contents,
    gathered,
    load_file,
    paper_module,
    proofs_directory,
)
from exactgbs.checking.statement_claims import StatementClaim
from exactgbs.errors import InputError
from exactgbs.kernel.statements import Statement
from exactgbs.keywords import verbatim


class Listed(NamedTuple):
    """What is known of a claim before it is loaded."""

    id: str
    labels: tuple[str, ...]
    load: Callable[[], Claim]

    @classmethod
    def of(cls, claim: Claim) -> "Listed":
        return cls(claim.id, claim.labels, lambda: claim)


@dataclass(frozen=True)
class Section:
    """A section of the paper and the claims filed under it. `name` is what the command line takes."""

    name: str
    label: str
    title: str
    listed: tuple[Listed, ...]

    @property
    def claims(self) -> tuple[Claim, ...]:
        return tuple(entry.load() for entry in self.listed)


def listed_in(sections: Iterable[Section]) -> list[Listed]:
    return [entry for section in sections for entry in section.listed]


@functools.cache
def paper_labels() -> dict[str, str]:
    """Every labelled statement of the paper, in its order, with the label of its section."""
    stored = json.loads((proofs_directory() / "labels.json").read_text(encoding="utf-8"))
    return {label: entry["section"] for label, entry in stored["labels"].items()}


@functools.cache
def former_ids() -> dict[str, list[str]]:
    """Each released claim id that is gone, with the ids or labels that took its place."""
    return dict(json.loads((proofs_directory() / "former_ids.json").read_text(encoding="utf-8")))


@functools.cache
def paper_sections(*, lazily: bool = False) -> tuple[Section, ...]:
    """One section a folder of proofs/, in the paper's order. `lazily` loads a claim only if it is needed."""
    order = {label: position for position, label in enumerate(paper_labels())}
    sections = []
    for folder, places in (contents() if lazily else gathered()).items():
        package, listed = paper_module(folder), [Listed(x.id, x.labels, x.load) for x in places]
        listed.sort(key=lambda entry: order.get(next(iter(entry.labels), ""), len(order)))
        name, title = re.sub(r"^s\d\d_", "", folder).replace("_", "-"), str(package.__doc__).rstrip(".")
        sections.append(Section(name, package.LABEL, title, tuple(listed)))
    return _with_distinct_ids(sections)


@functools.cache
def _paper_listed() -> dict[str, Listed]:
    return {entry.id: entry for entry in listed_in(paper_sections(lazily=True))}


def paper_claim(claim_id: str) -> Claim | None:
    """It loads only the files that this claim needs."""
    return entry.load() if (entry := _paper_listed().get(claim_id)) else None


@functools.cache
def paper_statements() -> dict[str, StatementClaim]:
    """The paper's statements, the lemmas and the textbook facts, by id."""
    return {c.id: c for section in paper_sections() for c in section.claims if isinstance(c, StatementClaim)}


def citable_facts() -> dict[str, Statement]:
    """The textbook facts that `check` may cite, by id. It loads nothing else of the paper."""
    claims = claims_in(paper_module("textbook.stirling"))
    return {claim.id: claim.theorem for claim in claims if isinstance(claim, StatementClaim)}


def paper_statement(name: str) -> StatementClaim:
    """One of the paper's statements, for a proof to cite.

    Parameters
    ----------
    name
        Its id, or its label if that has only one statement.

    Examples
    --------
    >>> from exactgbs.claims import paper_statement
    >>> "eq:endpoint-envelope" in paper_statement("eq:endpoint-envelope").labels
    True
    """
    named = (entry.load() for entry in _paper_listed().values() if name in (entry.id, *entry.labels))
    found = [claim for claim in named if isinstance(claim, StatementClaim)]
    if len(found) != 1:
        choice = f"Give one of {', '.join(s.id for s in found)}." if found else "The report lists them."
        raise InputError(f"{name!r} does not name one statement of the paper. {choice}")
    return found[0]


def shipped_path(claim_id: str) -> Path:
    return proofs_directory() / "certificates" / f"{claim_id}.json"


def load_sections(source: Path | None, *, lazily: bool = False) -> tuple[Section, ...]:
    """The paper's sections, or one section for each of the user's files at `source`."""
    if source is None:
        return paper_sections(lazily=lazily)
    if not source.exists():
        raise InputError(f"There is no claims file at {source}.")
    sections = []
    for path in sorted(source.glob("[!_]*.py")) if source.is_dir() else [source]:
        try:
            content = hashlib.sha256(bytes(path.resolve()) + path.read_bytes()).hexdigest()[:16]
            listed = tuple(map(Listed.of, claims_in(load_file(f"exactgbs_claims_{content}", path))))
        except (Exception, SystemExit) as error:
            raise InputError(
                f"The claims file {path} did not load. {type(error).__name__}: {verbatim(error)}"
            ) from error
        sections.append(Section(path.stem, path.stem, path.name, listed))
    if not listed_in(sections):
        raise InputError(f"There is no claim in {source}. Mark each statement with @claim or @provable.")
    return _with_distinct_ids(sections)


def select(sections: Sequence[Section], names: Sequence[str]) -> list[Listed]:
    """The claims that the given labels, sections and claim ids stand for; all of them for no name."""
    claims = listed_in(sections)
    groups: dict[str, set[str]] = {claim.id: {claim.id} for claim in claims}
    for claim in claims:
        for label in claim.labels:
            groups.setdefault(label, set()).add(claim.id)
    for section in sections:
        members = {claim.id for claim in section.listed}
        members |= {c.id for c in claims if any(paper_labels().get(x) == section.label for x in c.labels)}
        for key in (section.name, section.label):
            groups.setdefault(key, set()).update(members)
    for old, successors in former_ids().items():
        if old not in groups and all(name in groups for name in successors):
            groups[old] = {member for name in successors for member in groups[name]}
    for name in names:
        if name not in groups:
            raise InputError(
                f"No label, section or claim is called {name!r}. {_advice(name, groups, sections)}"
            )
    return [claim for claim in claims if not names or any(claim.id in groups[name] for name in names)]


def _advice(name: str, known: dict[str, set[str]], sections: Sequence[Section]) -> str:
    containing = [key for key in known if name.lower() == key.lower().split(":")[-1]]
    near = list(dict.fromkeys(containing + difflib.get_close_matches(name, known, n=3)))
    if near:
        return f"Did you mean {' or '.join(near[:3])}?"
    return f"The sections are {', '.join(section.name for section in sections)}."


def _with_distinct_ids(sections: list[Section]) -> tuple[Section, ...]:
    counts = Counter(entry.id for entry in listed_in(sections))
    if repeated := [name for name, count in counts.items() if count > 1]:
        raise InputError(f"More than one claim is called {repeated[0]}. Rename one.")
    return tuple(sections)
