"""What the kernel remembers or reads off a polynomial's text must be what it would compute."""

import gc
import math
import random

import pytest
from flint import fmpq

from exactgbs.checking.catalogue import shipped_path
from exactgbs.kernel import certificates, memory
from exactgbs.kernel.limits import Allowance
from exactgbs.kernel.quotients import COUNT, GENERATORS, ONE, constant_term, factorisation, generators
from exactgbs.kernel.reading import read
from exactgbs.kernel.terms import Quantity, Term, at, variable


def random_polynomial(rng):
    letters = [ONE, *rng.sample(GENERATORS, 3)]
    return sum(
        (
            fmpq(rng.randint(-12, 12), rng.randint(1, 3)) * rng.choice(letters) * rng.choice(letters)
            for _ in range(rng.randrange(4))
        ),
        0 * ONE,
    )


def test_the_parts_of_a_polynomial_are_flints():
    rng = random.Random(0)
    for _ in range(400):
        p = math.prod(random_polynomial(rng) for _ in range(rng.randint(1, 2)))
        assert constant_term(p) == p[(0,) * COUNT]
        assert generators(p) == tuple(COUNT - 1 - i for i, degree in enumerate(p.degrees()) if degree > 0)
        (content, factors), (their_content, theirs) = factorisation(p), p.factor()
        assert content == their_content
        assert sorted((str(f), k) for f, k in factors) == sorted((str(f), k) for f, k in theirs)


@pytest.mark.parametrize("name", ["endpoint-bound", "pair-recurrence", "mean-by-parts"])
def test_a_replay_costs_the_same_whatever_is_remembered(name, monkeypatch):
    budgets = []
    monkeypatch.setattr(certificates, "Allowance", lambda n: budgets.append(Allowance(n)) or budgets[-1])
    certificate = read(shipped_path(name).read_text("utf-8"))
    certificates.replay(certificate)
    certificates.replay(certificate)
    monkeypatch.setattr(memory, "CAPACITY", 0)
    for known in (x for x in gc.get_objects() if isinstance(x, memory.Memory)):
        known.clear()
    certificates.replay(read.__wrapped__(shipped_path(name).read_text("utf-8")))
    assert len({budget.units for budget in budgets}) == 1


def test_equal_quantities_keep_their_own_meanings():
    x, y = variable("x"), variable("y")
    one, other = (Quantity("f", (("x", "real"),), meaning=meaning) for meaning in (abs, round))
    assert one == other
    assert [at(Term("quantity", (x,), q), x, y).leaf.meaning for q in (one, other)] == [abs, round]
