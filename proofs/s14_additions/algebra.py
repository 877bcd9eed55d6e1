"""The closed inverse of the triangular system, and the mean second moment, for all parameters."""

from exactgbs.checking.claims import Asserted, Relations
from exactgbs.checking.relations import at_most, equal
from exactgbs.checking.statements import provable
from exactgbs.formulas.dimensions import hahn_dimension, ladder_eigenvalue
from exactgbs.formulas.equal_squeezing import weight_bound
from exactgbs.formulas.inverse import inverse_coefficient, inverse_step, leading_step
from exactgbs.symbolic.notation import Value, factorial, rising, summation

PREMISES = ["eq:alpha-eigenvalue", "eq:w-recursion", "eq:lowered-triangular"]


@provable(
    "ours:closed-inverse",
    where=lambda m, j, k, n: (m >= 2, j >= 0, k > j, n >= k),
    part=True,
    uses=PREMISES,
    survivors={
        "inside inverse_coefficient": "it rescales a sum that is zero; the claim for j = k fixes the scale"
    },
)
def closed_inverse_algebra(m: Value, j: Value, k: Value, n: Value) -> Asserted:
    r"""Both systems read $B_\ell = \sum_{j\le\ell}\alpha_{n,\ell;j}\,w_j/(n-\ell)!^2$. The coefficients of
    $\mathrm{Inv}_k$ give $w_j$ the weight 0 for every $j < k$."""
    weight = summation(
        lambda l: inverse_coefficient(m, n, k, l) * ladder_eigenvalue(m, n, l, j) / factorial(n - l) ** 2,
        j,
        k,
    )
    return equal(weight, 0)


@provable("ours:closed-inverse", where=lambda m, k, n: (m >= 2, k >= 0, n >= k), part=True, uses=PREMISES)
def closed_inverse_diagonal_algebra(m: Value, k: Value, n: Value) -> Asserted:
    r"""$\mathrm{Inv}_k$ gives $w_k$ the weight 1."""
    return equal(inverse_coefficient(m, n, k, k) * ladder_eigenvalue(m, n, k, k) / factorial(n - k) ** 2, 1)


@provable("ours:closed-inverse", where=lambda m, l, k, n: (m >= 2, l >= 0, k > l, n >= k), part=True)
def horner_steps_algebra(m: Value, l: Value, k: Value, n: Value) -> Relations:
    r"""The two ratios by which Horner's rule runs through the coefficients: from $B_\ell$ to $B_{\ell+1}$
    within an order, and from one order's coefficient of $B_0$ to the next."""
    yield equal(
        (n - l) ** 2 * inverse_coefficient(m, n, k, l + 1) / inverse_coefficient(m, n, k, l),
        inverse_step(m, k, l),
    )
    yield equal(inverse_coefficient(m, n, l + 1, 0) / inverse_coefficient(m, n, l, 0), leading_step(m, n, l))


@provable(
    "ours:second-moment",
    where=lambda m, r: (m >= 2, r >= 0),
    stepwise=True,
    part=True,
    uses=["eq:equal-squeezing-Br"],
)
def hahn_weight_algebra(m: Value, r: Value) -> Relations:
    r"""$\eta_{m,2r} B_r = ((m-1)/2)_r/(m/2)_r \le 1$. So for equal squeezing each even order adds at most one
    to the Haar mean of the second moment."""
    share = hahn_dimension(m, 2 * r) * weight_bound(m, r)
    yield equal(share, rising((m - 1) / 2, r) / rising(m / 2, r))
    yield at_most(share, 1)
