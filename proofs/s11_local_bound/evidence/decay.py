from flint import fmpq

from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement, tried
from exactgbs.kernel.terms import Term, conjuncts, defined
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.characteristic import (
    characteristic_norm,
    denominator,
    log_product_re,
    squared_modulus,
)
from exactgbs.quantities.constants.circle import decay_constant, gaussian_constant, norm_constant
from exactgbs.quantities.objects import Squeezers, profile_example
from exactgbs.quantities.sectors import below_pole, over_modes
from exactgbs.quantities.textbook.fourier import bell_mean
from exactgbs.quantities.textbook.plane import modulus
from exactgbs.quantities.tilting import tilted_variance
from exactgbs.symbolic.notation import PI, Assertions, cos, entry, exp, log, sqrt
from exactgbs.symbolic.sorts import Integer, RealNumber

from ...lemmas.circle_means import bell_mean_bound
from ...lemmas.monotony import exp_grows, log_between_tangents, root_at_most
from ...lemmas.plane import modulus_squared
from ...lemmas.trigonometry import cosine_below_parabola, digits_of_pi
from ...s05_uniform_bounds.tilted_variance import variance_is_of_order_the_mean
from ...saddles import ROOM
from .. import characteristic as stated
from ..characteristic import damping
from .grids import GAPS

ANGLES = GAPS.extended(theta=[fmpq(-1, 50), fmpq(1), fmpq(157, 50)])
tried(stated.characteristic_as_product, ANGLES)
tried(stated.characteristic_modulus, ANGLES)
tried(
    stated.gaussian_decay,
    ANGLES,
    survivors={
        "a divisor dropped": "the variant doubles the middle exponent, and the proof's c_δ has that much room"
    },
)
# The bound is below 1 only for many pairs at a wide gap. Eighteen of these modes hold a pair.
tried(
    stated.characteristic_norm_bound,
    Grid(N=(5, 16, 256), x=lambda N: [profile_example(18 * N, "equal")], s=[fmpq(2, 5)], delta=[fmpq(9, 10)]),
    trivial=1,
    survivors=dict.fromkeys(("tightened", "inside norm_constant, a divisor dropped", "N + 1 + 1"), ROOM),
)


@statement(where=lambda y: (y >= 0, y < 1))
def modulus_of_one_mode(y: RealNumber, theta: RealNumber) -> Assertions:
    r"""$|1 - ye^{i\theta}|^2 = (1-y)^2(1+u)$, with $u = 2y(1-\cos\theta)/(1-y)^2$."""
    r, u = modulus(*denominator(y, theta)), damping(y, theta)
    return u >= 0, r > 0, equal(log((1 - y) / r), -log(1 + u) / 2)


@statement(where=lambda r, d, u: (r >= 0, d > 0, u >= 0, equal(r**2, d**2 * (1 + u))))
def logarithm_of_a_root(r: RealNumber, d: RealNumber, u: RealNumber) -> Assertions:
    r"""If $r^2 = d^2(1+u)$, then $\log(d/r) = -\frac12\log(1+u)$."""
    return r > 0, equal(log(d / r), -log(1 + u) / 2)


@proof(logarithm_of_a_root)
def _by_squaring(p: Proof, r: Term, d: Term, u: Term) -> None:
    p.know(r > 0, p.have(r**2 > 0, d**2 * (1 + u) > 0))
    _, logs = p.each()
    logs.rewrite(logs.have(equal(1 + u, r**2 / d**2)))


@proof(modulus_of_one_mode)
def _by_pythagoras(p: Proof, y: Term, theta: Term) -> None:
    z, u = denominator(y, theta), damping(y, theta)
    p.know(u >= 0)
    p.done(p.cite(logarithm_of_a_root, modulus(*z), 1 - y, u, by=p.cite(modulus_squared, *z)))


def damping_logs(x: Term, s: Term, theta: Term) -> Term:
    return over_modes(lambda t: log(1 + damping(s * t, theta)), x)


@statement(where=below_pole)
def logarithm_by_damping(x: Squeezers, s: RealNumber, theta: RealNumber) -> Assertions:
    r"""The real part of the logarithm of the product is $-\frac14\sum_j \log(1+u_j)$."""
    return equal(log_product_re(x, s, theta), -damping_logs(x, s, theta) / 4)


@proof(logarithm_by_damping)
def _mode_by_mode(p: Proof, x: Term, s: Term, theta: Term) -> None:
    p.unfold(log_product_re)
    for run in (p.goal.args[0].args[0], damping_logs(x, s, theta)):
        place = p.show(defined(run))
        place.done(place.cite(modulus_of_one_mode, s * entry(x, place.fix("j")), theta))
        p.know(defined(run))
    p.done(p.cite(modulus_of_one_mode, s * entry(x, p.pointwise("j")), theta))


@statement(where=below_pole)
def modulus_as_exponential(x: Squeezers, s: RealNumber, theta: RealNumber) -> Assertions:
    r"""$|\varphi|^2$ is the exponential of twice the real part of its logarithm."""
    return equal(squared_modulus(x, s, theta), exp(2 * log_product_re(x, s, theta)))


@proof(modulus_as_exponential)
def _from_the_polar_form(p: Proof, x: Term, s: Term, theta: Term) -> None:
    p.rewrite(p.cite(stated.characteristic_as_product, x, s, theta))


