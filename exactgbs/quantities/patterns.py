"""Patterns: their counts and neighbours, their projectors, and the Pólya chain on them."""

import functools
from collections.abc import Callable

from flint import fmpq

from exactgbs.arithmetic.patterns import shifted
from exactgbs.kernel.terms import Term
from exactgbs.quantities.objects import Counts, NamedOperator, Occupations, Readout
from exactgbs.reference.operators import unit
from exactgbs.symbolic.notation import cases, inner, modes, photons, summation
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Integer, RealNumber, SectorOperator


def is_mode(s: Term, j: Term) -> tuple[Term, ...]:
    return j >= 0, j < modes(s)


@quantity("eq:composition-law", "count", "{#1}_{#2}", where=is_mode, meaning=lambda s, j: fmpq(s[int(j)]))
def count(s: Counts, j: Integer) -> Integer:
    """s_j, the photons in mode j. Modes are counted from 0."""
    return OPAQUE


@quantity(
    "eq:Polya-chain",
    "one_fewer",
    "(#1 - e_{#2})",
    where=lambda s, j: (*is_mode(s, j), count(s, j) >= 1),
    shape=lambda s: {"modes": modes(s), "photons": photons(s) - 1},
    meaning=lambda s, j: Occupations(shifted(s, int(j), -1)),
)
def removed(s: Counts, j: Integer) -> Counts:
    """s − e_j."""
    return OPAQUE


@quantity(
    "eq:Polya-chain",
    "one_more",
    "(#1 + e_{#2})",
    where=is_mode,
    shape=lambda s: {"modes": modes(s), "photons": photons(s) + 1},
    meaning=lambda s, j: Occupations(shifted(s, int(j), 1)),
)
def added(s: Counts, j: Integer) -> Counts:
    """s + e_j."""
    return OPAQUE


@functools.cache
def _projector(s: Occupations) -> NamedOperator:
    return NamedOperator(f"|{s}⟩⟨{s}|", s.modes, s.photons, lambda: unit(tuple(s), tuple(s)))


@quantity(
    "eq:diagonal-embedding",
    "projector",
    r"|#1\rangle\langle #1|",
    shape=lambda s: {"modes": modes(s), "photons": photons(s)},
    meaning=_projector,
)
def fock_projector(s: Counts) -> SectorOperator:
    """|s⟩⟨s|."""
    return OPAQUE


def diagonal_entry(X: Term, s: Term) -> Term:
    """The real part of ⟨s|X|s⟩."""
    return inner(fock_projector(s), X)


def over_deletions(g: Callable[[Term], Term], s: Term) -> Term:
    """Σ_j s_j g(s − e_j), over the modes that hold a photon."""
    return summation(lambda j: cases(count(s, j) >= 1, count(s, j) * g(removed(s, j)), 0), 0, modes(s) - 1)


def over_insertions(g: Callable[[Term], Term], y: Term) -> Term:
    """Σ_i (y_i + 1) g(y + e_i)."""
    return summation(lambda i: (count(y, i) + 1) * g(added(y, i)), 0, modes(y) - 1)


@quantity("eq:Polya-chain", "T_chain", r"(\mathsf T #1)(#2)", where=lambda s: photons(s) >= 1)
def polya_step(f: Readout, s: Counts) -> RealNumber:
    """(T_{m,n} f)(s), the mean of f after one photon is deleted and one is inserted."""
    m, n = modes(s), photons(s)
    return over_deletions(lambda y: over_insertions(lambda t: f[t], y), s) / (n * (m + n - 1))
