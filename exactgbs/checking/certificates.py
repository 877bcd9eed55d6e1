"""Storing the certificates of a run, and replaying them with the kernel alone."""

from __future__ import annotations

import contextlib
import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from exactgbs.errors import InputError
from exactgbs.files import write_atomically
from exactgbs.kernel.certificates import MAX_CHARACTERS, accept, read
from exactgbs.kernel.limits import RejectedError

if TYPE_CHECKING:
    from exactgbs.checking.runner import Result

FOLDER, MANIFEST, REPORT = "certificates", "certificates.json", "report.json"
VERSION = 1


@dataclass(frozen=True)
class Replay:
    """One claim's certificate: the `statement` that it establishes, or else the `reason` for rejecting it."""

    claim: str
    labels: tuple[str, ...]
    statement: str | None = None
    reason: str | None = None


@dataclass(frozen=True)
class Recheck:
    replays: tuple[Replay, ...]

    @property
    def accepted(self) -> int:
        return sum(replay.statement is not None for replay in self.replays)

    @property
    def rejected(self) -> int:
        return len(self.replays) - self.accepted


def store_certificates(results: Iterable[Result], directory: Path) -> list[Path]:
    """Write one file for each proved claim and a manifest of them. Those of an earlier run are removed."""
    texts = {r.claim.id: (r.claim.labels, r.verdict.certificate) for r in results if r.verdict.certificate}
    earlier: dict[str, Any] = {}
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


def recheck_certificates(directory: Path) -> Recheck:
    """Replay every certificate that is stored, listed in the manifest, or promised by report.json."""
    listed, stored, reported = _manifest(directory), _stored(directory), _report(directory)
    promised = [name for name, (status, _) in (reported or {}).items() if status == "proved"]
    replays = []
    for name in dict.fromkeys([*listed, *stored, *promised]):
        labels = tuple(listed[name]["labels"]) if name in listed else ()
        try:
            statement = _established(stored.get(name), listed.get(name))
            if reported is not None and (name not in reported or reported[name][1] != labels):
                raise RejectedError(f"{REPORT} does not give this claim these labels")
            replays.append(Replay(name, labels, statement=statement))
        except RejectedError as error:
            replays.append(Replay(name, labels, reason=str(error)))
    return Recheck(tuple(replays))


def _established(path: Path | None, entry: dict[str, Any] | None) -> str:
    if path is None:
        raise RejectedError("the certificate is missing")
    if entry is None:
        raise RejectedError("the manifest does not list it")
    text = _text(path)
    digests = _digests(text)
    if digests["statement"] != entry["statement"]:
        raise RejectedError("it is for another statement than the one that was stored")
    statement = accept(text)
    if digests["proof"] != entry["proof"]:
        raise RejectedError("its proof has been altered since it was stored")
    return str(statement)


def _digests(text: str) -> dict[str, str]:
    """Of the content, so that a change of layout or line ends is no alteration."""
    read(text)
    content = json.loads(text)
    parts = {
        "statement": json.dumps(content["statement"], sort_keys=True),
        "proof": json.dumps(content, separators=(",", ":")) + "\n",
    }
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


def _manifest(directory: Path) -> dict[str, Any]:
    remedy = "Give the folder that `exactgbs verify --report DIR` wrote."
    if not (directory / MANIFEST).is_file():
        raise InputError(f"There is no {MANIFEST} in {directory}. {remedy}")
    with contextlib.suppress(RejectedError, ValueError, RecursionError, TypeError, KeyError, AttributeError):
        content = json.loads(_text(directory / MANIFEST))
        if content["version"] == VERSION:
            return {
                name: {
                    "labels": list(map(str, e["labels"])),
                    "statement": e["statement"],
                    "proof": e["proof"],
                }
                for name, e in content["certificates"].items()
            }
    raise InputError(f"{directory / MANIFEST} is damaged, or is not of version {VERSION}. {remedy}")


def _report(directory: Path) -> dict[str, tuple[str, tuple[str, ...]]] | None:
    """Each claim's status and labels, if there is a report."""
    if not (directory / REPORT).is_file():
        return None
    try:
        claims = json.loads((directory / REPORT).read_text(encoding="utf-8-sig"))["claims"]
        return {str(claim["id"]): (claim["status"], tuple(claim["labels"])) for claim in claims}
    except (OSError, ValueError, RecursionError, TypeError, KeyError):
        raise InputError(f"{directory / REPORT} is damaged. Write the report again.") from None
