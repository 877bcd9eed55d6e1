"""One guarantee for a family of functions that is fixed in advance.

The main algorithm runs once for each of the `size` members. The runs share their coins.
"""

from exactgbs.checking.statements import statement
from exactgbs.formulas.phases import family_failure
from exactgbs.kernel.terms import Term
from exactgbs.quantities.main_algorithm import (
    FamilyRoundings,
    MainAlgorithm,
    ReadoutFamily,
    bad_share,
    is_total,
)
from exactgbs.quantities.objects import Counts, CountsLaw, Network, Squeezers
from exactgbs.symbolic.notation import Assertions, for_all, function_of, largest, length
from exactgbs.symbolic.sorts import Integer, RealNumber, RealSequence


def member_rounding(rounding: Term, l: Term) -> Term:
    return function_of(lambda k, U, s: rounding[l][k][U][s], RealNumber, Network, Counts)


def is_family(
    f: Term,
    rounding: Term,
    size: Term,
    xi: Term,
    x: Term,
    x_star: Term,
    z1: Term,
    z0: Term,
    c: Term,
    kappa: Term,
    d: Term,
    M: Term,
    V: Term,
    masses: Term,
    sampler: Term,
) -> Assertions:
    """The hypotheses eq:dictionary and eq:dictionary-good-sets, for runs with the exponent κ + ξ + 1."""
    run, m = MainAlgorithm(x, x_star, z1, z0, c, kappa + xi + 1, d, M, V, masses, sampler), length(x)
    return (
        *(kappa > 0, size >= 1, size <= m**xi, *run.setting),
        for_all(lambda l: run.is_rounding(member_rounding(rounding, l)), 1, size),
        for_all(lambda l: (is_total(f[l]), bad_share(f[l], x, M, V) <= m ** -(run.kappa + 2)), 1, size),
    )


def some_member_misses(run: MainAlgorithm, f: Term, rounding: Term, size: Term) -> Term:
    """The probability that the largest error exceeds m^(−c)."""
    return run.chance(
        lambda U, w: largest(lambda l: run.error(f[l], member_rounding(rounding, l), U, w), 1, size) > run.eps
    )


@statement("eq:dictionary-union", where=is_family)
def family_union_bound(
    f: ReadoutFamily,
    rounding: FamilyRoundings,
    size: Integer,
    xi: RealNumber,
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
) -> Assertions:
    r"""Some member misses with probability at most $R_m m^{-(\kappa+\xi+1)} \le m^{-(\kappa+1)}$."""
    run, m = MainAlgorithm(x, x_star, z1, z0, c, kappa + xi + 1, d, M, V, masses, sampler), length(x)
    union = family_failure(size, m, kappa, xi)
    return some_member_misses(run, f, rounding, size) <= union, union <= m ** -(kappa + 1)


@statement(
    "eq:dictionary-simultaneous",
    "prop:dictionary",
    where=is_family,
    part={"prop:dictionary": "the running time"},
)
def family_guarantee(
    f: ReadoutFamily,
    rounding: FamilyRoundings,
    size: Integer,
    xi: RealNumber,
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
) -> Assertions:
    r"""All members are within $m^{-c}$, except with probability $m^{-\kappa}$. The algorithm is that of
    eq:main-supp-guarantee, so it keeps every order below an $m_0 > 10^{1000}$."""
    run = MainAlgorithm(x, x_star, z1, z0, c, kappa + xi + 1, d, M, V, masses, sampler)
    return some_member_misses(run, f, rounding, size) <= length(x) ** -kappa
