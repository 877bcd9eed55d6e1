"""The ready outcome functions against their definitions, one pattern at a time and many at once."""

import itertools
from collections.abc import Callable

import numpy as np
from flint import arb, fmpq

from exactgbs import functions
from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.patterns import Pattern, patterns
from exactgbs.arithmetic.rationals import rational
from exactgbs.checking.claims import Relations, claim
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import at_most
from exactgbs.outcomes.outcome import CallableOutcome, Outcome

from ..nearness import agree

ADJACENCY = [[0, 2, -1, 5], [2, 0, 0, 3], [-1, 0, 0, 1], [5, 3, 1, 0]]
PERIODS = (2, 3, 5, 7)
# The last makes machine integers too short, and puts energies just beside the bin's edges.
ENERGIES, FINE = (
    (fmpq(1, 2), fmpq(1), fmpq(-1, 3), fmpq(2)),
    (1 - fmpq(1, 3**50), fmpq(1), fmpq(2), fmpq(1, 3**50)),
)


def density(s: Pattern, size: int | None = None) -> fmpq:
    lit = [j for j, count in enumerate(s) if count]
    weights = [ADJACENCY[i][j] for i, j in itertools.combinations(lit, 2)]
    return fmpq(sum(weights), len(weights)) if weights and size in (None, len(lit)) else fmpq(0)


def in_bin(energies: tuple[fmpq, ...]) -> Callable[[Pattern], Real]:
    return lambda s: int(1 <= sum(e * count for e, count in zip(energies, s, strict=True)) < 3)


DEFINED: dict[str, tuple[Outcome, Callable[[Pattern], Real]]] = {
    "parity": (functions.parity([0, 2]), lambda s: (-1) ** (s[0] + s[2])),
    "coincidence": (functions.coincidence([1, 3]), lambda s: int(s[1] > 0 and s[3] > 0)),
    "correlator": (functions.correlator([0, 3, 0]), lambda s: s[0] ** 2 * s[3]),
    "phase": (
        functions.number_phase(PERIODS),
        lambda s: (arb.pi() * sum(fmpq(count**2, p) for count, p in zip(s, PERIODS, strict=True))).cos(),
    ),
    "bin": (functions.energy_bins(ENERGIES, [1, 3])[0], in_bin(ENERGIES)),
    "fine bin": (functions.energy_bins(FINE, [1, 3])[0], in_bin(FINE)),
    "density": (functions.subgraph_density(ADJACENCY), density),
    "triangles": (functions.subgraph_density(ADJACENCY, 3), lambda s: density(s, 3)),
    "floats": (CallableOutcome(lambda s: s[1] / 4 - s[2], None), lambda s: fmpq(s[1], 4) - s[2]),
    "fractions": (CallableOutcome(lambda s: fmpq(1, 3 + int(s[0]))), lambda s: fmpq(1, 3 + s[0])),
}


@claim(
    "ours:outcomes",
    over=Grid(f=tuple(DEFINED), n=upto(0, 4, deep=9)),
    wrong=[("defined(s)", "defined(s[::-1])")],
    survivors={"n + 1": "the variant is also true: it is the statement for the next n"},
)
def outcomes_are_as_defined(f: str, n: int) -> Relations:
    r"""On every pattern of four modes, each ready function has the value of its definition, which lies in its
    range. Its value in floats is within its own error bound of that, and the bound is below $10^{-9}$."""
    (outcome, defined), rows = DEFINED[f], list(patterns(4, n))
    for s, value, error in zip(rows, *outcome.values(np.array(rows)), strict=True):
        yield agree(outcome.value(s), defined(s), digits=40)
        yield at_most(abs(defined(s) - rational(value)), rational(error))
        yield agree(error, 0)
