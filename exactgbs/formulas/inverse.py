"""The closed inverse of the triangular systems eq:w-recursion and eq:lowered-triangular. Not in the paper."""

from collections.abc import Sequence
from typing import TypeVar

from flint import fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.kernel.terms import Term
from exactgbs.symbolic.notation import factorial
from exactgbs.symbolic.quantities import quantity

Whole = TypeVar("Whole", int, Term)


@quantity("ours:closed-inverse")
def inverse_coefficient(m: Term, n: Term, k: Term, l: Term) -> Term:
    """(m+2k−1) / ((n−k)! (m+n+k−1)!) · (−1)^(k−l) (m+k+l−2)! ((n−l)!)² / (k−l)!."""
    return (
        (m + 2 * k - 1)
        / (factorial(n - k) * factorial(m + n + k - 1))
        * ((-1) ** (k - l) * factorial(m + k + l - 2) * factorial(n - l) ** 2 / factorial(k - l))
    )


def inverse_step(m: Whole, k: Whole, l: Whole) -> Whole:
    """(n−l)² times the ratio of the coefficients at l+1 and at l."""
    return -(m + k + l - 1) * (k - l)


@quantity("ours:closed-inverse")
def leading_step(m: Term, n: Term, k: Term) -> Term:
    """The ratio of the coefficients of B_0 at k+1 and at k."""
    return -(m + 2 * k + 1) * (n - k) * (m + k - 1) / ((m + 2 * k - 1) * (m + n + k) * (k + 1))


def invert(m: int, n: int, sequence: Sequence[Real]) -> list[Real]:
    """Inv_k(B) = Σ_{l≤k} inverse_coefficient(m,n,k,l) B_l for each k that B reaches, exactly or in balls.

    Horner's rule needs only products with small integers. One mode has no order above zero.
    """
    if m == 1:
        return [sequence[0]] + [fmpq(0)] * (len(sequence) - 1)
    top = len(sequence) - 1
    scales = [fmpq(1)]  # ((n−l)! / (n−top)!)², from l = top down
    for l in reversed(range(top)):
        scales.append(scales[-1] * (n - l) ** 2)
    scaled = [value * scale for value, scale in zip(sequence, reversed(scales), strict=True)]
    first = inverse_coefficient(m, n, 0, 0) / scales[-1]
    inverse = []
    for k in range(top + 1):
        total = scaled[k]
        for l in reversed(range(k)):
            total = scaled[l] + total * inverse_step(m, k, l)
        inverse.append(total * first)
        first *= leading_step(m, n, k)
    return inverse
