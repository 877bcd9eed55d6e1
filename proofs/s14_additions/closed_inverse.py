"""The closed inverse of the triangular system, and the mean second moment, for all parameters."""

from collections.abc import Iterator

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.dimensions import hahn_dimension, ladder_eigenvalue
from exactgbs.formulas.equal_squeezing import weight_bound
from exactgbs.formulas.inverse import inverse_coefficient, inverse_step, leading_step
from exactgbs.symbolic.notation import Assertions, factorial, rising, summation
from exactgbs.symbolic.sorts import Integer


@statement(
    "ours:closed-inverse",
    where=lambda m, j, k, n: (m >= 2, j >= 0, k > j, n >= k),
    part="that the systems are those of the operators",
)
def inverse_cancels_lower_orders(m: Integer, j: Integer, k: Integer, n: Integer) -> Assertions:
    r"""Both systems read $B_\ell = \sum_{j\le\ell}\alpha_{n,\ell;j}\,w_j/(n-\ell)!^2$. The coefficients of
    $\mathrm{Inv}_k$ give $w_j$ the weight 0 for every $j < k$."""
    weight = summation(
        lambda l: inverse_coefficient(m, n, k, l) * ladder_eigenvalue(m, n, l, j) / factorial(n - l) ** 2,
        j,
        k,
    )
    return equal(weight, 0)


@statement(
    "ours:closed-inverse",
    where=lambda m, k, n: (m >= 2, k >= 0, n >= k),
    part="that the systems are those of the operators",
)
def inverse_keeps_its_order(m: Integer, k: Integer, n: Integer) -> Assertions:
    r"""$\mathrm{Inv}_k$ gives $w_k$ the weight 1."""
    return equal(inverse_coefficient(m, n, k, k) * ladder_eigenvalue(m, n, k, k) / factorial(n - k) ** 2, 1)


@statement(
    "ours:closed-inverse",
    where=lambda m, l, k, n: (m >= 2, l >= 0, k > l, n >= k),
    part="that the systems are those of the operators",
)
def horner_steps(m: Integer, l: Integer, k: Integer, n: Integer) -> Iterator[Assertions]:
    r"""The two ratios by which Horner's rule runs through the coefficients: from $B_\ell$ to $B_{\ell+1}$
    within an order, and from one order's coefficient of $B_0$ to the next."""
    yield equal(
        (n - l) ** 2 * inverse_coefficient(m, n, k, l + 1) / inverse_coefficient(m, n, k, l),
        inverse_step(m, k, l),
    )
    yield equal(inverse_coefficient(m, n, l + 1, 0) / inverse_coefficient(m, n, l, 0), leading_step(m, n, l))


@statement(
    "ours:second-moment",
    where=lambda m, r: (m >= 2, r >= 0),
    part="the mean itself",
)
def even_order_adds_at_most_one(m: Integer, r: Integer) -> Iterator[Assertions]:
    r"""$\eta_{m,2r} B_r = ((m-1)/2)_r/(m/2)_r \le 1$. So for equal squeezing each even order adds at most one
    to the Haar mean of the second moment."""
    share = hahn_dimension(m, 2 * r) * weight_bound(m, r)
    yield equal(share, rising((m - 1) / 2, r) / rising(m / 2, r))
    yield share <= 1
