"""A provable function that says something else on numbers than on variables is never proved."""

import pytest

import exactgbs

HEAD = """
from exactgbs.claims import *

def is_plain(n):
    return type(n) is int

def is_number(n):
    return isinstance(n, int)

@provable("t:x", where={where})
def claimed(n):
"""


def verified(folder, body, where="lambda n: n >= 0"):
    (folder / "mine.py").write_text(HEAD.format(where=where) + "".join(f"    {line}\n" for line in body))
    return exactgbs.verify(claims=folder / "mine.py", jobs=1)


def catching(attempt):
    return ["try:", f"    v = {attempt}", "except Exception:", "    v = n", "return equal(v, n)"]


@pytest.mark.parametrize(
    "body",
    [
        catching("max(n, 3)"),
        catching("min(n, 10**30)"),  # no grid would reach it
        catching("len(range(n)) + 1"),
        catching("n % 7"),
        catching("n.bit_length()"),
        ["return equal(n + isinstance(n, int), n)"],
        ["return equal(n + (isinstance(n, int) and n > 10**30), n)"],
        ["return equal(n + is_plain(n), n)"],
        ["return equal(n / 2 + is_plain(n), n / 2)"],
        ["return equal(HALF * (n / 3) + is_number(n), n / 6)"],
        ["return n + is_number(n) <= n"],
        ["return n + is_plain(n) <= n"],
        ["yield equal(n, n)", "if is_number(n):", "    yield equal(n, n + 1)"],
        ["return equal(n + repr(n).isdigit(), n)"],
    ],
)
def test_it_is_refuted_or_refused(tmp_path, body):
    assert verified(tmp_path, body).labels["t:x"] in ("refuted", "undecided")


def test_its_hypotheses_must_agree_too(tmp_path):
    result = verified(tmp_path, ["return at_most(0, n)"], "lambda n: n >= 5 * is_number(n)")
    assert result.labels["t:x"] == "undecided"


@pytest.mark.parametrize(
    "body",
    [
        ["return equal(summation(lambda j: j, 0, n), n * (n + 1) / 2)"],
        ["return equal(rising(n / 2 + HALF, 1), (n + 1) / 2)"],
        ["return equal((n + 1) ** -2 * (n + 1) ** 2, 1)"],
        ["return n / 3 <= n / 3 + 2**-n"],
        ["return equal((n / 3 + 10**20) - 10**20, n / 3)"],
        ["return at_most(log(n + 1) / PI, n)"],
        ["return equal(((n + 1) ** HALF) ** 2, n + 1)"],
    ],
)
def test_an_honest_function_is_still_proved(tmp_path, body):
    assert verified(tmp_path, body).labels["t:x"] == "proved"


def test_what_was_proved_is_shown(tmp_path, cli):
    verified(tmp_path, ["return at_most(n, n**2)"])
    assert "states: n <= n**2" in cli("verify", "--claims", tmp_path / "mine.py", "--jobs", 1).out
