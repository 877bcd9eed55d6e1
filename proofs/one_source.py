"""The exact Haar law of a truncation error, for one squeezed mode and a function of s_0.

Given N pairs, S_0 is binomial with the chance p = |U_00|², and P[p > x] = (1 − x)^(m−1). So the error is a
polynomial in p, and the networks on which it is large lie between that polynomial's roots.
"""

import functools
import itertools
import math
from collections.abc import Sequence
from typing import cast

from flint import acb, ctx, fmpq, fmpq_poly

from .one_mode import fitted

TANH, VACUUM = fmpq(4, 5), fmpq(3, 5)
# Every f is zero above this many pairs, which keeps its mean a polynomial.
LAST = 4
ROOT_BITS = 64


def _values(f: str, photons: int) -> tuple[fmpq, ...]:
    """f is "parity" of s_0, or "count l" for the indicator of s_0 = l."""
    return tuple(fmpq((-1) ** j if f == "parity" else int(f == f"count {j}")) for j in range(photons + 1))


@functools.cache
def truncation_error(m: int, f: str, K: int, L: int) -> fmpq_poly:
    """μ_f − μ_f^(≤K,L), in p."""
    p, error = fmpq_poly([0, 1]), fmpq_poly()
    for N in range(LAST + 1):
        n, mass, values = 2 * N, VACUUM * math.comb(2 * N, N) * (TANH / 2) ** (2 * N), _values(f, 2 * N)
        error += mass * sum(
            value * math.comb(n, j) * p**j * (1 - p) ** (n - j) for j, value in enumerate(values)
        )
        if N <= L:
            error -= mass * fmpq_poly([c * math.comb(n, k) for k, c in enumerate(fitted(values, m, K))])
    return error


def mean_square(error: fmpq_poly, m: int) -> fmpq:
    return (error**2 * (m - 1) * fmpq_poly([1, -1]) ** (m - 2)).integral()(fmpq(1))


def chance_of_exceeding(errors: Sequence[fmpq_poly], threshold: fmpq, m: int) -> fmpq:
    """The Haar probability that some error is above the threshold in size, with roots rounded to 2^−64."""
    with ctx.workprec(2 * ROOT_BITS):
        found = [root for e in errors for root in (e * e - threshold**2).complex_roots()]
    roots = [z for z, _ in cast(list[tuple[acb, int]], found) if z.imag == 0]
    rounded = {fmpq((z.real.mid().fmpq() * 2**ROOT_BITS).floor(), 2**ROOT_BITS) for z in roots}
    stretches = itertools.pairwise(sorted({fmpq(0), fmpq(1), *(x for x in rounded if 0 < x < 1)}))
    large = ((a, b) for a, b in stretches if any(abs(error((a + b) / 2)) > threshold for error in errors))
    return sum(((1 - a) ** (m - 1) - (1 - b) ** (m - 1) for a, b in large), fmpq(0))
