from exactgbs.checking.statements import proof, statement, untried
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.characteristic import (
    centered_im,
    centered_re,
    characteristic_norm,
    contour_mean_im,
    contour_mean_re,
)
from exactgbs.quantities.constants.circle import (
    extraction_constant,
    large_mass_constant,
    many_pairs,
    mass_constant,
    norm_constant,
)
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.sectors import below_pole, normalization
from exactgbs.quantities.textbook.analytic import (
    POLYNOMIALS,
    Analytic,
    circle_mean_square,
    inverse_radius,
    value_im,
    value_re,
)
from exactgbs.quantities.tilting import tilted_mass
from exactgbs.symbolic.notation import Assertions, exp, factorial, log, sqrt
from exactgbs.symbolic.sorts import Integer, RealNumber

from ...lemmas.circle_means import product_against_a_direction
from ...lemmas.factorials import rising_below_power
from ...lemmas.monotony import exp_grows, log_grows, power_grows_with_base, root_of_squares
from ...s02_photon_sectors.evidence.homogeneity import tilted_vacuum_is_reciprocal
from ...s11_local_bound.characteristic import characteristic_norm_bound
from ...s11_local_bound.evidence.decay import root_of_the_next
from ...s11_local_bound.evidence.inversion import centering_keeps_the_modulus
from ...s11_local_bound.few_pairs import local_mass_of_few_pairs
from ...s11_local_bound.inversion import coefficient_as_integral
from ...s11_local_bound.point_mass import local_mass_of_many_pairs
from ...saddles import SADDLES
from .. import saddle_extraction as stated

# The proof's c_δ is below exp(−10^13), so neither bound could fail at a point within reach.
untried(stated.local_mass_lower, SADDLES)
untried(stated.extraction_bound, SADDLES.extended(F=POLYNOMIALS))


@statement(where=lambda delta: delta > 0)
def mass_constant_is_positive(delta: RealNumber) -> Assertions:
    """The constant of eq:local-mass-lower is positive."""
    return mass_constant(delta) > 0


@proof(mass_constant_is_positive)
def _as_a_minimum(p: Proof, delta: Term) -> None:
    p.know(large_mass_constant(delta) > 0, unfold=[large_mass_constant])
    p.unfold(mass_constant)
    p.split(p.goal.args[1].args[0] <= p.goal.args[1].args[1])


@statement(where=lambda delta: delta > 0)
def extraction_constant_is_positive(delta: RealNumber) -> Assertions:
    """The constant of eq:saddle-extraction is positive."""
    return extraction_constant(delta) > 0


@proof(extraction_constant_is_positive)
def _as_a_quotient(p: Proof, delta: Term) -> None:
    p.know(p.cite(mass_constant_is_positive, delta))
    p.done(unfold=[extraction_constant, norm_constant])


@statement(where=lambda N, last, delta: (N >= 1, last >= N, delta > 0, delta <= 1))
def least_of_few_masses(N: Integer, last: RealNumber, delta: RealNumber) -> Assertions:
    r"""$e^{-N}(\delta N)^N/N! \ge (\delta/e)^{N_0}$ for $N \le N_0$."""
    return exp(-N) * (delta * N) ** N / factorial(N) >= exp(last * (log(delta) - 1))


@proof(least_of_few_masses)
def _by_the_factorial(p: Proof, N: Term, last: Term, delta: Term) -> None:
    rate = log(delta) - 1
    p.know(rate < 0, p.cite(log_grows, delta, 1))
    power = p.have(exp(N * rate) <= p.goal.args[1], p.cite(rising_below_power, 1, N, N))
    p.done(power, p.cite(exp_grows, last * rate, N * rate))


@proof(stated.local_mass_lower)
def _for_many_pairs_and_for_few(p: Proof, x: Term, N: Term, s: Term, delta: Term) -> None:
    c, large, small = (
        mass_constant(delta),
        large_mass_constant(delta),
        exp(many_pairs(delta) * (log(delta) - 1)),
    )
    p.know(p.cite(mass_constant_is_positive, delta))
    many, few = p.split(many_pairs(delta) <= N)
    roots = many.have(c / sqrt(N + 1) <= c / sqrt(N), many.cite(root_of_the_next, N)[0])
    smaller = many.have(c / sqrt(N) <= large / sqrt(N), many.have(c <= large, unfold=[c]))
    many.done(roots, smaller, many.cite(local_mass_of_many_pairs, x, N, s, delta))
    few.done(
        few.have(c / sqrt(N + 1) <= c, few.cite(root_of_squares, 1, sqrt(N + 1))[0]),
        few.have(c <= small, unfold=[c]),
        few.cite(least_of_few_masses, N, many_pairs(delta), delta),
        few.cite(local_mass_of_few_pairs, x, N, s, delta),
    )


