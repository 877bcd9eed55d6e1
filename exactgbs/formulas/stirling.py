"""The envelope's exponential rate (app:Stirling-envelope), with n = ρm, k = αm and l = βm."""

from exactgbs.kernel.terms import Term
from exactgbs.symbolic.notation import log, minimum, xlogx
from exactgbs.symbolic.quantities import quantity


@quantity("eq:h-entropy", "h", r"h(#1)")
def entropy(x: Term) -> Term:
    """h(x) = (1+x) log(1+x) − x log x, with h(0) = 0."""
    return xlogx(1 + x) - xlogx(x)


@quantity("eq:Phi", "Phi", r"\Phi(#1,#2,#3)")
def rate(rho: Term, alpha: Term, beta: Term) -> Term:
    """Φ(ρ,α,β), the limit of log E_{m,n}(k,l) / m."""
    return (
        entropy(rho)
        - 2 * entropy(alpha)
        + 2 * xlogx(rho)
        - 2 * xlogx(beta)
        + xlogx(beta - alpha)
        - xlogx(rho - alpha)
        - xlogx(1 + rho + alpha)
        + xlogx(1 + beta + alpha)
    )


@quantity("eq:Phi-derivative")
def rate_slope(alpha: Term, beta: Term) -> Term:
    """∂Φ/∂β = log((β−α)(1+β+α) / β²)."""
    return log((beta - alpha) * (1 + beta + alpha) / beta**2)


@quantity("eq:beta-star", "beta_star", r"\beta_\star")
def optimal_fraction(rho: Term, alpha: Term) -> Term:
    """β⋆ = min(ρ, α(1+α)), where Φ is least."""
    return minimum(rho, alpha * (1 + alpha))


@quantity("eq:Phi-internal", "Phi_star", r"\Phi_\star(#1,#2)")
def internal_rate(rho: Term, alpha: Term) -> Term:
    """Φ⋆(ρ,α), the value of Φ at β = α(1+α)."""
    return xlogx(1 + rho) + xlogx(rho) - xlogx(rho - alpha) - xlogx(1 + rho + alpha)


@quantity("eq:Phi-alpha")
def internal_rate_slope(rho: Term, alpha: Term) -> Term:
    """∂Φ⋆/∂α = log((ρ−α) / (1+ρ+α))."""
    return log((rho - alpha) / (1 + rho + alpha))
