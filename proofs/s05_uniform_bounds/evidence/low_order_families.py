"""Fixed and logarithmic orders of the squeezed state, against exact Λ."""

from flint import acb, arb, fmpq

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.arithmetic.complexes import Real, ball
from exactgbs.checking.claims import Asserted, Relations, claim
from exactgbs.checking.grids import Deeper, Grid
from exactgbs.checking.relations import at_most
from exactgbs.formulas.envelopes import probe_factor
from exactgbs.symbolic.notation import power, sqrt

from ...constants import ONE_CONSTANT, extraction_constant, low_order_constant, mass_constant, norm_constant
from ...figures import trend
from ...profiles import PROFILES, Profile
from ...spectra import omitted
from ...tilting import SOME_TILTED, integral, point_mass, tilted

LOW = Grid(
    profile=PROFILES,
    m=Deeper((4, 32, 100, 1000), (4, 8, 16, 32, 100, 316, 1000)),
    N=lambda profile, m: [N for N in (1, 2, 8, 64) if profile.cutoff(m) >= N and profile.rho0 * m >= 2 * N],
    k=lambda N: Deeper(range(1, min(N, 8) + 1), range(1, min(N, 30) + 1)),
)
RESTS_ON = [
    "lem:primitive-probe",
    "eq:A-simplified",
    "eq:RDM-Gaussian-coefficient",
    "lem:saddle-extraction",
    "eq:saddle-extraction",
    "lem:Wick-moment",
    "eq:Wick-moment",
]


def weight(profile: Profile, m: int, N: int, k: int) -> Real:
    # Eight orders at a time, or each new k would start the sector afresh.
    return omitted(profile, m).weights(N, min(2 * N, k + -k % 8))[k]


@claim(
    "thm:low-orders",
    over=Grid(m=(2, 5, 30, 1000), n=(2, 7, 40, 300), k=lambda n: sorted({1, n // 4 + 1, n // 2})),
    uses=["eq:A-simplified"],
    part="Λ itself",
    wrong=[("2 + fmpq(n, m)", "fmpq(1, 2)")],
    survivors={
        "tightened": "the 2 covers k = n/2; at k = 1, where the bound is closest, it is twice too large",
        "m + 1": "the term ρ₀ in the constant has that much room",
    },
)
def probe_factor_bound(m: int, n: int, k: int) -> Asserted:
    r"""$A_{m,n,k} \le ((2+\rho_0) m/n)^k$ for $2k \le n = \rho_0 m$."""
    return at_most(probe_factor(m, n, k), ((2 + fmpq(n, m)) * m / n) ** k)


@claim(
    "thm:low-orders",
    "eq:low-order-bound",
    over=LOW,
    uses=RESTS_ON,
    part=ONE_CONSTANT,
    wrong=[("(base * k / m) ** k", "(base * k / m) ** (k + 1)"), ("base * k / m", "base / m")],
    measured=trend(
        "smallest a for which (ak/(δm))^k works",
        LOW,
        lambda profile, m, N, k: (
            power(ball(weight(profile, m, N, k)).abs_upper(), fmpq(1, k))
            * (tilted(profile, m, N).gap * m / k)
        ),
    ),
    survivors={
        "** k → front": "the variant is also true: every Λ here is below 1",
        "k + 1)": "the variant is also true here: the bound at order k covers the next order too",
    },
)
def low_orders(profile: Profile, m: int, N: int, k: int) -> Relations:
    r"""$\Lambda_{2N,k} \le C_1 \sqrt{N+1}\,(C_2 k/m)^k$ with the constants that the proof yields, where $C_2
    = 96(2+\rho_0)/\delta^2$. It also holds with $C_1\sqrt{N+1}$ replaced by 1 and $C_2$ by $1/\delta$, the
    limit for one squeezed mode at $k = 1$. This is evidence about these families, not a proof of the
    asymptotic claim."""
    delta = tilted(profile, m, N).gap
    from_proof = extraction_constant(delta) * sqrt(N + 1), low_order_constant(delta, profile.rho0)
    for front, base in (from_proof, (1, 1 / delta)):
        yield at_most(weight(profile, m, N, k), front * (base * k / m) ** k, trivial=1)


@cache_by_precision
def mean_modulus(profile: Profile, m: int, N: int) -> Real:
    """(1/2π) ∫ |φ|. On the real line |φ(θ)|² is φ(θ) φ(−θ), which is analytic."""
    log_phi = tilted(profile, m, N).log_characteristic

    def modulus(theta: acb) -> acb:
        return ((log_phi(theta) + log_phi(-theta)) / 2).exp()

    return integral(modulus, 0, arb.pi(), digits=6).real / arb.pi()


@claim(
    "thm:low-orders",
    over=Grid(**{**SOME_TILTED.axes, "N": (2, 8, 64)}),
    part="all but what its finding needs",
    wrong=[("mean_modulus(profile, m, N)", "sqrt(N) * mean_modulus(profile, m, N)")],
    remark=(
        r"The factor $\sqrt{N+1}$ appears to be unnecessary. Under the fugacity gap, lem:Wick-moment is"
        r" uniform on the saddle circle, so Minkowski's inequality can replace Cauchy–Schwarz, at the cost"
        r" $\|\varphi\|_1/p_N$. No machine checks that argument. Tested on families with $N \le 64$ are a"
        r" bound on that cost in terms of the gap alone, and the bound on $\Lambda$ without the factor."
    ),
    survivors={"N + 1": "one more pair moves either side by less than the room in the constant"},
    paper_is="improvable",
)
def extraction_needs_no_root(profile: Profile, m: int, N: int) -> Asserted:
    r"""$\frac{1}{2\pi p_N} \int_{-\pi}^{\pi} |\varphi| \le 3\sqrt{\pi/8}\,(2-\delta)/\delta^{3/2}$, which
    does not grow with $N$."""
    delta = tilted(profile, m, N).gap
    return at_most(
        mean_modulus(profile, m, N) / point_mass(profile, m, N), norm_constant(delta) / mass_constant(delta)
    )
