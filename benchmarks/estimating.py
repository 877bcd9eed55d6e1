"""The estimator's speed, with r spread over [0.2, 1]. Each figure is one whole command, on two processes."""

import json
import resource
import sys

import numpy as np

from benchmarks.timing import command, timed

# Modes, order, samples and the target in seconds.
RUNS = ((100, 2, 10**6, 15), (50, 4, 10**5, 120), (1000, 2, 10**5, 60))
MEMORY_TARGET = 4.0
JOBS = 2


def squeezing(modes: int) -> str:
    return "--squeezing=" + ",".join(f"{r:.6f}" for r in np.linspace(0.2, 1, modes))


def estimate(modes: int, order: int, samples: int, target: float) -> None:
    def run() -> None:
        work = f"--order={order}", f"--samples={samples}", "--seed=0", f"--jobs={JOBS}"
        output = command("estimate", squeezing(modes), "--haar=1", "-f", "(-1)**s[0]", *work, "--json")
        (result,) = json.loads(output)["results"]
        print(", ".join(f"{part} {bound:.1e}" for part, bound in result["errors"].items()))

    timed(f"estimate, m = {modes}, K = {order}, {samples:,} samples", run, target)


if __name__ == "__main__":
    timed("plan, m = 1000", lambda: command("plan", squeezing(1000), "--eps=0.01", "--delta=0.05"), 10)
    for sizes in RUNS:
        estimate(*sizes)
    # This overstates the total: the processes share their tables, and do not peak together.
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / (1e9 if sys.platform == "darwin" else 1e6)
    total = (JOBS + 1) * peak
    verdict = "met" if total <= MEMORY_TARGET else "MISSED"
    print(
        f"memory: {peak:.2f} GB in the largest process, so at most {total:.2f} GB in all {JOBS + 1}  "
        f"(target {MEMORY_TARGET:g} GB: {verdict})"
    )
