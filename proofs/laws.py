"""Random variables F whose mean, variance and characteristic function are known exactly."""

import functools
from collections.abc import Callable
from dataclasses import dataclass

from flint import acb, arb, fmpq

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.arithmetic.complexes import Real, ball
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.arithmetic.rationals import rational
from exactgbs.reference.examples import amplitudes
from exactgbs.reference.gaussian import enclosed_characteristic

from .examples import true_probabilities, unitary


@dataclass(frozen=True, eq=False)
class ScoreLaw:
    """`characteristic(T)` is E exp(2πiF/T)."""

    name: str
    mean: fmpq
    variance: fmpq
    characteristic: Callable[[fmpq], acb]

    def __str__(self) -> str:
        return self.name


def turn(fraction: fmpq) -> acb:
    """exp(2πi · fraction)."""
    sine, cosine = arb.sin_cos_pi_fmpq(2 * (fraction - fraction.floor()))
    return acb(cosine, sine)


def finite(name: str, atoms: list[tuple[fmpq, Real]]) -> ScoreLaw:
    mean = sum(value * chance for value, chance in atoms)
    variance = sum((value - mean) ** 2 * chance for value, chance in atoms)
    return ScoreLaw(
        name,
        rational(mean),
        rational(variance),
        lambda T: sum((turn(value / T) * ball(p) for value, p in atoms), acb(0)),
    )


def two_point(deviation: fmpq, skew: int) -> ScoreLaw:
    """Mean zero, with one value `skew` deviations out. Rare far values are the worst case for a phase."""
    rare = fmpq(1, 1 + skew**2)
    return finite(f"skew {skew}", [(deviation * skew, rare), (-deviation / skew, 1 - rare)])


def in_sector(m: int, pairs: int) -> ScoreLaw:
    """s_0³ − 5 s_0 s_1 on the output of one sector."""
    law = true_probabilities(m, pairs, "phases")
    return finite("cubic", [(fmpq(s[0] ** 3 - 5 * s[0] * s[1]), chance) for s, chance in law.items()])


def energy(m: int) -> ScoreLaw:
    """Σ (j+1) s_j on the whole output: its moments by Wick's theorem, its phases by a determinant."""
    t, network, quanta = amplitudes(m, "phases"), Matrix.of(unitary(m)), range(1, m + 1)
    number = network @ Matrix.diagonal([z.abs2() / (1 - z.abs2()) for z in t]) @ network.adjoint()
    pair = network @ Matrix.diagonal([z / (1 - z.abs2()) for z in t]) @ network.transpose()
    mean = sum(a * number[i, i].re for i, a in enumerate(quanta))
    variance = sum(
        a * b * (number[i, j].abs2() + pair[i, j].abs2() + (number[i, i].re if i == j else 0))
        for i, a in enumerate(quanta)
        for j, b in enumerate(quanta)
    )
    return ScoreLaw(
        "energy",
        rational(mean),
        rational(variance),
        lambda T: enclosed_characteristic(t, network, [2 * arb.pi() * a / T for a in quanta]),
    )


@functools.cache
def law(name: str) -> ScoreLaw:
    if name.startswith("skew"):
        return two_point(fmpq(3, 2), int(name.split()[1]))
    return {
        "constant": lambda: finite(name, [(fmpq(0), 1)]),
        "narrow": lambda: two_point(fmpq(1, 100), 2),
        "cubic": lambda: in_sector(3, 2),
        "energy": lambda: energy(3),
    }[name]()


SPREAD_LAWS = ("energy", "cubic", "skew 1", "skew -3", "skew 500")
LAWS = ("constant", *SPREAD_LAWS)
# Added to F. 512 puts a constant on the branch cut of the finest scale.
SHIFTS = {"0": fmpq(0), "512": fmpq(512), "-3^20": fmpq(-(3**20)), "2^200+1/3": 2**200 + fmpq(1, 3)}


@cache_by_precision
def characteristic(name: str, T: fmpq, shift: str = "0") -> acb:
    """z = E exp(2πi(F + shift)/T) (eq:exact-characteristic-values)."""
    return law(name).characteristic(T) * turn(SHIFTS[shift] / T)
