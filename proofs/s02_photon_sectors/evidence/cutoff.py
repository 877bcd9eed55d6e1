from flint import fmpq

from exactgbs.checking.grids import Deeper, Grid
from exactgbs.checking.statements import proof, searched, statement, tried
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.sectors import linear_cutoff_constant, short_cutoff_constant
from exactgbs.quantities.objects import Squeezers, profile_example
from exactgbs.quantities.pair_moments import pair_generating
from exactgbs.quantities.sectors import below_pole, cutoff, pair_tail, tilted_mean
from exactgbs.symbolic.notation import Assertions, greatest, length, log
from exactgbs.symbolic.sorts import Integer, RealNumber

from ...lemmas.monotony import exp_grows, log_between_tangents, power_grows_with_exponent
from .. import cutoff as stated
from ..pair_law import generating_function_bound
from .generating_function import logarithm_of_the_generating_function
from .grids import INPUTS, short_of_the_pole

CHOICES = INPUTS.extended(
    x_star=lambda x: [max(x)], z1=short_of_the_pole(fmpq(1, 10), fmpq(2, 3)), z0=short_of_the_pole(fmpq(3, 4))
)
CUTOFFS = CHOICES.extended(B=(fmpq(3, 7), 3))  # at B = 1/2 a threshold is whole, which balls cannot show
# Only many modes take the cutoff past its logarithmic case.
LONG_CUTOFFS = Grid(
    x=Deeper([profile_example(40, "equal")], [profile_example(m, "equal") for m in (40, 100, 300)]),
    x_star=[fmpq(1, 4)],
    z1=[2],
    z0=[fmpq(5, 2), 3],
    B=[fmpq(1, 10)],
    N=lambda x, z1, B: [1, cutoff(x, z1, B)],
)

tried(stated.finite_density, CHOICES)
tried(stated.mean_gap, CHOICES)
tried(
    stated.cutoff_is_linear,
    CUTOFFS,
    survivors={"inside cutoff": "the bound is attained by no profile, and has room for the variant"},
)
tried(
    stated.tail_beyond_the_cutoff,
    CUTOFFS,
    trivial=1,
    survivors={
        "tightened": "Markov's inequality is not sharp, and the tail stays far under its bound",
        "inside cutoff": "Markov's inequality gives away more than the variant takes from the cutoff",
    },
)
tried(stated.small_cutoff_or_gap, LONG_CUTOFFS)
tried(
    stated.saddle_is_unique,
    INPUTS.extended(s=(0, fmpq(1, 2), 1), t=(fmpq(11, 10), 2)),
    survivors={"inside tilted_mean": "the variant is also true: what is left grows with s too"},
)
searched(stated.gaps_are_positive, stated.constants_can_be_chosen)


@statement(where=lambda x_star, z1, B: (x_star > 0, z1 > 1, z1 * x_star < 1, B > 0))
def linear_cutoff_constant_exceeds_one(x_star: RealNumber, z1: RealNumber, B: RealNumber) -> Assertions:
    """The constant of the linear bound on the cutoff exceeds one."""
    return linear_cutoff_constant(x_star, z1, B) > 1


@proof(linear_cutoff_constant_exceeds_one)
def _term_by_term(p: Proof, x_star: Term, z1: Term, B: Term) -> None:
    p.done(z1 * x_star / (2 * (1 - z1 * x_star)) > 0, B / log(z1) > 0, unfold=[linear_cutoff_constant])


@statement(where=lambda z1, z0, B: (z1 > 1, z1 < z0, B > 0))
def short_cutoff_constant_is_positive(z1: RealNumber, z0: RealNumber, B: RealNumber) -> Assertions:
    """The constant of the logarithmic case is positive."""
    return short_cutoff_constant(z1, z0, B) > 0


@proof(short_cutoff_constant_is_positive)
def _by_its_factors(p: Proof) -> None:
    p.done(unfold=[short_cutoff_constant])


