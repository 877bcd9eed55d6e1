"""Storing the certificates of a run, and replaying them with the kernel alone."""

from __future__ import annotations

import contextlib
import functools
import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

from exactgbs.errors import InputError
from exactgbs.execution import Executor, seldom_collected
from exactgbs.files import write_atomically
from exactgbs.kernel.certificates import Theory, replay
from exactgbs.kernel.limits import RejectedError
from exactgbs.kernel.quantities import mentioned
from exactgbs.kernel.reading import FACT, GRID, MAX_CHARACTERS, read
from exactgbs.kernel.terms import Quantity
from exactgbs.symbolic.traces import declaration, numbered

FOLDER, MANIFEST, REPORT = "certificates", "certificates.json", "report.json"
VERSION = 2
TYPICAL_SECONDS = 0.05  # of a replay

ManifestEntry: TypeAlias = dict[str, Any]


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
    """`quantities` gives the definition of each name in the statements."""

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
    listed, stored, report = _manifest(directory), _stored(directory), _report(directory)
    claims = report and report["claims"]
    promised = [name for name, c in (claims or {}).items() if c["status"] == "proved" or c.get("rests_on")]
    labels = {name: tuple(listed.get(name, {}).get("labels", ())) for name in (*listed, *stored, *promised)}
    texts: dict[str, str] = {}
    outcomes: dict[str, tuple[str, tuple[str, ...]]] = {}
    for name in labels:
        try:
            texts[name] = _as_stored(stored.get(name), listed.get(name))
        except RejectedError as error:
            outcomes[name] = str(error), ()
    replaying = replay_all(list(texts.values()), executor, steps)
    for (name, text), (reason, lines) in zip(texts.items(), replaying, strict=True):
        is_altered = _digests(text)["proof"] != listed[name]["proof"]
        outcomes[name] = reason or "its proof has been altered since it was stored" * is_altered, lines
    theory = Theory({name: read(text) for name, text in texts.items() if not outcomes[name][0]})
    cited = {other for certificate in theory.certificates.values() for other in certificate.cited}
    declared: dict[str, Quantity] = {}
    replays, assumptions = [], []
    for name, own in labels.items():
        try:
            if reason := outcomes[name][0]:
                raise RejectedError(reason)
            certificate = theory.certificates[name]
            rests_on = _rests_on(theory, name, labels)
            for quantity in mentioned(
                (*certificate.statement.hypotheses, *certificate.statement.conclusions)
            ):
                if declared.setdefault(quantity.name, quantity) != quantity:
                    raise RejectedError(f"another certificate defines {quantity.name} differently")
            if report is not None and (name in report["claims"] or name not in cited):
                _compare_with_report(report, name, own, None if certificate.assumed else rests_on)
        except RejectedError as error:
            replays.append(Replay(name, own, reason=str(error)))
            continue
        if certificate.assumed:
            assumptions.append(Assumption(name, own, str(certificate.statement), certificate.assumed))
        else:
            replays.append(
                Replay(name, own, str(certificate.statement), None, rests_on, outcomes[name][1] or None)
            )
    return Recheck(tuple(replays), tuple(assumptions), tuple(map(declaration, declared.values())))


def _as_stored(path: Path | None, entry: ManifestEntry | None) -> str:
    if path is None:
        raise RejectedError("the certificate is missing")
    if entry is None:
        raise RejectedError("the manifest does not list it")
    text = _text(path)
    digests = _digests(text)
    if digests["statement"] != entry["statement"]:
        raise RejectedError("it is for another statement than the one that was stored")
    if digests.get("quantities") != entry.get("quantities"):
        raise RejectedError("a definition in it has been altered since it was stored")
    return text


def replay_all(
    texts: Sequence[str], executor: Executor, steps: bool = False
) -> list[tuple[str, tuple[str, ...]]]:
    """For each certificate, why it is rejected if it is, and its numbered lines if they are wanted."""
    return list(
        executor.sized_for(len(texts) * TYPICAL_SECONDS).map(functools.partial(_replayed, steps), texts)
    )


@seldom_collected()
def _replayed(steps: bool, text: str) -> tuple[str, tuple[str, ...]]:
    try:
        inferences = [] if read(text).assumed else replay(read(text))
    except RejectedError as error:
        return str(error), ()
    return "", tuple(numbered(read(text), inferences)) if steps else ()


def _rests_on(theory: Theory, name: str, labels: Mapping[str, tuple[str, ...]]) -> dict[str, list[str]]:
    leaves = [(theory.certificates[leaf].assumed, (*labels[leaf], leaf)[0]) for leaf in theory.leaves(name)]
    return {
        key: sorted({x for kind, x in leaves if kind == wanted})
        for key, wanted in (("facts", FACT), ("labels", GRID))
    }


def _compare_with_report(
    report: ManifestEntry, name: str, labels: tuple[str, ...], rests_on: dict[str, list[str]] | None
) -> None:
    claim = report["claims"].get(name)
    if claim is None or tuple(claim["labels"]) != labels:
        raise RejectedError(f"{REPORT} does not give this claim these labels")
    if claim["status"] == "proved" and (rests_on is None or rests_on["labels"]):
        raise RejectedError(
            f"{REPORT} calls it proved, but it rests on a statement that is known only on a grid"
        )
    said = claim.get("rests_on")
    if said and (rests_on is None or any(sorted(said[key]) != rests_on[key] for key in rests_on)):
        raise RejectedError(f"it does not rest on what {REPORT} says")
    for label in labels if said else ():
        whole = report["statements"].get(label, {}).get("rests_on")
        if whole and not claim["leaves_out"].keys() & {label} and any({*said[k]} - {*whole[k]} for k in said):
            raise RejectedError(f"it rests on more than {REPORT} says of {label}")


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
                name: {
                    **e,
                    "labels": list(map(str, e["labels"])),
                    "statement": e["statement"],
                    "proof": e["proof"],
                }
                for name, e in content["certificates"].items()
            }
    raise InputError(f"{directory / MANIFEST} is damaged, or is of a version above {VERSION}. {remedy}")


def _report(directory: Path) -> ManifestEntry | None:
    """The claims by id and the statements by label, if there is a report."""
    if not (directory / REPORT).is_file():
        return None
    try:
        content = json.loads((directory / REPORT).read_text(encoding="utf-8-sig"))
        claims = {
            str(c["id"]): {
                "status": c["status"],
                "labels": tuple(c["labels"]),
                "leaves_out": dict(c.get("leaves_out", {})),
                "rests_on": _leaves(c),
            }
            for c in content["claims"]
        }
        statements = {
            label: {"rests_on": _leaves(entry)} for label, entry in content.get("statements", {}).items()
        }
    except (OSError, ValueError, RecursionError, TypeError, KeyError, AttributeError):
        raise InputError(f"{directory / REPORT} is damaged. Write the report again.") from None
    return {"claims": claims, "statements": statements}


def _leaves(entry: ManifestEntry) -> dict[str, list[str]] | None:
    said = entry.get("rests_on")
    return {key: sorted(map(str, said[key])) for key in ("facts", "labels")} if said else None
