"""Formulas as an author types them."""

import pytest
from flint import fmpq

import exactgbs
from exactgbs.errors import InputError, OutOfReachError
from exactgbs.inputs.profiles import affordable
from exactgbs.inputs.statements import parse_statement
from exactgbs.kernel.evaluation import evaluate
from exactgbs.quantities.catalogue import paper_quantities
from exactgbs.quantities.objects import profile_example


@pytest.mark.parametrize(
    ("typed", "python"),
    [
        ("2k^2 = n!", "2*k**2 == factorial(n)"),
        ("n(n+1)^2/2 <= (2n)!/n!", "n*(n+1)**2/2 <= factorial(2*n)/factorial(n)"),
        ("(n+1)2^n n! > 2j", "(n+1)*2**n*factorial(n) > 2*j"),
        ("x^2(1-x) ≤ 2|x - |y||", "x**2*(1-x) <= 2*abs(x - abs(y))"),
        ("e^x >= e x", "exp(x) >= exp(1)*x"),
        (r"x\in[0,1), y\in(0,\infty)", "0 <= x < 1, y > 0"),
        (r"a &\le n2^n \\ &\le b,\qquad b\ne 1", "a <= n*2**n <= b, b != 1"),
        ("(log)(n) > 0", "log(n) > 0"),
        ("n!=3", "(n-3)**2 > 0"),
        ("0x10 + 1_0 + 2e-1 < πn", "16 + 10 + 0.2 < pi*n"),
        (r"\frac{\Poch{1/2}{r}r!}{\fall nk} \leq 1", "rising(1/2,r)*factorial(r)/falling(n,k) <= 1"),
        (r"\sum_{k=1}^n 1/k > \log n", "Sum(1/k,(k,1,n)) > log(n)"),
        (r"\sin^2 x + \sin 2x\cos x \le \abs{x}", "sin(x)**2 + sin(2*x)*cos(x) <= abs(x)"),
        (r"\alpha_{n,\ell;k} \ge e^{-z_1}\varepsilon.", "alpha(m,n,l,k) >= exp(-z1)*eps"),
        (r"\min\{1,a,b\} \ne \sqrt[3]{a}", "min(min(1,a),b) != a**(1/3)"),
        (r"\operatorname{chain\_norm}(m,n,k) > x_\star", "chain_norm(m,n,k) > x_star"),
        (r"\Lambda_{\rho,2N,k} \le \tau_k", "Lambda(rho_sector(x,N),k) <= tau(rho_sector(x,N),k)"),
    ],
)
def test_notations_agree(typed, python):
    assert parse_statement(typed) == parse_statement(python)


@pytest.mark.parametrize(
    ("typed", "first", "second"),
    [
        ("1/2k < 1", "1/(2*k)", "(1/2)*k"),
        ("1/n(n+1) < n", "1/(n*(n+1))", "(1/n)*(n+1)"),
        ("1/n^2 k < 1", "1/(n^2*k)", "(1/n^2)*k"),
        ("e^-2x < 1", "e^(-2*x)", "(e^-2)*x"),
        ("2^n! > 1", "2^(n!)", "(2^n)!"),
        ("n!! > 1", "(n!)!", "double factorial"),
        ("n!=n(n-1)!", "n! = n(n-1)!", "n != n(n-1)!"),
        ("2ab <= a^2 + b^2", "variable ab", "a*b"),
        ("h(h+1) > 0", "function h", "h*("),
        (r"1/2k \le 1", "1/(2*k)", "(1/2)*k"),
        (r"\log n\,k \le 1", "log(n*k)", "log(n)*k"),
        (r"\log(n)^2 \le 1", "log(n)**2", "log(n**2)"),
        (r"\prod_{j=1}^n j\,m \ge 1", "Product(j*m, (j, 1, n))", "Product(j, (j, 1, n))*m"),
    ],
)
def test_two_readings_are_both_shown(typed, first, second):
    with pytest.raises(InputError, match="two readings") as refusal:
        parse_statement(typed)
    assert first in str(refusal.value)
    assert second in str(refusal.value)


@pytest.mark.parametrize(
    "typed",
    [
        "Lamda(m,N,2) < 1",
        "f(n) > 0",
        "sin x < 1",
        "sin^2(x) < 1",
        "2 1/2 > 2",
        "mu_n(1, 2, 3) > 0",
        r"f(n) \ge 0",
        r"\Lamda_{2N,k} \le 1",
        r"D_{m,n,k} \ge 1",
        r"\sum_{j=1}^n y_j \ge 0",
        r"a_{n+1} \ge a_n",
        r"\ell \le l",
        r"x \le 1 \qquad y \le 2",
        r"x \le 1 \\ y &\le 2",
        r"\sum_{k=1}^n k + k^2 \ge 0",
        r"\frac n2 != 3",
        r"n \le O(n)",
        r"n \le 5 % or so",
        r"\input{x} \le 1",
        r"\sum_{j=0}^\infty 2^{-j} \le 2",
    ],
)
def test_the_unknown_is_refused(typed):
    with pytest.raises(InputError):
        parse_statement(typed)


