"""What the main guarantee rests on, read from the shipped certificates as plain JSON."""

import functools
import json
import re
from pathlib import Path

from exactgbs.checking.catalogue import paper_statements, shipped_path

MANUAL = (Path(__file__).parents[2] / "docs" / "referees.md").read_text(encoding="utf-8")


@functools.cache
def leaves(name):
    if not paper_statements()[name].find:
        return frozenset({paper_statements()[name].labels[0]})
    return frozenset().union(*map(leaves, json.loads(shipped_path(name).read_text("utf-8"))["cited"]))


def test_the_manual_lists_exactly_what_must_be_believed():
    passage = MANUAL.split("### What must still be believed")[1].split("\n## ")[0]
    assert set(re.findall(r"^\| `([^`]+)` \|", passage, re.MULTILINE)) == leaves("main-guarantee")


def test_few_of_its_leaves_are_known_only_on_grids():
    assert 0 < sum(not label.startswith("fact:") for label in leaves("main-guarantee")) <= 30
