"""The stored index, and the paper itself where a copy lies beside the checkout."""

from pathlib import Path

import pytest

from exactgbs.checking.catalogue import proofs_directory
from exactgbs.manuscript.closed_forms import CLOSED_FORMS
from exactgbs.manuscript.comparison import compare, index_of
from exactgbs.manuscript.equivalence import judge_formulas
from exactgbs.manuscript.index import stored_index
from exactgbs.manuscript.spelling import RELATIONS
from exactgbs.manuscript.statements import read_manuscript

PAPER = Path(__file__).resolve().parents[3] / "shared" / "paper.tex"


@pytest.fixture(scope="module")
def paper():
    if not PAPER.exists():
        pytest.skip("the paper is not beside the checkout")
    return read_manuscript([PAPER])


def test_the_index_is_stored_as_it_would_be_written():
    assert stored_index().text() == (proofs_directory() / "labels.json").read_text(encoding="utf-8")
    assert {label for label, entry in stored_index().labels.items() if entry.frame} == set(CLOSED_FORMS)


def test_the_paper_is_the_indexed_one_and_prints_our_formulas(paper):
    assert index_of(paper) == stored_index()
    readings = compare(paper, stored_index()).readings
    assert [label for label, reading in readings.items() if reading.limit] == []
    assert {label for label, reading in readings.items() if reading.formula_read} == set(CLOSED_FORMS)


@pytest.mark.parametrize("label", CLOSED_FORMS)
def test_a_stray_term_in_any_closed_form_is_found(paper, label):
    (words,) = (statement.words for statement in paper.statements if statement.label == label)
    form = CLOSED_FORMS[label]
    for position, formula in form.split(words)[1].items():
        start = next(
            i + 1
            for i, word in enumerate(words)
            if word in RELATIONS and words[i + 1 :][: len(formula)] == formula
        )
        verdict = judge_formulas(form, (*words[:start], "1", "+", *words[start:]))
        assert verdict.status == ("changed" if position in form.loose else "refuted")
        assert verdict.counterexample
