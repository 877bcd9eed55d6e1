"""Which files of proofs/ hold each claim, so that a run on one label need not load the others.

proofs/contents.json stores the answer, with a digest of itself and those files. If anything has changed, all
are loaded.
"""

import contextlib
import functools
import hashlib
import importlib
import importlib.util
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

from exactgbs.checking.claims import Claim
from exactgbs.checking.statement_claims import StatementClaim
from exactgbs.errors import InputError

PACKAGE = "exactgbs.proofs"
VERSION = 1


class Place(NamedTuple):
    """The first of `modules` holds the claim, and the others give it a grid or a proof."""

    id: str
    labels: tuple[str, ...]
    modules: tuple[str, ...]

    def load(self) -> Claim:
        home, *_ = [paper_module(name) for name in self.modules]
        return _by_id(home)[self.id]


@functools.cache
def proofs_directory() -> Path:
    """Inside the package once installed, beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "proofs" if (package / "proofs").is_dir() else package.parent / "proofs"


def contents_path() -> Path:
    return proofs_directory() / "contents.json"


@functools.cache
def contents() -> dict[str, list[Place]]:
    """What `gathered` would give."""
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
        stored = json.loads(contents_path().read_text(encoding="utf-8"))
        if (stored["version"], stored["digest"]) == (VERSION, _digest(stored["folders"])):
            return {
                folder: [Place(name, tuple(labels), tuple(modules)) for name, labels, modules in rows]
                for folder, rows in stored["folders"].items()
            }
    return gathered()


def contents_text() -> str:
    """What contents.json should hold, with a line for each claim."""
    folders = ",\n".join(
        f" {json.dumps(folder)}: [\n  " + ",\n  ".join(map(json.dumps, places)) + "]"
        for folder, places in gathered().items()
    )
    return f'{{"version": {VERSION}, "digest": "{_digest(gathered())}", "folders": {{\n{folders}}}}}\n'


def source_texts(root: Path) -> dict[str, bytes]:
    """A file of claims or those in a folder, by name. Only the paper's folder has folders within it."""
    pattern = "**/*.py" if root == proofs_directory() else "*.py"
    return {
        file.relative_to(root.parent).as_posix(): file.read_bytes().replace(b"\r\n", b"\n")
        for file in (sorted(root.glob(pattern)) if root.is_dir() else [root])
    }


def _digest(folders: object) -> str:
    texts = source_texts(proofs_directory())
    return hashlib.sha256(b"\0".join([json.dumps([folders, *texts]).encode(), *texts.values()])).hexdigest()


def paper_module(name: str) -> ModuleType:
    load_file(PACKAGE, proofs_directory() / "__init__.py")
    return importlib.import_module(f"{PACKAGE}.{name}")


def load_file(name: str, path: Path) -> ModuleType:
    if name not in sys.modules:
        spec = importlib.util.spec_from_file_location(name, path)
        if spec is None or spec.loader is None:
            raise InputError("It is not a .py file.")
        sys.modules[name] = importlib.util.module_from_spec(spec)
        try:
            spec.loader.exec_module(sys.modules[name])
        except BaseException:
            del sys.modules[name]
            raise
    return sys.modules[name]


def claims_in(module: ModuleType) -> Iterator[Claim]:
    """Claims bound to a name, or in a list that is. The paper's statements count only where written."""
    for value in vars(module).values():
        for item in value if isinstance(value, list) else [value]:
            home = item.statement.__module__ if isinstance(item, StatementClaim) else module.__name__
            if isinstance(item, Claim) and (home == module.__name__ or not home.startswith(PACKAGE)):
                yield item


@functools.cache
def _by_id(module: ModuleType) -> dict[str, Claim]:
    return {claim.id: claim for claim in claims_in(module)}


@functools.cache
def gathered() -> dict[str, list[Place]]:
    """The claims of each section's folder, in the paper's order of the folders. It loads them all."""
    root = proofs_directory()
    found: dict[str, list[tuple[str, Claim]]] = {}
    for folder in (*sorted(root.glob("s[0-9][0-9]_*")), root / "lemmas", root / "textbook"):
        names = sorted(".".join(p.relative_to(root).with_suffix("").parts) for p in folder.rglob("[!_]*.py"))
        found[folder.name] = [(name, claim) for name in names for claim in claims_in(paper_module(name))]
    # Only now has each statement all its evidence.
    return {folder: [_place(*pair) for pair in pairs] for folder, pairs in found.items()}


def _place(home: str, claim: Claim) -> Place:
    amending = claim.amended_in if isinstance(claim, StatementClaim) else ()
    others = {name.removeprefix(f"{PACKAGE}.") for name in amending if name.startswith(PACKAGE)} - {home}
    return Place(claim.id, claim.labels, (home, *sorted(others)))
