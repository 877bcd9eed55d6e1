import pytest
from flint import fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from exactgbs.inputs.statements import parse_statement
from exactgbs.kernel.certificates import accept
from exactgbs.kernel.limits import Allowance
from exactgbs.kernel.quotients import GENERATORS, ONE, Quotient
from exactgbs.prover import gosper, proving, writing
from exactgbs.prover.points import PointFinder
from exactgbs.prover.proving import NoProofError, prove
from exactgbs.prover.simplex import combination

j, a = GENERATORS[:2]


@pytest.mark.parametrize(
    ("relation", "conditions"),
    [
        ("Sum(binomial(n,j)**2, (j,0,n)) == binomial(2*n,n)", "n >= 0"),
        ("Sum((-1)**j * binomial(n,j), (j,0,n)) == 0", "n >= 1"),
        ("Sum(j * binomial(n,j), (j,0,n)) == n * 2**(n-1)", "n >= 0"),
        (
            "Sum(rising(-n,j)*rising(b,j)/rising(c,j)/factorial(j), (j,0,n)) == rising(c-b,n)/rising(c,n)",
            "n>=0, 1<=b<c",
        ),
        ("Sum(1/j**2, (j,1,n)) <= 2 - 1/n", "n >= 1"),
        ("factorial(2*n) == 4**n * factorial(n) * rising(1/2,n)", "n >= 0"),
        ("n**2 <= 2**n", "n >= 4"),
        ("n < 2**n", "n >= 0"),
        ("n**2 - 100*n + 2501 > 0", ""),
        ("n**2 >= n", ""),
        ("floor(n/2) + ceil(n/2) == n", ""),
        ("log(n) <= n - 1", "n >= 1"),
        ("n/n == 1", "n != 0"),
        ("pi*n < 22*n/7", "n >= 1"),
    ],
)
def test_it_finds_a_certificate_for_the_statement_asked(relation, conditions):
    statement = parse_statement(relation, conditions)
    assert accept(prove(statement)) == statement


def test_it_gives_up_within_its_budget():
    with pytest.raises(NoProofError, match="work limit"):
        prove(parse_statement("Sum(binomial(n,j), (j,0,n)) == 2**n", "n >= 0"), work=500)


def test_an_empty_domain_has_no_certificate():
    with pytest.raises(NoProofError, match="no point"):
        prove(parse_statement("n == n", "n > 0, n < 1"))


@settings(max_examples=15)
@given(st.integers(1, 4), st.integers(1, 4), st.integers(-2, 2))
def test_gosper_sums_the_differences_of_a_hypergeometric_term(top, bottom, shift):
    # G(j+1)/G(j) = growth, so f = G(j+1) − G(j) is summable by construction.
    growth = [Quotient((i + top) * (i + a + shift), (i + bottom) * (2 * i + 1)) for i in (j, j + 1)]
    one = Quotient(1)
    ratio = growth[0] * (growth[1] - one) / (growth[0] - one)
    found = gosper.multiplier(ratio, j, Allowance(10**6))
    following = Quotient(gosper.shifted(found.top, j, 1), gosper.shifted(found.bottom, j, 1))
    assert following * ratio - found == one


def test_gosper_knows_that_the_harmonic_numbers_have_no_closed_form():
    assert gosper.multiplier(Quotient(j, j + 1), j, Allowance(10**6)) is None


@given(st.lists(st.integers(0, 5), min_size=5, max_size=5))
def test_the_simplex_recovers_a_nonnegative_combination(weights):
    columns = [ONE, j - 1, a - j, (j - 1) * (a - j), (j - 1) ** 2]
    target = sum((w * column for w, column in zip(weights, columns, strict=True)), 0 * ONE)
    assert combination(target, columns, Allowance(10**6)) == {i: w for i, w in enumerate(weights) if w}
    assert combination(target - 6, columns, Allowance(10**6)) is None


def test_points_are_found_in_a_domain_far_from_zero():
    statement = parse_statement("m == m", "m == 3*n + 1, n >= 10**6")
    sampler = PointFinder({"n": "integer", "m": "integer"}, statement.hypotheses)
    assert sampler.near(4)[0] == {"n": fmpq(10**6), "m": fmpq(3 * 10**6 + 1)}
    far = list(sampler.far(20, 10**9))
    assert all(point["m"] == 3 * point["n"] + 1 and point["n"] >= 10**6 for point in far)
    assert max(point["n"] for point in far) > 2 * 10**6


def test_a_proof_of_another_statement_is_no_proof(monkeypatch):
    monkeypatch.setattr(
        proving, "write", lambda certificate: writing.write(certificate).replace('"<"', '"<="')
    )
    with pytest.raises(NoProofError, match="another statement"):
        prove(parse_statement("n < n + 1"))
