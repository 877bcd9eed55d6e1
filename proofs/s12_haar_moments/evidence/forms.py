from collections.abc import Callable

from exactgbs.checking.grids import Deeper, Grid, upto
from exactgbs.checking.statements import proof, statement, tried, untried
from exactgbs.kernel.terms import Term, defined, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.textbook.matrices import (
    SINGULAR_VALUES,
    SquareMatrix,
    binomial_series,
    determinant_coefficient,
    hs_square,
    mapped,
    matrix_example,
    operator_norm,
    singular_square,
)
from exactgbs.quantities.textbook.vectors import (
    Vector,
    conjugate,
    dot_power,
    norm_power,
    norm_square,
    orthogonal_part,
    over_frames,
    sphere,
    vector_examples,
)
from exactgbs.symbolic.notation import HALF, Assertions, factorial, for_every, mean, modes, rising, summation
from exactgbs.symbolic.sorts import Integer, RealNumber

from ...lemmas.factorials import binomial_series_majorant
from ...lemmas.frames import dot_power_is_nonnegative
from ...lemmas.monotony import power_grows_with_base
from ...textbook.matrices import norms_by_singular_values
from ...textbook.spheres import (
    law_of_a_two_frame,
    moments_of_a_hermitian_form,
    moments_of_a_linear_form,
    one_after_the_other,
)
from .. import forms as stated


def _examples(symmetric: bool) -> Callable[[int], list[object]]:
    return lambda m: [matrix_example(m, kind, symmetric) for kind in SINGULAR_VALUES]


SMALL = Deeper(lambda m, q: m + q <= 5, lambda m, q: m + q <= 6)
SYMMETRIC = Grid(m=upto(1, 3, deep=4), B=_examples(True), q=upto(1, 3), where=SMALL)
GENERAL = Grid(m=upto(2, 3), C=_examples(False), q=upto(1, 3), where=SMALL)
TINY = Grid(Deeper(lambda m, q: m + q <= 4, lambda m, q: m + q <= 5), **GENERAL.axes)

tried(stated.gaussian_quadratic_moment, SYMMETRIC)
tried(stated.determinant_majorant, Grid(m=upto(1, 4), B=_examples(True), q=upto(0, 4, deep=12)))
tried(stated.quadratic_moment_bound, SYMMETRIC)
tried(stated.conditional_moment_bound, GENERAL.extended(u=vector_examples))
tried(stated.image_moment_bound, GENERAL)
tried(
    stated.bilinear_moment_bound,
    TINY,
    survivors=dict.fromkeys(
        ("inside rising_by", "q + 1)"),
        "the bound leaves out that v is orthogonal to u, which on few modes is room enough",
    ),
)


@statement()
def norms_are_nonnegative(B: SquareMatrix) -> Assertions:
    """Neither norm of a matrix is negative."""
    return operator_norm(B) >= 0, hs_square(B) >= 0


@proof(norms_are_nonnegative)
def _by_singular_values(p: Proof, B: Term) -> None:
    _, bounds, total = p.cite(norms_by_singular_values, B)
    _, second = p.each()
    second.know(bounds)
    second.rewrite(total)
    second.pointwise("j")


@statement(where=lambda a, q: (a >= 0, q >= 0))
def determinant_power_majorant(B: SquareMatrix, a: RealNumber, q: Integer) -> Assertions:
    r"""Each coefficient of $\det(I - zBB^\dagger)^{-a}$ is at most that of $(1 - L^2 z)^{-aS/L^2}$."""
    return determinant_coefficient(B, a, q) <= binomial_series(a * hs_square(B), operator_norm(B) ** 2, q)


@proof(determinant_power_majorant)
def _one_singular_value_at_a_time(p: Proof, B: Term, a: Term, q: Term) -> None:
    def share(j: Term) -> Term:
        return a * singular_square(B, j)

    _, bounds, total = p.cite(norms_by_singular_values, B)
    (majorant,) = p.cite(
        binomial_series_majorant,
        *(share, lambda j: singular_square(B, j), operator_norm(B) ** 2, modes(B), q),
        by=bounds,
    )
    scaled = equation(a * hs_square(B), summation(share, 0, modes(B) - 1))
    summed = p.show(scaled)
    summed.rewrite(total)
    summed.pointwise("j")
    p.rewrite(scaled)
    p.done(p.instance(majorant, q), unfold=[determinant_coefficient])


