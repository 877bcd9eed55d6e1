"""A user's statements, from the file to the report and back through `recheck`."""

import json

import pytest

import exactgbs
from exactgbs.checking.certificates import _digests

THEORY = """
from flint import fmpq
from exactgbs.claims import *

@quantity("mine:bits", where=lambda n: n >= 1, meaning=lambda n: fmpq(int(n).bit_length()))
def bits(n: Integer) -> Integer:
    return OPAQUE

@quantity("mine:cost", where=lambda n: n >= 1)
def cost(n: Integer) -> RealNumber:
    return 3 * bits(n)

@statement("t:leaf", where=lambda n: n >= 1)
def leaf(n):
    return bits(n) <= n

@fact("squares", book="Any")
def squares(a: RealNumber, b: RealNumber):
    return 2 * a * b <= a**2 + b**2

@statement(where=lambda n: n >= 1)
def middle(n):
    return cost(n) <= 3 * n

@proof(middle)
def _(p, n):
    p.done(p.cite(leaf, n), unfold=[cost])

@statement("t:top", where=lambda n: n >= 1)
def top(n):
    return 2 * cost(n) <= n**2 + 9

@proof(top)
def _(p, n):
    p.done(p.cite(middle, n), p.cite(squares, n, 3))

@statement("t:pure")
def pure(x: RealNumber):
    return 2 * x <= x**2 + 1

@proof(pure)
def _(p, x):
    p.cite(squares, x, 1)
"""


def run(folder, *names, theory=THEORY):
    (folder / "mine.py").write_text(theory)
    exactgbs.verify(*names, claims=folder / "mine.py", report=folder, jobs=1)
    return json.loads((folder / "report.json").read_text("utf-8"))


def test_what_a_label_rests_on_is_computed(tmp_path):
    record = run(tmp_path)
    assert record["labels"] == {
        "t:leaf": "exact",
        "fact:squares": "exact",
        "t:top": "exact",
        "t:pure": "proved",
    }
    assert {
        label: entry["rests_on"] for label, entry in record["statements"].items() if entry["deduced"]
    } == {
        "t:top": {"facts": ["fact:squares"], "labels": ["t:leaf"]},
        "t:pure": {"facts": ["fact:squares"], "labels": []},
    }
    result = exactgbs.recheck(tmp_path)
    assert (result.accepted, result.rejected) == (3, 0)
    assert {(a.claim, a.kind) for a in result.assumptions} == {("leaf", "grid"), ("squares", "fact")}
    assert "cost(n: integer) := 3*bits(n), for 1 <= n" in result.quantities


def test_a_selection_brings_the_certificates_beneath_it(tmp_path):
    record = run(tmp_path, "t:top")
    assert record["labels"] == {"t:top": "exact"}
    assert record["statements"]["t:top"]["rests_on"]["labels"] == ["t:leaf"]
    assert [(replay.claim, replay.reason) for replay in exactgbs.recheck(tmp_path).replays] == [
        ("top", None),
        ("middle", None),
    ]


def test_nothing_is_deduced_from_a_refuted_leaf_or_proved_from_a_refuted_fact(tmp_path):
    record = run(
        tmp_path,
        theory=THEORY.replace("bits(n) <= n", "bits(n) <= n - 1").replace("a**2 + b**2", "a**2 + b**2 - 1"),
    )
    assert (record["labels"]["t:leaf"], record["labels"]["fact:squares"]) == ("refuted", "refuted")
    assert "proved" not in record["labels"].values()
    assert not any(entry["deduced"] for entry in record["statements"].values())


def test_a_circle_of_proofs_deduces_nothing(tmp_path):
    circle = THEORY + "\n@proof(leaf)\ndef _(p, n):\n    p.done(p.cite(middle, n), unfold=[cost])\n"
    record = run(tmp_path, theory=circle)
    assert (record["labels"]["t:leaf"], record["labels"]["t:top"]) == ("undecided", "undecided")
    assert "circle" in next(claim["scope"] for claim in record["claims"] if claim["id"] == "top")


def test_a_lemma_cannot_be_assumed(tmp_path, cli):
    record = run(tmp_path, theory=THEORY.replace("@proof(middle)\n", ""))
    assert not record["passed"]
    assert not record["statements"]["t:top"]["deduced"]
    assert "neither a grid nor a proof" in cli("verify", "--claims", tmp_path / "mine.py", "--jobs", 1).out
    assert not exactgbs.verify("t:top", claims=tmp_path / "mine.py", jobs=1).passed


TWINS = """
from flint import fmpq
from exactgbs.claims import *

def constant(value):
    @quantity("mine:level", meaning=lambda n: fmpq(value))
    def level(n: Integer) -> Integer:
        return OPAQUE
    return level

low, high = constant(0), constant(1)

@fact("low", book="Any")
def is_low(n):
    return low(n) <= 0

@fact("high", book="Any")
def is_high(n):
    return high(n) >= 1

@statement("t:false")
def false(n):
    return n <= 1000000

@proof(false)
def _(p, n):
    p.done(p.cite(is_low, n), p.cite(is_high, n))
"""


def test_facts_on_two_quantities_that_are_declared_alike_are_not_combined(tmp_path):
    record = run(tmp_path, theory=TWINS)
    assert record["labels"] == {"fact:low": "exact", "fact:high": "exact", "t:false": "undecided"}
    assert "different meanings are called level" in record["claims"][-1]["scope"]


