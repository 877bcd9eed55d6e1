"""Storing the certificates of a run, and replaying them with the kernel alone."""

from __future__ import annotations

import contextlib
import functools
import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TypedDict

from exactgbs.checking.promises import REPORT, Leaves, Promises
from exactgbs.collection import seldom_collected
from exactgbs.errors import InputError
from exactgbs.execution import Executor
from exactgbs.files import write_atomically
from exactgbs.kernel.certificates import Theory, replay
from exactgbs.kernel.limits import RejectedError
from exactgbs.kernel.quantities import mentioned
from exactgbs.kernel.reading import FACT, GRID, MAX_CHARACTERS, read
from exactgbs.kernel.terms import Quantity
from exactgbs.symbolic.traces import declaration, numbered

FOLDER, MANIFEST = "certificates", "certificates.json"
VERSION = 2
REPLAY_SECONDS = 0.025  # of a typical certificate


class ManifestEntry(TypedDict):
    """A claim's labels, and the digests of its certificate's parts. Version 1 has no quantities."""

    labels: list[str]
    statement: str
    proof: str
    quantities: str | None


@dataclass(frozen=True)
class Replay:
    """One claim's certificate: the `statement` that it establishes, or else the `reason` for rejecting it.

    The statement follows from the textbook `facts` and the labels known on grids in `rests_on`.
    """

    claim: str
    labels: tuple[str, ...]
    statement: str | None = None
    reason: str | None = None
    rests_on: dict[str, list[str]] | None = None
    steps: tuple[str, ...] | None = None


@dataclass(frozen=True)
class Assumption:
    """A statement that is cited and not proved. Its `kind` is "fact" or "grid"."""

    claim: str
    labels: tuple[str, ...]
    statement: str
    kind: str


@dataclass(frozen=True)
class Recheck:
    """What `exactgbs.recheck` returns.

    Attributes
    ----------
    accepted, rejected : int
        How many certificates the proof checker accepted, and how many it rejected.
    replays : tuple
        One for each certificate, with its `claim` and `labels`. It holds the `statement` established and what
        that `rests_on`, or else the `reason` for rejecting it, and the `steps` if they were asked for.
    assumptions : tuple
        The statements that are cited and not proved. Each has a `claim`, `labels`, a `statement` and a
        `kind`, which is "fact" for a textbook fact and "grid" for one that was only tested.
    quantities : tuple of str
        The definition of each name in the statements.
    """

    replays: tuple[Replay, ...]
    assumptions: tuple[Assumption, ...] = ()
    quantities: tuple[str, ...] = ()

    @property
    def accepted(self) -> int:
        return sum(replay.statement is not None for replay in self.replays)

    @property
    def rejected(self) -> int:
        return len(self.replays) - self.accepted


def store_certificates(texts: Mapping[str, tuple[tuple[str, ...], str]], directory: Path) -> list[Path]:
    """Write each claim's certificate and a manifest with their labels, and remove an earlier run's."""
    earlier: dict[str, ManifestEntry] = {}
    with contextlib.suppress(InputError):
        earlier = _manifest(directory)
    for name, path in _stored(directory).items():
        if name not in texts and (name in earlier or _is_certificate(path)):
            path.unlink()
    paths = [directory / FOLDER / f"{name}.json" for name in texts]
    for path, (_, text) in zip(paths, texts.values(), strict=True):
        write_atomically(path, text)
    listed = {name: {"labels": list(labels), **_digests(text)} for name, (labels, text) in texts.items()}
    write_atomically(
        directory / MANIFEST, json.dumps({"version": VERSION, "certificates": listed}, indent=1) + "\n"
    )
    return [*paths, directory / MANIFEST]


@seldom_collected()
def recheck_certificates(directory: Path, steps: bool, executor: Executor) -> Recheck:
    """Replay every certificate that is stored, listed in the manifest, or promised by report.json."""
    listed, stored = _manifest(directory), _stored(directory)
    report = Promises(directory / REPORT) if (directory / REPORT).is_file() else None
    promised = report.certified() if report else []
    labels = {
        name: tuple(listed[name]["labels"] if name in listed else ())
        for name in (*listed, *stored, *promised)
    }
    texts: dict[str, str] = {}
    outcomes: dict[str, tuple[str, tuple[str, ...]]] = {}
    for name in labels:
        try:
            texts[name] = _as_stored(stored.get(name), listed.get(name))
        except RejectedError as error:
            outcomes[name] = str(error), ()
    sized = executor.sized_for(len(texts) * REPLAY_SECONDS)
    replaying = list(sized.map(functools.partial(replay_text, steps=steps), list(texts.values())))
    for (name, text), (reason, lines) in zip(texts.items(), replaying, strict=True):
        is_altered = _digests(text)["proof"] != listed[name]["proof"]
        outcomes[name] = reason or "its proof has been altered since it was stored" * is_altered, lines
    reasons = {name: reason for name, (reason, _) in outcomes.items() if reason}
    replayed = {name: read(text) for name, text in texts.items() if name not in reasons}
    declared: dict[str, Quantity] = {}
    reasons |= _conflicts(Theory(replayed), labels, report, declared)
    # Whatever rests on a certificate that has just been rejected falls with it.
    theory = Theory({name: certificate for name, certificate in replayed.items() if name not in reasons})
    replays, assumptions = [], []
    for name, own in labels.items():
        try:
            if name in reasons:
                raise RejectedError(reasons[name])
            certificate, rests_on = replayed[name], _rests_on(theory, name, labels)
        except RejectedError as error:
            replays.append(Replay(name, own, reason=str(error)))
            continue
        if certificate.assumed:
            assumptions.append(Assumption(name, own, str(certificate.statement), certificate.assumed))
        else:
            replays.append(
                Replay(name, own, str(certificate.statement), None, rests_on, outcomes[name][1] or None)
            )
    unstated = f"{REPORT} calls it proved or deduced, but has no claim that states all of it"
    replays += [
        Replay(label, (label,), reason=unstated) for label in (report.unsupported() if report else ())
    ]
    return Recheck(tuple(replays), tuple(assumptions), tuple(map(declaration, declared.values())))


