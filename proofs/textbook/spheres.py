"""The uniform law on a complex sphere, and the first two vectors of a Haar unitary."""

from collections.abc import Callable, Iterator

from exactgbs.arithmetic.complexes import Real
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import fact, tried
from exactgbs.kernel.terms import Term, defined, equation
from exactgbs.quantities.textbook.matrices import (
    SINGULAR_VALUES,
    SquareMatrix,
    determinant_coefficient,
    mapped,
    matrix_example,
)
from exactgbs.quantities.textbook.vectors import (
    Coordinates,
    FrameFunction,
    Vector,
    conjugate,
    dot_power,
    norm_power,
    norm_square,
    orthogonal_part,
    orthogonal_sphere,
    over_frames,
    sphere,
    vector_examples,
)
from exactgbs.symbolic.notation import Assertions, factorial, for_every, mean, modes, rising
from exactgbs.symbolic.sorts import Example, Integer

MOMENTS = (
    "Rudin, Function Theory in the Unit Ball of C^n, section 1.4, for monomials;"
    " Carlson, Special Functions of Applied Mathematics, for their sum"
)
MECKES = "Meckes, The Random Matrix Theory of the Classical Compact Groups, section 1.2"


@fact("sphere-moments", book=MOMENTS, where=lambda q: q >= 0)
def moments_of_a_hermitian_form(C: SquareMatrix, q: Integer) -> Assertions:
    r"""On the unit sphere of $\mathbb C^m$, the moments of a positive form $u^\dagger Hu$ are
    $\frac{q!}{(m)_q}[z^q]\det(I - zH)^{-1}$."""
    moment = mean(lambda u: norm_power(mapped(C, u), q), sphere(modes(C)))
    return equal(moment, factorial(q) / rising(modes(C), q) * determinant_coefficient(C, 1, q))


@fact(
    "sphere-moments",
    book=MOMENTS,
    where=lambda a, u, q: (modes(u) >= 2, equation(modes(a), modes(u)), q >= 0),
)
def moments_of_a_linear_form(a: Vector, u: Vector, q: Integer) -> Iterator[Assertions]:
    r"""On the unit sphere of a subspace of dimension $n$, here a hyperplane, $\mathbb E|\langle v,
    a\rangle|^{2q} = q!\,\|Pa\|^{2q}/(n)_q$. The projection $P$ on it lengthens no vector."""
    moment, part = mean(lambda v: dot_power(a, conjugate(v), q), orthogonal_sphere(u)), orthogonal_part(a, u)
    yield equal(moment, factorial(q) / rising(modes(u) - 1, q) * norm_power(part, q))
    yield norm_square(part) >= 0
    yield norm_square(part) <= norm_square(a)


def one_after_the_other(g: Callable[[Term, Term], Term], m: Term) -> Term:
    """The mean over v in the sphere of u^⊥, and then over u in the sphere."""
    return mean(lambda u: mean(lambda v: g(u, v), orthogonal_sphere(u)), sphere(m))


@fact(
    "Haar-two-frames",
    book=MECKES,
    where=lambda m, g: (
        m >= 2,
        for_every(lambda u: for_every(lambda v: g[u][v] >= 0, Vector), Vector),
        defined(one_after_the_other(lambda u, v: g[u][conjugate(v)], m)),
    ),
)
def law_of_a_two_frame(m: Integer, g: FrameFunction) -> Iterator[Assertions]:
    r"""In a Haar two-frame, $u$ is uniform on the sphere, and given $u$, $v$ is uniform on that of $u^\perp$.
    Conjugating both vectors, or swapping them, leaves the law as it is."""
    whole = over_frames(lambda u, v: g[u][conjugate(v)], m)
    yield equal(whole, one_after_the_other(lambda u, v: g[u][conjugate(v)], m))
    yield equal(over_frames(lambda u, v: g[conjugate(u)][v], m), whole)
    yield equal(over_frames(lambda u, v: g[v][conjugate(u)], m), whole)


def _bilinear(u: Coordinates) -> Callable[[Coordinates], Real]:
    return lambda v: (u[0] * v[0] + u[1] * v[1] * 2).abs2()


def _sesquilinear(u: Coordinates) -> Callable[[Coordinates], Real]:
    return lambda v: (u[0] * v[0].conjugate() + u[1] * v[1].conjugate() + u[0]).abs2()


tried(
    moments_of_a_hermitian_form,
    Grid(
        m=(1, 2, 3), C=lambda m: [matrix_example(m, kind) for kind in SINGULAR_VALUES], q=upto(0, 2, deep=4)
    ),
)
tried(moments_of_a_linear_form, Grid(m=(2, 3), a=vector_examples, u=vector_examples, q=upto(0, 2, deep=4)))
tried(
    law_of_a_two_frame,
    Grid(m=(2, 3), g=[Example("|u₁v₁+2u₂v₂|²", _bilinear), Example("|u₁v̄₁+u₂v̄₂+u₁|²", _sesquilinear)]),
    wrong=[("g[conjugate(u)][v]", "g[u][v]")],
)
