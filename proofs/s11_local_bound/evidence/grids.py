"""Profiles at their saddles, for the statements on the characteristic function."""

from flint import fmpq

from exactgbs.checking.grids import Grid
from exactgbs.quantities.objects import profile_example

from ...saddles import SADDLES

# Many equal modes have a wide gap, and only there are the bounds close.
WIDE_GAP = {"x": profile_example(36, "equal"), "N": 2, "s": fmpq(2, 5), "delta": fmpq(9, 10)}
GAPS = Grid(
    case=[*SADDLES.points(False), WIDE_GAP],
    x=lambda case: [case["x"]],
    N=lambda case: [case["N"]],
    s=lambda case: [case["s"]],
    delta=lambda case: [case["delta"]],
)
