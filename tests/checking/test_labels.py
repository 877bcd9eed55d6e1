import json

import pytest

import exactgbs
from exactgbs.claims import Grid, at_most, below, claim, equal, upto

HEADER = """
from exactgbs.checking.claims import definition
from exactgbs.claims import Grid, at_most, claim, equal, provable, upto
"""


def on_grid(name, *labels, **options):
    return (
        f"@claim(*{labels}, over=Grid(n=upto(0, 3)), **{options})\n"
        f"def {name}(n):\n    return equal(n + n, 2 * n)\n"
    )


def proved(name, *labels, **options):
    return f"@provable(*{labels}, **{options})\ndef {name}(n):\n    return equal((n + 1) * n, n * n + n)\n"


DEFINED = "D = definition('d', says='A notion.', by=Grid)\n"


@pytest.fixture
def source(tmp_path):
    def write(*claims):
        (tmp_path / "mine.py").write_text(HEADER + "".join(claims))
        return tmp_path / "mine.py"

    return write


@pytest.mark.parametrize(
    ("claims", "partial"),
    [
        ([on_grid("f", "a"), on_grid("g", "a", part=True)], ""),
        ([on_grid("f", "a", part="one half"), on_grid("g", "a", part="the other half")], "a"),
        ([on_grid("f", "a", part="one half", rest_by=["g"]), on_grid("g", "a", part=True)], ""),
        ([on_grid("f", "a", part=True, rest_by=["g", "absent"]), on_grid("g", "a", part=True)], "a"),
        ([on_grid("f", "a", "b", part=True, rest_by=["g"]), on_grid("g", "a", part=True)], "b"),
        ([on_grid("f", "a", "b", part={"b": "its last line"})], "b"),
        ([DEFINED, on_grid("f", "d", part=True)], "d"),
        ([DEFINED], ""),
    ],
)
def test_a_label_is_partial_unless_one_claim_or_a_declared_group_covers_it(source, claims, partial):
    assert exactgbs.verify(claims=source(*claims), jobs=1).partial == set(partial)


def test_proved_is_for_all_of_a_label(source):
    claims = source(
        proved("alone", "alone"),
        proved("half", "half", part=True),
        proved("first", "both", part=True, rest_by=["second"]),
        proved("second", "both", part=True),
        proved("some", "mixed", part=True, rest_by=["rest"]),
        on_grid("rest", "mixed", part=True),
    )
    labels = exactgbs.verify(claims=claims, jobs=1).labels
    assert labels == {"alone": "proved", "half": "exact", "both": "proved", "mixed": "exact"}
    for label in labels:
        assert exactgbs.verify(label, claims=claims, jobs=1).labels[label] == labels[label]


def test_every_output_says_that_a_label_is_partial(cli, source, tmp_path):
    claims = source(on_grid("f", "a", "b", part={"b": "its last line"}), on_grid("g", "c", uses=["b"]))
    out = cli("verify", "--claims", claims, "--jobs", 1, "--report", tmp_path).out
    assert ["exact", "in", "part", "b"] in [line.split() for line in out.splitlines()]
    assert ["exact", "a"] in [line.split() for line in out.splitlines()]
    assert "3 other labels: 3 exact (1 in part)" in out
    html, markdown = ((tmp_path / name).read_text("utf-8") for name in ("report.html", "report.md"))
    assert "`b`: exact in part" in markdown
    assert ">exact in part</span></h3>" in html
    for text in (out, html, markdown):
        assert "its last line" in text
    for text in (html, markdown):
        assert " (exact in part)" in text  # as a premise of c
    statements = json.loads((tmp_path / "report.json").read_text())["statements"]
    assert [statements[label]["partial"] for label in "abc"] == [False, True, False]
    result = exactgbs.verify(claims=claims, jobs=1)
    for text in (str(result), repr(result), result._repr_html_()):
        assert "3 (1 in part)" in text


@pytest.mark.parametrize(
    "options", [{"part": {"other": "words"}}, {"rest_by": "g"}, {"rest_by": ["f"]}, {"paper_is": "bad"}]
)
def test_a_mark_that_means_nothing_is_refused(source, options):
    with pytest.raises(exactgbs.InputError, match=next(iter(options))):
        exactgbs.verify(claims=source(on_grid("f", "a", **options)), jobs=1)


@pytest.mark.parametrize("relation", [at_most, below])
def test_a_trivial_bound_is_checked_and_not_counted(relation):
    def verdict(first, last, value=-1):
        @claim("a", over=Grid(n=upto(first, last)))
        def bounded(n):
            yield relation(value, n, trivial=3)
            yield equal(n, n)

        return bounded.check()

    assert verdict(1, 6).scope == "2 cases within n = 1…2; not counted: 4 more with a trivial bound"
    assert verdict(1, 2).scope == "2 cases within n = 1…2"
    assert verdict(3, 6).status == "undecided"
    assert verdict(3, 6, value=4).status == "refuted"
