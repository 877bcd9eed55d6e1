"""The characteristic function as a product. One mode's is the root of a geometric law's, by its sign."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, searched, statement
from exactgbs.kernel.terms import Term, conjuncts, term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.characteristic import (
    characteristic_im,
    characteristic_re,
    denominator,
    log_product_im,
    log_product_re,
)
from exactgbs.quantities.pair_moments import tilted_law
from exactgbs.quantities.sectors import mode_mass
from exactgbs.quantities.textbook.plane import argument, modulus
from exactgbs.quantities.textbook.series import convolution, monomial
from exactgbs.symbolic.notation import (
    PI,
    Assertions,
    cos,
    exp,
    function_of,
    length,
    log,
    sin,
    sqrt,
    summation,
)
from exactgbs.symbolic.sorts import Integer, RealFunction, RealNumber

from ...lemmas.characteristic_functions import (
    same_number,
    times,
    transform,
    transform_of_a_convolution,
)
from ...lemmas.convolutions import series, termwise
from ...lemmas.falling_masses import transform_of_falling_masses, transform_of_geometric_masses
from ...lemmas.power_series import empty_product_of_series, last_factor_of_series, monomial_recurs
from ...lemmas.series import any_degree, multiple_of_a_series, product_of_two_series, same_total
from ...lemmas.trigonometry import angle_addition, cosine_falls, values_at_pi
from ...s02_photon_sectors.evidence.all_modes_sums import all_in_disc
from ...s02_photon_sectors.evidence.binomial_series import mode_coefficient_recurs, one_mode
from ...s02_photon_sectors.evidence.homogeneity import tilted
from ...s02_photon_sectors.evidence.masses import masses, masses_sum_to_one, mode_mass_factors
from ...s02_photon_sectors.evidence.one_mode_sums import binomial_series_sums, in_disc, square_of_one_mode
from ...textbook.series import for_naturals, sums_to
from ...textbook.trigonometry import polar_form
from .. import characteristic as stated
from .decay import modulus_of_one_mode


def _mode(y: Term) -> Term:
    return series(lambda n: mode_mass(y, n))


def _polar(size: Term, phase: Term) -> tuple[Term, Term]:
    return size * cos(phase), size * sin(phase)


@statement(where=in_disc)
def masses_of_one_mode(y: RealNumber) -> Assertions:
    r"""One mode's masses are those of a law, and each is at most $y$ times the one before."""
    a = _mode(y)
    return sums_to(a, 1), for_naturals(lambda n: a[n + 1] <= y * a[n])


@proof(masses_of_one_mode)
def _by_the_binomial_series(p: Proof, y: Term) -> None:
    a, c, root, falling = _mode(y), one_mode(y), sqrt(1 - y), conjuncts(p.goal)[-1]
    place, n = any_degree(p, terms := for_naturals(lambda n: equal(a[n], root * c[n])))
    place.cite(mode_mass_factors, y, n)
    found = p.cite(multiple_of_a_series, c, a, 1 / root, root, by=(terms, p.cite(binomial_series_sums, y)))
    place, n = any_degree(p, falling)
    sign, ratio = place.cite(mode_coefficient_recurs, y, n)
    place.rewrite(place.cite(mode_mass_factors, y, n), place.cite(mode_mass_factors, y, n + 1), ratio)
    place.done(sign)
    p.done(falling, p.cite(same_total, a, root * (1 / root), 1, by=found))


@statement(where=in_disc)
def square_of_one_transform(y: RealNumber, theta: RealNumber) -> Assertions:
    r"""Two equal modes hold a geometric number of pairs, so $\varphi^2 (1 - ye^{i\theta}) = 1 - y$."""
    phi = transform(_mode(y), theta)
    return same_number(times(times(phi, phi), denominator(y, theta)), (1 - y, 0))


