"""The rate Φ: its minimiser and its sign."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.stirling import internal_rate, internal_rate_slope, optimal_fraction, rate, rate_slope
from exactgbs.quantities.constants.tails import linear_rate
from exactgbs.symbolic.notation import Assertions, derivative
from exactgbs.symbolic.sorts import RealNumber


@statement("eq:Phi-derivative", where=lambda rho, alpha, beta: (alpha > 0, alpha < beta, beta <= rho))
def slope_of_the_rate(rho: RealNumber, alpha: RealNumber, beta: RealNumber) -> Assertions:
    r"""$\partial_\beta\Phi = \log\frac{(\beta-\alpha)(1+\beta+\alpha)}{\beta^2}$."""
    return equal(derivative(lambda b: rate(rho, alpha, b), beta), rate_slope(alpha, beta))


@statement("eq:beta-star", where=lambda rho, alpha, beta: (alpha > 0, alpha <= beta, beta <= rho))
def rate_is_least(rho: RealNumber, alpha: RealNumber, beta: RealNumber) -> Assertions:
    r"""$\beta_\star = \min\{\rho, \alpha(1+\alpha)\}$ lies in $[\alpha,\rho]$, and no $\beta$ there has a
    smaller $\Phi$."""
    best = optimal_fraction(rho, alpha)
    return alpha <= best, best <= rho, rate(rho, alpha, best) <= rate(rho, alpha, beta)


@statement("eq:Phi-internal", where=lambda rho, alpha: (alpha >= 0, alpha * (1 + alpha) <= rho))
def rate_at_internal_minimiser(rho: RealNumber, alpha: RealNumber) -> Assertions:
    r"""At $\beta = \alpha(1+\alpha)$, $\Phi$ is $\Phi_\star(\rho,\alpha)$."""
    return equal(rate(rho, alpha, alpha * (1 + alpha)), internal_rate(rho, alpha))


@statement("eq:Phi-alpha", where=lambda rho, alpha: (alpha >= 0, alpha < rho))
def internal_rate_falls(rho: RealNumber, alpha: RealNumber) -> Assertions:
    r"""$\Phi_\star$ vanishes at $\alpha = 0$, and
    $\partial_\alpha\Phi_\star = \log\frac{\rho-\alpha}{1+\rho+\alpha} < 0$."""
    return (
        equal(internal_rate(rho, 0), 0),
        equal(derivative(lambda a: internal_rate(rho, a), alpha), internal_rate_slope(rho, alpha)),
        internal_rate_slope(rho, alpha) < 0,
    )


@statement(
    "eq:negative-rate",
    where=lambda rho, alpha, theta, rho0: (theta > 0, theta <= alpha, alpha <= rho, rho <= rho0),
)
def rate_is_uniformly_negative(
    rho: RealNumber, alpha: RealNumber, theta: RealNumber, rho0: RealNumber
) -> Assertions:
    r"""On $\vartheta \le \alpha \le \rho \le \rho_0$, the least $\Phi$ is below one negative constant."""
    return rate(rho, alpha, optimal_fraction(rho, alpha)) <= -linear_rate(theta, rho0)


@statement("eq:negative-rate", where=lambda rho, alpha: (alpha > 0, alpha <= rho))
def rate_is_negative(rho: RealNumber, alpha: RealNumber) -> Assertions:
    r"""$\Phi$ is negative at a $\beta$ in $[\alpha,\rho]$, and so its minimum there is negative."""
    best = optimal_fraction(rho, alpha)
    return rate(rho, alpha, best) < 0, alpha <= best, best <= rho
