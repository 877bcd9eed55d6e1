"""The paper's own route to the weights, step by step: reduced states, permanents, and the recursion.

It is far slower than optics.weights, and is what that route is checked against.
"""

import functools
import math
from collections.abc import Sequence

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.domains import Domain
from exactgbs.arithmetic.patterns import (
    Pattern,
    multi_binomial,
    multi_factorial,
    patterns,
    shifted,
    subpatterns,
)
from exactgbs.arithmetic.rationals import rational
from exactgbs.formulas.dimensions import chain_norm, ladder_eigenvalue
from exactgbs.formulas.pairs import pair_weight
from exactgbs.optics.device import Device
from exactgbs.optics.sectors import sector_normalizations
from exactgbs.optics.squeezing import Squeezing
from exactgbs.symbolic.notation import binomial, factorial, sqrt


def deletion_series(t: Complex, u: int, v: int, length: int, domain: Domain) -> Complex:
    """√(v!/u!) F_{u,v}(z) for one mode (eq:F-uv), to `length` terms. The factor makes every root rational."""
    terms = [Complex(0)] * length
    for delta in range(u % 2, length, 2) if (u - v) % 2 == 0 else ():
        p, q = (u + delta) // 2, (v + delta) // 2
        terms[delta] = t**p * t.conjugate() ** q * _deletion_factor(u, v, delta)
    return Complex(domain.series([z.re for z in terms]), domain.series([z.im for z in terms]))


@functools.lru_cache(maxsize=4096)
def _deletion_factor(u: int, v: int, delta: int) -> fmpq:
    p, q = (u + delta) // 2, (v + delta) // 2
    radicand = pair_weight(1, p) * pair_weight(1, q) * binomial(u + delta, delta) * binomial(v + delta, delta)
    return rational(sqrt(radicand * factorial(v) / factorial(u)))


def reduced_state(
    squeezing: Squeezing, pairs: int, k: int, domain: Domain
) -> dict[tuple[Pattern, Pattern], Complex]:
    """√(v!/u!) ⟨u|γ_N^(k)|v⟩ by the dynamic program eq:RDM-DP, without the entries that parity makes zero."""
    amplitudes, top = squeezing.amplitudes(domain), 2 * pairs - k
    divisor = binomial(2 * pairs, k) * sector_normalizations(squeezing, pairs, domain)[pairs]

    @functools.cache
    def factor(j: int, u: int, v: int) -> Complex:
        return deletion_series(amplitudes[j], u, v, top + 1, domain)

    def entry(u: Pattern, v: Pattern) -> Complex:
        product = factor(0, u[0], v[0])
        for j in range(1, squeezing.modes):
            product *= factor(j, u[j], v[j])
            product = Complex(product.re.truncate(top + 1), product.im.truncate(top + 1))
        return Complex(product.re[top] / divisor, product.im[top] / divisor)

    by_parity: dict[Pattern, list[Pattern]] = {}
    for u in patterns(squeezing.modes, k):
        by_parity.setdefault(tuple(count % 2 for count in u), []).append(u)
    return {(u, v): entry(u, v) for group in by_parity.values() for u in group for v in group}


class Permanents:
    """Per(U[r, u]), with row i repeated r_i times and column j repeated u_j times."""

    def __init__(self, rows: Sequence[Sequence[Complex]]) -> None:
        self._rows = rows
        self._known: dict[tuple[Pattern, Pattern], Complex] = {}

    def __getitem__(self, index: tuple[Pattern, Pattern]) -> Complex:
        r, u = index
        if not any(r):
            return Complex(1)
        if index not in self._known:
            i = next(i for i, count in enumerate(r) if count)
            minors = ((j, self[shifted(r, i, -1), shifted(u, j, -1)]) for j, count in enumerate(u) if count)
            self._known[index] = sum((self._rows[i][j] * minor * u[j] for j, minor in minors), Complex(0))
        return self._known[index]


class LiteralWeights:
    """The weights of one sector up to order `top`, as sec:classical-estimator computes them."""

    def __init__(self, device: Device, pairs: int, top: int, domain: Domain) -> None:
        self._modes, self._photons = device.modes, 2 * pairs
        self._reduced = [reduced_state(device.squeezing, pairs, k, domain) for k in range(top + 1)]
        self._permanents = Permanents(device.interferometer.matrix(domain).rows())
        self._occupations: dict[Pattern, Real] = {}

    def occupation(self, r: Pattern) -> Real:
        """⟨r| U γ_N^(k) U† |r⟩ for k = |r|, through eq:permanent-matrix-elements."""
        if r not in self._occupations:
            terms = (
                (self._permanents[r, u] * z * self._permanents[r, v].conjugate()).re / multi_factorial(v)
                for (u, v), z in self._reduced[sum(r)].items()
            )
            self._occupations[r] = sum(terms) / multi_factorial(r)
        return self._occupations[r]

    def lifted(self, pattern: Pattern) -> list[Real]:
        """b_{N,k}(s;U) for each k (eq:bNk)."""
        n = self._photons
        sums: list[Real] = [fmpq(0)] * len(self._reduced)
        for r in subpatterns(pattern, len(sums) - 1):
            sums[sum(r)] += self.occupation(r) * multi_binomial(pattern, r)
        return [total * (math.factorial(n - k) * math.perm(n, n - k)) for k, total in enumerate(sums)]

    def weights(self, pattern: Pattern) -> list[Real]:
        """w_{N,k}(s;U) for each k."""
        return solve_triangular(self._modes, self._photons, self.lifted(pattern))


def solve_triangular(m: int, n: int, lifted: Sequence[Real]) -> list[Real]:
    """The recursion eq:w-recursion: w_k = (b_k − Σ_{j<k} α_{n,k;j} w_j) / ((n−k)! (m+2k)_{n−k})."""
    weights: list[Real] = []
    for k, b in enumerate(lifted):
        eigenvalues, norm = _triangular_row(m, n, k)
        weights.append((b - sum(alpha * w for alpha, w in zip(eigenvalues, weights, strict=True))) / norm)
    return weights


@functools.lru_cache(maxsize=4096)
def _triangular_row(m: int, n: int, k: int) -> tuple[list[fmpq], fmpq]:
    return [ladder_eigenvalue(m, n, k, j) for j in range(k)], chain_norm(m, n, k)
