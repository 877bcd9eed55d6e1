"""Real variables and distant counterexamples. The seeded tests compare with mpmath and with fractions."""

import random
import re
from fractions import Fraction

import mpmath
import pytest
from flint import fmpq

import exactgbs
from exactgbs.checking.covering import covering
from exactgbs.checking.far_out import distant_counterexample
from exactgbs.checking.near_contact import suspects
from exactgbs.inputs.statements import parse_statement
from exactgbs.kernel.certificates import accept
from exactgbs.prover.proving import written_out
from exactgbs.prover.reals.line import LineProver
from exactgbs.prover.reals.proving import prove_real


@pytest.mark.parametrize(
    ("relation", "conditions", "real"),
    [
        ("sin(x) < x", "x > 0", "x"),
        ("cosh(x) <= exp(x^2/2)", "", "x"),
        ("|sin(x)| <= |x|", "", "x"),
        ("tan(x) > x", "0 < x < pi/2", "x"),
        ("sin(x)+cos(y) < 1.9 + x y", "0 <= x <= y <= 1", "xy"),
        ("x^2+y^2+z^2 >= x y + y z + z x", "", "xyz"),
    ],
)
def test_the_kernel_replays_the_proof(relation, conditions, real):
    statement = parse_statement(relation, conditions, real)
    assert accept(prove_real(statement)) == statement


@pytest.mark.parametrize("seed", range(4))
def test_a_taylor_bound_is_proved_and_a_spoiled_one_is_refuted(seed):
    rng = random.Random(seed)
    name, order = rng.choice(("sin", "cos", "exp", "sinh")), rng.randint(1, 4)
    function = getattr(mpmath, name)
    series = [Fraction(float(c)).limit_denominator(1000) for c in mpmath.taylor(function, 0, order + 2)]
    side = 1 if next(c for c in series[order + 1 :] if c) > 0 else -1
    polynomial = " + ".join(f"({c})*x^{j}" for j, c in enumerate(series[: order + 1]))
    gap = f"({side})*({name}(x) - ({polynomial}))"
    assert prove_real(parse_statement(f"{gap} >= 0", "0 <= x <= 1", "x"))
    spoiled = f"{gap} >= x^{order}/10^12"
    with mpmath.workdps(2000):
        x = mpmath.mpmathify(Fraction(exactgbs.check(spoiled, "0 <= x <= 1", real="x").counterexample["x"]))
        rest = function(x) - sum(mpmath.mpmathify(c) * x**j for j, c in enumerate(series[: order + 1]))
        assert side * rest < x**order / 10**12


@pytest.mark.parametrize("seed", range(8))
def test_a_false_statement_is_not_proved_even_if_the_samples_miss_it(seed, monkeypatch):
    monkeypatch.setattr(LineProver, "looks_positive", lambda *_: True)
    monkeypatch.setattr("exactgbs.prover.reals.proving.WORK", 20_000)
    rng = random.Random(seed)
    bound = rng.choice(("sin(x) <= x", "1 + x <= exp(x)", "log(1+x) <= x", "1 <= cosh(x)"))
    assert prove_real(parse_statement(bound, "0 <= x <= 1", "x"))
    # At x = 0 the sides are equal, so each of these is false there or just beside it.
    spoiled = rng.choice((bound.replace("<=", "<"), bound + " - x/10^9", bound + " - 1/10^40"))
    assert prove_real(parse_statement(spoiled, "0 <= x <= 1", "x")) is None


@pytest.mark.parametrize("seed", range(2))
def test_a_narrow_dip_is_found_and_lies_in_no_box_that_is_named(seed):
    centre = Fraction(random.Random(seed).randint(1000, 29000), 10007)
    statement = written_out(parse_statement(f"cosh(x - {centre}) > 1 + 1/10^12", "0 <= x <= 3", "x"))
    tried = [{"x": fmpq(j)} for j in range(4)]
    boxes = re.findall(r"([\d.]+) <= x <= ([\d.]+)", covering(statement, tried)[0])
    assert len(boxes) == 2
    assert not any(Fraction(a) <= centre <= Fraction(b) for a, b in boxes)
    assert any(abs(Fraction(str(p["x"])) - centre) < 1e-6 for p in suspects(statement, tried))


def test_without_a_proof_the_box_is_named():
    verdict = exactgbs.check("gamma(x) > x/100", "x >= 1", real="x")
    assert (verdict.status, verdict.certificate) == ("enclosed", None)
    assert "in 1 <= x <= 11;" in verdict.scope


def distant(relation):
    verdict = distant_counterexample(parse_statement(relation, "n >= 1"), {"n": fmpq(1)})
    return verdict and int(Fraction(verdict.counterexample["n"]))


def test_slow_growth_is_refuted_where_it_first_fails():
    assert mpmath.harmonic(12366) < 10 < mpmath.harmonic(12367)
    assert distant("Sum(1/k, (k,1,n)) < 10") == 12367
    with mpmath.workdps(80):
        assert exactgbs.check("log(n) < 100", "n >= 1").counterexample == {"n": str(int(mpmath.exp(100)) + 1)}


def test_a_number_with_too_many_digits_is_enclosed_far_out():
    with mpmath.workdps(40):
        n = distant("(1+1/n)**n < 2.7182")
        assert (1 + mpmath.mpf(1) / (n - 1)) ** (n - 1) < mpmath.mpf("2.7182") < (1 + mpmath.mpf(1) / n) ** n
        n = distant("binomial(2*n,n)/4**n > 1/1000")
        before, there = (mpmath.binomial(2 * j, j) / mpmath.mpf(4) ** j for j in (n - 1, n))
        assert there < mpmath.mpf("0.001") < before
    assert distant("rising(1/2,n)*4**n*factorial(n) == falling(2*n,n)*factorial(n)") is None


def test_an_astronomical_value_is_never_written_out():
    n = distant("factorial(n) <= (10**12)**n")
    with mpmath.workdps(40):
        before, there = (mpmath.loggamma(j + 1) - 12 * j * mpmath.log(10) for j in (n - 1, n))
    assert before < 0 < there
    assert distant("min(n+1,2)**min(n,10**12) >= min(n,9)") is None


def test_blocks_of_terms_refute_only_what_is_false():
    assert (
        mpmath.harmonic(distant(f"Sum(1/k, (k,1,n)) < {(bound := random.Random(0).randint(15, 25))}")) > bound
    )
    assert distant("Product(1 + 1/k, (k,1,n)) <= n + 1") is None
    assert distant("n <= 1/Product(k/(k+1), (k,1,min(n,50)))") == 52
