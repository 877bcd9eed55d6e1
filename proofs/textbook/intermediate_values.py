"""The intermediate value theorem."""

from flint import fmpq

from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import fact, tried
from exactgbs.kernel.terms import Term
from exactgbs.quantities.textbook.roots import solution
from exactgbs.symbolic.notation import Assertions, for_every, maximum, minimum
from exactgbs.symbolic.sorts import Example, RealFunction, RealNumber


def clamped(t: Term, a: Term, c: Term) -> Term:
    """The point of [a, c] that is nearest to t."""
    return minimum(maximum(t, a), c)


def is_lipschitz(f: Term, K: Term, a: Term, c: Term) -> Term:
    def between(u: Term, v: Term) -> Term:
        return f[u] - f[v] <= K * abs(u - v)

    return for_every(
        lambda u: for_every(lambda v: between(clamped(u, a, c), clamped(v, a, c)), RealNumber), RealNumber
    )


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
