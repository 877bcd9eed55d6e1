"""Certificates that are too large, ill sorted or no certificates at all are rejected, and crash nothing."""

import functools
import json
import random

import pytest

from exactgbs.kernel.certificates import accept
from exactgbs.kernel.limits import RejectedError


def stating(conclusion, steps=(["algebra"],), names="n"):
    stated = {"variables": dict.fromkeys(names, "integer"), "hypotheses": [], "conclusions": [conclusion]}
    return json.dumps({"version": 1, "statement": stated, "witness": {}, "steps": list(steps)})


def nested(wrap, count, inner="n"):
    return functools.reduce(lambda item, _: wrap(item), range(count), inner)


def product_of(items):
    return functools.reduce(lambda a, b: ["mul", a, b], items)


BOMBS = {
    "tower": (nested(lambda t: ["pow", "9", t], 4, "9"), "algebra"),
    "tower in balls": (nested(lambda t: ["pow", "9", t], 4, "9"), "balls"),
    "exponentials": (["floor", nested(lambda t: ["exp", t], 4, "3")], "balls"),
    "squarings": (nested(lambda t: ["pow", t, "64"], 8, "9"), "algebra"),
    "degree": (["pow", ["add", "n", "1"], "9999"], "algebra"),
    "height": (["add", ["pow", ["add", "n", ["pow", "9" * 1000, "3"]], "119"], "n"], "algebra"),
    "factorial": (["factorial", "1" + "0" * 30], "balls"),
    "long sum": (["sum", "j", "j", "0", "1" + "0" * 12], "balls"),
    "nested sums": (
        nested(lambda t: ["sum", ["add", t, "j"], "j", "j", ["add", "j", "30"]], 9, "n"),
        "algebra",
    ),
    "pochhammers": (nested(lambda t: ["rising", t, "30"], 6), "algebra"),
    "dense factors": (product_of([["sub", ["pow", v, "14"], "1"] for v in "nabcdefg"]), "algebra"),
    "derivatives": (nested(lambda t: ["derivative", ["mul", t, "j"], "j", "1"], 45, "1"), "balls"),
    "roots": (
        ["pow", ["pow", functools.reduce(lambda t, v: ["add", t, ["exp", v]], "abcdefg", "1"), "1/2"], "100"],
        "algebra",
    ),
    "depth": (nested(lambda t: ["neg", t], 400), "algebra"),
}


@pytest.mark.parametrize("name", BOMBS)
def test_what_would_blow_up_is_refused(name):
    bomb, rule = BOMBS[name]
    with pytest.raises(RejectedError, match=r"too |more than|at most|limit"):
        accept(stating(["<=", "0", bomb], [[rule]], "njabcdefg"))


@pytest.mark.parametrize(
    "text", ["", "[" * 100_000, "1" * 5000, " " * 2_000_000, '{"version": 1}', "null"], ids=len
)
def test_text_that_is_no_certificate_is_rejected(text):
    with pytest.raises(RejectedError):
        accept(text)


def test_only_the_known_version_is_read():
    text = stating(["<=", "n", "n"])
    assert accept(text).conclusions
    for version in ("2", "true", '"1"', "1.0"):
        with pytest.raises(RejectedError):
            accept(text.replace('"version": 1', f'"version": {version}'))


def test_ill_sorted_terms_in_any_rule_raise_nothing_else():
    rng, reasons = random.Random(3), []
    arities = {
        "add": 2,
        "mul": 2,
        "pow": 2,
        "entry": 2,
        "<=": 2,
        "length": 1,
        "least": 1,
        "lower": 1,
        "photons": 1,
        "floor": 1,
        "log": 1,
        "pi": 0,
    }
    rules = {
        "algebra": 0,
        "balls": 0,
        "ordering": 0,
        "factors": 0,
        "have": 1,
        "split": 1,
        "tangent": 1,
        "summands": 2,
        "peel": 2,
        "telescope": 2,
        "termwise": 2,
        "substitution": 2,
        "induction": 3,
        "monotone": 4,
    }

    def junk(depth):
        if depth == 0 or rng.random() < 0.3:
            return rng.choice(["n", "s", "X", "j", "0", "1", "-1/2"])
        op = rng.choice([*arities, "sum", "product", "derivative"])
        if op not in arities:
            return [
                op,
                junk(depth - 1),
                rng.choice("jsX"),
                *(junk(0) for _ in range(1 + (op != "derivative"))),
            ]
        return [op, *(junk(depth - 1) for _ in range(arities[op]))]

    for _ in range(1500):
        relations = [[rng.choice(("==", "<=")), junk(2), junk(2)] for _ in range(2)]
        sorts = {"n": "integer", "j": "real", "s": "sequence", "X": "operator"}
        stated = {
            "variables": sorts,
            "hypotheses": relations[: rng.randrange(2)],
            "conclusions": relations[1:],
        }
        rule = rng.choice(list(rules))
        steps = [[rule, *(junk(1) for _ in range(rules[rule]))], *[["algebra"]] * rng.randrange(4)]
        content = {
            "version": 1,
            "statement": stated,
            "witness": {"n": "1", "j": "1/2", "s": ["1"]},
            "steps": steps,
        }
        try:
            accept(json.dumps(content))
        except RejectedError as error:
            reasons.append(str(error))
    assert any("wrong sort" in reason for reason in reasons)
    assert any(reason.startswith("step 2") for reason in reasons)  # so some rules were applied
