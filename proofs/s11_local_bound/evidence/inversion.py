"""Both integrals are taken inside the mean over the tilted law."""

from collections.abc import Callable

from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement, tried
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.characteristic import (
    centered_im,
    centered_mean_im,
    centered_mean_re,
    centered_re,
    characteristic_im,
    characteristic_re,
    squared_modulus,
)
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.pair_moments import tilted_law
from exactgbs.quantities.sectors import below_pole, generating, normalization
from exactgbs.quantities.textbook.analytic import (
    CIRCLE,
    POLYNOMIALS,
    taylor_im,
    taylor_re,
    value_im,
    value_re,
)
from exactgbs.quantities.textbook.fourier import harmonic_im, harmonic_re, wave_mean_im, wave_mean_re
from exactgbs.quantities.tilting import tilted_mass, tilted_normalization, tilted_vacuum_mass
from exactgbs.symbolic.notation import Assertions, cos, greatest, length, mean, probability, sin
from exactgbs.symbolic.sorts import Integer, RealNumber

from ...lemmas.convolutions import sum_from_the_top
from ...lemmas.discrete_laws import mass_of_a_point
from ...lemmas.means import mean_over_a_range
from ...lemmas.trigonometry import angle_addition
from ...s02_photon_sectors.evidence.homogeneity import tilted, tilted_vacuum_is_reciprocal
from ...s02_photon_sectors.evidence.masses import masses, masses_factor, masses_sum_to_one
from ...saddles import SADDLES
from ...textbook.fourier import cauchy_integral_formula, waves_are_orthogonal
from .. import inversion as stated
from ..few_pairs import tilted_mass_as_coefficient

FEW_SADDLES = Grid(lambda x, N: len(x) == 3, **SADDLES.axes)
tried(
    stated.fourier_inversion,
    FEW_SADDLES,
    survivors={"centered_mean_im(x, N + 1, s)": "the variant is also true: the next mass is real too"},
)
tried(stated.coefficient_as_integral, FEW_SADDLES.extended(F=POLYNOMIALS[-1:]))


def _mass(x: Term, N: Term, s: Term) -> Term:
    return probability(lambda n: abs(n - N) < 1, tilted_law(x, s))


@statement(where=lambda x, N, s: (N >= 0, s > 0, s * greatest(x) < 1))
def tilted_mass_is_a_probability(x: Squeezers, N: Integer, s: RealNumber) -> Assertions:
    r"""$p_N(s)$ is the probability that the tilted sum is $N$."""
    return equal(_mass(x, N, s), tilted_mass(x, N, s))


@proof(tilted_mass_is_a_probability)
def _by_the_masses_of_modes(p: Proof, x: Term, N: Term, s: Term) -> None:
    y, m = tilted(x, s), length(x)
    point = p.cite(mass_of_a_point, masses(y, m), N, by=p.cite(masses_sum_to_one, y, m))
    p.rewrite(p.cite(tilted_mass_as_coefficient, x, N, s))
    p.done(
        point, p.cite(masses_factor, y, m, N), unfold=[tilted_law, tilted_vacuum_mass, tilted_normalization]
    )


@statement(where=below_pole)
def centered_as_a_mean(x: Squeezers, N: Integer, s: RealNumber, theta: RealNumber) -> Assertions:
    r"""$\psi(\theta) = \mathbb{E}\, e^{-i(N-Q)\theta}$."""
    real = mean(lambda Q: cos((N - Q) * theta), tilted_law(x, s))
    imaginary = mean(lambda Q: sin((N - Q) * theta), tilted_law(x, s))
    return equal(centered_re(x, N, s, theta), real), equal(centered_im(x, N, s, theta), -imaginary)


@proof(centered_as_a_mean)
def _by_the_addition_formulas(p: Proof, N: Term, theta: Term) -> None:
    p.unfold(centered_re, centered_im, characteristic_re, characteristic_im)
    for place in p.each():
        Q = place.pointwise("Q")
        place.done(place.cite(angle_addition, N * theta, -Q * theta))


@statement(where=below_pole)
def centering_keeps_the_modulus(x: Squeezers, N: Integer, s: RealNumber, theta: RealNumber) -> Assertions:
    r"""$|\varphi| = |\psi|$."""
    centered = centered_re(x, N, s, theta) ** 2 + centered_im(x, N, s, theta) ** 2
    return equal(squared_modulus(x, s, theta), centered)


