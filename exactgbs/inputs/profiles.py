"""The squeezing profiles on which a typed statement is tried, and quick routes to Λ, τ and Z_N there."""

import functools
import itertools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from flint import ctx, fmpq

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.domains import BALLS, EXACT, Domain
from exactgbs.kernel.evaluation import UndefinedError, value_of
from exactgbs.kernel.limits import Allowance, TooLargeError
from exactgbs.kernel.quantities import mentioned
from exactgbs.kernel.statements import Statement
from exactgbs.kernel.terms import Quantity, Term
from exactgbs.optics.sectors import intensity_levels, normalizations, pair_law
from exactgbs.optics.spectrum import order_weights, purity_sums
from exactgbs.optics.squeezing import Mode, Squeezing
from exactgbs.prover.points import POINT_WORK, constants
from exactgbs.quantities.objects import Intensities
from exactgbs.symbolic.notation import binomial

MODES, MAX_MODES = (2, 3, 4, 6, 10, 24), 200
MAX_PAIRS, MAX_STEPS, BITS = 60, 1500, 1024  # steps are the pairs squared, times the distinct x_j
# The most that the counts in a quantity's arguments may add up to, if it needs operators and if not.
TINY, SMALL = 5, 8
_COSTLY = ("operator", "state", "unitary", "law of pattern", "law of unitary")

# tanh r of the mode j of m. They are rational, so that a tie is seen exactly.
STANDARD: dict[str, Callable[[int, int], fmpq]] = {
    "equal": lambda _j, _m: fmpq(3, 4),
    "spread": lambda j, m: fmpq(1, 5) + fmpq(11 * j, 20 * (m - 1)),
    "decay": lambda j, _m: fmpq(3, 4) * fmpq(4, 5) ** j,
    "single": lambda j, _m: fmpq(3 * (j == 0), 4),
}


def standard_profiles(statement: Statement) -> Iterator[tuple[str, Intensities]]:
    """Each at a few mode counts, and beside the constants of the conditions."""
    marks = {
        int(value.floor()) + step for h in statement.hypotheses for value in constants(h) for step in (0, 1)
    }
    for m in sorted({*MODES, *(mark for mark in marks if MODES[2] < mark <= MAX_MODES)}):
        for name, amplitude in STANDARD.items():
            yield f"the profile {name}", Intensities.of(name, [Complex(amplitude(j, m)) for j in range(m)])


def _intensity(mode: Mode) -> Real:
    return mode.intensity(BALLS) if mode.rational_intensity is None else mode.rational_intensity


def given_profile(squeezing: Squeezing) -> Intensities:
    with ctx.workprec(BITS):
        domain = EXACT if squeezing.is_rational else BALLS
        levels: list[Any] = [_intensity(mode) for mode in squeezing.inputs]  # balls, where r is given
        profile = Intensities(levels)
        profile.name, profile.amplitudes = "given", tuple(squeezing.amplitudes(domain))
    vars(profile)["squeezing"] = squeezing
    return profile


def _pairs(x: Intensities, N: Real, *, occupied: bool = False) -> int:
    if not isinstance(N, fmpq) or N.q != 1 or N < 0:
        raise UndefinedError(f"there is no sector of {N} pairs")
    if N > MAX_PAIRS or (N > 3 and N * N * len(x.squeezing.levels()) > MAX_STEPS):
        raise TooLargeError("the sector is too large")
    if occupied and N > 0 and x.squeezing.is_vacuum:
        raise UndefinedError("the sector is empty")
    return int(N)


def _order(k: Real, pairs: int) -> int:
    if not isinstance(k, fmpq) or k.q != 1 or not 0 <= k <= 2 * pairs:
        raise UndefinedError(f"{k} is not one of 0 … {2 * pairs}, the photons of the sector")
    return int(k)


def _domain(x: Intensities) -> Domain:
    return BALLS if x.squeezing.integer_levels() is None else EXACT


@functools.lru_cache(maxsize=256)
def _weights(x: Intensities, pairs: int) -> Sequence[Real]:
    with ctx.workprec(BITS):
        return order_weights(x.squeezing, pairs, 2 * pairs, _domain(x))