def _conflicts(
    theory: Theory,
    labels: Mapping[str, tuple[str, ...]],
    report: Promises | None,
    declared: dict[str, Quantity],
) -> dict[str, str]:
    """Why a certificate does not fit the others or the report. `declared` collects the statements' names."""
    cited = {other for certificate in theory.certificates.values() for other in certificate.cited}
    reasons = {}
    for name, certificate in theory.certificates.items():
        statement = certificate.statement
        try:
            rests_on = _rests_on(theory, name, labels)
            for quantity in mentioned((*statement.hypotheses, *statement.conclusions)):
                if declared.setdefault(quantity.name, quantity) != quantity:
                    raise RejectedError(f"another certificate defines {quantity.name} differently")
            if report and (report.lists(name) or name not in cited):
                report.compare(name, labels[name], str(statement), None if certificate.assumed else rests_on)
        except RejectedError as error:
            reasons[name] = str(error)
    return reasons


def _as_stored(path: Path | None, entry: ManifestEntry | None) -> str:
    if path is None:
        raise RejectedError("the certificate is missing")
    if entry is None:
        raise RejectedError("the manifest does not list it")
    text = _text(path)
    digests = _digests(text)
    if digests["statement"] != entry["statement"]:
        raise RejectedError("it is for another statement than the one that was stored")
    if digests.get("quantities") != entry["quantities"]:
        raise RejectedError("a definition in it has been altered since it was stored")
    return text


@seldom_collected()
def replay_text(text: str, steps: bool = False) -> tuple[str, tuple[str, ...]]:
    """Why the certificate is rejected, if it is, and its numbered lines if they are wanted."""
    try:
        inferences = [] if read(text).assumed else replay(read(text))
    except RejectedError as error:
        return str(error), ()
    return "", tuple(numbered(read(text), inferences)) if steps else ()


def _rests_on(theory: Theory, name: str, labels: Mapping[str, tuple[str, ...]]) -> Leaves:
    leaves = [(theory.certificates[leaf].assumed, (*labels[leaf], leaf)[0]) for leaf in theory.leaves(name)]
    return {
        key: sorted({x for kind, x in leaves if kind == wanted})
        for key, wanted in (("facts", FACT), ("labels", GRID))
    }


def _digests(text: str) -> dict[str, str]:
    """Of the content, so that a change of layout or line ends is no alteration."""
    read(text)
    content = json.loads(text)
    parts = {
        key: json.dumps(content[key], sort_keys=True) for key in ("statement", "quantities") if key in content
    }
    parts["proof"] = json.dumps(content, separators=(",", ":")) + "\n"
    return {key: hashlib.sha256(part.encode()).hexdigest() for key, part in parts.items()}


def _stored(directory: Path) -> dict[str, Path]:
    return {path.stem: path for path in sorted((directory / FOLDER).glob("*.json")) if path.is_file()}


def _text(path: Path) -> str:
    try:
        with path.open(encoding="utf-8-sig") as file:
            return file.read(MAX_CHARACTERS + 1)
    except (OSError, UnicodeError):
        raise RejectedError("it cannot be read as text") from None


def _is_certificate(path: Path) -> bool:
    with contextlib.suppress(RejectedError):
        return bool(read(_text(path)))
    return False


def _manifest(directory: Path) -> dict[str, ManifestEntry]:
    remedy = "Give the folder that `exactgbs verify --report DIR` wrote."
    if not (directory / MANIFEST).is_file():
        raise InputError(f"There is no {MANIFEST} in {directory}. {remedy}")
    with contextlib.suppress(RejectedError, ValueError, RecursionError, TypeError, KeyError, AttributeError):
        content = json.loads(_text(directory / MANIFEST))
        if content["version"] in (1, VERSION):
            return {
                name: ManifestEntry(
                    labels=list(map(str, e["labels"])),
                    statement=e["statement"],
                    proof=e["proof"],
                    quantities=e.get("quantities"),
                )
                for name, e in content["certificates"].items()
            }
    raise InputError(f"{directory / MANIFEST} is damaged, or is of a version above {VERSION}. {remedy}")
