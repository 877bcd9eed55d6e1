from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.statements import proof, statement, tried, untried
from exactgbs.kernel.terms import Term, defined, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.constants.tails import are_tail_parameters, sector_tail_constant
from exactgbs.quantities.constants.truncation import rms_constant
from exactgbs.quantities.means import outcome_mean, sector_mean, surrogate, within_one
from exactgbs.quantities.objects import Network, Readout, Squeezers, unitary_example
from exactgbs.quantities.sectors import cutoff, pair_tail, q, sector_state
from exactgbs.quantities.textbook.haar import haar
from exactgbs.quantities.truncation import omitted_weight, sector_error, sector_series
from exactgbs.symbolic.notation import (
    Assertions,
    for_all,
    greatest,
    length,
    mean_square,
    modes,
    rms,
    sqrt,
    summation,
)
from exactgbs.symbolic.sorts import Integer, RealFunction, RealNumber

from ...lemmas.mean_squares import minkowski, minkowski_for_sums
from ...lemmas.monotony import root_at_most, square_of_a_power
from ...lemmas.pair_sums import kept_mass_and_tail, mass_is_a_probability, mean_up_to_a_cutoff
from ...lemmas.weights import sector_mean_within_one, weight_is_nonnegative
from ...s02_photon_sectors.cutoff import tail_beyond_the_cutoff
from ...s03_correlation_orders.schur_identity import uniform_readout_reduction
from ...s05_uniform_bounds.fixed_sector_tail import fixed_sector_tail, sector_tail_constant_is_positive
from .. import global_rms as stated
from .grids import CUTS, MARKED, TRUNCATIONS, faint

tried(
    stated.sectors_add_up_to_the_mean,
    Grid(
        m=upto(1, 2, deep=4),
        x=lambda m: [faint(m, kind) for kind in ("phases", "repeated", "vacuum-mode")],
        U=lambda m: [unitary_example(m)],
        f=MARKED,
    ),
    wrong=[("sector_series(f, x, 0, U)", "sector_series(f, x, 1, U)")],
)
tried(stated.errors_of_sectors_add_up, TRUNCATIONS, trivial=1)
untried(stated.kept_sectors_have_a_small_error, CUTS)
untried(stated.global_truncation_error, CUTS)


@statement(where=are_tail_parameters)
def rms_constant_is_a_root(
    K: Integer, B: RealNumber, x_star: RealNumber, z1: RealNumber, z0: RealNumber
) -> Assertions:
    """The constant of the global error is the positive root of that of the fixed-sector tail."""
    C = rms_constant(K, B, x_star, z1, z0)
    return C > 0, equation(C**2, sector_tail_constant(K, B, x_star, z1, z0))


@proof(rms_constant_is_a_root)
def _by_definition(p: Proof, K: Term, B: Term, x_star: Term, z1: Term, z0: Term) -> None:
    p.know(p.cite(sector_tail_constant_is_positive, K, B, x_star, z1, z0))
    p.unfold(rms_constant)


@statement(where=lambda x, N, K: (length(x) >= 2, N >= 0, K >= 0))
def omitted_weight_is_nonnegative(x: Squeezers, N: Integer, K: Integer) -> Assertions:
    """The largest omitted weight is not negative."""
    return omitted_weight(x, N, K) >= 0


@proof(omitted_weight_is_nonnegative)
def _by_the_first_order(p: Proof, x: Term, N: Term, K: Term) -> None:
    some, _ = p.split(K < 2 * N)
    first = some.instance(omitted_weight(x, N, K), K + 1)
    some.done(first, some.cite(weight_is_nonnegative, sector_state(x, N), K + 1))


def weighted_error(f: Term, x: Term, K: Term, L: Term, c: Term) -> Term:
    return rms(lambda U: summation(lambda N: c[N] * sector_error(f, x, N, K, U), 0, L), haar(length(x)))


def weighted_roots(x: Term, K: Term, L: Term, c: Term) -> Term:
    return summation(lambda N: c[N] * sqrt(omitted_weight(x, N, K)), 0, L)


@statement(where=lambda f, x, K, L, c: (*stated.is_truncation(f, x, K), for_all(lambda N: c[N] >= 0, 0, L)))
def weighted_errors_add_up(f: Readout, x: Squeezers, K: Integer, L: Integer, c: RealFunction) -> Assertions:
    r"""The first step of eq:Minkowski-sectors, with any weights $c_N \ge 0$ in place of $q_N$."""
    return weighted_error(f, x, K, L, c) <= weighted_roots(x, K, L, c)


