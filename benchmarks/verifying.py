"""The whole of `verify`. Add --labels to time each label alone, and --deep for the larger grids.

Memory needs psutil.
"""

import statistics
import subprocess
import sys
import time

import psutil

from benchmarks.timing import command, timed
from exactgbs.checking.catalogue import paper_labels


def verify(*flags: str) -> None:
    """Run the command, and print the most memory that it and its workers held together."""
    process = psutil.Popen(
        [sys.executable, "-m", "exactgbs", "verify", *flags],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    peak = 0
    while process.poll() is None:
        try:
            peak = max(peak, sum(p.memory_info().rss for p in [process, *process.children(recursive=True)]))
        except psutil.NoSuchProcess:
            continue
        time.sleep(0.1)
    print(f"exit code {process.returncode}, peak memory {peak / 1e9:.2f} GB")


def each_label() -> None:
    seconds = {}
    for label in paper_labels():
        start = time.perf_counter()
        command("verify", label)
        seconds[label] = time.perf_counter() - start
    slow = sorted((label for label in seconds if seconds[label] >= 2), key=seconds.__getitem__)
    print(f"one label: median {statistics.median(seconds.values()):.2f} s, target 2 s, missed by {len(slow)}")
    for label in slow:
        print(f"  {seconds[label]:.1f} s  {label}")


if __name__ == "__main__":
    timed("verify", verify, 60)
    timed("verify --mutants", lambda: verify("--mutants"))
    if "--labels" in sys.argv:
        each_label()
    if "--deep" in sys.argv:
        timed("verify --deep", lambda: verify("--deep"), 1800)
