"""The sectors that the estimator's own code retains, and what its draws estimate."""

import itertools
from typing import NamedTuple

from flint import arb, arb_poly, fmpq

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.domains import BALLS
from exactgbs.arithmetic.patterns import patterns
from exactgbs.checking.claims import Asserted, Relations, claim
from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.relations import at_most, below, equal
from exactgbs.estimation.paper.draws import Draws
from exactgbs.estimation.paper.plan import RetainedSectors, paper_cutoff
from exactgbs.estimation.paper.weights import PaperWeights
from exactgbs.optics.device import Device
from exactgbs.optics.enumeration import OutputLaw
from exactgbs.optics.interferometer import Interferometer
from exactgbs.optics.means import order_contributions
from exactgbs.optics.sectors import pair_law, sector_normalizations
from exactgbs.optics.squeezing import Squeezing
from exactgbs.outcomes.applications import Parity
from exactgbs.reference.gaussian import enclosed_parity

from ...examples import unitary
from ...profiles import GEOMETRIC, NEAR_VACUUM, ONE_MODE, PROFILES, TWO_LEVELS, Profile

DELTA = fmpq(1, 2)
NEXT_M = {"(m + 1)": "the variant is also true: it is the statement for the next m"}


@cache_by_precision
def retained(squeezing: Squeezing, eps: fmpq) -> tuple[int, RetainedSectors]:
    """The cutoff and the sectors that the estimator would use."""
    L = paper_cutoff(squeezing, eps, DELTA)
    return L, RetainedSectors(squeezing, eps, L)


HARD = Grid(profile=PROFILES, m=Deeper((2, 30), (2, 5, 30, 200, 1000)), eps=(fmpq(1, 2), fmpq(1, 1000)))


@cache_by_precision
def convolved_law(profile: Profile, m: int, L: int) -> list[tuple[arb, arb]]:
    """(Z_N, q_N) for N ≤ L, by multiplying the binomial series of each (1 − xz)^(−count/2)."""
    product, vacuum = arb_poly([1]), arb(1)
    for x, count in profile.levels(m):
        series = [arb(1)]
        for N in range(L):
            series.append(series[-1] * (x * fmpq(2 * N + count, 2 * N + 2)))
        product = arb_poly((product * arb_poly(series)).coeffs()[: L + 1])
        vacuum *= arb(1 - x).sqrt() ** count
    return [(product[N], product[N] * vacuum) for N in range(L + 1)]


@claim(
    "eq:ZN-lower-bound",
    over=HARD,
    uses=["eq:rare-sector-threshold", "eq:pair-law"],
    wrong=[("sectors.masses", "range(L + 1)")],
)
def computed_sectors_are_well_conditioned(profile: Profile, m: int, eps: fmpq) -> Relations:
    r"""$Z_N \ge q_N \ge \tau = \varepsilon/96(L+1)$ in every sector that the estimator retains."""
    L, sectors = retained(profile.squeezing(m), eps)
    law = convolved_law(profile, m, L)
    for N in sectors.masses:
        Z, q = law[N]
        yield at_most([q, eps / (96 * (L + 1))], [Z, q])


@claim("ours:paper-plan", over=HARD, uses=["eq:rare-sector-threshold", "eq:retained-sector-surrogate"])
def retained_set_is_the_papers(profile: Profile, m: int, eps: fmpq) -> Relations:
    r"""The estimator retains just the sectors $N \le L$ with $q_N \ge 2\tau$."""
    L, sectors = retained(profile.squeezing(m), eps)
    threshold = 2 * eps / (96 * (L + 1))
    for N, (_, q) in enumerate(convolved_law(profile, m, L)):
        yield at_most(threshold, q) if N in sectors.masses else below(q, threshold)


