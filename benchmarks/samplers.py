"""Time to ε = δ = 0.05 for a parity: this estimator, and sampling by Piquasso and The Walrus.

Needs the extra `compare`. An argument sets the seconds that each sampler is watched for, at each size.
"""

import math
import multiprocessing
import sys
import time
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any

import numpy as np

import exactgbs
from benchmarks.timing import timed
from exactgbs import estimate
from exactgbs.reference.gaussian import parity

EPS = DELTA = 0.05
HOEFFDING = math.ceil(2 * math.log(2 / DELTA) / EPS**2)
TARGETS = {30: 100, 40: 1000}
CUTOFF = 10  # photons in one mode


def walrus(r: Any, unitary: Any) -> Callable[[], object]:
    from thewalrus import samples, symplectic

    np.random.seed(0)
    transform = symplectic.interferometer(unitary) @ symplectic.squeezing(r, np.zeros(len(r)))
    return lambda: samples.generate_hafnian_sample(transform @ transform.T, cutoff=CUTOFF, max_photons=10**6)


def piquasso(r: Any, unitary: Any) -> Callable[[], object]:
    import piquasso as pq

    squeezers = [pq.Squeezing(r=value).on_modes(j) for j, value in enumerate(r)]
    preparation = pq.Program(instructions=[pq.Vacuum(), *squeezers, pq.Interferometer(unitary)])
    measurement = pq.Program(instructions=[pq.ParticleNumberMeasurement()])
    simulator = pq.GaussianSimulator(d=len(r), config=pq.Config(measurement_cutoff=CUTOFF, seed_sequence=1))
    state = simulator.execute(preparation).state
    return lambda: simulator.execute(measurement, shots=1, initial_state=state)


Sampler = Callable[[Any, Any], Callable[[], object]]
SAMPLERS: dict[str, Sampler] = {"The Walrus": walrus, "Piquasso": piquasso}


def _draw_forever(sampler: Sampler, r: Any, unitary: Any, pipe: Connection) -> None:
    warm_up = sampler(r[:6], exactgbs.device(squeezing=r[:6], haar=0).interferometer.floats()[0])
    for _ in range(20):  # compilation is not counted
        warm_up()
    draw = sampler(r, unitary)
    while True:
        pipe.send(None)
        draw()


def samples_begun(sampler: Sampler, r: Any, unitary: Any, seconds: float) -> int:
    """One sample can take hours, so the last is cut short. Counting it as done favours the sampler."""
    context = multiprocessing.get_context("spawn")
    reader, writer = context.Pipe(duplex=False)
    process = context.Process(target=_draw_forever, args=(sampler, r, unitary, writer))
    process.start()
    writer.close()
    try:
        reader.recv()
        begun, deadline = 1, time.perf_counter() + seconds
        while (left := deadline - time.perf_counter()) > 0 and reader.poll(left):
            reader.recv()
            begun += 1
        return begun
    finally:
        process.kill()
        process.join()


def compare(modes: int, target: int, watched: float) -> None:
    r = np.linspace(0.2, 1, modes)
    device, f = exactgbs.device(squeezing=r, haar=1), exactgbs.functions.parity([0])
    ours = timed(
        f"m = {modes}, exactgbs",
        lambda: print(estimate(device, f, eps=EPS, delta=DELTA, seed=0).results[0]),
    )
    unitary = np.array(device.interferometer.floats()[0])
    print(f"m = {modes}, the truth, from a determinant: {parity(np.tanh(r), unitary, [0]):.4f}")
    theirs = []
    for name, sampler in SAMPLERS.items():
        count = samples_begun(sampler, r, unitary, watched)
        theirs.append(HOEFFDING * watched / count)
        print(
            f"m = {modes}, {name}: {count} samples in {watched:g} s, so {theirs[-1]:,.0f} s for Hoeffding's "
            f"{HOEFFDING:,} (extrapolated)",
            flush=True,
        )
    ratio = min(theirs) / ours
    verdict = "met" if ratio >= target else "MISSED"
    print(f"m = {modes}: {ratio:,.0f} times as fast as the quicker  (target {target}: {verdict})")


if __name__ == "__main__":
    for size, factor in TARGETS.items():
        compare(size, factor, float(sys.argv[1]) if len(sys.argv) > 1 else 60.0)
    print(
        "A determinant would serve for this particular f, and is quicker than all three. The samplers' "
        "guarantee holds for every U; this estimator's truncation part holds over Haar-random U."
    )