@proof(stated.determinant_majorant)
def _at_one_half(p: Proof, B: Term, q: Term) -> None:
    p.done(p.cite(determinant_power_majorant, B, HALF, q))


@proof(stated.quadratic_moment_bound)
def _over_the_radial_moment(p: Proof, B: Term, q: Term) -> None:
    p.done(p.cite(stated.determinant_majorant, B, q), p.cite(stated.gaussian_quadratic_moment, B, q))


@proof(stated.conditional_moment_bound, restates=True)
def _by_projecting(p: Proof, C: Term, u: Term, q: Term) -> None:
    a = mapped(C, u)
    moment, *shorter = p.cite(moments_of_a_linear_form, a, u, q)
    part = orthogonal_part(a, u)
    powers = p.cite(power_grows_with_base, norm_square(part), norm_square(a), q, by=shorter)
    p.done(moment, p.have(norm_power(part, q) <= norm_power(a, q), powers, unfold=[norm_power]))


@proof(stated.image_moment_bound)
def _by_the_determinant(p: Proof, C: Term, q: Term) -> None:
    p.done(p.cite(moments_of_a_hermitian_form, C, q), p.cite(determinant_power_majorant, C, 1, q))


@statement(where=lambda C, q: (modes(C) >= 2, q >= 1))
def conjugated_bilinear_moment(C: SquareMatrix, q: Integer) -> Assertions:
    r"""The moments of $u^TC\bar v$ may be taken over $v$ first, and $\bar u^TCv$ has the same ones."""
    m = modes(C)
    plain = over_frames(lambda u, v: dot_power(mapped(C, u), conjugate(v), q), m)
    return (
        equation(plain, one_after_the_other(lambda u, v: dot_power(mapped(C, u), conjugate(v), q), m)),
        equation(over_frames(lambda u, v: dot_power(mapped(C, conjugate(u)), v, q), m), plain),
    )


untried(conjugated_bilinear_moment, TINY.extended(q=[1]))


@proof(conjugated_bilinear_moment)
def _by_the_law_of_a_frame(p: Proof, C: Term, q: Term) -> None:
    m, in_turn = modes(C), p.goal.args[0].args[1]
    image = p.cite(stated.image_moment_bound, C, q)
    exists = p.show(defined(in_turn))
    larger = mean(lambda u: factorial(q) / rising(m - 1, q) * norm_power(mapped(C, u), q), sphere(m))
    exists.know(image)
    u = exists.dominated("u", larger)
    (inner,) = exists.cite(stated.conditional_moment_bound, C, u, q)
    sign = exists.show(inner.args[0] >= 0)
    sign.done(sign.cite(dot_power_is_nonnegative, mapped(C, u), conjugate(sign.pointwise("v")), q))
    exists.done(inner, inner.args[0] >= 0)
    signs = for_every(lambda u: for_every(lambda v: dot_power(mapped(C, u), v, q) >= 0, Vector), Vector)
    each = p.show(signs)
    each.done(each.cite(dot_power_is_nonnegative, mapped(C, each.fix("u")), each.fix("v"), q))
    p.done(p.cite(law_of_a_two_frame, m, lambda u, v: dot_power(mapped(C, u), v, q), by=signs))


@proof(stated.bilinear_moment_bound)
def _given_the_first_vector(p: Proof, C: Term, q: Term) -> None:
    (outer,) = p.cite(stated.image_moment_bound, C, q)
    in_turn, _ = p.cite(conjugated_bilinear_moment, C, q)
    inner = in_turn.args[1] <= factorial(q) / rising(modes(C) - 1, q) * outer.args[0]
    each = p.show(inner)
    each.done(each.cite(stated.conditional_moment_bound, C, each.pointwise("u"), q))
    p.done(in_turn, inner, outer)
