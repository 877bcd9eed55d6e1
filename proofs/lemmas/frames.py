"""Products of vectors, and the vectors of a Haar two-frame one at a time."""

from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term, defined, equation, inside
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.textbook.vectors import (
    Vector,
    VectorFunction,
    conjugate,
    dot_power,
    dot_square,
    over_frames,
    sphere,
)
from exactgbs.symbolic.notation import Assertions, for_every, mean
from exactgbs.symbolic.sorts import Integer

from ..textbook.spheres import law_of_a_two_frame, one_after_the_other


@statement()
def dot_square_is_nonnegative(a: Vector, b: Vector) -> Assertions:
    r"""$|a^Tb|^2 \ge 0$."""
    return dot_square(a, b) >= 0


@proof(dot_square_is_nonnegative)
def _as_two_squares(p: Proof) -> None:
    p.done(unfold=[dot_square])


@statement(where=lambda q: q >= 1)
def dot_power_is_nonnegative(a: Vector, b: Vector, q: Integer) -> Assertions:
    r"""$|a^Tb|^{2q} \ge 0$."""
    return dot_power(a, b, q) >= 0


@proof(dot_power_is_nonnegative)
def _as_a_power(p: Proof, a: Term, b: Term) -> None:
    p.know(p.cite(dot_square_is_nonnegative, a, b))
    p.unfold(dot_power)
    p.split(dot_square(a, b) > 0)


@statement(
    where=lambda m, h: (
        m >= 2,
        for_every(lambda u: h[u] >= 0, Vector),
        defined(mean(lambda u: h[u], sphere(m))),
    )
)
def frame_vectors_are_uniform(m: Integer, h: VectorFunction) -> Assertions:
    r"""In a Haar two-frame, each of $\bar u$ and $v$ is uniform on the sphere."""
    uniform = mean(lambda u: h[u], sphere(m))
    return (
        equation(over_frames(lambda u, v: h[conjugate(u)], m), uniform),
        equation(over_frames(lambda u, v: h[v], m), uniform),
    )


@proof(frame_vectors_are_uniform)
def _with_the_other_idle(p: Proof, m: Term, h: Term) -> None:
    in_turn, uniform = one_after_the_other(lambda u, v: h[u], m), mean(lambda u: h[u], sphere(m))

    def at_one_vector(place: Proof, u: Term) -> None:
        same = equation(inside(in_turn, u), h[u])
        place.show(same).pointwise("v")
        place.done(same)

    exists = p.show(defined(in_turn))
    at_one_vector(exists, exists.dominated("u", uniform))
    alike = p.show(equation(in_turn, uniform))
    at_one_vector(alike, alike.pointwise("u"))
    p.done(p.cite(law_of_a_two_frame, m, lambda u, v: h[u]), equation(in_turn, uniform))