@proof(weighted_errors_add_up)
def _by_minkowski(p: Proof, f: Term, x: Term, K: Term, L: Term, c: Term) -> None:
    law, roots = haar(length(x)), weighted_roots(x, K, L, c)
    (apart,) = p.cite(minkowski_for_sums, law, lambda N, U: sector_error(f, x, N, K, U), c, 0, L)
    exists = p.show(defined(roots))
    exists.done(exists.cite(omitted_weight_is_nonnegative, x, exists.fix("N"), K))
    each = p.show(apart.args[1] <= roots)
    N = each.pointwise("N")
    square, top = mean_square(lambda U: sector_error(f, x, N, K, U), law), omitted_weight(x, N, K)
    each.know(each.cite(omitted_weight_is_nonnegative, x, N, K))
    reduction = each.cite(uniform_readout_reduction, f, sector_state(x, N), K)
    each.done(each.cite(root_at_most, square, sqrt(top), by=reduction))
    p.done(apart, apart.args[1] <= roots)


@statement(
    where=lambda x, K, B, x_star, z1, z0, L, c: (
        *stated.is_cut(x, K, B, x_star, z1, z0),
        cutoff(x, z1, B) >= L,
        for_all(lambda N: c[N] >= 0, 0, L),
        for_all(lambda N: c[N] <= q(x, N), 0, L),
    )
)
def weighted_roots_are_small(
    x: Squeezers,
    K: Integer,
    B: RealNumber,
    x_star: RealNumber,
    z1: RealNumber,
    z0: RealNumber,
    L: Integer,
    c: RealFunction,
) -> Assertions:
    r"""The second step of eq:Minkowski-sectors, with any weights $0 \le c_N \le q_N$."""
    return weighted_roots(x, K, L, c) <= rms_constant(K, B, x_star, z1, z0) * length(x) ** (-(2 * K + 1) / 4)


@proof(weighted_roots_are_small)
def _by_the_sector_tail(
    p: Proof, x: Term, K: Term, B: Term, x_star: Term, z1: Term, z0: Term, L: Term
) -> None:
    (roots, bound), mass = p.goal.args, summation(lambda N: q(x, N), 0, L)
    positive, squared = p.cite(rms_constant_is_a_root, K, B, x_star, z1, z0)
    p.know(positive)
    exists = p.show(defined(roots))
    exists.done(exists.cite(omitted_weight_is_nonnegative, x, exists.fix("N"), K))
    each = p.show(roots <= bound * mass)
    N = each.pointwise("N")
    each.know(each.cite(omitted_weight_is_nonnegative, x, N, K))
    occupied, empty = each.split(q(x, N) > 0)
    tail = occupied.cite(fixed_sector_tail, x, N, K, B, x_star, z1, z0)
    doubled = occupied.cite(square_of_a_power, length(x), -(2 * K + 1) / 4)
    square = occupied.have(equation(bound * bound, tail[0].args[1]), squared, doubled)
    occupied.done(occupied.cite(root_at_most, omitted_weight(x, N, K), bound, by=(tail, square)))
    empty.done()
    p.done(roots <= bound * mass, p.have(mass <= 1, p.cite(kept_mass_and_tail, x, L)))


def _masses_are_nonnegative(p: Proof, x: Term, L: Term) -> Term:
    signs = for_all(lambda N: q(x, N) >= 0, 0, L)
    each = p.show(signs)
    each.done(each.cite(mass_is_a_probability, x, each.fix("N")))
    return signs


@proof(stated.errors_of_sectors_add_up)
def _with_the_masses(p: Proof, f: Term, x: Term, K: Term, L: Term) -> None:
    signs = _masses_are_nonnegative(p, x, L)
    p.done(p.cite(weighted_errors_add_up, f, x, K, L, lambda N: q(x, N), by=signs))


@proof(stated.kept_sectors_have_a_small_error)
def _at_the_cutoff(p: Proof, x: Term, K: Term, B: Term, x_star: Term, z1: Term, z0: Term) -> None:
    p.know(z1 * greatest(x) < 1)
    L = cutoff(x, z1, B)
    signs = _masses_are_nonnegative(p, x, L)
    p.done(p.cite(weighted_roots_are_small, x, K, B, x_star, z1, z0, L, lambda N: q(x, N), by=signs))


