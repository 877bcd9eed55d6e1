"""The exact and certified routes."""

from flint import fmpq

import exactgbs
from benchmarks.timing import timed
from exactgbs.arithmetic.patterns import patterns
from exactgbs.optics.device import Device
from exactgbs.optics.interferometer import Interferometer
from exactgbs.reference.examples import rational_unitary


def exact_spectrum() -> None:
    values = exactgbs.spectrum(exactgbs.squeezed(tanh=[fmpq(1, j + 2) for j in range(50)]), 25)
    assert len(values) == 51
    assert all(value.exact is not None for value in values)


def certified_spectrum() -> None:
    state = exactgbs.squeezed(squeezing=[fmpq(1, 5) + fmpq(4 * j, 5 * 999) for j in range(1000)])
    values = exactgbs.spectrum(state, 250, digits=30)
    assert len(values) == 501
    assert all((value.hi - value.lo) * 10**30 < value.lo for value in values)


def all_weights() -> None:
    state = exactgbs.squeezed(tanh=[f"1/{j + 2}+1/{j + 3}j" for j in range(6)])
    device = Device(state, Interferometer(rational_unitary(6, seed=1)))
    totals = [exactgbs.weights(device, pattern).total.exact for pattern in patterns(6, 8)]
    assert len(totals) == 1287
    assert sum(total or 0 for total in totals) == 1


if __name__ == "__main__":
    timed("exact Λ at all orders, m = 50, N = 25", exact_spectrum, 1)
    timed("501 orders to 30 digits, m = 1000, N = 250", certified_spectrum, 10)
    timed("exact weights of all 1,287 patterns, m = 6, N = 4", all_weights, 10)
