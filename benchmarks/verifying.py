"""The whole of `verify`. Add --deep to time the larger grids as well. Memory needs psutil."""

import subprocess
import sys
import time

import psutil

from benchmarks.timing import timed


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


if __name__ == "__main__":
    timed("verify", verify, 60)
    timed("verify --mutants", lambda: verify("--mutants"))
    if "--deep" in sys.argv:
        timed("verify --deep", lambda: verify("--deep"), 1800)
