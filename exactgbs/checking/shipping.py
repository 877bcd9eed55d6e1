"""For maintainers: `python -m exactgbs.checking.shipping [--check] [NAME…]` finds certificates anew.

They are kept in proofs/certificates/, so that `verify` has only to replay them. NAME is as for `verify`.
It also writes proofs/contents.json.
"""

import sys
import time
from collections.abc import Sequence
from typing import cast

from exactgbs.checking.catalogue import paper_claim, paper_sections, select, shipped_path
from exactgbs.checking.contents import contents_path, contents_text
from exactgbs.checking.statement_claims import StatementClaim
from exactgbs.collection import seldom_collected
from exactgbs.errors import ExactGBSError
from exactgbs.execution import Executor
from exactgbs.files import write_atomically
from exactgbs.kernel.reading import read
from exactgbs.prover.proving import NoProofError


@seldom_collected()
def _found(name: str) -> tuple[str | None, str, float]:
    start = time.process_time()
    try:
        return cast(StatementClaim, paper_claim(name)).certificate(), "", time.process_time() - start
    except NoProofError as error:
        return None, str(error), time.process_time() - start


def _subject(text: str) -> object:
    return read(text).statement, read(text).cited


def ship(names: Sequence[str], check: bool) -> int:
    """The number of statements that have no proof or, with `check`, no shipped certificate."""
    claims = (entry.load() for entry in select(paper_sections(), names))
    chosen = [c.id for c in claims if isinstance(c, StatementClaim) and c.find]
    faults = 0
    for name, (text, reason, seconds) in zip(
        chosen, Executor(1 if names else None).map(_found, chosen), strict=True
    ):
        path = shipped_path(name)
        shipped = path.read_text(encoding="utf-8") if path.is_file() else None
        if text is not None and text != shipped and not check:
            write_atomically(path, text)
        elif text is not None and (shipped is None or _subject(shipped) != _subject(text)):
            reason = "the shipped certificate is missing, or states or cites something else"
        faults += bool(reason)
        if reason or names:
            print(f"{name} ({seconds:.1f} s): {reason or 'deduced'}")
    for path in () if names else sorted(shipped_path("").parent.glob("*.json")):
        if path.stem not in chosen:
            faults += check
            print(f"{path.name} belongs to no statement")
            if not check:
                path.unlink()
    if not check:
        write_atomically(contents_path(), contents_text())
    elif not contents_path().is_file() or contents_path().read_text(encoding="utf-8") != contents_text():
        faults += 1
        print(f"{contents_path().name} is out of date. Run this command without --check.")
    print(f"{len(chosen)} certificates sought, {faults} faults")
    return faults


if __name__ == "__main__":
    from exactgbs.checking import shipping  # so that workers can import what they are sent

    try:
        sys.exit(
            shipping.ship([word for word in sys.argv[1:] if word != "--check"], "--check" in sys.argv) > 0
        )
    except ExactGBSError as error:
        sys.exit(f"error: {error}")
