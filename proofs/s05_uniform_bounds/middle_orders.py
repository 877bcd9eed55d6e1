"""Orders between A log m and ϑm, which the endpoint envelope suppresses for every state."""

from flint import arb, fmpq

from exactgbs.checking.claims import Asserted, Relations, claim
from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.relations import at_most, below
from exactgbs.formulas.envelopes import endpoint_envelope
from exactgbs.symbolic.notation import ceil, exp, floor, log, power

from ..constants import middle_constants
from ..profiles import EQUAL, ONE_MODE, RAMP, SPIKE, Profile
from ..spectra import omitted

# χ is on either side of 1/e, where the two branches of ϑ meet.
DENSITIES = (fmpq(1, 4), fmpq(1, 2), fmpq(1), fmpq(7, 2), fmpq(20))


@claim("eq:middle-order-constants", over=Grid(rho0=(fmpq(1, 1000), *DENSITIES, fmpq(1000))))
def constants_of_the_middle_orders(rho0: fmpq) -> Relations:
    r"""With $\chi = \rho_0/(1+\rho_0)$ and $\vartheta = \min(1/4, -\frac14\log\chi)$, we have $\chi < 1$,
    $\vartheta > 0$ and $c_{\mathrm{mid}} = -\log\chi - 2\vartheta > 0$."""
    chi, theta, _ = middle_constants(rho0)
    yield below([chi, 0, 2 * theta], [1, theta, -log(chi)])


def _middle_orders(rho0: fmpq, m: int, n: int) -> list[int]:
    last = min(n, int(floor(middle_constants(rho0)[1] * m)))
    return sorted({k for k in (1, 2, last // 2, last) if 1 <= k <= last})


@claim(
    "eq:middle-order-bound",
    over=Grid(
        rho0=DENSITIES,
        m=Deeper((4, 8, 20, 100, 1000), (*range(2, 41), 100, 300, 1000, 10_000)),
        n=lambda rho0, m: sorted({int(floor(rho0 * m * share / 4)) for share in (1, 3, 4)}),
        k=_middle_orders,
    ),
    uses=["eq:sublinear-envelope", "eq:middle-order-constants"],
    wrong=[("2 * theta", "0")],
)
def middle_order_bound(rho0: fmpq, m: int, n: int, k: int) -> Asserted:
    r"""$P_{m,n,k} \le \exp((\log\chi + 2\vartheta) k)$ for $n \le \rho_0 m$ and $k \le \vartheta m$, and
    the rate is negative."""
    chi, theta, _ = middle_constants(rho0)
    rate = log(chi) + 2 * theta
    return [at_most(endpoint_envelope(m, n, k), exp(rate * k)), below(rate, 0)]


def _last_middle_order(profile: Profile, m: int) -> int:
    return min(2 * profile.cutoff(m), int(floor(middle_constants(profile.rho0)[1] * m)))


def last_weights(profile: Profile, m: int) -> list[arb]:
    return omitted(profile, m).weights(profile.cutoff(m), _last_middle_order(profile, m))


@claim(
    "eq:middle-range-tail",
    over=Grid(
        profile=Deeper((SPIKE, ONE_MODE), (EQUAL, RAMP, SPIKE, ONE_MODE)),
        m=(316, 1000),
        A=(1, 3),
        k=lambda profile, m, A: range(int(ceil(A * log(m))), _last_middle_order(profile, m) + 1),
    ),
    uses=["eq:middle-order-bound", "eq:endpoint-envelope", "eq:fixed-sector-density-constant"],
    wrong=[("power(m, -c * A)", "power(m, -2 * c * A)")],
)
def middle_range_tail(profile: Profile, m: int, A: int, k: int) -> Asserted:
    r"""In the last sector kept, $\Lambda_{2N,k} \le e^{-c_{\mathrm{mid}} k} \le m^{-c_{\mathrm{mid}} A}$ for
    every order from $\lceil A \log m \rceil$ to $\vartheta m$."""
    _, _, c = middle_constants(profile.rho0)
    return at_most([last_weights(profile, m)[k], exp(-c * k)], [exp(-c * k), power(m, -c * A)])


@claim(
    "thm:fixed-sector-tail",
    over=Grid(t=(fmpq(3, 4), fmpq(241, 250)), K=upto(2, 4), m=(2, 10, 100, 216, 1000)),
    part="all but what its finding needs",
    remark=(
        r"The proof is written for large $m$, and its three ranges of orders separate only beyond $m ="
        r" 1000$ when $r_{\max} \ge 0.98$ and $K \ge 2$: for $2 \le m \le 1000$ the middle range $k_0 \le k"
        r" \le \vartheta m$ is empty, whatever $z_1$ is. The theorem is not affected, and claims nothing"
        r" about these sizes but that some constant covers them."
    ),
    paper_is="improvable",
)
def middle_range_is_empty(t: fmpq, K: int, m: int) -> Asserted:
    r"""Take $\rho_0 = 1/(1-x_\star)$, which is below its value for every $z_1$, and the least $A$ with
    $c_{\mathrm{mid}} A \ge K+1$. Then $\vartheta m < A \log m$. A larger $\rho_0$ lowers $\vartheta$ and
    raises $A$, and the logarithm is concave, so the ends of each range settle the rest."""
    _, theta, c = middle_constants(1 / (1 - t**2))
    return below(theta * m, (K + 1) / c * log(m))
