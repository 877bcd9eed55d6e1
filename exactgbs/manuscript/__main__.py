"""For maintainers: `python -m exactgbs.manuscript FILE…` rewrites proofs/labels.json."""

import sys
from pathlib import Path

from exactgbs.checking.contents import proofs_directory
from exactgbs.errors import ExactGBSError
from exactgbs.files import write_atomically
from exactgbs.manuscript.comparison import index_of
from exactgbs.manuscript.index import stored_index
from exactgbs.manuscript.statements import read_manuscript

if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    try:
        index = index_of(read_manuscript([Path(name) for name in sys.argv[1:]]), stored_index())
        write_atomically(proofs_directory() / "labels.json", index.text())
    except ExactGBSError as error:
        sys.exit(f"error: {error}")
    print(f"Wrote {len(index.labels)} labels to {proofs_directory() / 'labels.json'}.")
