"""An algorithm's randomness: independent uniform numbers, and the draws that they give."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, NamedTuple, TypeAlias

from flint import fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.kernel.terms import Term
from exactgbs.quantities.objects import RealLaw
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import FiniteLaw, Integer, RealNumber, Sort

CoinLaw: TypeAlias = Annotated[Term, Sort("law of sequence")]


class _Coin(NamedTuple):
    """A uniform number that is known only to lie between two ends."""

    place: int
    low: fmpq
    high: fmpq


class _TooWideError(Exception):
    """The value differs on the two sides of `cut`."""

    def __init__(self, coin: _Coin, cut: fmpq) -> None:
        self.coin, self.cut = coin, cut


@dataclass(frozen=True)
class _Box:
    """The uniform law on a box. It is cut until the function is constant on each part, so a mean is exact."""

    coins: tuple[_Coin, ...]

    def mean(self, function: Callable[[object], Real]) -> Real:
        try:
            return function(self.coins)
        except _TooWideError as wide:
            (place, low, high), cut = wide.coin, wide.cut
        total: Real = fmpq(0)
        for part in (_Coin(place, low, cut), _Coin(place, cut, high)):
            box = _Box((*self.coins[:place], part, *self.coins[place + 1 :]))
            total += (part.high - part.low) / (high - low) * box.mean(function)
        return total


@quantity(
    "textbook",
    "Coins",
    r"\mathrm{Unif}(0,1)^{#1}",
    where=lambda n: n >= 1,
    shape=lambda n: {"length": n},
    meaning=lambda n: _Box(tuple(_Coin(k, fmpq(0), fmpq(1)) for k in range(int(n)))),
)
def coins(n: Integer) -> CoinLaw:
    """The law of n independent numbers, each uniform between 0 and 1."""
    return OPAQUE


def _quantile(Q: object, u: object) -> fmpq:
    if isinstance(Q, FiniteLaw) and isinstance(u, _Coin):
        reached = fmpq(0)
        for value, mass in sorted(Q.masses):
            if (reached := reached + mass) >= u.high:
                return fmpq(value)
            if reached > u.low:
                raise _TooWideError(u, reached)
    raise NoMeaningError("a quantile is computed for a finite law at a coin only")


@quantity("textbook", latex=r"#1^{-1}(#2)", meaning=_quantile)
def quantile(Q: RealLaw, u: RealNumber) -> RealNumber:
    """The least y with Q(−∞, y] ≥ u, for 0 < u < 1. Elsewhere it is 0."""
    return OPAQUE
