"""The physical cutoff on the pair number, and the gap that it leaves at the saddle."""

import itertools

from flint import arb, fmpq

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.arithmetic.complexes import Real
from exactgbs.checking.claims import Asserted, Relations, claim, definition
from exactgbs.checking.grids import Deeper, Grid
from exactgbs.checking.relations import at_most, below, equal
from exactgbs.formulas.cutoff import physical_cutoff, tilted_mean
from exactgbs.optics.saddle import saddle
from exactgbs.optics.sectors import pair_law
from exactgbs.symbolic.notation import exp, log

from ..figures import trend
from ..profiles import PROFILES, Profile
from ..tilting import integral

CUTOFFS = Grid(
    profile=PROFILES,
    m=Deeper((1, 2, 3, 10, 100, 1000), (*range(1, 20), 50, 100, 216, 500, 1000)),
    B=(fmpq(1, 2), 1, 3),
)

mean = definition("eq:tilted-mean", says=r"$\mu(s) = \frac12 \sum_j s x_j/(1 - s x_j)$.", by=tilted_mean)


@claim(
    "eq:z-constants",
    over=Grid(profile=PROFILES),
    uses=["eq:bounded-squeezing"],
    survivors={"→ z0 - z1": "the variant is also true: z₀ − z₁ lies between 0 and 1 as well"},
)
def constants_of_the_cutoff(profile: Profile) -> Asserted:
    r"""The points that cut $(1, 1/x_\star)$ in thirds, which all our claims take for $z_1$ and $z_0$, are in
    order, and make $\delta_{\mathrm{fg}} = 1 - z_0 x_\star$ and $c_0 = (z_0-z_1)/z_0$ lie between 0 and 1."""
    z1, z0, x = profile.z1, profile.z0, profile.x_star
    delta, c0 = 1 - z0 * x, (z0 - z1) / z0
    return below([1, z1, z0, 0, 0, delta, c0], [z1, z0, 1 / x, delta, c0, 1, 1])


@cache_by_precision
def pair_tail(profile: Profile, m: int, L: int) -> Real:
    return 1 - sum(itertools.islice(pair_law(profile.squeezing(m)), L + 1))


@claim(
    "eq:pair-tail",
    "lem:physical-cutoff",
    over=CUTOFFS,
    uses=["eq:mgf-bound", "eq:physical-cutoff", "eq:pair-law"],
    wrong=[("tilted_mean(profile.levels(m), profile.z1)", "tilted_mean(profile.levels(m), 1)")],
    measured=trend(
        "largest ratio of the tail to its bound",
        CUTOFFS,
        lambda profile, m, B: pair_tail(profile, m, profile.cutoff(m, B)) * arb(m) ** B,
    ),
    survivors={
        "tightened": "Markov's inequality is not sharp: the tail is under a fifth of its bound",
        "m + 1": "one more mode adds less to the tail than Markov's inequality gives away",
    },
    part={"lem:physical-cutoff": "the size of the cutoff, and the gap"},
)
def tail_beyond_the_cutoff(profile: Profile, m: int, B: fmpq) -> Asserted:
    r"""The sectors above $L_m(B)$ have a total mass of at most $m^{-B}$."""
    L = physical_cutoff(tilted_mean(profile.levels(m), profile.z1), profile.z1, B, m)
    return at_most(pair_tail(profile, m, int(L)), arb(m) ** -B, trivial=1)


@claim(
    "eq:physical-cutoff",
    "lem:physical-cutoff",
    over=CUTOFFS,
    uses=["eq:finite-density", "eq:z-constants"],
    part={"lem:physical-cutoff": "the tail, the gap, and O(m) beyond the sizes tried"},
)
def cutoff_is_linear(profile: Profile, m: int, B: fmpq) -> Asserted:
    r"""$L_m(B) = \lceil \mu(z_1) + B \log m/\log z_1 \rceil$ is at most
    $1 + m\left(\frac{z_1 x_\star}{2(1 - z_1 x_\star)} + \frac{B}{e \log z_1}\right)$."""
    z1, x = profile.z1, profile.x_star
    return at_most(profile.cutoff(m, B), 1 + m * (z1 * x / (2 * (1 - z1 * x)) + B / (exp(1) * log(z1))))


@cache_by_precision
def integrated_mean(profile: Profile, m: int) -> Real:
    """∫ μ(t)/t from 1 to z₁."""
    levels = profile.levels(m)
    return integral(lambda t: sum(count * x / (1 - t * x) for x, count in levels) / 2, 1, profile.z1, 40)


@claim(
    "eq:mgf-bound",
    over=Grid(profile=PROFILES, m=(1, 7, 1000)),
    uses=["eq:pair-pgf", "eq:tilted-mean"],
    part="the law of N, for which the closed form stands",
)
def generating_function_bound(profile: Profile, m: int) -> Relations:
    r"""The logarithm of the generating function at $z_1$ equals $\int_1^{z_1} \mu(t)\,dt/t$, by rigorous
    quadrature, and is at most $\mu(z_1) \log z_1$."""
    levels, z1 = profile.levels(m), profile.z1
    logarithm = sum(count * log((1 - x) / (1 - z1 * x)) for x, count in levels) / 2
    yield equal(logarithm, integrated_mean(profile, m))
    yield at_most(logarithm, tilted_mean(levels, z1) * log(z1))


@claim(
    "eq:fugacity-gap",
    "lem:physical-cutoff",
    over=CUTOFFS,
    uses=["eq:mu-gap", "eq:physical-cutoff", "eq:z-constants"],
    wrong=[("tilted_mean(levels, z0) <= H / c0", "False")],
    remark=(
        r"The alternative in lem:physical-cutoff is stated for sufficiently large $m$. Its proof gives it"
        r" for every $m$, if the first case is written $L_m \le H_m/c_0$. That form is tested on ten"
        r" families from $m = 1$ on."
    ),
    survivors={"m + 1": "with one more mode μ only grows, which moves the saddle further from the pole"},
    part={"lem:physical-cutoff": "the tail, and O(log m) beyond the sizes tried"},
    paper_is="improvable",
)
def small_cutoff_or_gap(profile: Profile, m: int, B: fmpq) -> Relations:
    r"""Let $H = 1 + B \log m/\log z_1$. If $\mu(z_0) \le H/c_0$, then $L_m(B) \le H/c_0$. Otherwise $\mu$
    takes the value $N$ at an $s_N$ with $s_N x_{\max} \le 1 - \delta_{\mathrm{fg}}$, for $N = 1$, for $N =
    L_m(B)$, and so for all $N$ between. This holds from $m = 1$ on."""
    levels, z1, z0, L = profile.levels(m), profile.z1, profile.z0, profile.cutoff(m, B)
    H, c0 = 1 + B * log(m) / log(z1), (z0 - z1) / z0
    if tilted_mean(levels, z0) <= H / c0:
        yield at_most(L, H / c0)
    else:
        for N in (1, L):
            s = saddle(levels, N)
            yield equal(tilted_mean(levels, s), N)
            yield at_most(s * max(x for x, _ in levels), z0 * profile.x_star)