@proof(square_of_one_transform)
def _by_two_modes(p: Proof, y: Term, theta: Term) -> None:
    a, g = _mode(y), series(lambda n: (1 - y) * monomial(y, n))
    law = p.cite(masses_of_one_mode, y)[:2]
    place, n = any_degree(p, terms := for_naturals(lambda n: equal(g[n], convolution(a, a, n))))
    place.rewrite(place.cite(square_of_one_mode, y, n))
    i = termwise(place, "i")
    place.rewrite(place.cite(mode_mass_factors, y, i), place.cite(mode_mass_factors, y, n - i))
    found = p.cite(product_of_two_series, a, a, g, 1, 1, by=(law, terms))
    geometric = p.cite(same_total, g, found[1].args[1], 1, by=found)
    place, n = any_degree(p, ratios := for_naturals(lambda n: equal(g[n + 1], y * g[n])))
    place.rewrite(place.cite(monomial_recurs, y, n)[2])
    p.rewrite(p.cite(transform_of_a_convolution, a, a, g, theta, by=(law, geometric, terms)), backwards=True)
    p.done(p.cite(transform_of_geometric_masses, g, y, theta, by=(geometric, ratios)))


@statement(
    where=lambda u, v, rho, c, s: (
        rho > 0,
        c >= 0,
        u * c - v * s > 0,
        equal(u * v, 0),
        equal(u**2 - v**2, rho**2),
    )
)
def root_by_its_sign(
    u: RealNumber, v: RealNumber, rho: RealNumber, c: RealNumber, s: RealNumber
) -> Assertions:
    r"""A root of $\rho^2$ is $\rho$ if its product with $c + is$ has a positive real part, for $c \ge 0$."""
    return equal(u, rho), equal(v, 0)


@proof(root_by_its_sign)
def _by_factoring(p: Proof, u: Term, v: Term, rho: Term, c: Term) -> None:
    p.know(u**2 > 0, v**2 >= 0, rho**2 > 0)
    p.know(equal(v, 0), p.have(equal(u**2 * v, 0)))
    _, real = p.rule("substitution", v, 0)
    _, negative = real.split(u > 0)
    negative.done(u * c <= 0)


@statement(where=lambda r, u, v: (r > 0, equal(r * u, r * v)))
def positive_factor_cancels(r: RealNumber, u: RealNumber, v: RealNumber) -> Assertions:
    """A positive factor cancels."""
    return equal(u, v)


searched(positive_factor_cancels)


@statement(
    where=lambda X, Y, rho, r, h: (
        *(rho > 0, r > 0, cos(h) >= 0),
        same_number(times(times((X, Y), (X, Y)), times(_polar(r, h), _polar(term(1), h))), (rho**2 * r, 0)),
        times((X, Y), times(_polar(r, h), _polar(term(1), h)))[0] > 0,
    )
)
def principal_root(h: RealNumber, r: RealNumber, rho: RealNumber, Y: RealNumber, X: RealNumber) -> Assertions:
    r"""If $\varphi^2 w = \rho^2 r$ and $\operatorname{Re}\varphi w > 0$ for $w = re^{2ih}$ with
    $\cos h \ge 0$, then $\varphi = \rho e^{-ih}$."""
    return same_number((X, Y), _polar(rho, -h))


@proof(principal_root)
def _by_turning(p: Proof, X: Term, Y: Term, rho: Term, r: Term, h: Term) -> None:
    real, imaginary, sign = p.facts[-3:]
    p.shelve(real, imaginary, sign)
    u, v = times((X, Y), (cos(h), sin(h)))
    squares = (
        p.cite(positive_factor_cancels, r, u**2 - v**2, rho**2, by=real),
        p.cite(positive_factor_cancels, 2 * r, u * v, 0, by=imaginary),
    )
    turned = p.have(u * cos(h) - v * sin(h) > 0, sign)
    found = p.cite(root_by_its_sign, u, v, rho, cos(h), sin(h), by=(squares, turned))
    for place, part in zip(p.each(), times((u, v), (cos(h), -sin(h))), strict=True):
        place.rewrite(place.have(equal(place.goal.args[0], part)), found)
        place.done()


@statement(where=in_disc)
def transform_of_one_mode(y: RealNumber, theta: RealNumber) -> Assertions:
    r"""One mode's characteristic function is the principal root of $(1-y)/(1-ye^{i\theta})$."""
    w = denominator(y, theta)
    return same_number(
        transform(_mode(y), theta), _polar(exp(log((1 - y) / modulus(*w)) / 2), -argument(*w) / 2)
    )


