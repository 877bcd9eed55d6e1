"""Upper bounds on Λ for a mixed state, by formula 5 of docs/mathematics.md."""

import math

from exactgbs.arithmetic.certify import UNWIELDY, certify
from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.domains import Domain
from exactgbs.arithmetic.enclosure import DEFAULT_DIGITS
from exactgbs.optics.kernels import (
    bits_per_photon,
    is_within_reach,
    kernel_for,
    nearby_notes,
    sector_normalization,
)
from exactgbs.optics.sectors import highest_order
from exactgbs.optics.spectrum import (
    EXACT_WORK_LIMIT,
    Spectrum,
    require_affordable,
    weights_from_normalizations,
)
from exactgbs.optics.states import MixedState

UPPER_BOUNDS = (
    "The state is mixed, so these values are upper bounds on Λ, and not Λ itself, which never exceeds 1. "
    "They come from formula 5 of docs/mathematics.md."
)


def mixed_spectrum(
    state: MixedState, photons: int, order: int | None = None, digits: int = DEFAULT_DIGITS
) -> Spectrum:
    """Formula 5's bounds on Λ_{n,k} for k ≤ min(K, n), exact where that is possible and affordable."""
    top = highest_order(photons, order)
    steps = photons * (top + 10 + photons // 50)
    loss = require_affordable(state.modes, photons, top, steps, digits)
    is_rational = state.is_rational and is_within_reach(state, 2 * photons)
    # The powers of the kernel, and the fractions of each step, which are dear to reduce.
    work = (2 * state.modes) ** 3 * (math.isqrt(photons) + 1) + 2000 * steps
    exact = is_rational and 2 * photons * bits_per_photon(state) * work <= EXACT_WORK_LIMIT

    def compute(domain: Domain) -> list[Real]:
        z = kernel_for(state, 2 * photons, domain).normalizations(2 * photons)
        sector_normalization(z, photons)
        return weights_from_normalizations(state.modes, z, photons, top, domain, step=1)

    values = certify(compute, exact=exact, digits=digits, expected_loss=loss + min(photons, 200))
    notes = [UPPER_BOUNDS, *nearby_notes(state, 2 * photons), *[UNWIELDY] * (is_rational and not exact)]
    return Spectrum(values, notes, upper_bounds=True)
