"""The witness for the polynomial scales of the main algorithm."""

from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.sorts import RealNumber


@quantity(
    "eq:main-supp-guarantee", "a_calls", "a(#1,#2,#3)", where=lambda c, kappa, d: (c > 0, kappa > 0, d >= 0)
)
def call_exponent(c: RealNumber, kappa: RealNumber, d: RealNumber) -> RealNumber:
    """A witness for the m^O(1) of the bounded calls: if V and log M are at most m^d, each call's accuracy
    and failure probability are at least m^(−a). It serves for every m ≥ 2."""
    return 22 + 2 * c + kappa + d
