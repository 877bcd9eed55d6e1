"""The envelope and its best level, for all parameters."""

from exactgbs.checking.claims import Asserted, Relations
from exactgbs.checking.relations import at_most, below, equal
from exactgbs.checking.statements import provable
from exactgbs.formulas.envelopes import (
    endpoint_envelope,
    envelope,
    envelope_ratio,
    optimal_level,
    sublinear_envelope,
)
from exactgbs.symbolic.notation import Value, exp, log, product

SAME_AT_EVERY_LEVEL = {"inside envelope, a binomial": "it changes a factor that does not depend on the level"}
CONSTANT = {
    "inside envelope, a factor dropped": "what is left does not depend on the level, so all levels tie"
}


def levels(m: Value, k: Value, l: Value, n: Value) -> tuple[Value, ...]:
    return m >= 2, k >= 0, l >= k, n >= l


def orders(m: Value, n: Value, k: Value) -> tuple[Value, ...]:
    return m >= 2, k >= 0, k <= n


@provable(
    "eq:envelope-ratio",
    "lem:optimal-level",
    where=lambda m, k, l, n: (m >= 2, k >= 0, l >= k, n > l),
    uses=["eq:envelope-E"],
    survivors=SAME_AT_EVERY_LEVEL,
    part={"lem:optimal-level": "the minimiser"},
    rest_by=["optimal-level-algebra"],
)
def envelope_ratio_algebra(m: Value, k: Value, l: Value, n: Value) -> Relations:
    r"""$\mathcal E(k,\ell+1)/\mathcal E(k,\ell) = (\ell+1-k)(m+\ell+k)/(\ell+1)^2$. Its excess over one has
    the sign of $(\ell+1)(m-1) - k(m+k-1)$, which grows with $\ell$: the positive envelope falls and then
    rises."""
    yield below(0, envelope(m, n, k, l))
    yield equal(envelope(m, n, k, l + 1) / envelope(m, n, k, l), envelope_ratio(m, k, l))
    yield equal(envelope_ratio(m, k, l) - 1, ((l + 1) * (m - 1) - k * (m + k - 1)) / (l + 1) ** 2)


@provable(
    "eq:optimal-level",
    "lem:optimal-level",
    where=levels,
    stepwise=True,
    uses=["eq:envelope-ratio"],
    survivors=SAME_AT_EVERY_LEVEL | CONSTANT,
    part={"lem:optimal-level": "the ratio"},
)
def optimal_level_algebra(m: Value, k: Value, l: Value, n: Value) -> Relations:
    r"""$\ell_\star = \min\{n, \lfloor k(m+k-1)/(m-1)\rfloor\}$ lies in $[k,n]$, and no level there has a
    smaller envelope."""
    best = optimal_level(m, n, k)
    yield at_most(k, best)
    yield at_most(best, n)
    yield at_most(envelope(m, n, k, best), envelope(m, n, k, l))


@provable("eq:sublinear-envelope", where=orders, stepwise=True, uses=["eq:endpoint-envelope"])
def sublinear_envelope_algebra(m: Value, n: Value, k: Value) -> Relations:
    r"""$P_{m,n,k} = \prod_{j<k}\frac{n-j}{m+n+j}\left(1+\frac{k}{m-1+j}\right) \le
    \left(\frac{n}{m+n}\right)^k e^{k^2/(m-1)}$."""
    factors = product(lambda j: (n - j) / (m + n + j) * (1 + k / (m - 1 + j)), 0, k - 1)
    yield at_most(factors, sublinear_envelope(m, n, k))
    yield equal(factors, endpoint_envelope(m, n, k))
    yield at_most(endpoint_envelope(m, n, k), sublinear_envelope(m, n, k))


@provable(
    "eq:middle-order-bound",
    where=lambda m, n, k, rho, theta: (
        m >= 2,
        k >= 0,
        k <= n,
        rho > 0,
        n <= rho * m,
        theta > 0,
        k <= theta * m,
    ),
    reals="rho theta",
    part=True,
    uses=["eq:sublinear-envelope", "eq:middle-order-constants"],
)
def middle_order_algebra(m: Value, n: Value, k: Value, rho: Value, theta: Value) -> Asserted:
    r"""If $n \le \rho_0 m$ and $k \le \vartheta m$, the bound on $P_{m,n,k}$ is at most
    $e^{(\log\chi_{\rho_0}+2\vartheta)k}$."""
    return at_most(sublinear_envelope(m, n, k), exp((log(rho / (1 + rho)) + 2 * theta) * k))
