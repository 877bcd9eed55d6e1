"""An outcome function on one sector: its Hahn components and their diagonal operators."""

import functools
from collections.abc import Callable

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.patterns import Pattern
from exactgbs.kernel.terms import Term
from exactgbs.quantities.objects import Counts, CountsLaw, NamedOperator, Occupations, Readout
from exactgbs.quantities.orders import component
from exactgbs.quantities.patterns import diagonal_entry
from exactgbs.reference.hahn import SectorFunction, hahn_component, hahn_projector
from exactgbs.reference.operators import diagonal_operator, sector
from exactgbs.symbolic.notation import cases, mean, modes, photons
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import FiniteLaw, Integer, RealNumber, SectorOperator


def is_sector(m: Term, n: Term) -> tuple[Term, ...]:
    return m >= 1, n >= 0


def is_sector_order(m: Term, n: Term, k: Term) -> tuple[Term, ...]:
    return m >= 2, k >= 0, k <= n


def in_sector(m: Term, n: Term) -> dict[str, Term]:
    return {"modes": m, "photons": n}


def on_sector(f: Callable[[Pattern], fmpq], m: int, n: int) -> SectorFunction:
    return {s: Complex(f(Occupations(s))) for s in sector(m, n)}


def _uniform(m: fmpq, n: fmpq) -> FiniteLaw:
    patterns = sector(int(m), int(n))
    return FiniteLaw(f"uniform/{m}/{n}", tuple((Occupations(s), fmpq(1, len(patterns))) for s in patterns))


@quantity(
    "eq:composition-law",
    "nu",
    r"\nu_{#1,#2}",
    where=is_sector,
    shape=in_sector,
    finite=True,
    meaning=_uniform,
)
def uniform_counts(m: Integer, n: Integer) -> CountsLaw:
    """ν_{m,n}, the uniform law on the patterns of n photons in m modes."""
    return OPAQUE


def _diagonal(f: Callable[[Pattern], fmpq], m: fmpq, n: fmpq) -> NamedOperator:
    return NamedOperator(
        f"O/{m}/{n}", int(m), int(n), lambda: diagonal_operator(on_sector(f, int(m), int(n)))
    )


@quantity(
    "eq:diagonal-embedding", "O_f", r"\hat O_{#1,#3}", where=is_sector, shape=in_sector, meaning=_diagonal
)
def readout_operator(f: Readout, m: Integer, n: Integer) -> SectorOperator:
    """O_{f,n} = Σ f(s) |s⟩⟨s|, over the patterns of the sector at which f has a value."""
    return OPAQUE


@functools.lru_cache(maxsize=256)
def _hahn_component(f: Callable[[Pattern], fmpq], m: int, n: int, k: int) -> SectorFunction:
    return hahn_component(on_sector(f, m, n), k)


def _hahn_value(f: Callable[[Pattern], fmpq], k: fmpq, s: Occupations) -> Real:
    return fmpq(0) if k > s.photons else _hahn_component(f, s.modes, s.photons, int(k))[s].real


@quantity(
    "eq:sector-readout-component",
    "f_k",
    "{#1}_{#2}(#3)",
    where=lambda k: k >= 0,
    meaning=_hahn_value,
)
def hahn_part(f: Readout, k: Integer, s: Counts) -> RealNumber:
    """f_{n,k}(s), the Hahn component of order k on the sector of s. That it is f's part in an eigenspace of
    the Pólya chain is deduced, as `hahn-parts-are-eigenfunctions`. A grid uses the Hahn polynomials."""
    whole = readout_operator(f, modes(s), photons(s))
    return cases(k <= photons(s), diagonal_entry(component(whole, k), s), 0)


@quantity("eq:sector-readout-component", "O_fk", r"\hat O_{#1,#3,#4}", where=is_sector_order)
def readout_component(f: Readout, m: Integer, n: Integer, k: Integer) -> SectorOperator:
    """O_{f,n,k}, the diagonal operator of f_{n,k}."""
    part: Term = readout_operator(lambda s: hahn_part(f, k, s), m, n)
    return part


@quantity("eq:function-L2-norm", "norm2_fk", r"\|{#1}_{#3,#4}\|^2", where=is_sector_order)
def hahn_norm(f: Readout, m: Integer, n: Integer, k: Integer) -> RealNumber:
    """The squared norm of f_{n,k} in L²(ν_{m,n})."""
    return mean(lambda s: hahn_part(f, k, s) ** 2, uniform_counts(m, n))


@quantity(
    "eq:Hahn-eigenvalue",
    "dim_H",
    r"\operatorname{rank}\mathsf H_{#2,#3}",
    where=is_sector_order,
    meaning=lambda m, n, k: hahn_projector(int(m), int(n), int(k)).trace().re,
)
def hahn_rank(m: Integer, n: Integer, k: Integer) -> Integer:
    """The dimension of the Hahn space of order k, counted."""
    return OPAQUE
