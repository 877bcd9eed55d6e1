"""Fixed and logarithmic orders of the squeezed state."""

from exactgbs.checking.statements import statement
from exactgbs.quantities.constants.wick import low_order_constant
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.orders import Lambda
from exactgbs.quantities.sectors import sector_state
from exactgbs.quantities.tilting import under_gap
from exactgbs.symbolic.notation import Assertions, length, log, sqrt
from exactgbs.symbolic.sorts import Integer, RealNumber


@statement(
    "eq:low-order-bound",
    "thm:low-orders",
    where=lambda x, N, k, s, delta, A, rho0: (
        (length(x) >= 2, A > 0, rho0 > 0, under_gap(x, N, s, delta)),
        (rho0 * length(x) >= 2 * N, k >= 1, k <= N, k <= A * log(length(x))),
    ),
)
def low_order_bound(
    x: Squeezers, N: Integer, k: Integer, s: RealNumber, delta: RealNumber, A: RealNumber, rho0: RealNumber
) -> Assertions:
    r"""At a finite density and under the gap, $\Lambda_{2N,k} \le C\sqrt{N+1}\,(Ck/m)^k$ up to the order
    $A\log m$."""
    m, C = length(x), low_order_constant(A, rho0, delta)
    return Lambda(sector_state(x, N), k) <= C * sqrt(N + 1) * (C * k / m) ** k
