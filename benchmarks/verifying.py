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
    """The best of up to three runs, since other work on the host can double one."""
    seconds = {}
    for label in paper_labels():
        runs = [_seconds("verify", label)]
        while 2 <= min(runs) < 5 and len(runs) < 3:
            runs.append(_seconds("verify", label))
        seconds[label] = min(runs)
        if seconds[label] >= 2:
            print(f"  {seconds[label]:.1f} s  {label}", flush=True)
    missed = sum(x >= 2 for x in seconds.values())
    print(f"one label: median {statistics.median(seconds.values()):.2f} s, target 2 s, missed by {missed}")


def _seconds(*arguments: str) -> float:
    start = time.perf_counter()
    command(*arguments)
    return time.perf_counter() - start


if __name__ == "__main__":
    timed("verify", verify, 60)
    timed("verify --mutants", lambda: verify("--mutants"))
    if "--labels" in sys.argv:
        each_label()
    if "--deep" in sys.argv:
        timed("verify --deep", lambda: verify("--deep"), 1800)
