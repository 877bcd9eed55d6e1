"""A run on one label loads only part of proofs/, and must find what a run with all of it loaded finds."""

import json
import subprocess
import sys

import pytest

from exactgbs.checking import contents, runner
from exactgbs.checking.catalogue import paper_statements, shipped_path

ALONE = """
import atexit, sys
from exactgbs.cli.app import main
atexit.register(lambda: print(sum("exactgbs.proofs." in name for name in sys.modules), file=sys.stderr))
main()
"""


def test_the_stored_contents_are_up_to_date():
    stored = contents.contents_path().read_text(encoding="utf-8")
    assert stored == contents.contents_text(), "Run python -m exactgbs.checking.shipping"


@pytest.mark.parametrize("label", ["eq:LR-Polya", "eq:Fourier-inversion"])
def test_a_label_alone_gets_the_same_record_from_fewer_files(cli, label):
    alone = subprocess.run(
        [sys.executable, "-c", ALONE, "verify", label, "--json"], capture_output=True, check=True
    )
    paper_statements()
    records = [json.loads(alone.stdout), cli("verify", label, "--json", "--jobs", 1).json]
    for claim in (claim for record in records for claim in record["claims"]):
        del claim["seconds"]
    assert records[0] == records[1]
    assert int(alone.stderr.split()[-1]) < sum("exactgbs.proofs." in name for name in sys.modules) / 3


@pytest.mark.parametrize("change", ["a file", "a name", "a row", "cut short", "a later version"])
def test_contents_that_may_be_stale_are_not_used(change, tmp_path, monkeypatch):
    whole = contents.contents()
    stored = {"version": 1, "digest": contents._digest({}), "folders": {}}
    texts = contents.source_texts(contents.proofs_directory())
    monkeypatch.setattr(contents, "contents_path", lambda: tmp_path / "contents.json")
    monkeypatch.setattr(contents, "source_texts", lambda _: texts)
    contents.contents_path().write_text(json.dumps(stored))
    assert contents.contents.__wrapped__() == {}
    last = next(reversed(texts))
    if change == "a file":
        texts[last] += b"#"
    elif change == "a name":
        texts[f"{last}~"] = texts.pop(last)
    elif change == "a row":
        contents.contents_path().write_text(json.dumps(stored | {"folders": {"lemmas": []}}))
    else:
        later = json.dumps(stored | {"version": 2})
        contents.contents_path().write_text(later[:-1] if change == "cut short" else later)
    assert contents.contents.__wrapped__() == whole


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_false_proof_far_beneath_a_label_fails_it(cli, jobs, tmp_path, monkeypatch):
    *_, text = runner._shipped_beneath(["fourier-inversion"])
    (name,) = (path.stem for path in shipped_path("").parent.iterdir() if path.read_text("utf-8") == text)
    assert name not in json.loads(shipped_path("fourier-inversion").read_text("utf-8"))["cited"]
    (tmp_path / "false.json").write_text(json.dumps(json.loads(text) | {"steps": [["assumption"]]}))
    monkeypatch.setattr(
        runner, "shipped_path", lambda x: tmp_path / "false.json" if x == name else shipped_path(x)
    )
    run = cli("verify", "eq:Fourier-inversion", "--json", "--jobs", jobs)
    assert (run.code, run.json["labels"]) == (1, {"eq:Fourier-inversion": "undecided"})
