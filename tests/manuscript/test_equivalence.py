import pytest

from exactgbs.checking.verdict import Status, Verdict
from exactgbs.manuscript import equivalence
from exactgbs.manuscript.closed_forms import CLOSED_FORMS
from exactgbs.manuscript.spelling import canonical
from exactgbs.manuscript.tokens import tokenize

RATIO = r"\frac{(\ell+1-k)(m+\ell+k)}{(\ell+1)^2}"


def judge(formula, label="eq:envelope-ratio"):
    words = canonical([token.text for token in tokenize("x = " + formula)])
    return equivalence.judge_formulas(CLOSED_FORMS[label], words)


@pytest.mark.parametrize(
    "formula",
    [
        RATIO,
        r"(k+m+\ell)\frac{1-k+\ell}{(1+\ell)^2}",
        r"\left(1-\frac{k}{\ell+1}\right)\left(1+\frac{m+k-1}{\ell+1}\right)",
    ],
)
def test_an_equivalent_formula_is_proved(formula):
    assert judge(formula).status == "proved"


def test_a_typo_gets_the_smallest_counterexample():
    verdict = judge(RATIO.replace("+1-k", "+1+k"))  # right for k = 0, and k ≤ l < n
    assert (verdict.status, verdict.counterexample) == ("refuted", {"m": "2", "n": "2", "k": "1", "l": "1"})


@pytest.mark.parametrize(
    "extra",
    [
        r"+\lfloor m/10^{40}\rfloor",
        r"+\prod_{j=2}^{60}(m-j)",
        r"+9^{9^{9^9}}",
        r"\cdot\frac{m-3}{m-3}",
    ],
)
def test_a_formula_that_differs_only_far_out_or_cannot_be_computed_fails(extra):
    assert judge(RATIO + extra).status.is_failure


@pytest.mark.parametrize(
    ("extra", "status"),
    [
        ("+m-m", "exact"),
        (r"+\binom{k}{999}", "changed"),
        (r"+\binom{m}{m-9^{9}}", "changed"),
        (r"+\exp(-10^{6})", "changed"),
        (r"+\max\{0,m-10^9\}", "changed"),
    ],
)
def test_agreement_on_a_grid_is_no_proof_and_counts_only_for_a_tame_formula(monkeypatch, extra, status):
    monkeypatch.setattr(equivalence, "decide_statement", lambda _: Verdict(Status.EXACT, "a grid"))
    assert judge(RATIO + extra).status == status


def test_another_minimiser_is_changed_and_not_refuted():
    assert judge(r"\min\{n,k\}", "eq:optimal-level").status == "changed"