@statement(where=lambda f, x, U: (within_one(f), equation(modes(U), length(x))))
def mean_splits_at_a_cutoff(f: Readout, x: Squeezers, L: Integer, U: Network) -> Assertions:
    r"""$\mu_f$ is the sum of the sectors up to $L$ and a rest, which is at most $\Pr[N > L]$ in size."""
    kept = summation(lambda N: q(x, N) * sector_mean(f, sector_state(x, N), U), 0, L)
    rest = sector_series(f, x, L + 1, U)
    return equation(outcome_mean(f, x, U), kept + rest), rest <= pair_tail(x, L), -rest <= pair_tail(x, L)


@proof(mean_splits_at_a_cutoff)
def _sector_by_sector(p: Proof, f: Term, x: Term, L: Term, U: Term) -> None:
    whole, *sides = p.each()
    whole.rewrite(whole.cite(stated.sectors_add_up_to_the_mean, f, x, U))
    kept = whole.cite(mean_up_to_a_cutoff, x, lambda N: sector_mean(f, sector_state(x, N), U), L)
    whole.rewrite(kept, backwards=True)
    whole.unfold(sector_series)
    whole.split(whole.pointwise("N") <= L)
    for side in sides:
        side.unfold(sector_series, pair_tail)
        N = side.pointwise("N")
        side.done(side.cite(sector_mean_within_one, f, sector_state(x, N), U)[:2])


@statement(where=lambda f, x, K: stated.is_truncation(f, x, K))
def tail_adds_to_the_error(f: Readout, x: Squeezers, K: Integer, L: Integer) -> Assertions:
    r"""For any cutoff, the surrogate's error in $L^2$ is at most that of its sectors, plus $\Pr[N > L]$."""
    law = haar(length(x))
    orders = rms(lambda U: summation(lambda N: q(x, N) * sector_error(f, x, N, K, U), 0, L), law)
    return rms(lambda U: outcome_mean(f, x, U) - surrogate(f, x, K, L, U), law) <= orders + pair_tail(x, L)


@proof(tail_adds_to_the_error)
def _by_two_terms(p: Proof, f: Term, x: Term, K: Term, L: Term) -> None:
    def orders(U: Term) -> Term:
        return summation(lambda N: q(x, N) * sector_error(f, x, N, K, U), 0, L)

    def rest(U: Term) -> Term:
        return sector_series(f, x, L + 1, U)

    law, tail = haar(length(x)), pair_tail(x, L)
    p.know(p.cite(kept_mass_and_tail, x, L)[1])
    same = equation(p.goal.args[0].args[0], mean_square(lambda U: orders(U) + rest(U), law))
    each = p.show(same)
    U = each.pointwise("U")
    split, *_ = each.cite(mean_splits_at_a_cutoff, f, x, L, U)
    kept = each.show(equation(split.args[1].args[0] - surrogate(f, x, K, L, U), orders(U)))
    kept.unfold(surrogate(f, x, K, L, U))
    kept.pointwise("N")
    error = equation(outcome_mean(f, x, U) - surrogate(f, x, K, L, U), orders(U) + rest(U))
    each.rewrite(each.have(error, split, each.facts[-1]))

    light = p.show(mean_square(rest, law) <= tail**2)
    light.know(light.cite(mean_splits_at_a_cutoff, f, x, L, light.pointwise("U"))[1:])
    small = p.cite(root_at_most, mean_square(rest, law), tail, by=p.facts[-1])
    p.rewrite(same)
    p.done(p.cite(minkowski, law, orders, rest), small)


@proof(stated.global_truncation_error)
def _by_adding_up(p: Proof, f: Term, x: Term, K: Term, B: Term, x_star: Term, z1: Term, z0: Term) -> None:
    p.know(z1 * greatest(x) < 1)
    L = cutoff(x, z1, B)
    p.done(
        p.cite(tail_adds_to_the_error, f, x, K, L),
        p.cite(stated.errors_of_sectors_add_up, f, x, K, L),
        p.cite(stated.kept_sectors_have_a_small_error, x, K, B, x_star, z1, z0),
        p.cite(tail_beyond_the_cutoff, x, z1, B),
    )
