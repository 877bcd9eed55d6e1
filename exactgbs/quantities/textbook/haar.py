"""The uniform law on the unitary group."""

import functools

from exactgbs.quantities.objects import HaarLaw, NetworkLaw
from exactgbs.symbolic.quantities import OPAQUE, quantity
from exactgbs.symbolic.sorts import Integer


@quantity(
    "textbook",
    "Haar",
    r"\mathrm{Haar}",
    where=lambda m: m >= 1,
    shape=lambda m: {"modes": m},
    meaning=functools.cache(lambda m: HaarLaw(int(m))),
)
def haar(m: Integer) -> NetworkLaw:
    """Haar measure on U(m)."""
    return OPAQUE
