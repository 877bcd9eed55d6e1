"""Λ of a pure state, from the generating function of the purities. `mixed_spectrum` shares the steps.

Formulas 2 and 5 differ only in `step`, the photons from one sector to the next: 2 and 1.
"""

import functools
import itertools
import math
from collections.abc import Iterable, Sequence

from flint import fmpq, fmpz, fmpz_poly

from exactgbs.arithmetic.certify import UNWIELDY, certify
from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.domains import Domain
from exactgbs.arithmetic.enclosure import DEFAULT_DIGITS, Number
from exactgbs.errors import LimitError
from exactgbs.formulas.dimensions import module_dimension, sector_dimension
from exactgbs.formulas.inverse import invert
from exactgbs.optics.sectors import Levels, highest_order, intensity_levels, normalizations, require_occupied
from exactgbs.optics.squeezing import Squeezing

# Both count operations times the bits of their operands. The first is seconds of work, the second minutes.
EXACT_WORK_LIMIT = 2 * 10**10
WORK_LIMIT = 2 * 10**11


class Spectrum(list[Number]):
    """What `exactgbs.spectrum` returns: a list with a `Number` for each order, from 0 on.

    Attributes
    ----------
    upper_bounds : bool
        True for a mixed state, where the values are only upper bounds on Λ.
    notes : tuple of str
        What else there is to know about the values.
    """

    def __init__(
        self, values: Iterable[Number], notes: Iterable[str] = (), upper_bounds: bool = False
    ) -> None:
        super().__init__(values)
        self.notes, self.upper_bounds = tuple(notes), upper_bounds

    def __repr__(self) -> str:
        return "Upper bounds on Λ: " * self.upper_bounds + super().__repr__()


@functools.lru_cache(maxsize=8192)
def _legendre_power(d: int, power: int, length: int) -> fmpz_poly:
    """(Σ_j C(d,j)² Y^j)^power, cut to `length` terms."""
    row = [fmpz(1)]
    for j in range(min(d, length - 1)):
        row.append(row[-1] * (d - j) ** 2 // (j + 1) ** 2)
    return (fmpz_poly(row) ** power).truncate(length)


def purity_sums(z: Sequence[Real], sector: int, top: int, domain: Domain, step: int = 2) -> list[Real]:
    """Z_N² C(n,l)² τ_l for l ≤ top, or upper bounds, from z = Z_0 … Z_2N. Sector N has n = step·N photons.

    Their polynomial is Σ_d (Z_{N−d} Z_{N+d} − Z_{N−d−1} Z_{N+d+1}) ((1−Y)^(N−d) Σ_j C(d,j)² Y^j)^step.
    """
    products = [z[sector - d] * z[sector + d] for d in range(sector + 1)] + [0]
    factor, total = domain.series([1, -1]) ** step, domain.series([])
    for d in range(sector + 1):
        legendre = type(total)(_legendre_power(d, step, top + 1))
        total = (total * factor).truncate(top + 1) + legendre * domain.real(products[d] - products[d + 1])
    return [total[l] for l in range(top + 1)]


def weights_from_normalizations(
    m: int, z: Sequence[Real], sector: int, top: int, domain: Domain, step: int = 2
) -> list[Real]:
    """Λ_{n,k} for k ≤ top ≤ n, or upper bounds, from z = Z_0 … Z_2N of any common rescaling of the x_j."""
    norms = invert(m, step * sector, purity_sums(z, sector, top, domain, step))
    scale = sector_dimension(m, step * sector) / (z[sector] * z[sector])
    return [fmpq(1)] + [
        norms[k] * scale / module_dimension(m, k) if m > 1 else fmpq(0) for k in range(1, top + 1)
    ]


def order_weights(squeezing: Squeezing, pairs: int, top: int, domain: Domain) -> list[Real]:
    """Λ_{2N,k} for k ≤ top ≤ 2N. The exact domain needs the ratios of the x_j to be rational."""
    levels: Levels
    if domain.is_exact and (integers := squeezing.integer_levels()) is not None:
        levels = [(fmpq(4 * x), count) for x, count in integers]  # the 4 makes every Z_N an integer
    else:
        levels = intensity_levels(squeezing, domain)
    z = list(itertools.islice(normalizations(levels), 2 * pairs + 1))
    return weights_from_normalizations(squeezing.modes, z, pairs, top, domain)


def require_affordable(modes: int, photons: int, top: int, steps: int, digits: int) -> int:
    """The bits that formula 1 is expected to lose."""
    loss = top * (math.ceil(math.log2(modes + photons)) // 2 + 2)
    if steps * (4000 + loss + 4 * min(digits, 10**4)) > WORK_LIMIT:
        raise LimitError(
            f"Orders up to {top} of {photons} photons would take about {steps:,} steps on numbers of "
            f"{loss + 200:,} bits. Ask for fewer with --order, or for a smaller sector."
        )
    return loss


def spectrum(
    squeezing: Squeezing, pairs: int, order: int | None = None, digits: int = DEFAULT_DIGITS
) -> Spectrum:
    """Λ_{2N,k} for k ≤ min(K, 2N): exact where that is possible and affordable, else to `digits` digits."""
    require_occupied(squeezing, pairs)
    top = highest_order(2 * pairs, order)
    steps = pairs * (2 * len(squeezing.levels()) + top + 10)
    loss = require_affordable(squeezing.modes, 2 * pairs, top, steps, digits)
    integers = squeezing.integer_levels()
    bits = 2 * pairs * (2 + max((x for x, _ in integers or ()), default=0).bit_length())
    # Equal squeezing gives short fractions, which cost little to reduce.
    reducing = 0 if len(integers or ()) <= 1 else 2000 * (top + 1) + 200 * pairs
    exact = integers is not None and bits * (steps + reducing) <= EXACT_WORK_LIMIT
    is_even = integers is not None and [count for _, count in integers] == [squeezing.modes]

    def compute(domain: Domain) -> list[Real]:
        values = order_weights(squeezing, pairs, top, domain)
        if is_even and not domain.is_exact:  # odd orders vanish (prop:equal-Lambda), which no ball can show
            values[1::2] = [fmpq(0)] * len(values[1::2])
        return values

    found = certify(compute, exact=exact, digits=digits, may_vanish=False, expected_loss=loss)
    return Spectrum(found, [UNWIELDY] * (squeezing.is_rational and any(x.exact is None for x in found)))
