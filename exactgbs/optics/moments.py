"""The binomial moments M(r) = E[C(S,r) | N, U] by Wick's theorem (formula 3)."""

from collections.abc import Callable, Sequence

from flint import fmpq

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.domains import Domain
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.arithmetic.patterns import Pattern, multi_binomial, multi_factorial, subpatterns
from exactgbs.optics.device import Device
from exactgbs.optics.hafnians import Hafnians
from exactgbs.optics.sectors import sector_normalizations


def level_sums(pattern: Pattern, top: int, moment: Callable[[Pattern], Real]) -> list[Real]:
    """Σ C(s,r) M(r) over the r ≤ s of l photons, for each l ≤ top."""
    sums: list[Real] = [fmpq(0)] * (top + 1)
    for r in subpatterns(pattern, top):
        sums[sum(r)] += moment(r) * multi_binomial(pattern, r)
    return sums


class WickMoments:
    """M(r) = [z^N] Z(z) haf(Σ_z[r]) / (r! Z_N), for r within `support` and N up to `last`."""

    def __init__(self, device: Device, support: Sequence[int], last: int, domain: Domain) -> None:
        self._z = sector_normalizations(device.squeezing, last, domain)
        self._hafnians = Hafnians(
            _contractions(device, support, last, domain),
            Complex(domain.series([1]), domain.series([])),
            lambda value: Complex(value.re.truncate(last + 1), value.im.truncate(last + 1)),
        )

    def moment(self, counts: Pattern, pairs: int) -> Real:
        """`counts` is r on the support alone."""
        series = self._hafnians[counts + counts].re
        extracted = sum(series[q] * self._z[pairs - q] for q in range(pairs + 1))
        return extracted / (self._z[pairs] * multi_factorial(counts))


def _contractions(device: Device, support: Sequence[int], last: int, domain: Domain) -> list[list[Complex]]:
    """Σ_z on the support, annihilators first. With g = 1/(1 − zx), as series to z^last:

    ⟨a_i a_j⟩ = U diag(t g) Uᵀ,   ⟨a_j† a_i⟩ = U diag(z x g) U†,   ⟨a_i† a_j†⟩ = z · conj⟨a_i a_j⟩.
    """
    if not support:
        return []
    rows = device.interferometer.rows(support, domain)
    t = device.squeezing.amplitudes(domain)
    powers = []
    for x in device.squeezing.intensities(domain):
        powers.append([domain.real(1)])
        for _ in range(last):
            powers[-1].append(powers[-1][-1] * x)
    geometric = Matrix(domain.matrix(powers))

    def series(weights: list[Complex]) -> Complex:
        """Σ_a weights_a / (1 − z x_a)."""
        coefficients = Matrix.of([weights], domain) @ geometric
        return Complex(domain.series(coefficients.re.entries()), domain.series(coefficients.im.entries()))

    def times_z(value: Complex) -> Complex:
        return Complex(value.re.left_shift(1), value.im.left_shift(1))

    pair = [[series([a * b * c for a, b, c in zip(u, v, t, strict=True)]) for v in rows] for u in rows]
    number = [
        [
            times_z(series([a * b.conjugate() * c.abs2() for a, b, c in zip(u, v, t, strict=True)]))
            for v in rows
        ]
        for u in rows
    ]
    size = range(len(support))
    return [pair[i] + number[i] for i in size] + [
        [number[j][i] for j in size] + [times_z(pair[i][j].conjugate()) for j in size] for i in size
    ]