@proof(transform_of_one_mode)
def _as_the_principal_root(p: Proof, y: Term, theta: Term) -> None:
    w, phi = denominator(y, theta), transform(_mode(y), theta)
    r, h = modulus(*w), argument(*w) / 2
    p.know(p.cite(modulus_of_one_mode, y, theta)[1])
    polar, doubled = p.cite(polar_form, *w), p.cite(angle_addition, h, h)
    halves = times(_polar(r, h), _polar(term(1), h))
    same = [p.have(equal(halves[k], w[k]), polar[k], doubled[k]) for k in (0, 1)]
    place = p.show(acute := cos(h) >= 0)
    for side, size in zip(place.split(h >= 0), (h, -h), strict=True):
        side.done(side.cite(cosine_falls, size, PI / 2, by=polar[2:4]), side.cite(values_at_pi)[0])
    rho = exp(log((1 - y) / r) / 2)
    place = p.show(
        known := (same_number(times(times(phi, phi), halves), (rho**2 * r, 0)), times(phi, halves)[0] > 0)
    )
    place.rewrite(same)
    falling = place.cite(
        transform_of_falling_masses, _mode(y), y, theta, by=place.cite(masses_of_one_mode, y)
    )
    place.done(falling, place.cite(square_of_one_transform, y, theta))
    p.done(p.cite(principal_root, h, r, rho, phi[1], phi[0], by=(acute, known)))


def _logarithm(y: Term, m: Term, theta: Term) -> tuple[Term, Term]:
    """Twice the real part of the product's logarithm, and minus twice its imaginary part."""
    sizes = summation(lambda j: log((1 - y[j]) / modulus(*denominator(y[j], theta))), 0, m - 1)
    return sizes, summation(lambda j: argument(*denominator(y[j], theta)), 0, m - 1)


@statement(where=all_in_disc)
def transform_of_all_modes(y: RealFunction, m: Integer, theta: RealNumber) -> Assertions:
    """The characteristic functions of the modes multiply."""
    sizes, phases = _logarithm(y, m, theta)
    return same_number(transform(masses(y, m), theta), _polar(exp(sizes / 2), -phases / 2))


@proof(transform_of_all_modes)
def _mode_by_mode(p: Proof, y: Term, m: Term, theta: Term) -> None:
    family = function_of(lambda j, i: mode_mass(y[j], i), "real", "real")
    c, a, b = masses(y, m), masses(y, m - 1), _mode(y[m - 1])
    start, step, fewer = p.induction(m, 0)
    place, n = any_degree(start, ratios := for_naturals(lambda n: equal(c[n + 1], 0 * c[n])))
    place.done([place.cite(empty_product_of_series, family, m, k) for k in (n, n + 1)])
    laws = start.cite(masses_sum_to_one, y, m)
    start.done(start.cite(transform_of_geometric_masses, c, 0, theta, by=(laws, ratios)))

    step.know(in_disc(y[m - 1]))
    step.know(step.cite(modulus_of_one_mode, y[m - 1], theta)[1])
    place, n = any_degree(step, terms := for_naturals(lambda n: equal(c[n], convolution(a, b, n))))
    place.done(place.cite(last_factor_of_series, family, m, n), unfold=[convolution])
    laws = (*step.cite(masses_sum_to_one, y, m), *step.cite(masses_sum_to_one, y, m - 1))
    one = step.cite(masses_of_one_mode, y[m - 1])[:2]
    step.rewrite(step.cite(transform_of_a_convolution, a, b, c, theta, by=(laws, one, terms)))
    step.rewrite(fewer, step.cite(transform_of_one_mode, y[m - 1], theta))
    for run in _logarithm(y, m, theta):
        step.peel(run)
    earlier, last = _logarithm(y, m - 1, theta)[1], argument(*denominator(y[m - 1], theta))
    step.done(step.cite(angle_addition, -earlier / 2, -last / 2))


@proof(stated.characteristic_as_product)
def _for_the_tilted_modes(p: Proof, x: Term, s: Term, theta: Term) -> None:
    found = p.cite(transform_of_all_modes, tilted(x, s), length(x), theta)
    p.done(found, unfold=[characteristic_re, characteristic_im, tilted_law, log_product_re, log_product_im])
