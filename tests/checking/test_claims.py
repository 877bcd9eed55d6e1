"""A check must not pass on nothing, on nan, on a wide ball, or on a crash."""

import pytest
from flint import arb, fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.checking.claims import claim
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.mutants import LOOSER, Fate, run_mutants, shows_it_can_fail
from exactgbs.checking.relations import ShapeError, at_most, below, equal
from exactgbs.formulas.dimensions import sector_dimension

NUMBERS = Grid(n=upto(0, 5, deep=50))


def verdict(statement, over=NUMBERS, deep=False):
    return claim("eq:test", over=over)(statement).check(deep)


@pytest.mark.parametrize(
    ("statement", "status"),
    [
        (lambda n: equal(sum(range(n + 1)), fmpq(n * (n + 1), 2)), "exact"),
        (lambda n: equal(arb(n).sin() ** 2 + arb(n).cos() ** 2, 1), "enclosed"),
        (lambda n: equal(Complex(n, 1), n), "refuted"),
        (lambda n: below(n, n), "refuted"),
        (lambda n: equal(arb.pi() / 10**400, arb(3) / 10**400), "refuted"),
        (lambda n: equal(arb.nan(), n), "undecided"),
        (lambda n: at_most(n, arb.pos_inf()), "undecided"),
        (lambda n: equal(arb(n, 1e-9), n), "undecided"),
        (lambda n: equal(arb("[1e-400 +/- 1e-401]"), fmpq(1, 10**400)), "undecided"),
        (lambda n: at_most(arb.pi(), arb.pi()), "undecided"),
        (lambda n: equal([], []), "undecided"),
        (lambda n: [], "undecided"),
    ],
)
def test_statuses(statement, status):
    assert verdict(statement).status == status


@pytest.mark.parametrize("grid", [Grid(n=[]), Grid(n=upto(0, 5), where=lambda n: n > 5)])
def test_an_empty_grid_is_never_a_pass(grid):
    assert verdict(lambda n: equal(n, n), grid).status == "undecided"


@pytest.mark.parametrize("sides", [([1], [1, 2]), (0.5, 0.5), ({1: 1}, {2: 1}), (None, None), ([1], 1)])
def test_sides_that_cannot_be_compared_are_an_error(sides):
    with pytest.raises(ShapeError):
        verdict(lambda n: equal(*sides))


def test_the_scope_is_what_was_compared_and_deep_goes_further():
    assert verdict(lambda n: [below(n, 41)] * (n > 2)).scope == "3 cases within n = 3…5"
    assert verdict(lambda n: below(n, 41), deep=True).counterexample == {"n": "41"}


def fates(checked):
    return {mutant.description: mutant.fate for mutant in run_mutants(checked)}


def test_each_kind_of_variant_is_generated_and_rejected():
    @claim("eq:test", over=Grid(n=upto(1, 4)), wrong=[("n + 1", "n + 2")])
    def statement(n):
        yield equal(sector_dimension(2, n), n + 1)
        yield equal(Complex(n, 1) * Complex(n, 1).conjugate(), n**2 + 1)
        yield at_most(n, 4)

    rejected = {mutant.kind for mutant in run_mutants(statement) if mutant.fate is Fate.REJECTED}
    assert rejected >= {
        *("written", "index off by one", "factor dropped", "conjugate dropped"),
        *("sign", "bound flipped", "bound tightened", "formula altered"),
    }


def test_a_check_that_cannot_fail_is_exposed():
    @claim("eq:test", over=NUMBERS)
    def tautology(n):
        value = sector_dimension(3, n)
        return equal(value, value)

    assert set(fates(tautology).values()) == {Fate.SURVIVED}
    assert not shows_it_can_fail(run_mutants(tautology))


@pytest.mark.parametrize("survivors", [{}, {"conjugate": "the numbers are real"}])
def test_a_grid_too_weak_for_a_variant_needs_a_reason(survivors):
    @claim("eq:test", over=NUMBERS, survivors=survivors, wrong=[("n ** 2", "n ** 3")])
    def real_only(n):
        z = Complex(+n)
        return equal(z * z.conjugate(), n**2)

    assert shows_it_can_fail(run_mutants(real_only)) == bool(survivors)


def test_a_variant_that_only_crashes_is_not_counted_as_rejected():
    @claim("eq:test", over=NUMBERS)
    def crashing(n):
        return equal({n: n}.pop(n), n)

    assert set(fates(crashing).values()) == {Fate.MALFORMED}
    assert not shows_it_can_fail(run_mutants(crashing))


@pytest.mark.parametrize("replacement", ["undefined_name", "n + 2"])
def test_a_written_variant_must_be_rejected(replacement):
    @claim("eq:test", over=NUMBERS, wrong=[("n + 1", replacement)])
    def bound(n):
        return at_most(n, n + 1)

    assert fates(bound)[f"n + 1 → {replacement}"] is Fate.SURVIVED


def test_a_looser_bound_does_not_take_the_reason_of_another_variant():
    @claim("eq:test", over=NUMBERS, survivors={"n + 1": "meant for something else"})
    def bound(n):
        return at_most(n, abs(n))

    assert {m.description: m.reason for m in run_mutants(bound)}["abs(n) → abs(n + 1)"] == LOOSER


def test_a_looser_bound_does_not_excuse_an_identity_that_cannot_fail():
    @claim("eq:test", over=NUMBERS)
    def half_empty(n):
        value = abs(n)
        return [equal(value, value), at_most(n, value)]

    assert fates(half_empty)["abs(n) → abs(n + 1)"] is Fate.SURVIVED
