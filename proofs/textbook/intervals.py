"""Functions on an interval: intermediate values, and the integral of a derivative."""

from collections.abc import Callable

from flint import fmpq

from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import fact, tried
from exactgbs.kernel.terms import Term
from exactgbs.quantities.textbook.integrals import integral
from exactgbs.quantities.textbook.roots import solution
from exactgbs.symbolic.notation import Assertions, for_every, maximum, minimum
from exactgbs.symbolic.sorts import Example, RealFunction, RealNumber


def clamped(t: Term, a: Term, c: Term) -> Term:
    """The point of [a, c] that is nearest to t."""
    return minimum(maximum(t, a), c)


def for_pairs(relation: Callable[[Term, Term], Term], a: Term, c: Term) -> Term:
    """A relation for any two points of [a, c]."""
    return for_every(
        lambda u: for_every(lambda v: relation(clamped(u, a, c), clamped(v, a, c)), RealNumber), RealNumber
    )


def is_lipschitz(f: Term, K: Term, a: Term, c: Term) -> Term:
    return for_pairs(lambda u, v: f[u] - f[v] <= K * abs(u - v), a, c)


def above_tangents(F: Term, f: Term, a: Term, b: Term) -> Term:
    return for_pairs(lambda u, v: F[v] - F[u] >= f[u] * (v - u), a, b)


@fact(
    "intermediate-value-theorem",
    book="Rudin, Principles of Mathematical Analysis, chapter 4",
    where=lambda f, y, a, c, b, K: (a <= c, c < b, f[a] <= y, y <= f[c], is_lipschitz(f, K, a, c)),
)
def intermediate_value(
    f: RealFunction, y: RealNumber, a: RealNumber, c: RealNumber, b: RealNumber, K: RealNumber
) -> Assertions:
    r"""A function that is Lipschitz on $[a, c]$, and so continuous, takes each value from $f(a)$ to $f(c)$
    there. So it takes that value in $[a, b)$ for any $b > c$."""
    t = solution(f, y, a, b)
    return a <= t, t < b, equal(f[t], y)


@fact(
    "integral-of-a-subgradient",
    book="Rockafellar, Convex Analysis, section 24",
    where=lambda F, f, a, b: (a < b, above_tangents(F, f, a, b)),
)
def integral_of_a_subgradient(F: RealFunction, f: RealFunction, a: RealNumber, b: RealNumber) -> Assertions:
    r"""The fundamental theorem of calculus for a convex $F$, whose tangent at $u$ has the slope $f(u)$."""
    return equal(integral(f, a, b), F[b] - F[a])


SLOPES = {
    Example("x³", lambda x: x * x * x): Example("3x²", lambda x: 3 * x * x),
    Example("1/(1+x)", lambda x: 1 / (1 + x)): Example("−1/(1+x)²", lambda x: -1 / ((1 + x) * (1 + x))),
}
tried(integral_of_a_subgradient, Grid(F=list(SLOPES), f=lambda F: [SLOPES[F]], a=[0, fmpq(1, 2)], b=[1, 3]))
tried(
    intermediate_value,
    Grid(
        f=[Example("x²", lambda x: x * x), Example("x³−x", lambda x: x * x * x - x)],
        y=[0, fmpq(1, 4), 2],
        a=[0, fmpq(1, 2)],
        c=[fmpq(1, 2), 2],
        b=lambda c: [c + fmpq(1, 10)],
        K=[12],
    ),
)
