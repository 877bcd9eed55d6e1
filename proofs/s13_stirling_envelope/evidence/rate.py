from flint import fmpq

from exactgbs.checking.grids import Grid
from exactgbs.checking.statements import proof, searched, statement, tried
from exactgbs.formulas.stirling import entropy, internal_rate
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.tails import linear_rate
from exactgbs.symbolic.notation import Assertions
from exactgbs.symbolic.sorts import RealNumber

from ...lemmas.monotony import log_between_tangents
from .. import rate as stated

FRACTIONS = (fmpq(1, 100), fmpq(1, 2), fmpq(2), fmpq(20))
FREE_OF_BETA = {"inside rate, a factor dropped": "it changes a term that does not depend on β"}

for each in (stated.slope_of_the_rate, stated.rate_is_least):
    tried(each, survivors=FREE_OF_BETA)
tried(
    stated.rate_is_uniformly_negative,
    Grid(
        alpha=FRACTIONS,
        rho=lambda alpha: [alpha, 2 * alpha, alpha * (1 + alpha), 40],
        theta=lambda alpha: [alpha],
        rho0=lambda rho: [rho],
    ),
    survivors={"tightened": "the witness is less than half of the best constant at these points"},
)
tried(
    stated.rate_is_negative,
    Grid(alpha=FRACTIONS, rho=lambda alpha: [alpha, 2 * alpha, alpha * (1 + alpha), 40]),
)


@statement(where=lambda a, b: (a > 0, a <= b))
def entropy_grows(a: RealNumber, b: RealNumber) -> Assertions:
    """The entropy $h$ is monotone."""
    return entropy(a) <= entropy(b)


searched(
    stated.slope_of_the_rate,
    stated.rate_is_least,
    stated.rate_at_internal_minimiser,
    stated.internal_rate_falls,
)


@proof(entropy_grows)
def _by_its_slope(p: Proof, a: Term, b: Term) -> None:
    apart, same = p.split(a < b)
    t = p.fresh("t")
    apart.rule("monotone", t, entropy(t), a, b)
    same.rule("substitution", a, b)


@statement(where=lambda rho, alpha: (alpha > 0, alpha < rho))
def internal_rate_below_a_line(rho: RealNumber, alpha: RealNumber) -> Assertions:
    r"""$\Phi_\star(\rho,\alpha) \le -\alpha/(1+\rho)$."""
    return -alpha / (1 + rho) - internal_rate(rho, alpha) >= 0


@proof(internal_rate_below_a_line)
def _by_the_slope_in_alpha(p: Proof, rho: Term, alpha: Term) -> None:
    t = p.fresh("t")
    *_, slope = p.rule("monotone", t, -t / (1 + rho) - internal_rate(rho, t), 0, alpha)
    tangent = slope.cite(log_between_tangents, (rho - t) / (1 + rho + t))[1]
    slope.done(tangent, (rho - t) / (1 + rho + t) <= rho / (1 + rho))


@statement(where=lambda theta, rho0: (theta > 0, rho0 >= 0))
def linear_rate_is_positive(theta: RealNumber, rho0: RealNumber) -> Assertions:
    """The rate at which the linear orders fall is positive."""
    return linear_rate(theta, rho0) > 0


@proof(linear_rate_is_positive)
def _by_its_factors(p: Proof) -> None:
    p.unfold(linear_rate)


@proof(stated.rate_is_uniformly_negative)
def _inside_or_on_the_boundary(p: Proof, rho: Term, alpha: Term, theta: Term, rho0: Term) -> None:
    joining = alpha * (1 + alpha)
    p.know([alpha * alpha > 0, rho0 * rho0 > 0])
    p.unfold(linear_rate)
    inside, boundary = p.split(joining <= rho)
    inside.done(
        inside.cite(internal_rate_below_a_line, rho, alpha),
        inside.cite(stated.rate_at_internal_minimiser, rho, alpha),
        theta / (1 + rho0) ** 2 <= alpha / (1 + rho),
    )
    at_the_join = boundary.cite(internal_rate_below_a_line, joining, alpha)
    grows = boundary.cite(entropy_grows, rho, joining)
    weaker = boundary.have(theta / (1 + rho0) ** 2 <= alpha / (1 + joining), 1 + joining <= (1 + rho0) ** 2)
    for place in boundary.split(alpha < rho):
        place.done(at_the_join, grows, weaker)


@proof(stated.rate_is_negative)
def _at_one_point(p: Proof, rho: Term, alpha: Term) -> None:
    p.know(p.cite(stated.rate_is_least, rho, alpha, rho)[:2])
    p.know(p.cite(stated.rate_is_uniformly_negative, rho, alpha, alpha, rho))
    p.know(p.cite(linear_rate_is_positive, alpha, rho))
