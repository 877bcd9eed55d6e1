"""The envelope grows at the rate Φ."""

from exactgbs.checking.claims import definition
from exactgbs.checking.statements import statement
from exactgbs.formulas.envelopes import envelope
from exactgbs.formulas.stirling import entropy, rate
from exactgbs.quantities.constants.tails import remainder_constant
from exactgbs.symbolic.notation import Assertions, log
from exactgbs.symbolic.sorts import Integer, RealNumber

notation = definition(
    "eq:linear-scaling",
    "eq:h-entropy",
    "eq:Phi",
    says=r"The densities $\rho$, $\alpha$, $\beta$ of $n$, $k$, $l$, the entropy $h$, and the rate $\Phi$.",
    by=(entropy, rate),
)


@statement(
    "eq:Phi-asymptotic",
    where=lambda m, n, k, l, rho, alpha, beta, rho0, b: (
        (m >= 2, k >= 0, k <= l, l <= n),
        (alpha > 0, alpha <= beta, beta <= rho, rho <= rho0),
        (abs(n - rho * m) <= b, abs(k - alpha * m) <= b, abs(l - beta * m) <= b),
    ),
)
def stirling_remainder(
    m: Integer,
    n: Integer,
    k: Integer,
    l: Integer,
    rho: RealNumber,
    alpha: RealNumber,
    beta: RealNumber,
    rho0: RealNumber,
    b: RealNumber,
) -> Assertions:
    r"""$\frac1m\log\mathcal E$ is $\Phi$ up to $O(\log m/m)$, uniformly over the densities up to $\rho_0$ and
    over all $n$, $k$, $\ell$ within $b$ of $\rho m$, $\alpha m$, $\beta m$."""
    return (
        abs(log(envelope(m, n, k, l)) / m - rate(rho, alpha, beta))
        <= remainder_constant(rho0, b) * log(m) / m
    )
