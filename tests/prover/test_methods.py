"""The planned methods of `check`. The kernel replays each proof, and wrong statements get none."""

import pytest

import exactgbs
from exactgbs.checking.catalogue import citable_facts
from exactgbs.inputs.statements import parse_statement
from exactgbs.kernel.certificates import accept
from exactgbs.kernel.limits import RejectedError
from exactgbs.prover.methods import tasks
from exactgbs.prover.methods.automatic import planned
from exactgbs.prover.proving import NoProofError

FACTS = citable_facts()
THEOREMS = [
    (
        "Sum(binomial(n,j)**2*binomial(n+j,j), (j,0,n))"
        " == Sum((-1)**(n-j)*binomial(n,j)*binomial(n+j,j)**2, (j,0,n))",
        "n >= 0",
    ),
    ("Sum(binomial(n,2*j), (j,0,floor(n/2))) == 2**(n-1)", "n >= 1"),
    ("Sum(Sum(i*binomial(j,i)*binomial(n,j), (i,0,j)), (j,0,n)) == n*3**(n-1)", "n >= 0"),
    ("Sum(binomial(n,j)*(2**j + 3**j), (j,0,n)) == 3**n + 4**n", "n >= 0"),
    ("Sum(Sum(Sum(binomial(k,j)*binomial(j,i), (i,0,j)), (j,0,k)), (k,0,n)) == (3**(n+1)-1)/2", "n >= 0"),
    ("Sum(j, (j,1,n))**2 == Sum(j**3, (j,1,n))", "n >= 0"),
    ("Sum(1/j**2, (j,1,n)) < 7/4", "n >= 1"),
    ("Sum(1/(n+j), (j,1,n)) > 13/24", "n >= 2"),
    ("Product((2*j-1)/(2*j), (j,1,n)) <= 1/sqrt(2*n+1)", "n >= 1"),
    ("(1+1/n)**n < (1+1/(n+1))**(n+1)", "n >= 1"),
    ("Sum(sqrt(j), (j,1,n)) >= 2*n*sqrt(n)/3", "n >= 1"),
    ("sqrt(a+b) <= sqrt(a) + sqrt(b)", "a >= 0, b >= 0"),
]


@pytest.mark.parametrize("theorem", THEOREMS, ids=lambda theorem: theorem[0])
def test_it_proves_the_statement_asked_and_cites_nothing(theorem):
    statement = parse_statement(*theorem)
    assert accept(planned(statement, {})) == statement


@pytest.mark.parametrize(
    ("relation", "conditions"),
    [
        # The recurrence is right, and the second of its initial values is not.
        ("Sum(binomial(n-j,j), (j,0,n)) == Sum(binomial(n+1-j,j), (j,0,n+1))", "n >= 0"),
        ("Sum((-1)**j*binomial(n,j), (j,0,n)) == 0", "n >= 0"),
        ("Sum(Sum(2**i, (i,0,j)), (j,0,n)) == 2**(n+2) - n - 3", "n >= -3"),
        ("binomial(1/2,n) == (-1)**n*binomial(2*n,n)/(4**n*(2*n-1))", "n >= 0"),
        ("Sum(1/j**2, (j,1,n)) < 1644/1000", "n >= 1"),
        ("factorial(n) < (n/2)**n", "n >= 5"),
        ("factorial(n) <= 26/10*sqrt(n)*(n/exp(1))**n", "n >= 2"),
        ("binomial(2*n,n) <= 4**n/sqrt(3142*n/1000)", "n >= 1"),
    ],
)
def test_a_false_statement_gets_no_proof_even_if_no_point_warns_of_it(monkeypatch, relation, conditions):
    monkeypatch.setattr(tasks.Task, "looks_false", lambda task, relation: False)
    monkeypatch.setattr(tasks, "SEARCH_WORK", 3000)
    with pytest.raises(NoProofError):
        planned(parse_statement(relation, conditions), FACTS)


def test_a_proof_from_a_textbook_fact_names_it():
    verdict = exactgbs.check("factorial(n) > 5/2*sqrt(n)*(n/exp(1))**n", "n >= 1")
    assert verdict.status == "proved"
    assert "textbook fact stirling-robbins" in verdict.scope
    with pytest.raises(RejectedError, match="rests on other statements"):
        accept(verdict.certificate)


@pytest.mark.parametrize(
    ("relation", "missing"),
    [
        ("Sum(Sum(binomial(j,i)**3, (i,0,j))*binomial(n,j), (j,0,n)) == 0", "closed form for the inner sum"),
        ("Sum(j**n, (j,1,n)) == 0", "recurrence of order at most 4"),
        ("Sum(1/j, (j,1,n))**2 == 0", "not linear in its sums"),
    ],
)
def test_it_says_what_was_missing(relation, missing):
    with pytest.raises(NoProofError, match=missing):
        planned(parse_statement(relation, "n >= 1"), {})
