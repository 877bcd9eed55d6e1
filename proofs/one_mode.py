"""Truncated means of a function of s_0 alone, by a route that shares nothing with the estimators.

Under the uniform law, the part of such an f up to order K is its least-squares fit by a polynomial of
degree K in s_0. So μ^(≤K) needs only the first K binomial moments of S_0.
"""

import functools
import math

import numpy as np
from flint import fmpq, fmpq_mat

from exactgbs.arithmetic.floats import Complexes, Floats
from exactgbs.arithmetic.rationals import as_float

# Sectors this far apart alias, which adds less than 10⁻²⁰ while every |t| ≤ 0.9.
NODES = 256


@functools.cache
def fitted(values: tuple[fmpq, ...], m: int, K: int) -> list[fmpq]:
    """The c_k of the fit Σ c_k C(s_0, k), from f at s_0 = 0 … n in the sector of n photons."""
    n = len(values) - 1
    basis = [[math.comb(j, k) for j in range(n + 1)] for k in range(min(K, n) + 1)]
    patterns = [math.comb(n - j + m - 2, m - 2) for j in range(n + 1)]
    weighted = fmpq_mat([[b * count for b, count in zip(row, patterns, strict=True)] for row in basis])
    gram = weighted * fmpq_mat(basis).transpose()
    return list(gram.solve(weighted * fmpq_mat([[value] for value in values])).entries())


class FirstMode:
    """The joint law of the pair number N and of S_0, in floats with no error bound.

    E[z^N w^(S_0)] = Q(z) / √(1 − 2u a + u² b) for u = w − 1, where a = ⟨a_0† a_0⟩ and b = a² − |⟨a_0²⟩|² are
    those of the state whose pairs are weighted by z.
    """

    def __init__(self, t: Complexes, unitary: Complexes) -> None:
        self._modes, x, row = len(t), np.abs(t) ** 2, unitary[0]
        z = np.exp(2j * np.pi * np.arange(NODES) / NODES)
        gains = 1 / (1 - np.outer(z, x))
        self._generating = np.sqrt((1 - x) * gains).prod(axis=1)
        self._a = z * (gains @ (np.abs(row) ** 2 * x))
        self._b = self._a**2 - z * (gains @ (row**2 * t)) * (gains @ (row**2 * t).conj())

    def _by_sector(self, values: Complexes) -> Floats:
        return np.fft.fft(self._generating * values).real / NODES

    def masses(self) -> Floats:
        """q_N for each N."""
        return self._by_sector(np.ones_like(self._a))

    def means(self, w: fmpq) -> Floats:
        """q_N μ_{f,2N} for each N, where f = w^(s_0)."""
        u = as_float(w - 1)
        return self._by_sector(1 / np.sqrt(1 - 2 * u * self._a + u * u * self._b))

    def truncated_means(self, w: fmpq, K: int, last: int) -> Floats:
        """q_N μ^(≤K)_{f,2N} for N ≤ last. The powers of u above follow Legendre's recurrence."""
        terms = [np.ones_like(self._a), self._a]
        for k in range(1, K):
            terms.append(((2 * k + 1) * self._a * terms[k] - k * self._b * terms[k - 1]) / (k + 1))
        moments = [self._by_sector(term) for term in terms]
        fits = (fitted(tuple(w**j for j in range(2 * N + 1)), self._modes, K) for N in range(last + 1))
        return np.array(
            [sum(as_float(c) * moments[k][N] for k, c in enumerate(fit)) for N, fit in enumerate(fits)]
        )
