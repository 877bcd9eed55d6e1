"""The envelope grows at the rate Φ, and so suppresses every order that is linear in m."""

import functools

from flint import fmpq

from exactgbs.arithmetic.complexes import Real
from exactgbs.checking.claims import Asserted, claim, definition
from exactgbs.checking.grids import Deeper, Grid
from exactgbs.checking.relations import at_most, below
from exactgbs.formulas.envelopes import envelope, optimal_level
from exactgbs.formulas.stirling import entropy, optimal_fraction, rate
from exactgbs.symbolic.notation import ceil, exp, log, sqrt

from ..constants import ONE_CONSTANT
from ..figures import trend

notation = definition(
    "eq:linear-scaling",
    "eq:h-entropy",
    "eq:Phi",
    says=r"The densities $\rho$, $\alpha$, $\beta$ of $n$, $k$, $l$, the entropy $h$, and the rate $\Phi$.",
    by=(entropy, rate),
)

# Inside the domain, on each of its faces, and near α = 0.
DENSITIES = {
    f"{rho}:{alpha}:{beta}": (fmpq(rho), fmpq(alpha), fmpq(beta))
    for rho, alpha, beta in (
        ("2", "1/2", "1"),
        ("2", "1/2", "1/2"),
        ("2", "1/2", "2"),
        ("1", "1", "1"),
        ("1/2", "1/10", "1/5"),
        ("4", "3/2", "3"),
    )
}
SCALED = Grid(
    densities=tuple(DENSITIES),
    m=Deeper((10, 100, 1000), (10, 30, 100, 300, 1000, 10_000)),
    offset=(0, 1),
)


@functools.cache
def scaled_envelope(densities: str, m: int, offset: int) -> Real:
    """E_{m,n}(k,l), with k, l and n moved by 0, 1 and 2 times the offset."""
    rho, alpha, beta = DENSITIES[densities]
    return envelope(m, ceil(rho * m) + 2 * offset, ceil(alpha * m), ceil(beta * m) + offset)


@claim(
    "eq:Phi-asymptotic",
    over=SCALED,
    uses=["eq:envelope-E", "eq:linear-scaling", "eq:Phi", "eq:h-entropy"],
    part=ONE_CONSTANT,
    wrong=[("log(m)", "1"), ("rate(rho, alpha, beta)", "(rate(rho, alpha, beta) + fmpq(1, 50))")],
    measured=trend(
        "smallest constant",
        SCALED,
        lambda densities, m, offset: (
            abs(log(scaled_envelope(densities, m, offset)) - m * rate(*DENSITIES[densities])) / log(m)
        ),
    ),
)
def stirling_remainder(densities: str, m: int, offset: int) -> Asserted:
    r"""$|\log \mathcal E_{m,n}(k,l) - m\Phi(\rho,\alpha,\beta)| \le 2.1 \log m$, also with $n$ and $l$ off
    their densities by 2 and 1. The constant is fixed at $m = 10$ and held. This is evidence about these
    densities, not a proof of the asymptotic claim."""
    rho, alpha, beta = DENSITIES[densities]
    return at_most(
        abs(log(scaled_envelope(densities, m, offset)) - m * rate(rho, alpha, beta)), fmpq(21, 10) * log(m)
    )


def _corners(first: int, last: int, everything: bool) -> list[int]:
    if everything or first > last:
        return list(range(first, last + 1))
    return sorted({first, min(first + 1, last), (first + last) // 2, last})


@functools.cache
def largest_envelope(rho0: fmpq, theta: fmpq, m: int) -> Real:
    """The largest E(k, l⋆) over ϑm ≤ k ≤ n ≤ ρ₀m: all of them up to m = 10, then ends and middles."""
    least = int(ceil(theta * m))
    return max(
        envelope(m, n, k, optimal_level(m, n, k))
        for n in _corners(least, int((rho0 * m).floor()), m <= 10)
        for k in _corners(least, n, m <= 10)
    )


def decay_rate(rho0: fmpq, theta: fmpq) -> Real:
    """−Φ⋆ at the corner (ρ₀, ϑ). Φ⋆ rises with ρ and falls with α, so no better rate holds on the whole
    set."""
    return -rate(rho0, theta, optimal_fraction(rho0, theta))


LINEAR = Grid(
    rho0=(fmpq(1), fmpq(7, 2)),
    theta=(fmpq(1, 16), fmpq(1, 4), fmpq(1)),
    m=Deeper((2, 3, 10, 96, 1000), (*range(2, 11), 32, 96, 320, 1000, 3200)),
)


@claim(
    "cor:linear-orders",
    "eq:linear-order-bound",
    over=LINEAR,
    uses=["eq:multilevel-envelope", "lem:optimal-level", "eq:Phi-asymptotic", "eq:negative-rate"],
    part=ONE_CONSTANT,
    wrong=[("exp(-c * m)", "exp(-c * m * fmpq(21, 20))"), ("sqrt(m)", "1")],
    measured=trend(
        "smallest a for which p = a√m works",
        LINEAR,
        lambda rho0, theta, m: largest_envelope(rho0, theta, m) * exp(decay_rate(rho0, theta) * m) / sqrt(m),
    ),
    survivors={"m + 1": "the variant is also true: the largest envelope falls as m grows"},
)
def linear_orders(rho0: fmpq, theta: fmpq, m: int) -> Asserted:
    r"""For $\vartheta m \le k \le n \le \rho_0 m$, the optimised envelope, and so $\Lambda$ of every state,
    is at most $p(m) e^{-cm}$ with $c = -\Phi_\star(\rho_0, \vartheta) > 0$ and $p(m) = 7\sqrt m$. Every $(n,
    k)$ is tried up to $m = 10$, where $p$ is fixed, and the ends and middles of the ranges beyond. This is
    evidence, not a proof of the asymptotic claim."""
    c = decay_rate(rho0, theta)
    return [below(0, c), at_most(largest_envelope(rho0, theta, m), 7 * sqrt(m) * exp(-c * m), trivial=1)]
