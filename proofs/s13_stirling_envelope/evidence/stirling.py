from flint import fmpq

from exactgbs.checking.grids import Deeper, Grid
from exactgbs.checking.statements import proof, statement, tried
from exactgbs.kernel.terms import Operand, Term, defined
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.tails import remainder_constant
from exactgbs.symbolic.notation import Assertions, ceil, factorial, log, xlogx
from exactgbs.symbolic.sorts import Integer, RealNumber

from ...lemmas.growth import log_between_half_and_root
from ...lemmas.monotony import log_grows
from ...lemmas.stirling_bounds import log_factorial_near_stirling_term
from .. import stirling as stated

# ρ, α and β: inside the domain, on each of its faces, and near α = 0.
DENSITIES = [
    tuple(map(fmpq, row.split()))
    for row in ("2 1/2 1", "2 1/2 1/2", "2 1/2 2", "1 1 1", "1/2 1/10 1/5", "4 3/2 3")
]
tried(
    stated.stirling_remainder,
    Grid(
        densities=DENSITIES,
        rho=lambda densities: densities[:1],
        alpha=lambda densities: densities[1:2],
        beta=lambda densities: densities[2:],
        rho0=lambda rho: [rho],
        m=Deeper((10, 2000), (10, 30, 100, 300, 1000, 2000)),
        b=(0, 2),
        n=lambda rho, m, b: [int(ceil(rho * m)) + b],
        k=lambda alpha, m: [int(ceil(alpha * m))],
        l=lambda beta, m, b: [int(ceil(beta * m)) + b // 2],
    ),
    survivors={
        "tightened": "the witness adds up sixteen errors, which mostly cancel",
        "log(m) → remainder_constant": "the witness is far above log m at every size that can be computed",
        "inside envelope": "the remainder is still above 1 at m = 2000, and absorbs the change",
    },
)


@statement(where=lambda rho0, b: (rho0 >= 0, b >= 0))
def remainder_constant_is_positive(rho0: RealNumber, b: RealNumber) -> Assertions:
    """The constant of the Stirling remainder is positive."""
    return remainder_constant(rho0, b) > 0


@proof(remainder_constant_is_positive)
def _by_its_terms(p: Proof, rho0: Term, b: Term) -> None:
    p.done(b * log(3 + 2 * rho0 + b) >= 0, unfold=[remainder_constant])


@statement(where=lambda m, rho0, b: (m >= 2, rho0 >= 0, b >= 0))
def share_of_the_remainder(m: Integer, rho0: RealNumber, b: RealNumber) -> Assertions:
    """The envelope has fifteen factorials and one ratio. A sixteenth of the remainder covers each."""
    return (2 * b + 3) * log((3 + 2 * rho0 + b) * m) + 2 <= remainder_constant(rho0, b) * log(m) / 16


@proof(share_of_the_remainder)
def _as_log_m_is_at_least_a_half(p: Proof, m: Term, rho0: Term, b: Term) -> None:
    half, spread = p.cite(log_between_half_and_root, m)[0], (2 * b + 3) * log(3 + 2 * rho0 + b)
    p.done(half, p.have(spread <= 2 * spread * log(m), half), unfold=[remainder_constant])


@statement(
    where=lambda N, m, y, rho0, b: (
        (m >= 2, rho0 >= 0, b >= 0, N >= 0, y >= 0, y <= 1 + 2 * rho0),
        (N - y * m <= 2 * b + 2, y * m - N <= 2 * b + 2),
    )
)
def factorial_at_a_density(
    N: Integer, m: Integer, y: RealNumber, rho0: RealNumber, b: RealNumber
) -> Assertions:
    """One factorial of the envelope, whose argument is near ym, against its terms of order m and above."""
    error = log(factorial(N)) - m * (xlogx(y) + y * log(m) - y)
    share = remainder_constant(rho0, b) * log(m) / 16
    return error <= share, -error <= share


@proof(factorial_at_a_density)
def _by_stirling(p: Proof, N: Term, m: Term, y: Term, rho0: Term, b: Term) -> None:
    room = p.have([y * m <= (1 + 2 * rho0) * m, 2 * b <= b * m])
    near = p.cite(log_factorial_near_stirling_term, N, y * m, 2 * b + 2, (3 + 2 * rho0 + b) * m, by=room)
    share = p.cite(share_of_the_remainder, m, rho0, b)
    for place in p.split(y > 0):
        place.done(near, share)


@statement(where=lambda m, k, rho0, b: (m >= 2, k >= 0, rho0 >= 0, b >= 0, k <= rho0 * m + b))
def dimension_ratio_is_small(m: Integer, k: Integer, rho0: RealNumber, b: RealNumber) -> Assertions:
    """The one factor of the envelope that is no factorial."""
    error = log((m + 2 * k - 1) / (m - 1))
    return error >= 0, error <= remainder_constant(rho0, b) * log(m) / 16


@proof(dimension_ratio_is_small)
def _below_the_largest_argument(p: Proof, m: Term, k: Term, rho0: Term, b: Term) -> None:
    top = (3 + 2 * rho0 + b) * m
    below = p.cite(log_grows, m + 2 * k - 1, top, by=[2 * b <= b * m])
    signs = p.have([log(m - 1) >= 0, log(top) >= 0, b * log(top) >= 0])
    p.done(below, signs, p.cite(share_of_the_remainder, m, rho0, b))


@proof(stated.stirling_remainder)
def _factorial_by_factorial(
    p: Proof, m: Term, n: Term, k: Term, l: Term, rho: Term, alpha: Term, beta: Term, rho0: Term, b: Term
) -> None:
    factorials: tuple[tuple[Term, Operand], ...] = (
        (m + n - 1, 1 + rho),
        (n, rho),
        (m - 1, 1),
        (m + k - 2, 1 + alpha),
        (k, alpha),
        (m - 2, 1),
        (l - k, beta - alpha),
        (m + l + k - 1, 1 + beta + alpha),
        (l, beta),
        (n - k, rho - alpha),
        (m + n + k - 1, 1 + rho + alpha),
    )
    # Letters for the two terms whose argument may vanish spare a split into the faces of the domain.
    faces = xlogx(beta - alpha), xlogx(rho - alpha)
    for face in faces:
        p.show(defined(face)).split(face.args[0] > 0)
    errors = [p.cite(factorial_at_a_density, N, m, y, rho0, b) for N, y in factorials]
    ratio = p.cite(dimension_ratio_is_small, m, k, rho0, b, by=[alpha * m <= rho0 * m])
    p.know([*map(defined, faces), errors, ratio])
    (p,) = p.rule("expand")
    _, p = p.rule("generalise", p.fresh("u"), faces[0], p.fresh("v"), faces[1])
    gap = p.goal.args[0].args[0]
    p.split(gap >= 0)