@proof(stated.characteristic_modulus)
def _by_the_logarithm(p: Proof, x: Term, s: Term, theta: Term) -> None:
    p.rewrite(p.cite(modulus_as_exponential, x, s, theta))
    p.done(p.cite(logarithm_by_damping, x, s, theta))


@statement(where=lambda y, delta: (y >= 0, delta > 0, y <= 1 - delta))
def damping_is_bounded(y: RealNumber, delta: RealNumber, theta: RealNumber) -> Assertions:
    r"""$\log(1+u) \ge \delta^2 u/4$, since $1 + u \le 4/\delta^2$."""
    return log(1 + damping(y, theta)) >= delta**2 * damping(y, theta) / 4


@statement(where=lambda u, c: (u >= 0, c * (1 + u) <= 1))
def logarithm_above_a_chord(u: RealNumber, c: RealNumber) -> Assertions:
    r"""$\log(1+u) \ge cu$ if $c \le 1/(1+u)$."""
    return log(1 + u) >= c * u


@proof(logarithm_above_a_chord)
def _by_the_tangent(p: Proof, u: Term, c: Term) -> None:
    p.done(p.cite(log_between_tangents, 1 + u)[0], p.have(c * u <= u / (1 + u)))


@proof(damping_is_bounded)
def _by_its_largest_value(p: Proof, y: Term, delta: Term, theta: Term) -> None:
    u = damping(y, theta)
    p.know(u >= 0)
    far = p.have(1 + u <= 4 / (1 - y) ** 2, y * (1 + cos(theta)) >= 0, (1 - y) * (3 + y) >= 0)
    small = p.have(
        delta**2 / 4 * (1 + u) <= 1, p.have(1 + u <= 4 / delta**2, far, 4 / (1 - y) ** 2 <= 4 / delta**2)
    )
    p.done(p.cite(logarithm_above_a_chord, u, delta**2 / 4, by=small))


@statement(where=lambda t: (t >= -PI, t <= PI))
def cosine_gap(t: RealNumber) -> Assertions:
    r"""$1 - \cos t \ge t^2/8$ on $[-\pi, \pi]$."""
    return 1 - cos(t) >= t**2 / 8


@proof(cosine_gap)
def _as_pi_is_below_four(p: Proof, t: Term) -> None:
    p.know(p.cite(digits_of_pi))
    p.done(p.cite(cosine_below_parabola, t), p.have(t**2 / 8 <= 2 * t**2 / PI**2))


@proof(stated.gaussian_decay)
def _by_the_variance(p: Proof, x: Term, N: Term, s: Term, delta: Term, theta: Term) -> None:
    variance, logs, size = tilted_variance(x, s), damping_logs(x, s, theta), squared_modulus(x, s, theta)
    middle, last = (bound.args[1].args[0] for bound in conjuncts(p.goal))
    (modulus_of_phi,) = p.cite(stated.characteristic_modulus, x, s, theta)
    p.know(defined(logs), modulus_of_phi)
    modes = p.show(summed := logs >= delta**2 * (1 - cos(theta)) * variance)
    modes.unfold(tilted_variance)
    y = s * entry(x, modes.pointwise("j"))
    modes.done(modes.cite(damping_is_bounded, y, delta, theta), damping(y, theta) >= 0)
    p.know(size > 0, p.cite(modulus_as_exponential, x, s, theta))
    first = p.have(log(size) <= middle, summed, modulus_of_phi, unfold=[decay_constant])
    wide, gap = p.cite(variance_is_of_order_the_mean, x, N, s, delta)[0], p.cite(cosine_gap, theta)
    both = p.have(N * theta**2 / 8 <= variance * (1 - cos(theta)), wide, gap)
    second = p.have(middle <= last, both, unfold=[decay_constant, gaussian_constant])
    p.done(p.cite(exp_grows, log(size), middle, by=first), p.cite(exp_grows, middle, last, by=second))


@statement(where=lambda N: N >= 1)
def root_of_the_next(N: Integer) -> Assertions:
    r"""$\sqrt N \le \sqrt{N+1} \le \frac32\sqrt N$."""
    return sqrt(N) <= sqrt(N + 1), sqrt(N + 1) <= 3 * sqrt(N) / 2


@proof(root_of_the_next)
def _by_their_squares(p: Proof, N: Term) -> None:
    p.done(p.cite(root_at_most, N, sqrt(N + 1)), p.cite(root_at_most, N + 1, 3 * sqrt(N) / 2))


@proof(stated.characteristic_norm_bound)
def _under_a_gaussian(p: Proof, x: Term, N: Term, s: Term, delta: Term) -> None:
    b = delta * sqrt(N) / 4
    bell = p.cite(bell_mean_bound, b)
    place = p.show(below := characteristic_norm(x, s) <= bell_mean(b))
    place.unfold(characteristic_norm, bell_mean)
    t = place.pointwise("t")
    decay = place.cite(stated.gaussian_decay, x, N, s, delta, t)
    place.rewrite(place.have(equal(-((b * t) ** 2), decay[1].args[1].args[0]), unfold=[gaussian_constant]))
    place.done(decay)
    roots = p.cite(root_of_the_next, N)[1]
    last = p.have(1 / (3 * b) <= norm_constant(delta) / sqrt(N + 1), roots, unfold=[norm_constant])
    p.done(below, bell, last)
