"""What --report adds to `verify`, and what --paper adds if the manuscript's files are given as arguments."""

import sys
import tempfile
from pathlib import Path

from benchmarks.timing import timed
from exactgbs import verify
from exactgbs.manuscript.comparison import compare
from exactgbs.manuscript.index import stored_index
from exactgbs.manuscript.statements import read_manuscript
from exactgbs.report.folder import write_report

if __name__ == "__main__":
    if files := [Path(name) for name in sys.argv[1:]]:
        timed("--paper", lambda: compare(read_manuscript(files), stored_index()), 5)
    result = verify()
    with tempfile.TemporaryDirectory() as folder:
        timed("--report", lambda: write_report(result, Path(folder)), 5)
