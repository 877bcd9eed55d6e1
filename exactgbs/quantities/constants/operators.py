"""The constants in D_{m,n} = exp Θ(m) (prop:one-pattern)."""

from exactgbs.kernel.terms import term
from exactgbs.symbolic.notation import HALF, log, minimum
from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.sorts import RealNumber


@quantity("prop:one-pattern", "c_growth", "c_{#1}", where=lambda a: a > 0)
def least_growth_rate(a: RealNumber) -> RealNumber:
    """The witness for c in D_{m,n} ≥ e^{cm}, when n ≥ am. It depends on a alone."""
    return minimum(a, HALF) * log(term(2))


@quantity("prop:one-pattern", "C_growth", "C_{#1}", where=lambda b: b > 0)
def growth_rate(b: RealNumber) -> RealNumber:
    """The witness for C in D_{m,n} ≤ e^{Cm}, when n ≤ bm. It depends on b alone."""
    return (1 + b) * log(term(2))