def test_a_grid_cannot_test_another_function_than_the_one_defined(tmp_path):
    with pytest.raises(exactgbs.InputError, match="Give only one"):
        run(tmp_path, theory=THEORY.replace("return OPAQUE", "return n + 1"))


def forge(folder, name, change, manifest=True):
    path = folder / "certificates" / f"{name}.json"
    content = json.loads(path.read_text())
    change(content)
    path.write_text(json.dumps(content))
    if manifest:
        listed = json.loads((folder / "certificates.json").read_text())
        listed["certificates"][name] |= _digests(path.read_text())
        (folder / "certificates.json").write_text(json.dumps(listed))


def redefine(content):
    content["quantities"]["cost"]["body"] = [["mul", "2", ["bits", "n"]]]


def weaken(content):
    content["statement"]["conclusions"][0][2] = ["add", "n", "1"]


def close_the_circle(content):
    content |= {"assumed": "", "cited": {"leaf": content["statement"]}, "witness": {"n": "1"}}
    content["steps"] = [["cite", "0", "n"], ["algebra"], ["algebra"]]


@pytest.mark.parametrize(
    ("name", "change", "manifest", "reason"),
    [
        ("middle", redefine, False, "definition in it has been altered"),
        ("top", redefine, True, "define cost differently"),
        ("leaf", weaken, True, "another statement than the one stored"),
        ("leaf", close_the_circle, True, "circle"),
        ("leaf", lambda content: content.update(assumed="fact"), True, "does not rest on what"),
        ("pure", lambda content: content.update(assumed="fact", steps=[], cited={}), True, "calls it proved"),
        ("squares", lambda content: content.update(assumed="grid"), True, "calls it proved"),
    ],
)
def test_recheck_rejects_a_forgery(tmp_path, cli, name, change, manifest, reason):
    run(tmp_path)
    forge(tmp_path, name, change, manifest)
    result = cli("recheck", tmp_path)
    assert result.code == 1
    assert reason in " ".join(result.out.split())


def claim_of(record, name):
    return next(claim for claim in record["claims"] if claim["id"] == name)


EDITS = {
    "calls t:top proved": lambda record: record["labels"].update({"t:top": "proved"}),
    "calls t:leaf proved": lambda record: record["labels"].update({"t:leaf": "proved"}),
    "calls t:leaf deduced": lambda record: record["statements"]["t:leaf"].update(deduced=True),
    "no claim that states all": lambda record: record["labels"].update({"t:other": "proved"}),
    "has no claim that states": lambda record: claim_of(record, "pure").update(leaves_out={"t:pure": "half"}),
    "rests on more than": lambda record: record["statements"]["t:top"].update(rests_on=None),
    "gives another statement": lambda record: claim_of(record, "pure").update(text="for all reals x: x < 0"),
    "is damaged": lambda record: record["claims"].insert(0, claim_of(record, "top") | {"status": "proved"}),
}


def test_recheck_rejects_an_edited_report(tmp_path, cli):
    original = json.dumps(run(tmp_path))
    for reason, edit in EDITS.items():
        edit(record := json.loads(original))
        (tmp_path / "report.json").write_text(json.dumps(record))
        result = cli("recheck", tmp_path, "--jobs", 1)
        assert result.code != 0, reason
        assert reason in " ".join((result.out + result.err).split())


def test_the_rest_of_one_label_is_not_asked_of_another(tmp_path):
    claim_of(record := run(tmp_path), "pure").update(rest_by=["leaf"], leaves_out={"t:other": "half"})
    (tmp_path / "report.json").write_text(json.dumps(record))
    assert exactgbs.recheck(tmp_path).rejected == 0
    claim_of(record, "pure").update(leaves_out={"t:pure": "half"})
    (tmp_path / "report.json").write_text(json.dumps(record))
    assert any("calls t:pure proved" in (r.reason or "") for r in exactgbs.recheck(tmp_path).replays)


def test_the_order_of_variables_is_no_edit(tmp_path):
    claim = claim_of(record := run(tmp_path), "squares")
    assert "reals a, b:" in claim["text"]
    claim["text"] = claim["text"].replace("a, b", "b, a")
    (tmp_path / "report.json").write_text(json.dumps(record))
    assert exactgbs.recheck(tmp_path).rejected == 0


def test_nothing_is_accepted_whose_assumption_is_not_shown(tmp_path):
    claim_of(record := run(tmp_path), "leaf").update(labels=["t:other"])
    (tmp_path / "report.json").write_text(json.dumps(record))
    assert [replay.claim for replay in exactgbs.recheck(tmp_path).replays if not replay.reason] == ["pure"]


def test_steps_are_numbered_and_refer_only_to_earlier_lines(tmp_path):
    run(tmp_path)
    (steps,) = (r.steps for r in exactgbs.recheck(tmp_path, steps=True).replays if r.claim == "top")
    assert steps[-1].startswith(f"{len(steps)}. 2*cost(n) <= n**2 + 9   [cite middle at n = n, from 1, ")
    for number, line in enumerate(steps, 1):
        sources = line.rpartition(", from ")[2].rstrip("]").split(", ") if ", from " in line else []
        assert all(int(source) < number for source in sources)
