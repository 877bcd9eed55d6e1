"""The algorithm of thm:main-supp, and the good set on which it is accurate (sec:general-functions)."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, TypeAlias

from flint import fmpq

from exactgbs.formulas.phases import period, score_accuracy
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.kernel.terms import Term, defined, equation
from exactgbs.quantities.bounded_algorithm import BoundedAlgorithm, is_rounding
from exactgbs.quantities.constants.phases import call_exponent
from exactgbs.quantities.means import outcome_mean, output_law
from exactgbs.quantities.objects import Counts, CountsLaw, Intensities, Network, Readout, Squeezers
from exactgbs.quantities.phases import last_scale, lift, local_scale, phase
from exactgbs.quantities.sectors import chosen
from exactgbs.quantities.textbook.coins import coins, quantile
from exactgbs.quantities.textbook.haar import haar
from exactgbs.symbolic.notation import (
    cos,
    entry,
    for_all,
    for_every,
    function_of,
    length,
    log,
    maximum,
    mean,
    modes,
    probability,
    sin,
)
from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.sorts import RealNumber, RealSequence, Sort

# The rounding errors of each bounded call, and for a family those of each member.
CallRoundings: TypeAlias = Annotated[Term, Sort("real -> unitary -> pattern -> real")]
FamilyRoundings: TypeAlias = Annotated[Term, Sort("real -> real -> unitary -> pattern -> real")]
ReadoutFamily: TypeAlias = Annotated[Term, Sort("real -> pattern -> real")]

WAVES = (cos, sin)


@dataclass(frozen=True)
class ScaledPhotons:
    """A multiple of the total photon number: an unbounded f whose law is the same for every network."""

    factor: fmpq

    def __call__(self, s: tuple[int, ...]) -> fmpq:
        return self.factor * sum(s)

    def __repr__(self) -> str:
        return f"{self.factor}·|s|"


def _excess(f: object, x: Intensities, M: fmpq, V: fmpq) -> fmpq:
    if not isinstance(f, ScaledPhotons):
        raise NoMeaningError("the moments over all sectors are computed for the photon number only")
    mu, variance = sum(y / (1 - y) for y in x), sum(2 * y / (1 - y) ** 2 for y in x)
    return fmpq(max(abs(f.factor * mu) - M, f.factor**2 * variance - V))


@quantity(
    "eq:Haar-good-set",
    latex=r"\operatorname{excess}_{#1}(#3,#4;#5)",
    where=lambda x, U: equation(modes(U), length(x)),
    meaning=lambda f, x, M, V, U: _excess(f, x, M, V),
)
def excess(f: Readout, x: Squeezers, M: RealNumber, V: RealNumber, U: Network) -> RealNumber:
    """How far |μ_f(U)| exceeds M, or the variance V. It is at most 0 exactly on the good set G_m(M, V)."""
    mu = outcome_mean(f, x, U)
    return maximum(abs(mu) - M, mean(lambda S: (f[S] - mu) ** 2, output_law(x, U)) - V)


@quantity(
    "eq:Haar-good-set-probability",
    latex=r"\Pr[U \notin \mathcal G_m(#3,#4)]",
    meaning=lambda f, x, M, V: fmpq(int(_excess(f, x, M, V) > 0)),
)
def bad_share(f: Readout, x: Squeezers, M: RealNumber, V: RealNumber) -> RealNumber:
    """The Haar probability that U lies outside the good set."""
    return probability(lambda U: excess(f, x, M, V, U) > 0, haar(length(x)))


def is_total(f: Term) -> Term:
    """The hypothesis that f has a value at every pattern."""
    return for_every(lambda s: defined(f[s]), Counts)


def score(wave: Callable[[Term], Term], f: Term, T: Term) -> Term:
    """The cosine or the sine of 2πf/T, as an outcome function (eq:bounded-characteristic-scores)."""
    return function_of(lambda s: wave(phase(f[s], T)), Counts)


def call_rounding(rounding: Term, k: Term) -> Term:
    return function_of(lambda U, s: rounding[k][U][s], Network, Counts)


@dataclass(frozen=True)
class MainAlgorithm:
    """One implementation of A_{c,κ}, for V ≤ m^d and log M ≤ m^d. Nothing here depends on f or on U.

    It makes 2(J + 1) independent calls of the bounded algorithm: call 2j for the cosine at the scale j, and
    call 2j + 1 for the sine. Each turns one uniform number into a draw from its output's law.
    """

    x: Squeezers
    x_star: RealNumber
    z1: RealNumber
    z0: RealNumber
    c: RealNumber
    kappa: RealNumber
    d: RealNumber
    M: RealNumber
    V: RealNumber
    masses: RealSequence
    sampler: CountsLaw

    @property
    def eps(self) -> Term:
        return length(self.x) ** -self.c

    @property
    def R(self) -> Term:
        return local_scale(self.V, self.eps)

    @property
    def J(self) -> Term:
        return last_scale(self.R, self.M)

    @property
    def calls(self) -> Term:
        return 2 * (self.J + 1)

    @property
    def bounded(self) -> BoundedAlgorithm:
        """Each call has the accuracy η and the failure probability m^(−(κ+2))/Q_m."""
        a, eta = call_exponent(self.c, self.kappa, self.d), score_accuracy(self.eps, self.R)
        delta = length(self.x) ** -(self.kappa + 2) / self.calls
        return BoundedAlgorithm(
            self.x, self.x_star, self.z1, self.z0, a, eta, delta, self.masses, self.sampler
        )

    @property
    def setting(self) -> tuple[Term, ...]:
        """The hypotheses eq:bounded-squeezing and eq:mean-variance-scales, and the calls' tolerances."""
        m, M, V, d = length(self.x), self.M, self.V, self.d
        return (
            *(*chosen(self.x, self.x_star, self.z1, self.z0), m >= 2, self.c > 0, self.kappa > 0),
            *(M >= 1, V >= 0, d >= 0, log(M) <= m**d, m**d >= V),
            *self.bounded.tolerances,
        )

    def is_rounding(self, rounding: Term) -> Term:
        """The hypothesis that every call computes its draws within the paper's tolerance."""
        return for_all(lambda k: is_rounding(call_rounding(rounding, k), self.bounded.eps), 0, self.calls - 1)

    def call(self, part: int, f: Term, rounding: Term, j: Term, U: Term, w: Term) -> Term:
        """ĉ_j for the part 0, and ŝ_j for the part 1, from the coins w."""
        k = 2 * j + part
        law = self.bounded.output(score(WAVES[part], f, period(self.R, j)), call_rounding(rounding, k), U)
        return quantile(law, entry(w, k))

    def error(self, f: Term, rounding: Term, U: Term, w: Term) -> Term:
        """|μ̃_f(U) − μ_f(U)|, from the coins w."""
        estimate: Term = main_estimate(f, rounding, *vars(self).values(), U, w)
        return abs(estimate - outcome_mean(f, self.x, U))

    def chance(self, event: Callable[[Term, Term], Term]) -> Term:
        """The probability of an inequality, over the Haar-random U and the coins w."""
        return mean(lambda U: probability(lambda w: event(U, w), coins(self.calls)), haar(length(self.x)))


@quantity("eq:main-supp-guarantee", "mu_estimate", r"\widetilde\mu_{#1}")
def main_estimate(
    f: Readout,
    rounding: CallRoundings,
    x: Squeezers,
    x_star: RealNumber,
    z1: RealNumber,
    z0: RealNumber,
    c: RealNumber,
    kappa: RealNumber,
    d: RealNumber,
    M: RealNumber,
    V: RealNumber,
    masses: RealSequence,
    sampler: CountsLaw,
    U: Network,
    w: RealSequence,
) -> RealNumber:
    """μ̃_f(U) from the coins w: the finest lift of the phases that the bounded calls estimate."""
    A = MainAlgorithm(x, x_star, z1, z0, c, kappa, d, M, V, masses, sampler)
    finest: Term = lift(
        A.J, A.J, A.R, lambda j: A.call(0, f, rounding, j, U, w), lambda j: A.call(1, f, rounding, j, U, w)
    )
    return finest
