from flint import fmpq

from exactgbs.checking.grids import Grid
from exactgbs.checking.statements import proof, statement, untried
from exactgbs.formulas.envelopes import envelope
from exactgbs.formulas.stirling import optimal_fraction, rate
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.tails import linear_degree, linear_rate, remainder_constant
from exactgbs.quantities.objects import state_example
from exactgbs.symbolic.notation import Assertions, exp, floor, log, modes, photons
from exactgbs.symbolic.sorts import Integer, RealNumber

from ...s13_stirling_envelope.evidence.rate import linear_rate_is_positive
from ...s13_stirling_envelope.rate import rate_is_least, rate_is_uniformly_negative
from ...s13_stirling_envelope.stirling import stirling_remainder
from .. import linear_orders as stated
from ..reduced_purities import multilevel_envelope

# The degree is in the hundreds, so the bound exceeds 1 wherever Λ can be computed.
untried(stated.linear_orders, Grid(rho=[state_example(3, 3, "fock")], theta=[fmpq(1, 4)], rho0=[1]))


@statement(
    where=lambda m, n, k, l, beta, theta, rho0: (
        (m >= 2, theta > 0, theta * m <= k, k <= l, l <= n, rho0 >= 0, n <= rho0 * m),
        (k / m <= beta, beta <= n / m, l <= beta * m, beta * m <= l + 1),
        rate(n / m, k / m, beta) <= -linear_rate(theta, rho0),
    )
)
def envelope_at_a_negative_rate(
    m: Integer, n: Integer, k: Integer, l: Integer, beta: RealNumber, theta: RealNumber, rho0: RealNumber
) -> Assertions:
    """The Stirling remainder adds only a power of m."""
    return envelope(m, n, k, l) <= m ** linear_degree(rho0) * exp(-linear_rate(theta, rho0) * m)


untried(envelope_at_a_negative_rate, Grid(m=[2], n=[2], k=[2], l=[2], beta=[1], theta=[1], rho0=[1]))


@proof(envelope_at_a_negative_rate)
def _by_the_remainder(
    p: Proof, m: Term, n: Term, k: Term, l: Term, beta: Term, theta: Term, rho0: Term
) -> None:
    p.know(theta * m > 0)
    near = p.cite(stirling_remainder, m, n, k, l, n / m, k / m, beta, rho0, 1)
    degree = p.have(remainder_constant(rho0, 1) <= linear_degree(rho0), unfold=[linear_degree])
    E, e, phi = envelope(m, n, k, l), p.fresh("e"), p.fresh("phi")
    p.know([near, degree, E > 0])
    _, general = p.rule("generalise", e, E, phi, rate(n / m, k / m, beta))
    general.done(log(e) / m - phi <= remainder_constant(rho0, 1) * log(m) / m)


@proof(stated.linear_orders)
def _at_the_best_level(p: Proof, rho: Term, theta: Term, rho0: Term) -> None:
    m, n = modes(rho), photons(rho)
    p.know([theta * m > 0, p.cite(linear_rate_is_positive, theta, rho0)])
    p, _ = p.each()
    k = p.fix("k")
    beta = optimal_fraction(n / m, k / m)
    within = p.cite(rate_is_least, n / m, k / m, n / m)[:2]
    negative = p.cite(rate_is_uniformly_negative, n / m, k / m, theta, rho0)
    p.know([within, negative])
    fraction = p.fresh("beta")
    _, p = p.rule("generalise", fraction, beta)
    l = floor(fraction * m)
    level = p.have([k <= l, l <= n])
    bound = p.cite(envelope_at_a_negative_rate, m, n, k, l, fraction, theta, rho0, by=level)
    p.done(p.cite(multilevel_envelope, rho, k, l, by=level), bound)