@claim(
    "eq:retained-error-decomposition",
    over=HARD,
    uses=["eq:pair-tail", "eq:discarded-sector-mass"],
    wrong=[("eps / 16 + eps / 32", "eps / 1000")],
    survivors={
        "tightened": "few of the L + 1 sectors lie just under the threshold, so the bound is far from met",
        "m + 1, L": "the variant is also true here: one more mode leaves nearly the same sectors light",
        "eps / 16 - eps / 32": "the variant is also true here: the tail above the cutoff is far below ε/16",
    }
    | NEXT_M,
    part="all but the mass of the first two terms",
)
def sectors_left_out_are_light(profile: Profile, m: int, eps: fmpq) -> Asserted:
    r"""The sectors above the certified cutoff and the rare ones weigh at most $\varepsilon/16 +
    \varepsilon/32$."""
    L, sectors = retained(profile.squeezing(m), eps)
    law = convolved_law(profile, m, L)
    return at_most(1 - sum(law[N][1] for N in sectors.masses), eps / 16 + eps / 32)


# So faint that the sectors up to LAST hold all but 10⁻³⁴ of the state.
FAINT = [Complex(fmpq(1, 8), fmpq(1, 9)), Complex(fmpq(1, 10)), Complex(0, fmpq(1, 20))]
LAST = 22


class Sector(NamedTuple):
    q: arb
    mean: Real
    orders: list[Real]


def faint_device(m: int) -> Device:
    return Device(Squeezing.of("tanh", *FAINT[:m]), Interferometer(unitary(m)))


@cache_by_precision
def parity_by_sector(m: int) -> list[Sector]:
    """For f = (−1)^(s_0): its mean in each sector, and in the first few its μ^(k) by the closed inverse."""
    device, found = faint_device(m), []
    law, masses = OutputLaw(device, BALLS), pair_law(device.squeezing)
    for N, Z in enumerate(sector_normalizations(device.squeezing, LAST, BALLS)):
        P, f = law.probabilities(N, Z), {s: (-1) ** s[0] for s in patterns(m, 2 * N)}
        orders = order_contributions(P, f, 2 * N) if N < 6 else []
        found.append(Sector(next(masses), sum(P[s] * f[s] for s in P), orders))
    return found


@cache_by_precision
def mean_draw(m: int, K: int, eps: fmpq) -> arb:
    """E Z^ret for that f, from the weights that the estimator uses."""
    device = faint_device(m)
    L, sectors = retained(device.squeezing, eps)
    weights, total = PaperWeights(device, K, L), arb(0)
    for N, q in zip(range(L + 1), pair_law(device.squeezing), strict=False):
        if N in sectors.masses:
            draws = [weights.scaled_weight(s) * (-1) ** s[0] for s in patterns(m, 2 * N)]
            total += q * sum(draws) / len(draws)
    return total


SMALL = Grid(m=upto(2, 2, deep=3), K=upto(0, 3, deep=6), eps=(fmpq(1, 2), fmpq(1, 100)))


@claim(
    "eq:retained-Zf-unbiased",
    over=SMALL,
    uses=["eq:Zf-unbiased", "eq:retained-Zf"],
    survivors={"faint_device(m + 1)": "one more faint mode leaves the same sectors retained"},
)
def computed_retained_draw_is_unbiased(m: int, K: int, eps: fmpq) -> Asserted:
    r"""$\mathbb{E} Z_f^{ret} = \sum_{N \in R} q_N\, \mu^{(\le K)}_{f,2N}$."""
    _, sectors = retained(faint_device(m).squeezing, eps)
    kept = [parity_by_sector(m)[N] for N in sectors.masses]
    return equal(mean_draw(m, K, eps), sum(sum(orders[: K + 1]) * q for q, _, orders in kept))


