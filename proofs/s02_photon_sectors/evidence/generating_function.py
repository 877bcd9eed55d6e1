"""The logarithm of the generating function: as an integral, and its bound."""

from flint import fmpq

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement, tried
from exactgbs.kernel.terms import Term, term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.pair_moments import (
    integrated_mean,
    pair_generating,
)
from exactgbs.quantities.sectors import (
    over_modes,
    tilted_mean,
)
from exactgbs.symbolic.notation import (
    Assertions,
    entry,
    greatest,
    length,
    log,
    sqrt,
)
from exactgbs.symbolic.sorts import RealNumber

from ...lemmas.convolutions import series
from ...lemmas.intervals import clamped_within
from ...lemmas.monotony import log_between_tangents
from ...lemmas.products import logarithm_of_a_product
from ...textbook.intervals import above_tangents, clamped, integral_of_a_subgradient
from .. import pair_law as stated
from .grids import FEW

POINTS = FEW.extended(z1=(fmpq(101, 100), fmpq(5, 4)))

tried(stated.generating_function_bound, POINTS)
tried(
    stated.generating_function_as_integral,
    POINTS,
    wrong=[
        ("integrated_mean(x, z1)", "tilted_mean(x, z1) * log(z1)"),
        ("log(pair_generating(x, z1))", "pair_generating(x, z1) - 1"),
    ],
)


def logs_of_modes(x: Term, z: Term) -> Term:
    return over_modes(lambda y: log(sqrt((1 - y) / (1 - z * y))), x)


@statement(where=lambda x, z: (z > 0, z * greatest(x) < 1))
def logarithm_of_the_generating_function(x: Squeezers, z: RealNumber) -> Assertions:
    r"""$\mathbb E\,z^N$ is positive, and its logarithm is a sum over the modes."""
    logs = logs_of_modes(x, z)
    return pair_generating(x, z) > 0, equal(log(pair_generating(x, z)), logs)


@proof(logarithm_of_the_generating_function)
def _of_its_closed_form(p: Proof, x: Term, z: Term) -> None:
    p.rewrite(p.cite(stated.pair_generating_function, x, z))
    p.done(
        p.cite(logarithm_of_a_product, lambda j: sqrt((1 - entry(x, j)) / (1 - z * entry(x, j))), length(x))
    )


@proof(stated.generating_function_bound)
def _by_two_tangents(p: Proof, x: Term, z1: Term) -> None:
    p.rewrite(p.know(p.cite(logarithm_of_the_generating_function, x, z1)).args[1])
    p.unfold(tilted_mean)
    y = entry(x, p.pointwise("j"))
    p.done(p.cite(log_between_tangents, (1 - y) / (1 - z1 * y))[1], p.cite(log_between_tangents, z1)[0])


@statement(where=lambda x, u, v, z: (u >= 1, u <= z, v >= 1, v <= z, z * greatest(x) < 1))
def generating_function_is_log_convex(
    x: Squeezers, u: RealNumber, v: RealNumber, z: RealNumber
) -> Assertions:
    r"""The logarithm of $\mathbb E\,v^N$ lies above its tangent at $u$, whose slope is $\mu(u)/u$."""
    return log(pair_generating(x, v)) - log(pair_generating(x, u)) >= tilted_mean(x, u) / u * (v - u)


@proof(generating_function_is_log_convex)
def _mode_by_mode(p: Proof, x: Term, u: Term, v: Term) -> None:
    p.know((u * greatest(x) < 1, v * greatest(x) < 1))
    p.rewrite([p.know(p.cite(logarithm_of_the_generating_function, x, t)).args[1] for t in (u, v)])
    p.unfold(tilted_mean)
    y = entry(x, p.pointwise("j"))
    p.done(p.cite(log_between_tangents, (1 - u * y) / (1 - v * y))[0])


@proof(stated.generating_function_as_integral)
def _by_convexity(p: Proof, x: Term, z1: Term) -> None:
    F, f = series(lambda t: log(pair_generating(x, t))), series(lambda t: tilted_mean(x, t) / t)
    place = p.show(convex := above_tangents(F, f, term(1), z1))
    ends = [place.fix(name) for name in "uv"]
    within = [place.cite(clamped_within, t, 1, z1) for t in ends]
    u, v = (clamped(t, term(1), z1) for t in ends)
    place.know(within)
    place.know([place.cite(logarithm_of_the_generating_function, x, t)[0] for t in (u, v)])
    place.done(place.cite(generating_function_is_log_convex, x, u, v, z1))
    p.know(p.cite(logarithm_of_the_generating_function, x, z1)[0])
    start = p.know(p.cite(logarithm_of_the_generating_function, x, 1)).args[1]
    p.show(nothing := equal(start.args[1], 0)).pointwise("j")
    p.done(nothing, p.cite(integral_of_a_subgradient, F, f, 1, z1, by=convex), unfold=[integrated_mean])