@statement(where=below_pole)
def tilted_mean_is_nonnegative(x: Squeezers, s: RealNumber) -> Assertions:
    r"""$\mu(s) \ge 0$."""
    return tilted_mean(x, s) >= 0


@statement(where=lambda x, z1, B: (z1 > 1, z1 * greatest(x) < 1, B > 0))
def cutoff_is_nonnegative(x: Squeezers, z1: RealNumber, B: RealNumber) -> Assertions:
    r"""$L_m(B) \ge 0$."""
    return cutoff(x, z1, B) >= 0


@proof(cutoff_is_nonnegative)
def _by_its_terms(p: Proof, x: Term, z1: Term, B: Term) -> None:
    rounding = p.have(cutoff(x, z1, B) >= tilted_mean(x, z1) + B / log(z1) * log(length(x)), unfold=[cutoff])
    p.done(rounding, p.cite(tilted_mean_is_nonnegative, x, z1))


@proof(tilted_mean_is_nonnegative)
def mode_by_mode(p: Proof) -> None:
    p.unfold(tilted_mean)
    p.pointwise("j")


@proof(stated.finite_density)
def _by_the_strongest_mode(p: Proof, x: Term, z1: Term) -> None:
    p.know(z1 * greatest(x) < 1)
    mode_by_mode(p)


@proof(stated.mean_gap)
def _by_subtraction(p: Proof, x: Term, z1: Term) -> None:
    p.know(z1 * greatest(x) < 1)
    for place in p.each():
        mode_by_mode(place)


@proof(stated.cutoff_is_linear)
def _by_the_density(p: Proof, x: Term, x_star: Term, z1: Term, B: Term) -> None:
    m = length(x)
    p.know(z1 * greatest(x) < 1)
    density = p.cite(stated.finite_density, x, x_star, z1)
    rounding = p.have(cutoff(x, z1, B) <= tilted_mean(x, z1) + B / log(z1) * log(m) + m, unfold=[cutoff])
    p.done(
        rounding,
        density,
        p.have(log(m) <= m, p.cite(log_between_tangents, m)),
        unfold=[linear_cutoff_constant],
    )


@proof(stated.saddle_is_unique)
def _by_the_gain(p: Proof, x: Term, s: Term, t: Term) -> None:
    p.know(s * greatest(x) < 1)
    gain = tilted_mean(x, t) - tilted_mean(x, s) >= (1 - s / t) * tilted_mean(x, t)
    mode_by_mode(p.show(gain))
    p.done(gain, (1 - s / t) * tilted_mean(x, t) > 0)


@statement(where=lambda x, z: (z > 1, z * greatest(x) < 1))
def chernoff_for_pairs(x: Squeezers, z: RealNumber, L: Integer) -> Assertions:
    r"""$\Pr[N > L] \le z^{\mu(z) - L}$."""
    return pair_tail(x, L) <= z ** (tilted_mean(x, z) - L)


@proof(chernoff_for_pairs)
def _by_markovs_inequality(p: Proof, x: Term, z: Term, L: Term) -> None:
    moment = pair_generating(x, z)
    p.know(p.cite(logarithm_of_the_generating_function, x, z)[0])
    place = p.show(markov := pair_tail(x, L) <= moment / z**L)
    place.unfold(pair_tail, moment)
    N = place.pointwise("N")
    beyond, _ = place.split(N > L)
    beyond.done(beyond.cite(power_grows_with_exponent, z, L, N))
    bound = p.cite(generating_function_bound, x, z)
    p.done(markov, p.cite(exp_grows, log(moment), tilted_mean(x, z) * log(z), by=bound))


@proof(stated.tail_beyond_the_cutoff)
def _at_the_cutoff(p: Proof, x: Term, z1: Term, B: Term) -> None:
    L, m = cutoff(x, z1, B), length(x)
    room = p.have(tilted_mean(x, z1) - L <= -B / log(z1) * log(m), unfold=[cutoff])
    p.done(p.cite(chernoff_for_pairs, x, z1, L), p.have(z1 ** (tilted_mean(x, z1) - L) <= m**-B, room))
