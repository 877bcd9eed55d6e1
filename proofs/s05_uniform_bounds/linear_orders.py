"""Orders that are linear in m, which the optimised envelope suppresses for every state."""

from exactgbs.checking.statements import statement
from exactgbs.quantities.constants.tails import linear_degree, linear_rate
from exactgbs.quantities.objects import State
from exactgbs.quantities.orders import Lambda
from exactgbs.symbolic.notation import Assertions, ceil, exp, largest, modes, photons
from exactgbs.symbolic.sorts import RealNumber


@statement(
    "eq:linear-order-bound",
    "cor:linear-orders",
    where=lambda rho, theta, rho0: (modes(rho) >= 2, theta > 0, rho0 >= 0, photons(rho) <= rho0 * modes(rho)),
)
def linear_orders(rho: State, theta: RealNumber, rho0: RealNumber) -> Assertions:
    r"""At a density of at most $\rho_0$, each order from $\vartheta m$ on weighs at most a power of $m$ times
    $e^{-cm}$, with $c > 0$."""
    m, c = modes(rho), linear_rate(theta, rho0)
    linear = largest(lambda k: Lambda(rho, k), ceil(theta * m), photons(rho))
    return linear <= m ** linear_degree(rho0) * exp(-c * m), c > 0
