"""The parts of an error budget for m modes of equal t, from the paper's closed forms alone."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from flint import arb, fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.formulas.equal_squeezing import even_weight
from exactgbs.optics.squeezing import Squeezing
from exactgbs.symbolic.notation import factorial, rising


@dataclass(frozen=True)
class EqualDevice:
    m: int
    t: fmpq

    def __str__(self) -> str:
        return f"{self.m} modes of t = {self.t}"

    @property
    def squeezing(self) -> Squeezing:
        return Squeezing.of("tanh", *[self.t] * self.m)

    def mass(self, N: int) -> arb:
        """q_N, a negative binomial law."""
        x = self.t**2
        return arb(1 - x).sqrt() ** self.m * fmpq(rising(fmpq(self.m, 2), N) * x**N / factorial(N))

    def total(self, sectors: Iterable[int]) -> arb:
        return sum(map(self.mass, sectors), arb(0))

    def rms(self, sectors: Iterable[int], K: int) -> arb:
        """The middle of eq:Minkowski-sectors. Odd orders have no weight."""
        omitted = {N: [even_weight(self.m, N, r) for r in range(K // 2 + 1, N + 1)] for N in sectors}
        return sum(
            (self.mass(N) * arb(max(weights, default=0)).sqrt() for N, weights in omitted.items()), arb(0)
        )

    def moment(self, N: int, K: int, dimension: Callable[[int, int], Real]) -> fmpq:
        """Σ_{k≤K} dimension(m,k) Λ_k."""
        return fmpq(
            sum(dimension(self.m, 2 * r) * even_weight(self.m, N, r) for r in range(min(K // 2, N) + 1))
        )
