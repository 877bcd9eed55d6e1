"""The stored index, that of version 1, and the paper itself where a copy lies beside the checkout."""

import re
from pathlib import Path

import pytest

from exactgbs.checking.contents import proofs_directory
from exactgbs.errors import InputError
from exactgbs.manuscript.comparison import compare, index_of
from exactgbs.manuscript.index import read_index, stored_index
from exactgbs.manuscript.pieces import Kind
from exactgbs.manuscript.statements import read_manuscript

PAPER = Path(__file__).resolve().parents[3] / "shared" / "paper.tex"
VERSION_1 = Path(__file__).resolve().parents[1] / "data" / "release-1" / "labels.json"


@pytest.fixture(scope="module")
def paper():
    if not PAPER.exists():
        pytest.skip("the paper is not beside the checkout")
    return read_manuscript([PAPER])


def test_the_index_is_stored_as_it_would_be_written():
    assert stored_index().text() == (proofs_directory() / "labels.json").read_text(encoding="utf-8")


def test_the_index_keeps_only_fingerprints_of_prose(read):
    text = index_of(
        read(r"Zebras graze. \begin{lemma}[Okapi]\label{l} Giraffes see $x^2$.\end{lemma}")
    ).text()
    assert "x^2" in text
    assert not re.search("zebra|graze|okapi|giraffe", text, re.IGNORECASE)
    prose = [piece for text in stored_index().texts.values() for piece in text if piece.kind is Kind.WORDS]
    assert all(re.fullmatch("[0-9a-f]{12}", piece.text) for piece in prose)


def test_the_paper_is_the_indexed_one(paper):
    assert index_of(paper, stored_index()) == stored_index()
    for index in (stored_index(), read_index(VERSION_1)):
        comparison = compare(paper, index)
        assert [label for label, reading in comparison.readings.items() if reading.limit] == []
        assert comparison.diffs == ()


@pytest.mark.parametrize(("divisor", "state"), [(2, "same"), (3, "edited")])
def test_an_index_of_version_1_still_opens_and_compares(read, divisor, state):
    index = read_index(VERSION_1)
    assert index.labels == stored_index().labels
    source = rf"\[ |e^{{ix}}-1-ix|\le\frac{{x^2}}{{{divisor}}} \label{{eq:exponential-remainder}} \]"
    comparison = compare(read(source), index)
    assert comparison.readings["eq:exponential-remainder"].state == state
    assert comparison.readings["lem:physical-cutoff"].limit.status == "changed"
    assert "version 1" in comparison.manuscript.notes[-1]


def test_an_index_from_a_later_release_is_refused(tmp_path):
    (tmp_path / "labels.json").write_text('{"version": 3}')
    with pytest.raises(InputError, match="newer"):
        read_index(tmp_path / "labels.json")


def test_a_display_keeps_its_id_when_a_revision_is_adopted(read):
    first = index_of(read(r"\[a=b+c\] then \[x<y+z\]"))
    second = index_of(read(r"\[p\ge q\] and \[a=b+c\] then \[x<y-z\]"), first)
    assert second.formulas == {"display:3": r"p\ge q", "display:1": "a=b+c", "display:2": "x<y-z"}
