"""Profiles whose saddle is rational, so that the fugacity gap can be met exactly."""

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.checking.grids import Grid
from exactgbs.quantities.objects import Intensities

_HALF, _TWO_FIFTHS = Complex(fmpq(1, 2), fmpq(1, 2)), Complex(fmpq(1, 5), fmpq(3, 5))
_FOUR_FIFTHS = Complex(fmpq(4, 5), fmpq(2, 5))
# The tilted intensities y_j by name, with N, √s_N and the tilted amplitudes √s_N t_j.
_TILTED = {
    "1/2 1/2": (1, fmpq(1), (_HALF, _HALF.conjugate())),
    "4/5 0": (2, fmpq(2), (_FOUR_FIFTHS, Complex(0))),
    "9/10 1/2": (5, fmpq(1), (Complex(fmpq(9, 10), fmpq(-3, 10)), _HALF)),
    "1/2 2/5 1/4": (1, fmpq(3, 4), (_HALF, _TWO_FIFTHS, Complex(0, fmpq(1, 2)))),
    "4/5 1/2 1/2": (3, fmpq(3, 2), (_FOUR_FIFTHS, _HALF, -_HALF)),
    "2/5 six times": (2, fmpq(1), (_TWO_FIFTHS,) * 6),
}


def _saddles(*widths: int) -> Grid:
    """With vacuum modes up to each width. Each profile takes its own gap, which is the hardest choice."""
    found = {
        Intensities.of(name, [t / root for t in amplitudes] + [Complex(0)] * (m - len(amplitudes))): (
            N,
            root**2,
        )
        for name, (N, root, amplitudes) in _TILTED.items()
        for m in widths
    }
    return Grid(
        x=tuple(found),
        N=lambda x: [found[x][0]],
        s=lambda x: [found[x][1]],
        delta=lambda x, s: [1 - s * max(x)],
    )


SADDLES = _saddles(0)
# A bound that falls like a power of 1/m says something only on many modes.
WIDE_SADDLES = _saddles(100)
ROOM = "the constant serves every profile and order, and leaves that much room on these few pairs"