@functools.lru_cache(maxsize=256)
def _purities(x: Intensities, pairs: int) -> Sequence[Real]:
    with ctx.workprec(BITS):
        integers = x.squeezing.integer_levels()  # τ depends only on the ratios of the x_j
        levels = [(fmpq(4 * y), n) for y, n in integers] if integers else intensity_levels(x.squeezing, BALLS)
        z = list(itertools.islice(normalizations(levels), 2 * pairs + 1))
        sums = purity_sums(z, pairs, 2 * pairs, _domain(x))
        inner = [sums[l] / (z[pairs] * binomial(2 * pairs, l)) ** 2 for l in range(1, 2 * pairs)]
    return [fmpq(1), *inner, fmpq(1)]  # no photon, and the whole pure state


def _weight(x: Intensities, N: Real, k: Real) -> Real:
    if len(x) < 2:
        raise UndefinedError("Λ needs two modes")
    order = _order(k, pairs := _pairs(x, N, occupied=True))
    return _weights(x, pairs)[order]


def _purity(x: Intensities, N: Real, l: Real) -> Real:
    level = _order(l, pairs := _pairs(x, N, occupied=True))
    return _purities(x, pairs)[level] if pairs else fmpq(1)


@functools.lru_cache(maxsize=1024)
def _normalization(x: Intensities, N: fmpq) -> Real:
    with ctx.workprec(BITS):
        levels = [(_intensity(mode), count) for mode, count in x.squeezing.levels()]
        return next(itertools.islice(normalizations(levels), _pairs(x, N), None))


def _mass(x: Intensities, N: Real) -> Real:
    return next(itertools.islice(pair_law(x.squeezing), _pairs(x, N), None))


def _computed(name: str, meaning: Callable[..., Real], args: Sequence[Term]) -> Term:
    parameters = (("x", "profile"), ("N", "integer"), ("k", "integer"))[: len(args)]
    return Term("quantity", tuple(args), Quantity(name, parameters, meaning=meaning))


def _within_reach(quantity: Quantity, *values: object) -> object:
    """The work of a quantity's meaning is not counted, so it is asked only about small cases."""
    sorts = [sort for _, sort in quantity.parameters]
    counts = [
        abs(v) for v, sort in zip(values, sorts, strict=True) if sort == "integer" and isinstance(v, fmpq)
    ]
    profiles = [v for v in values if isinstance(v, Intensities)]
    is_costly = any(q.sort in _COSTLY for q in mentioned([Term("quantity", (), quantity)]))
    if sum(counts) + max(map(len, profiles), default=0) > (TINY if is_costly else SMALL):
        raise TooLargeError(f"{quantity.name} is computed for small cases only")
    if not all(x.squeezing.is_rational for x in profiles):
        raise TooLargeError(f"{quantity.name} is computed for rational amplitudes only")
    return value_of(quantity, values, Allowance(POINT_WORK))


def affordable(tree: Term) -> Term:
    """The same values, by routes whose work is bounded."""
    args, quantity = [affordable(arg) for arg in tree.args], tree.leaf
    if not isinstance(quantity, Quantity) or not any(q.meaning for q in mentioned([tree.rebuilt(())])):
        return tree.rebuilt(args) if args else tree
    if quantity.name in ("Lambda", "tau") and repr(args[0].leaf) == "rho_sector":
        return _computed(
            quantity.name, _weight if quantity.name == "Lambda" else _purity, [*args[0].args, args[1]]
        )
    if quantity.name in ("Z_N", "q"):
        return _computed(quantity.name, _normalization if quantity.name == "Z_N" else _mass, args)
    if quantity.name in ("mu", "L", "sigma2") and quantity.body is not None:  # sums over the modes
        return Term("quantity", tuple(args), replace(quantity, body=affordable(quantity.body), meaning=None))
    return Term(
        "quantity", tuple(args), replace(quantity, meaning=functools.partial(_within_reach, quantity))
    )
