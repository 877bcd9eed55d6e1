from flint import fmpq

from exactgbs.checking.grids import Deeper, Grid
from exactgbs.checking.statements import proof, searched, tried
from exactgbs.formulas.envelopes import sublinear_envelope
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.tails import middle_fraction, middle_rate, photon_share
from exactgbs.symbolic.notation import exp, floor, log

from ...lemmas.monotony import log_grows
from .. import middle_orders as stated

# χ is on either side of 1/e, where the two branches of ϑ meet.
DENSITIES = (fmpq(1, 4), fmpq(1, 2), fmpq(1), fmpq(7, 2), fmpq(20))


def _orders(rho0: fmpq, m: int, n: int) -> list[int]:
    last = min(n, int(floor(middle_fraction(rho0) * m)))
    return sorted({k for k in (1, 2, last // 2, last) if 1 <= k <= last})


for each in (stated.middle_constants_are_in_range, stated.middle_rate_is_positive):
    tried(each, Grid(rho0=(fmpq(1, 1000), *DENSITIES, fmpq(1000))))
tried(
    stated.middle_order_bound,
    Grid(
        rho0=DENSITIES,
        m=Deeper((4, 8, 20, 100, 1000), (*range(2, 41), 100, 300, 1000, 10_000)),
        n=lambda rho0, m: sorted({int(floor(rho0 * m * share / 4)) for share in (1, 3, 4)}),
        k=_orders,
    ),
    wrong=[("-middle_rate(rho0)", "log(photon_share(rho0))")],
)

searched(stated.sublinear_bound)


@proof(stated.middle_constants_are_in_range)
def _by_the_logarithm(p: Proof, rho0: Term) -> None:
    p.unfold(photon_share, middle_fraction)
    p.split(-log(rho0 / (1 + rho0)) <= 1)


@proof(stated.middle_rate_is_positive)
def _by_either_branch(p: Proof, rho0: Term) -> None:
    p.unfold(middle_rate, photon_share, middle_fraction)
    p.split(-log(rho0 / (1 + rho0)) <= 1)


@proof(stated.middle_order_bound)
def _by_the_sublinear_bound(p: Proof, m: Term, n: Term, k: Term, rho0: Term) -> None:
    c, theta = middle_rate(rho0), middle_fraction(rho0)
    first, p = p.split(k <= 0)
    first.done()
    p.know(p.cite(stated.middle_constants_are_in_range, rho0)[1])
    share = p.cite(log_grows, n / (m + n), rho0 / (1 + rho0))
    spread = p.have(k / (m - 1) <= 2 * theta)
    exponent = p.have(log(n / (m + n)) + k / (m - 1) <= -c, share, spread, p.definition(c))
    bound = p.have(sublinear_envelope(m, n, k) <= exp(-c * k), exponent)
    p.done(bound, p.cite(stated.sublinear_bound, m, n, k))
