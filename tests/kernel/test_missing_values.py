"""A term with no value must not pass for one that has. Each wrong proof here would give 1 <= 0."""

import json

import pytest

from exactgbs.kernel.certificates import accept
from exactgbs.kernel.limits import RejectedError

ALGEBRA, ASSUMPTION = ["algebra"], ["assumption"]
HAS_A_MODE = ["every", ["<=", "1", ["modes", "u"]], "u", "unitary"]


def declaration(sort="real", parameters=None, **rest):
    plain = {"domain": [], "body": [], "shape": {}, "bounded": [], "finite": False}
    return {"parameters": parameters or {"x": "real"}, "sort": sort, **plain, **rest}


def written(conclusion, steps, variables=None, hypotheses=(), witness=None, **quantities):
    """It may use U(m), a unitary on m modes. So U(0) has no value."""
    unitary = declaration("unitary", {"m": "integer"}, shape={"modes": "m"})
    statement = {"variables": variables or {}, "hypotheses": hypotheses, "conclusions": [conclusion]}
    rest = {"cited": {}, "assumed": "", "witness": witness or {}, "steps": steps}
    return json.dumps(
        {"version": 2, "quantities": {"U": unitary, **quantities}, "statement": statement, **rest}
    )


def counting_modes(m):
    """Steps that gain 1 <= m from a hypothesis in which U(m) occurs, and end with algebra."""
    return [["instance", HAS_A_MODE, ["U", m]], ["fix", "v"], ALGEBRA, ALGEBRA, ASSUMPTION, ALGEBRA]


def through_an_ignored_argument(m):
    ignoring = declaration(body=[["value", ["function", "1", "s", "real"], "x"]])
    lemma = ["==", ["q", ["modes", ["U", m]]], "1"]
    return written(["<=", "1", m], [["have", lemma], ["expand"], ALGEBRA, *counting_modes(m)], q=ignoring)


def through_the_end_of_a_law(m, end):
    law = declaration("law of real", shape={end: ["modes", ["U", "x"]]})
    one, other = (["mean", body, "w", ["P", m]] for body in ("1", m))
    return written(["<=", one, other], [["pointwise", "w", one], ALGEBRA, *counting_modes(m)], P=law)


def test_an_abbreviation_cannot_lose_an_argument_to_a_constant_function():
    with pytest.raises(RejectedError, match="step 3"):
        accept(through_an_ignored_argument("0"))


@pytest.mark.parametrize("end", ["least", "greatest"])
def test_a_law_has_no_value_where_its_only_end_has_none(end):
    accept(through_the_end_of_a_law("2", end))
    with pytest.raises(RejectedError, match="step 2"):
        accept(through_the_end_of_a_law("0", end))


def test_a_conjunction_does_not_hide_an_empty_domain_from_the_witness():
    def claiming(bound):
        between = ["and", ["<", "0", "x"], ["<", "x", bound]]
        return written(["<", "0", bound], [ALGEBRA], {"x": "real"}, [between], {"x": "1"})

    accept(claiming("2"))
    with pytest.raises(RejectedError, match="witness"):
        accept(claiming("0"))


def test_a_sector_cannot_use_the_previous_value():
    shape = {"modes": "previous", "photons": "0"}
    confined = declaration("operator", body=["previous"], shape=shape)
    with pytest.raises(RejectedError, match="outside its body"):
        accept(written(["<=", "0", "1"], [ALGEBRA], T=confined))


def test_deeply_nested_binders_are_compared():
    def nested(letter):
        tree = "0"
        for level in range(40):
            tree = ["add", tree, f"{letter}{level}"]
        for level in range(40):
            tree = ["sum", tree, f"{letter}{level}", "0", "n"]
        return ["defined", tree]

    accept(written(nested("i"), [ASSUMPTION], {"n": "integer"}, [nested("j")]))


def test_a_long_conjunction_is_refused_before_its_parts_are_listed():
    tree = ["<=", "0", "1"]
    for _ in range(12):
        tree = ["and", tree, tree]
    with pytest.raises(RejectedError, match="more than 500 hypotheses"):
        accept(written(tree, [["each"]]))
