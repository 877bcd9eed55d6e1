"""How the bound on the estimator's second moment grows with m."""

from flint import fmpq

from exactgbs.checking.statements import statement
from exactgbs.formulas.dimensions import module_dimension
from exactgbs.kernel.terms import Term, equation
from exactgbs.quantities.constants.tails import are_tail_parameters
from exactgbs.quantities.constants.truncation import moment_growth_constant
from exactgbs.quantities.estimator import given_pairs, ideal_draw, moment_envelope
from exactgbs.quantities.means import within_one
from exactgbs.quantities.objects import Network, Readout, Squeezers
from exactgbs.quantities.orders import Lambda
from exactgbs.quantities.sectors import chosen, cutoff, q, sector_state
from exactgbs.symbolic.notation import Assertions, length, minimum, modes, summation
from exactgbs.symbolic.sorts import Integer, RealNumber


def is_kept(x: Term, N: Term, K: Term, B: Term, x_star: Term, z1: Term, z0: Term) -> tuple[Term, ...]:
    """An occupied sector up to the cutoff."""
    return (
        *chosen(x, x_star, z1, z0),
        length(x) >= 2,
        K >= 0,
        B > 0,
        N >= 0,
        cutoff(x, z1, B) >= N,
        q(x, N) > 0,
    )


@statement("eq:explicit-Sigma", where=is_kept)
def sigma_bounds_the_second_moment(
    x: Squeezers, N: Integer, K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber
) -> Assertions:
    r"""In each such sector, $\sum_{k \le K} d_{m,k} \Lambda_{2N,k}$ is at most $\Sigma_{m,K} = 1 +
    \sum_{k=1}^K d_{m,k} C_{k-1} m^{-k+1/2}$, with the constants of the fixed-sector tail."""
    m, rho = length(x), sector_state(x, N)
    orders = summation(lambda k: module_dimension(m, k) * Lambda(rho, k), 0, minimum(K, 2 * N))
    return orders <= moment_envelope(m, K, B, x_star, z1, z0)


@statement(
    "eq:Sigma-polynomial-bound",
    where=lambda m, K, B, x_star, z1, z0: (m >= 2, *are_tail_parameters(K, B, x_star, z1, z0)),
)
def sigma_is_polynomial(
    m: Integer, K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber
) -> Assertions:
    r"""$\Sigma_{m,K} \le C m^{K+1/2}$."""
    C = moment_growth_constant(K, B, x_star, z1, z0)
    return moment_envelope(m, K, B, x_star, z1, z0) <= C * m ** (K + fmpq(1, 2))


@statement(
    "eq:Zf-second-moment-polynomial",
    where=lambda f, x, N, K, B, x_star, z1, z0, U: (
        within_one(f),
        *is_kept(x, N, K, B, x_star, z1, z0),
        equation(modes(U), length(x)),
    ),
)
def second_moment_is_polynomial(
    f: Readout,
    x: Squeezers,
    N: Integer,
    K: Integer,
    B: RealNumber,
    x_star: RealNumber,
    z1: RealNumber,
    z0: RealNumber,
    U: Network,
) -> Assertions:
    r"""In each such sector and for every network, $\mathbb{E}|Z_f|^2 \le C m^{K+1/2}$."""
    second = given_pairs(lambda s: ideal_draw(f, sector_state(x, N), K, s, U) ** 2, x, N)
    return second <= moment_growth_constant(K, B, x_star, z1, z0) * length(x) ** (K + fmpq(1, 2))
