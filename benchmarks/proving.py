"""Speed of `check` and `recheck`, each in a new process."""

import json
import tempfile
from pathlib import Path

from benchmarks.timing import command, timed
from exactgbs import verify
from exactgbs.checking.catalogue import paper_sections
from exactgbs.checking.certificates import store_certificates
from exactgbs.checking.statements import StatementClaim


def check_example() -> None:
    answer = json.loads(command("check", "Lambda(m,N,2) <= 2/m**2", "--for", "m>=2, N>=1", "--json"))
    if answer["status"] != "proved":
        raise SystemExit(f"The example is {answer['status']}, not proved.")


def main() -> None:
    timed("check Lambda(m,N,2) <= 2/m**2", check_example, target=3)
    ids = [
        claim.id
        for section in paper_sections()
        for claim in section.claims
        if isinstance(claim, StatementClaim)
    ]
    with tempfile.TemporaryDirectory() as folder:
        timed(
            f"find {len(ids)} proofs, one job",
            lambda: store_certificates(verify(*ids, jobs=1).certificates(), Path(folder)),
        )
        count = len(list(Path(folder).glob("certificates/*.json")))
        timed(f"recheck {count} certificates", lambda: command("recheck", folder), target=10)


if __name__ == "__main__":
    main()