@claim("eq:retained-error-decomposition", over=SMALL, uses=["eq:retained-sector-surrogate"])
def computed_error_splits_in_three(m: int, K: int, eps: fmpq) -> Asserted:
    r"""The true mean, a determinant, less the retained surrogate is the sum of the sectors above $L$, the
    rare sectors, and the orders above $K$ in the retained ones."""
    device, table = faint_device(m), parity_by_sector(m)
    L, sectors = retained(device.squeezing, eps)
    unlisted = arb(0, 1 - sum(q for q, _, _ in table))
    above = sum((mean * q for q, mean, _ in table[L + 1 :]), unlisted)
    rare = sum(table[N].mean * table[N].q for N in range(L + 1) if N not in sectors.masses)
    truncated = sum(sum(table[N].orders[K + 1 :]) * table[N].q for N in sectors.masses)
    truth = enclosed_parity(FAINT[:m], device.interferometer.matrix(BALLS), [0])
    return equal(truth, mean_draw(m, K, eps) + above + rare + truncated)


@claim(
    "eq:retained-Zf-unbiased",
    "eq:clip-bias",
    over=SMALL,
    uses=["eq:clip-level"],
    wrong=[("eps / 64", "eps / 2**16")],
    survivors={
        "tightened": "rounding uses at most half of the allowance, and the balls almost none of the rest",
        "second_moment(K + 1)": "the variant is also true: a larger Σ only raises the clip level",
    },
    part="draws that reach the clip level",
)
def computed_draws_keep_their_mean(m: int, K: int, eps: fmpq) -> Asserted:
    r"""The clipped dyadic numbers that the estimator adds up have a mean within $\varepsilon/64$ of
    $\mathbb{E} Z_f^{ret}$, on a device where no draw reaches the clip level."""
    device = faint_device(m)
    _, sectors = retained(device.squeezing, eps)
    draws, total = Draws(device, [Parity([0])], K, sectors.masses, sectors.second_moment(K), eps), arb(0)
    for N, q in sectors.masses.items():
        values = [draws.values(s)[0] for s in patterns(m, 2 * N)]
        total += q * sum(values, fmpq(0)) / len(values)
    return at_most(abs(total - mean_draw(m, K, eps)), eps / 64)


@cache_by_precision
def scaled_weights(profile: Profile, m: int, network: str, K: int) -> list[list[arb]]:
    """D·W on every pattern, for the first few retained sectors."""
    rows = unitary(m) if network == "dense" else [[Complex(int(i == j)) for j in range(m)] for i in range(m)]
    weights = PaperWeights(Device(profile.squeezing(m), Interferometer(rows)), K, 3)
    _, sectors = retained(profile.squeezing(m), fmpq(1, 2))
    first = itertools.takewhile(lambda N: N <= 3, sectors.masses)
    return [[weights.scaled_weight(s) for s in patterns(m, 2 * N)] for N in first]


@claim(
    "eq:Sigma-bound",
    over=Grid(
        profile=(ONE_MODE, TWO_LEVELS, GEOMETRIC, NEAR_VACUUM),
        m=upto(2, 3, deep=5),
        network=("dense", "identity"),
        K=upto(1, 2, deep=6),
    ),
    uses=["eq:Zf-second-moment", "eq:explicit-Sigma", "eq:retained-Zf"],
    part="sectors of more than three pairs",
    survivors={"z * z → z": "the variant is also true: DW has mean 1, and √(DΣ) ≤ DΣ"},
)
def computed_sigma_bounds_every_retained_sector(profile: Profile, m: int, network: str, K: int) -> Relations:
    r"""With $\Sigma$ the largest $\sum_{k \le K} d_{m,k} \Lambda_k$ of a retained sector, $\mathbb{E}[(DW)^2
    \mid N] \le \Sigma$ and $|DW| \le \sqrt{D\Sigma}$, for the identity network too. The paper's
    $\Sigma_{m,K}$ is no smaller. The sectors of up to three pairs are tried."""
    Sigma = retained(profile.squeezing(m), fmpq(1, 2))[1].second_moment(K)
    for draws in scaled_weights(profile, m, network, K):
        D = len(draws)
        yield at_most(sum(z * z for z in draws) / D, Sigma)
        yield at_most([z * z for z in draws], [D * Sigma] * D)
