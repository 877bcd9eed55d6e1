"""The squeezed input, built as a vector."""

import functools
import itertools
import math

from flint import arb, fmpq

from exactgbs.arithmetic.complexes import Real, ball
from exactgbs.checking.claims import Asserted, Relations, claim, definition
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import at_most, equal
from exactgbs.kernel.evaluation import evaluate
from exactgbs.kernel.terms import variable
from exactgbs.optics.sectors import pair_law, sector_normalizations
from exactgbs.quantities.objects import profile_example
from exactgbs.quantities.sectors import input_masses, normalization
from exactgbs.reference.examples import amplitudes
from exactgbs.reference.fock import Vector, annihilate, combine, create, inner, vacuum
from exactgbs.reference.operators import conjugated, representation
from exactgbs.reference.states import pair_vector
from exactgbs.symbolic.notation import factorial, power, rising

from ..examples import PROFILES, squeezing

PAIR_NUMBERS = Grid(m=upto(1, 4, deep=6), N=upto(0, 4, deep=6), profile=PROFILES)

DEFINITIONS = [
    definition(
        "eq:conjugation-action",
        says=r"$C_n(U)[X] = U_n X U_n^\dagger$, where $U_n = \mathrm{Sym}^n(U)$.",
        by=(conjugated, representation),
    ),
    definition(
        "eq:Kt-ZN",
        says=r"$K^\dagger = \frac12\sum_j t_j a_j^{\dagger 2}$, and"
        r" $Z_N = [z^N] \prod_j (1 - x_j z)^{-1/2}$ with $x_j = |t_j|^2$.",
        by=(pair_vector, normalization, sector_normalizations),
    ),
]


def intensities(m: int, profile: str) -> list[Real]:
    return [t.abs2() for t in amplitudes(m, profile)]


def law(m: int, profile: str, last: int) -> list[arb]:
    return list(itertools.islice(pair_law(squeezing(m, profile)), last + 1))


def vacuum_probability(m: int, profile: str) -> Real:
    """The square of the prefactor of eq:input."""
    return math.prod(power(1 - x, fmpq(1, 4)) for x in intensities(m, profile)) ** 2


@claim("eq:pair-law", over=PAIR_NUMBERS, uses=["eq:input", "eq:sector-state-supp"])
def pair_law_from_the_input(m: int, N: int, profile: str) -> Asserted:
    r"""The library's $q_N$, and the masses that define the law of $N$ in the statements, are the squared
    norm of the input's part with $N$ pairs, built in Fock space."""
    x, vector = profile_example(m, profile), pair_vector(amplitudes(m, profile), N)
    born = vacuum_probability(m, profile) * inner(vector, vector).re
    defining = evaluate(input_masses(variable("x"))[N], {"x": x})
    return equal([born, born], [law(m, profile, N)[-1], defining])


@functools.cache
def input_series(m: int, profile: str, last: int) -> Vector:
    """exp(−½ Σ t_j a_j†²) |0⟩, up to `last` pairs."""
    terms = [vacuum(m)]
    for N in range(1, last + 1):
        pairs = [(t, create(j, create(j, terms[-1]))) for j, t in enumerate(amplitudes(m, profile))]
        terms.append(combine((-t / (2 * N), vector) for t, vector in pairs))
    return combine((1, term) for term in terms)


@claim(
    "eq:input",
    over=Grid(m=upto(1, 3, deep=4), profile=PROFILES, last=(0, 3, 9)),
    wrong=[
        ("vacuum_probability(m, profile)", "vacuum_probability(m, profile) ** 2"),
        ("(t, create(j, state))", "(-t, create(j, state))"),
    ],
    survivors={"intensities(m + 1": "no profile has a stronger mode than its first, so the maximum stays"},
)
def input_is_the_squeezed_vacuum(m: int, profile: str, last: int) -> Relations:
    r"""The exponential series, built in Fock space up to a last term, is annihilated by each $a_j + t_j
    a_j^\dagger$, as squeezed vacuum is. With its prefactor it has norm one, but for the later terms, which
    are at most $(m/2)_N x_{\max}^N/N!$ each."""
    state, x = input_series(m, profile, last), max(intensities(m, profile))
    for j, t in enumerate(amplitudes(m, profile)):
        image = combine([(1, annihilate(j, state)), (t, create(j, state))])
        yield equal(sum(z.abs2() for s, z in image.items() if sum(s) < 2 * last), 0)
    later = ball(1 - x) ** -fmpq(m, 2) - sum(
        rising(fmpq(m, 2), N) * x**N / factorial(N) for N in range(last + 1)
    )
    missing = 1 - vacuum_probability(m, profile) * inner(state, state).re
    yield at_most([0, missing], [missing, later])
