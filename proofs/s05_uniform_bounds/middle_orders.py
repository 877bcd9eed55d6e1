"""Orders up to ϑm, which the endpoint envelope suppresses for every state."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.envelopes import endpoint_envelope, sublinear_envelope
from exactgbs.kernel.terms import Term
from exactgbs.quantities.constants.tails import middle_fraction, middle_rate, photon_share
from exactgbs.symbolic.notation import Assertions, exp, log, product
from exactgbs.symbolic.sorts import Integer, RealNumber


def is_order_of(m: Term, n: Term, k: Term) -> tuple[Term, ...]:
    return m >= 2, k >= 0, k <= n


@statement("eq:sublinear-envelope", where=is_order_of)
def sublinear_bound(m: Integer, n: Integer, k: Integer) -> Assertions:
    r"""$P_{m,n,k}$ as a product, which is at most $(n/(m+n))^k e^{k^2/(m-1)}$."""
    factors = product(lambda j: (n - j) / (m + n + j) * (1 + k / (m - 1 + j)), 0, k - 1)
    return equal(factors, endpoint_envelope(m, n, k)), factors <= sublinear_envelope(m, n, k)


@statement("eq:middle-order-constants", where=lambda rho0: rho0 > 0)
def middle_constants_are_in_range(rho0: RealNumber) -> Assertions:
    r"""$\chi_{\rho_0} < 1$, so $\vartheta$ is positive."""
    return photon_share(rho0) < 1, middle_fraction(rho0) > 0


@statement("eq:middle-order-bound", where=lambda rho0: rho0 > 0)
def middle_rate_is_positive(rho0: RealNumber) -> Assertions:
    r"""$c_{\mathrm{mid}} = -\log\chi_{\rho_0} - 2\vartheta$ is positive."""
    c = middle_rate(rho0)
    return equal(c, -log(photon_share(rho0)) - 2 * middle_fraction(rho0)), c > 0


@statement(
    "eq:middle-order-bound",
    where=lambda m, n, k, rho0: (
        *is_order_of(m, n, k),
        rho0 > 0,
        n <= rho0 * m,
        k <= middle_fraction(rho0) * m,
    ),
)
def middle_order_bound(m: Integer, n: Integer, k: Integer, rho0: RealNumber) -> Assertions:
    r"""At a density of at most $\rho_0$, the envelope falls exponentially up to the order $\vartheta m$."""
    return endpoint_envelope(m, n, k) <= exp(-middle_rate(rho0) * k)
