"""The rate Φ, its minimiser and its sign, on the whole region."""

from exactgbs.checking.claims import Asserted, Relations
from exactgbs.checking.relations import at_most, below, equal
from exactgbs.checking.statements import provable
from exactgbs.formulas.stirling import (
    entropy,
    internal_rate,
    internal_rate_slope,
    optimal_fraction,
    rate,
    rate_slope,
)
from exactgbs.symbolic.notation import Value, derivative

REALS = "rho alpha beta"
FREE_OF_BETA = {"inside rate, a factor dropped": "it changes a term that does not depend on β"}


@provable(
    "eq:Phi-derivative",
    where=lambda alpha, beta, rho: (alpha > 0, beta > alpha, rho >= beta),
    reals=REALS,
    uses=["eq:Phi"],
    survivors=FREE_OF_BETA,
)
def rate_slope_algebra(alpha: Value, beta: Value, rho: Value) -> Asserted:
    r"""$\partial_\beta\Phi = \log\frac{(\beta-\alpha)(1+\beta+\alpha)}{\beta^2}$."""
    return equal(derivative(lambda b: rate(rho, alpha, b), beta), rate_slope(alpha, beta))


@provable(
    "eq:beta-star",
    where=lambda alpha, beta, rho: (alpha > 0, beta >= alpha, rho >= beta),
    reals=REALS,
    uses=["eq:Phi-derivative"],
    survivors=FREE_OF_BETA,
)
def optimal_fraction_algebra(alpha: Value, beta: Value, rho: Value) -> Relations:
    r"""$\beta_\star = \min\{\rho, \alpha(1+\alpha)\}$ lies in $[\alpha,\rho]$, and no $\beta$ there has a
    smaller $\Phi$."""
    best = optimal_fraction(rho, alpha)
    yield at_most(alpha, best)
    yield at_most(best, rho)
    yield at_most(rate(rho, alpha, best), rate(rho, alpha, beta))


@provable(
    "eq:Phi-internal",
    where=lambda alpha, rho: (alpha >= 0, rho >= alpha * (1 + alpha)),
    reals="alpha rho",
    uses=["eq:Phi", "eq:beta-star"],
)
def internal_rate_algebra(alpha: Value, rho: Value) -> Asserted:
    r"""At $\beta = \alpha(1+\alpha)$, $\Phi$ is the stated $\Phi_\star(\rho,\alpha)$."""
    return equal(rate(rho, alpha, alpha * (1 + alpha)), internal_rate(rho, alpha))


@provable(
    "eq:Phi-alpha",
    where=lambda alpha, rho: (alpha >= 0, rho > alpha),
    reals="alpha rho",
    uses=["eq:Phi-internal"],
)
def internal_rate_slope_algebra(alpha: Value, rho: Value) -> Relations:
    r"""$\Phi_\star$ vanishes at $\alpha = 0$, and
    $\partial_\alpha\Phi_\star = \log\frac{\rho-\alpha}{1+\rho+\alpha} < 0$."""
    yield equal(internal_rate(rho, 0), 0)
    yield equal(derivative(lambda a: internal_rate(rho, a), alpha), internal_rate_slope(rho, alpha))
    yield below(internal_rate_slope(rho, alpha), 0)


@provable(
    "eq:negative-rate",
    where=lambda alpha, rho: (alpha > 0, rho >= alpha),
    reals="alpha rho",
    stepwise=True,
    uses=["eq:beta-star", "eq:Phi-internal", "eq:Phi-alpha", "eq:h-entropy"],
    survivors={
        "tightened: below(internal_rate": "the bound is zero, which halving leaves as it is",
        "internal_rate(rho + 1, 0)": "Φ⋆ vanishes at α = 0 for every ρ",
    },
)
def negative_rate_algebra(alpha: Value, rho: Value) -> Relations:
    r"""$\Phi(\rho,\alpha,\beta_\star) < 0$ for all $0 < \alpha \le \rho$. On the way:
    $\Phi(\rho,\alpha,\rho) = h(\rho) - 2h(\alpha)$, $h(\alpha) > 0$, and $\Phi_\star < 0$, also at the
    joining point $\rho = \alpha(1+\alpha)$."""
    joining, best = alpha * (1 + alpha), optimal_fraction(rho, alpha)
    yield equal(rate(rho, alpha, rho), entropy(rho) - 2 * entropy(alpha))
    yield below(0, entropy(alpha))
    yield below(internal_rate(rho, alpha), internal_rate(rho, 0))
    yield below(internal_rate(joining, alpha), internal_rate(joining, 0))
    yield at_most(alpha, best)
    yield below(rate(rho, alpha, best), 0)
