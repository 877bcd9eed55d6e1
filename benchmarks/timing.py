"""Timing a piece of work and printing it beside its target."""

import subprocess
import sys
import time
from collections.abc import Callable


def timed(title: str, work: Callable[[], object], target: float | None = None) -> float:
    """Run `work` once and print its wall time in seconds."""
    start = time.perf_counter()
    work()
    seconds = time.perf_counter() - start
    verdict = "" if target is None else f"  (target {target:g} s: {'met' if seconds <= target else 'MISSED'})"
    print(f"{title}: {seconds:.2f} s{verdict}", flush=True)
    return seconds


def command(*arguments: str) -> str:
    """Run the exactgbs command in a new process, as a user would, and return what it prints."""
    line = [sys.executable, "-m", "exactgbs", *arguments]
    return subprocess.run(line, check=True, capture_output=True, encoding="utf-8").stdout
