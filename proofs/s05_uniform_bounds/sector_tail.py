"""The largest omitted weight over all the sectors that the cutoff keeps."""

from flint import fmpq

from exactgbs.checking.claims import Asserted, claim
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import at_most, below
from exactgbs.symbolic.notation import HALF, log, power

from ..constants import ONE_CONSTANT
from ..figures import largest, rounded_up
from ..profiles import ONE_MODE, ONE_STRONG_MODE, PROFILES, Profile
from ..spectra import (
    CONCENTRATED,
    FITTING_MODES,
    SPREAD,
    held_modes,
    largest_tail,
    needed_constant,
    tail_constant,
)

RESTS_ON = [
    "lem:physical-cutoff",
    "lem:small-sectors",
    "eq:small-sector-bound",
    "eq:fixed-sector-density-constant",
    "eq:range-one",
    "eq:middle-range-tail",
    "cor:linear-orders",
    "eq:linear-order-bound",
]
ORDERS = range(4)


def _smallest_constants(profiles: tuple[Profile, ...], deep: bool) -> str:
    held = Grid(profile=profiles, m=held_modes).points(deep)
    members = {m: list(profiles) for m in FITTING_MODES if profiles == SPREAD}
    for point in held:
        members.setdefault(point["m"], []).append(point["profile"])
    rows = (
        f"K = {K}: "
        + ", ".join(rounded_up(largest(needed_constant(p, m, K) for p in members[m])) for m in members)
        for K in ORDERS
    )
    return f"smallest constant at m = {', '.join(map(str, members))}; {'; '.join(rows)}"


@claim(
    "eq:fixed-sector-density-constant",
    over=Grid(
        profile=PROFILES,
        B=(HALF, 1, 3),
        m=(20, 50, 100, 200, 1000, 2000, 10**6),
        where=lambda profile, B, m: 2 * (B * log(m) / log(profile.z1) + 1) <= m,
    ),
    uses=["eq:physical-cutoff", "eq:finite-density"],
    wrong=[("y / (1 - y) + 1", "y / (1 - y)")],
    survivors={"m + 1": "one more mode adds less to the cutoff than the sizes tried leave spare"},
)
def density_of_the_kept_sectors(profile: Profile, B: fmpq, m: int) -> Asserted:
    r"""$2L_m(B) \le \rho_0 m$ with $\rho_0 = z_1 x_\star/(1 - z_1 x_\star) + 1$, as soon as
    $m \ge 2 + 2B \log m/\log z_1$."""
    y = profile.z1 * profile.x_star
    return at_most(2 * profile.cutoff(m, B), (y / (1 - y) + 1) * m)


@claim(
    "thm:fixed-sector-tail",
    "eq:fixed-sector-tail",
    over=Grid(profile=SPREAD, K=ORDERS, m=held_modes),
    uses=RESTS_ON,
    part=ONE_CONSTANT,
    wrong=[("-K - HALF", "-K - 3 * HALF")],
    measured=lambda deep: _smallest_constants(SPREAD, deep),
    survivors={
        "m + 1": "from m = 100 on, one more mode lowers the bound by at most 5%, which is within its room"
    },
)
def tail_of_spread_profiles(profile: Profile, K: int, m: int) -> Asserted:
    r"""For $B = 1$, the smallest $C$ with $\max_{k>K} \Lambda_{2N,k} \le C m^{-K-1/2}$ at $m = 4, 8, 16, 32$
    still works up to $m = 1000$; for $r = 2$ a quick run stops at 100. Every order is covered, in every
    sector where $L_m \le 64$ and otherwise in about a dozen up to $L_m$. This is evidence about these
    families, not a proof of the asymptotic claim."""
    return at_most(largest_tail(profile, m, K), tail_constant(profile, K) * power(m, -K - HALF), trivial=1)


@claim(
    "thm:fixed-sector-tail",
    "eq:fixed-sector-tail",
    over=Grid(profile=CONCENTRATED, K=ORDERS, m=held_modes),
    uses=RESTS_ON,
    part=ONE_CONSTANT,
    wrong=[("-K - HALF", "-K - 1")],
    measured=lambda deep: _smallest_constants(CONCENTRATED, deep),
    survivors={
        "m + 1": "from m = 100 on, one more mode lowers the bound by at most 5%, which is within its room",
        "tightened": "the constant of the lemma on small sectors is more than twice what is needed",
    },
)
def tail_of_concentrated_profiles(profile: Profile, K: int, m: int) -> Asserted:
    r"""For $B = 1$, $\max_{k>K} \Lambda_{2N,k} \le C m^{-K-1/2}$ up to $m = 1000$, with the constant that the
    lemma on small sectors yields for the cutoff at $m = 4$. Every order is covered, in every sector where
    $L_m \le 64$ and otherwise in about a dozen. This is evidence about these families, not a proof of the
    asymptotic claim."""
    return at_most(largest_tail(profile, m, K), tail_constant(profile, K) * power(m, -K - HALF), trivial=1)


@claim(
    "thm:fixed-sector-tail",
    over=Grid(profile=(ONE_MODE, ONE_STRONG_MODE), K=upto(2, 3)),
    part="all but what its finding needs",
    remark=(
        r"The theorem gives no value for its constant, and any valid one is large, because it must cover"
        r" one squeezed mode. With $B = 1$, $K = 2$ or 3 and our $z_1$, it exceeds 6,000 for $\tanh"
        r" r_{\max} = 3/4$ and 1,000,000 for $\tanh r_{\max} = 0.964$. In the sectors tried, the constant"
        r" needed still rises from $m = 100$ to 1000. The theorem is not affected, but its rate alone gives"
        r" no error at these sizes."
    ),
    paper_is="improvable",
)
def smallest_constant_still_grows(profile: Profile, K: int) -> Asserted:
    r"""For one squeezed mode, $m^{K+1/2} \max \Lambda$ rises from $m = 100$ to 316 and to 1000. There it
    exceeds $6000$ for $r = 0.97$ and $10^6$ for $r = 2$."""
    first, second, third = (needed_constant(profile, m, K) for m in (100, 316, 1000))
    return below([first, second, 6000 if profile is ONE_MODE else 10**6], [second, third, third])
