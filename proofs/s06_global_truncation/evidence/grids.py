"""The points at which the statements on the global mean are tried."""

import functools

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.checking.grids import Grid, upto
from exactgbs.quantities.marks import Marked
from exactgbs.quantities.objects import Intensities
from exactgbs.reference.examples import amplitudes

PARITY = Marked((fmpq(-1),))
MARKED = PARITY, Marked((fmpq(0), fmpq(-2, 3)))


@functools.cache
def faint(m: int, kind: str) -> Intensities:
    """So faint that four sectors hold all but 10⁻⁴⁸ of the state."""
    return Intensities.of(f"faint {kind}", [t / 10**6 for t in amplitudes(m, kind)])


# Their q_N are rational, so a Haar integral over several sectors is exact.
RATIONAL = [
    Intensities.of("single", (Complex(fmpq(12, 13)), Complex(0))),
    Intensities.of("unequal", (Complex(fmpq(4, 5)), Complex(0, fmpq(3, 5)))),
    Intensities.of("equal", (Complex(fmpq(3, 4)), Complex(fmpq(3, 4)))),
]
TRUNCATIONS = Grid(x=RATIONAL, f=MARKED, L=upto(1, 2, deep=4), K=lambda L: range(2 * L))
# One point that meets eq:z-constants, for the bounds whose constants make them trivial within reach.
CUTS = Grid(f=[PARITY], x=[faint(2, "phases")], K=[1], B=[1], x_star=[fmpq(1, 100)], z1=[20], z0=[50])