@proof(centering_keeps_the_modulus)
def _by_pythagoras(p: Proof) -> None:
    p.unfold(centered_re, centered_im)


def _inside_the_law(
    p: Proof, x: Term, N: Term, s: Term, whole: Term, integrand: Callable[[Term, Term], Term]
) -> Term:
    """Gain that `whole` is the mean over the tilted Q of that of integrand(N − Q, θ) over the circle."""
    law = tilted_law(x, s)
    outer = mean(lambda t: mean(lambda Q: integrand(N - Q, t), law), CIRCLE)
    inner = mean(lambda Q: mean(lambda t: integrand(N - Q, t), CIRCLE), law)
    place = p.show(first := equal(whole, outer))
    place.unfold(whole)
    means = place.cite(centered_as_a_mean, x, N, s, place.pointwise("t"))
    place.rewrite(means)
    place.pointwise("Q")
    p.show(swapped := equal(outer, inner)).exchange()
    return p.have(equal(whole, inner), first, swapped)


@proof(stated.fourier_inversion)
def _by_orthogonality(p: Proof, x: Term, N: Term, s: Term) -> None:
    real, imaginary = p.each()
    real.rewrite(real.cite(tilted_mass_is_a_probability, x, N, s), backwards=True)
    real.rewrite(_inside_the_law(real, x, N, s, centered_mean_re(x, N, s), lambda k, t: cos(k * t)))
    Q = real.pointwise("Q")
    waves = real.cite(waves_are_orthogonal, N - Q)[0]
    for side in real.split(Q <= N):
        for place in side.split(Q >= N):
            place.done(waves, unfold=[wave_mean_re])
    whole = _inside_the_law(imaginary, x, N, s, centered_mean_im(x, N, s), lambda k, t: -sin(k * t))
    imaginary.rewrite(whole)
    Q = imaginary.pointwise("Q")
    place = imaginary.show(opposite := equal(imaginary.goal.args[0], -wave_mean_im(N - Q)))
    place.unfold(wave_mean_im)
    place.pointwise("t")
    imaginary.done(opposite, imaginary.cite(waves_are_orthogonal, N - Q)[1])


def _part_of_the_coefficient(
    p: Proof, x: Term, N: Term, s: Term, F: Term, number: int, integrand: Callable[[Term, Term], Term]
) -> None:
    taylor, harmonic = (taylor_re, taylor_im)[number], (harmonic_re, harmonic_im)[number]
    extracted, whole = p.goal.args[0], p.goal.args[1].args[0]
    averaged = _inside_the_law(p, x, N, s, whole, integrand)
    (ranged,) = p.cite(mean_over_a_range, tilted_law(x, s), lambda n: taylor(F, N - n) * s ** (N - n), 0, N)
    place = p.show(cauchy := equal(averaged.args[1], ranged.args[0]))
    Q = place.pointwise("Q")
    formula = place.cite(cauchy_integral_formula, F, s, N - Q)[number]
    for side in place.split(Q <= N):
        side.done(formula, unfold=[harmonic])
    (reverse,) = p.cite(sum_from_the_top, lambda n: normalization(x, N - n) * taylor(F, n), N)
    place = p.show(summed := equal(ranged.args[1], s**N / generating(x, s) * reverse.args[1]))
    j = place.pointwise("j")
    place.done(place.cite(tilted_mass_is_a_probability, x, j, s), unfold=[tilted_mass(x, j, s)])
    p.rewrite(averaged, cauchy, ranged, summed)
    p.rewrite(reverse, backwards=True)
    p.done(unfold=[extracted, tilted_mass])


@proof(stated.coefficient_as_integral)
def _by_cauchys_formula(p: Proof, x: Term, N: Term, s: Term, F: Term) -> None:
    p.know(p.cite(tilted_vacuum_is_reciprocal, x, s)[1])
    p.know(tilted_mass(x, N, s) > 0, unfold=[tilted_mass])
    integrands: tuple[Callable[[Term, Term], Term], ...] = (
        lambda k, t: value_re(F, s, t) * cos(k * t) + value_im(F, s, t) * sin(k * t),
        lambda k, t: value_im(F, s, t) * cos(k * t) - value_re(F, s, t) * sin(k * t),
    )
    for number, place in enumerate(p.each()):
        _part_of_the_coefficient(place, x, N, s, F, number, integrands[number])