@statement(
    where=lambda x, s, F, B: (
        below_pole(x, s),
        s * inverse_radius(F) < 1,
        B > 0,
        characteristic_norm(x, s) <= B,
    )
)
def contour_mean_by_norms(x: Squeezers, N: Integer, s: RealNumber, F: Analytic, B: RealNumber) -> Assertions:
    r"""The Cauchy–Schwarz inequality for the mean of $\psi F$, where $B$ bounds that of $|\varphi|^2$."""
    return contour_mean_re(x, N, s, F) ** 2 + contour_mean_im(x, N, s, F) ** 2 <= B * circle_mean_square(F, s)


@statement(where=lambda x, s, F: (below_pole(x, s), s * inverse_radius(F) < 1))
def contour_mean_in_a_direction(
    x: Squeezers, N: Integer, s: RealNumber, F: Analytic, a: RealNumber, b: RealNumber, B: RealNumber
) -> Assertions:
    r"""The mean of $\psi F$, projected on $a + ib$, against those of $|\varphi|^2$ and $|F|^2$."""
    projected = a * contour_mean_re(x, N, s, F) + b * contour_mean_im(x, N, s, F)
    return 2 * B * projected <= (a**2 + b**2) * characteristic_norm(x, s) + B**2 * circle_mean_square(F, s)


@proof(contour_mean_in_a_direction)
def _at_each_angle(p: Proof, x: Term, N: Term, s: Term, F: Term, a: Term, b: Term, B: Term) -> None:
    p.unfold(contour_mean_re, contour_mean_im, characteristic_norm, circle_mean_square)
    t = p.pointwise("t")
    real, imaginary = centered_re(x, N, s, t), centered_im(x, N, s, t)
    p.rewrite(p.cite(centering_keeps_the_modulus, x, N, s, t))
    p.done(
        p.cite(product_against_a_direction, real, imaginary, value_re(F, s, t), value_im(F, s, t), a, b, B)
    )


@proof(contour_mean_by_norms)
def _in_its_own_direction(p: Proof, x: Term, N: Term, s: Term, F: Term, B: Term) -> None:
    a, b = contour_mean_re(x, N, s, F), contour_mean_im(x, N, s, F)
    room = B - characteristic_norm(x, s)
    projected = p.cite(contour_mean_in_a_direction, x, N, s, F, a, b, B)
    p.done(p.have(B * (p.goal.args[1] - p.goal.args[0]) >= 0, projected, a**2 * room >= 0, b**2 * room >= 0))


@proof(stated.extraction_bound)
def _by_cauchy_schwarz(p: Proof, x: Term, N: Term, s: Term, delta: Term, F: Term) -> None:
    mass, least = tilted_mass(x, N, s), mass_constant(delta) / sqrt(N + 1)
    B, squares = norm_constant(delta) / sqrt(N + 1), circle_mean_square(F, s)
    p.know((p.cite(mass_constant_is_positive, delta), p.cite(tilted_vacuum_is_reciprocal, x, s)[1]))
    p.know(norm_constant(delta) > 0, unfold=[norm_constant])
    lower = p.cite(stated.local_mass_lower, x, N, s, delta)
    p.know(mass > 0, lower, least > 0)
    p.know(normalization(x, N) > 0, unfold=[mass])
    place = p.show(squares >= 0)
    place.unfold(squares)
    t = place.pointwise("t")
    place.done(value_re(F, s, t) ** 2 >= 0, value_im(F, s, t) ** 2 >= 0)
    (norms,) = p.cite(
        contour_mean_by_norms, x, N, s, F, B, by=p.cite(characteristic_norm_bound, x, N, s, delta)
    )
    p.rewrite(p.cite(coefficient_as_integral, x, N, s, F))
    divided = p.have(norms.args[0] / mass**2 <= B * squares / mass**2, norms)
    larger = p.cite(power_grows_with_base, least, mass, 2, by=lower)
    p.done(
        divided,
        p.have(B * squares / mass**2 <= B * squares / least**2, larger, squares >= 0),
        unfold=[extraction_constant],
    )