def test_e_stays_a_variable_in_pythons_notation_or_if_it_is_bounded():
    assert "e" in parse_statement("e**2 > 7").sorts
    assert "e" in parse_statement("e^2 > 7", "e >= 2").sorts
    assert "e" not in parse_statement("x^2 > 7", "x >= e").sorts


def test_every_quantity_with_a_number_for_its_value_is_read():
    for quantity in (formula.quantity for formula in paper_quantities()):
        if quantity.sort in ("integer", "real") and len(quantity.parameters) <= 8:
            names = [
                ("rho" if sort == "state" else "v") + str(i)
                for i, (_, sort) in enumerate(quantity.parameters)
            ]
            (relation,) = parse_statement(f"{quantity.name}({', '.join(names)}) < 1").conclusions
            assert relation.args[0].leaf == quantity


ORDERS, PAIRS = r"m\ge2, 0\le k\le n", "m>=2, 0<=r<=N"


@pytest.mark.parametrize(
    ("relation", "conditions", "status"),
    [
        (r"d_{m,k}=D_{m,k}^2-D_{m,k-1}^2", "m>=2, k>=1", "proved"),
        (r"\frac{B_{r+1}}{B_r} =\frac{(r+1/2)(r+1)}{(m/2+r)^2}\le1.", "m>=2, r>=0", "proved"),
        (r"\frac{\Poch{m/2+N}{r}}{\Poch{(m+1)/2+N}{r}} &\le1", PAIRS, "proved"),
        (r"\theta_{m,n,k}\le1", ORDERS + r", n\ge1", "proved"),
        (r"\Lambda_{\rho,n,k} \le P_{m,n,k}", ORDERS, "exact"),
        (r"\tau_\ell \le 1", "0<=ell<=n<=4", "exact"),
        (r"\Lambda_{\rho,2N,2r+1}=0", "0<=r<N", "refuted"),
        ("Lambda(rho,k) <= P(modes(rho),photons(rho),k)", "0<=k<=photons(rho)", "exact"),
        ("dim_V(m,n,k) = d(m,k) + 1", ORDERS, "refuted"),
    ],
)
def test_lemmas_about_the_papers_quantities(relation, conditions, status):
    assert exactgbs.check(relation, conditions).status == status


@pytest.mark.parametrize("quantity", ["Lambda(N,k)", "tau(N,k)", "Z_N(N+k)", "mu(k/4)"])
def test_the_quick_routes_agree_with_the_definitions(quantity):
    side = parse_statement(f"{quantity} < 1").conclusions[0].args[0]
    for k in range(5):
        point = {"x": profile_example(3, "phases"), "N": fmpq(2), "k": fmpq(k)}
        assert evaluate(affordable(side), point) == evaluate(side, point)


def test_the_answer_names_the_profile(cli):
    lemma = ("check", r"\Lambda_{2N,1} = 0", "--for", "N>=1")
    standard = cli(*lemma).out
    assert standard.startswith("refuted: on the profile spread with 2 modes")
    assert "no failure was found on the profile equal" in standard
    assert "on the given squeezing" in cli(*lemma, "--squeezing", "1", "--modes", "3").out
    assert cli(*lemma, "--squeezing", "1", "--modes", "3").code == 0
    assert cli(*lemma, "--squeezing", "1,1,0.999").out.startswith("refuted: on the given squeezing")
    assert exactgbs.check("Lambda(m,N,1) = 0", "N>=1", tanh="1/2,1/3").counterexample["m"] == "2"
    assert cli("check", "n < n+1", "--tanh", "1/2,1/3").code == 2


def test_a_proof_can_be_required_and_the_reading_is_printed(cli):
    tested = ("check", "Z_N(N) > 0", "--for", "N>=0", "--tanh", "1/2,1/3")
    assert (cli(*tested).code, cli(*tested, "--require", "proved").code) == (0, 1)
    run = cli("check", "2k <= k^2 + 1", "--require", "proved")
    assert run.code == 0
    assert "read as: for all integers k: 2*k <= k**2 + 1" in run.out
    assert cli("check", "1 < 2", "--require", "exact").code == 2
    with pytest.raises(OutOfReachError, match="not proved but refuted"):
        exactgbs.check("n < 5", require="proved")
