"""The saddle exists wherever μ is known to pass N, and so for every sector up to a long cutoff."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term, term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.sectors import short_cutoff_constant
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.sectors import cutoff, relative_gap, tilted_mean
from exactgbs.quantities.tilting import saddle
from exactgbs.symbolic.notation import Assertions, cases, entry, greatest, length, log
from exactgbs.symbolic.sorts import Integer, RealNumber

from ...lemmas.convolutions import series
from ...lemmas.intervals import clamped_within
from ...textbook.intervals import clamped, intermediate_value, is_lipschitz
from .. import cutoff as stated
from .cutoff import mode_by_mode


def slope(x: Term, z: Term) -> Term:
    """A Lipschitz constant for μ on [0, z]."""
    return length(x) / (1 - z * greatest(x)) ** 2


@statement(
    where=lambda y, top, u, v, z: (y >= 0, y <= top, top < 1, u >= 0, u <= z, v >= 0, v <= z, z * top < 1)
)
def odds_are_lipschitz(
    y: RealNumber, top: RealNumber, u: RealNumber, v: RealNumber, z: RealNumber
) -> Assertions:
    r"""One mode's share of $\mu$ is Lipschitz on $[0, z]$."""
    return u * y / (1 - u * y) - v * y / (1 - v * y) <= abs(u - v) / (1 - z * top) ** 2


@proof(odds_are_lipschitz)
def _by_subtraction(p: Proof, y: Term, top: Term, u: Term, v: Term, z: Term) -> None:
    p.know((u * y <= z * top, v * y <= z * top))
    below = (1 - u * y) * (1 - v * y)
    factor = p.have(y / below <= 1 / (1 - z * top) ** 2, below >= (1 - z * top) ** 2)
    for place in p.split(u >= v):
        place.done(factor)


@statement(where=lambda x, u, v, z: (u >= 0, u <= z, v >= 0, v <= z, z * greatest(x) < 1))
def tilted_mean_is_lipschitz(x: Squeezers, u: RealNumber, v: RealNumber, z: RealNumber) -> Assertions:
    r"""$\mu$ is Lipschitz on $[0, z]$, for $z$ below the pole."""
    return tilted_mean(x, u) - tilted_mean(x, v) <= slope(x, z) * abs(u - v)


@proof(tilted_mean_is_lipschitz)
def _share_by_share(p: Proof, x: Term, u: Term, v: Term, z: Term) -> None:
    p.know((u * greatest(x) < 1, v * greatest(x) < 1, abs(u - v) >= 0))
    p.unfold(tilted_mean)
    j = p.pointwise("j")
    p.done(p.cite(odds_are_lipschitz, entry(x, j), greatest(x), u, v, z))


@statement(where=lambda x, N, z: (N >= 1, z > 0, z * greatest(x) < 1, tilted_mean(x, z) >= N))
def saddle_exists(x: Squeezers, N: Integer, z: RealNumber) -> Assertions:
    r"""If $1 \le N \le \mu(z)$, then $\mu(s_N) = N$ and $0 < s_N \le z$."""
    s = saddle(x, N)
    return s > 0, s <= z, s * greatest(x) < 1, equal(tilted_mean(x, s), N)


@proof(saddle_exists)
def _by_the_intermediate_value(p: Proof, x: Term, N: Term, z: Term) -> None:
    mu, top, s = series(lambda s: tilted_mean(x, s)), greatest(x), saddle(x, N)
    _, vacuum = p.show(top > 0).split(top > 0)
    vanishes = vacuum.show(tilted_mean(x, z) <= 0)
    vanishes.unfold(tilted_mean)
    vanishes.know(equal(entry(x, vanishes.pointwise("j")), 0))
    p.know(top > 0)
    steady = p.show(lipschitz := is_lipschitz(mu, slope(x, z), term(0), z))
    ends = [steady.fix(name) for name in "uv"]
    u, v = (clamped(t, term(0), z) for t in ends)
    steady.done(
        steady.cite(
            tilted_mean_is_lipschitz, x, u, v, z, by=[steady.cite(clamped_within, t, 0, z) for t in ends]
        )
    )
    mode_by_mode(p.show(origin := equal(tilted_mean(x, 0), 0)))
    pole = cases(top > 0, 1 / top, 0)
    found = p.cite(intermediate_value, mu, N, 0, z, pole, slope(x, z), by=(lipschitz, origin))
    p.know((s >= 0, s * top < 1, equal(tilted_mean(x, s), N)), found, unfold=[s])
    _, at_origin = p.show(s > 0).split(s > 0)
    at_origin.done(origin, equal(tilted_mean(x, s), tilted_mean(x, 0)))
    _, beyond = p.show(s <= z).split(s <= z)
    beyond.done(beyond.cite(stated.saddle_is_unique, x, z, s))


@statement(
    where=lambda x, z1, z0, B: (
        z1 > 1,
        z1 < z0,
        z0 * greatest(x) < 1,
        B > 0,
        cutoff(x, z1, B) > short_cutoff_constant(z1, z0, B) * (1 + log(length(x))),
    )
)
def long_cutoff_below_mean(x: Squeezers, z1: RealNumber, z0: RealNumber, B: RealNumber) -> Assertions:
    r"""Unless the cutoff is logarithmic, $L_m(B) \le \mu(z_0)$."""
    return cutoff(x, z1, B) <= tilted_mean(x, z0)


@proof(long_cutoff_below_mean)
def _by_the_gap_of_the_mean(p: Proof, x: Term, z1: Term, z0: Term, B: Term) -> None:
    L, c0, logm = cutoff(x, z1, B), relative_gap(z1, z0), log(length(x))
    H = B / log(z1) * logm + 1
    p.know(z1 * greatest(x) < 1)
    rounding = p.have(tilted_mean(x, z1) + H >= L, unfold=[cutoff])
    room = p.have(c0 * short_cutoff_constant(z1, z0, B) * (1 + logm) >= H, unfold=[short_cutoff_constant])
    long = p.have(c0 * L >= H, room)
    gap = p.have(tilted_mean(x, z1) <= z1 / z0 * tilted_mean(x, z0), p.cite(stated.mean_gap, x, z1, z0))
    p.done(p.have(z1 / z0 * L <= z1 / z0 * tilted_mean(x, z0), rounding, long, gap))


@proof(stated.small_cutoff_or_gap)
def _below_z0(p: Proof, x: Term, x_star: Term, z1: Term, z0: Term, B: Term, N: Term) -> None:
    p.know(z0 * greatest(x) < 1)
    p.know(p.cite(saddle_exists, x, N, z0, by=p.cite(long_cutoff_below_mean, x, z1, z0, B)))
