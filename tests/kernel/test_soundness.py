"""Seeded mutations of statements and proofs. What the kernel accepts must hold when evaluated directly."""

import contextlib
import copy
import functools
import itertools
import json
import math
import random
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactgbs.inputs.statements import parse_statement
from exactgbs.kernel.certificates import accept
from exactgbs.kernel.limits import RejectedError
from exactgbs.kernel.reading import Certificate
from exactgbs.prover.methods.automatic import planned
from exactgbs.prover.proving import NoProofError, prove
from exactgbs.prover.writing import encoded, write

THEOREMS = [
    ("Sum(binomial(n,j), (j,0,n)) == 2**n", "n >= 0"),
    ("Sum(1/(j*(j+1)), (j,1,n)) == n/(n+1)", "n >= 0"),
    ("Product(1 + 1/j, (j,1,n)) == n + 1", "n >= 0"),
    ("binomial(2*n,n) <= 4**n", "n >= 0"),
    ("rising(-n,r) == (-1)**r * falling(n,r)", "n >= 0, r >= 0"),
    ("rising(-n,r) / rising(1/2-n,r) >= 1", "0 <= r <= n"),
    ("binomial(n,r) == binomial(n-1,r) + binomial(n-1,r-1)", "n >= 1"),
    ("n*r + 1 >= n + r", "n >= 1, r >= 1"),
    ("min(n, floor(r/2)) <= r", "r >= 0"),
]
PLANNED = [
    ("Sum(binomial(j,r), (j,0,n)) == binomial(n+1,r+1)", "n >= 0, r >= 0"),
    ("Sum((-1)**(j+1)*binomial(n,j)/j, (j,1,n)) == Sum(1/j, (j,1,n))", "n >= 1"),
    ("Sum(Sum(2**i, (i,0,j)), (j,0,n)) == 2**(n+2) - n - 3", "n >= 0"),
    ("binomial(1/2,n) == (-1)**(n+1)*binomial(2*n,n)/(4**n*(2*n-1))", "n >= 0"),
    ("factorial(n) <= ((n+1)/2)**n", "n >= 1"),
    ("binomial(2*n,r) <= binomial(2*n,n)", "0 <= r <= 2*n"),
]
SWAPS = [
    ("add", "sub", "mul"),
    ("div", "pow"),
    ("rising", "falling", "binomial"),
    ("==", "<=", "<"),
    ("min", "max"),
]


def whole(value, least=-math.inf):
    if value.denominator != 1 or value < least:
        raise ArithmeticError
    return int(value)


def falling(a, r):
    return math.prod((a - i for i in range(whole(r, 0))), start=Fraction(1))


MEANING = {
    "add": lambda a, b: a + b,
    "sub": lambda a, b: a - b,
    "mul": lambda a, b: a * b,
    "div": lambda a, b: a / b,
    "neg": lambda a: -a,
    "pow": lambda a, b: a ** whole(b) if b.denominator == 1 or a < 0 else None,
    "falling": falling,
    "rising": lambda a, r: falling(a + r - 1, r),
    "factorial": lambda a: falling(a, a),
    "binomial": lambda a, b: falling(a, b) / falling(b, b) if whole(b) >= 0 else Fraction(0),
    "floor": lambda a: Fraction(math.floor(a)),
    "min": min,
    "max": max,
    "==": lambda a, b: a == b,
    "<=": lambda a, b: a <= b,
    "<": lambda a, b: a < b,
}


class IrrationalError(Exception):
    pass


def value(item, point):
    """The stored form, evaluated with Python's fractions and none of the package's code."""
    if isinstance(item, str):
        return point[item] if item in point else Fraction(item)
    if item[0] in ("sum", "product"):
        op, body, index, first, last = item
        indices = range(whole(value(first, point)), whole(value(last, point)) + 1)
        values = [value(body, {**point, index: Fraction(i)}) for i in indices]
        return Fraction(sum(values) if op == "sum" else math.prod(values))
    if (result := MEANING[item[0]](*(value(arg, point) for arg in item[1:]))) is None:
        raise IrrationalError
    return result


def holds(relation, point):
    try:
        return value(relation, point)
    except ArithmeticError:
        return False


def counterexample(stated):
    for values in itertools.product(range(-4, 8), repeat=len(stated["variables"])):
        point = dict(zip(stated["variables"], map(Fraction, values), strict=True))
        with contextlib.suppress(IrrationalError):
            if all(holds(h, point) for h in stated["hypotheses"]) and not all(
                holds(c, point) for c in stated["conclusions"]
            ):
                return point
    return None


def places(item):
    for i, child in enumerate(item):
        if isinstance(child, list):
            yield from places(child)
        else:
            yield item, i


def changed(word, rng):
    if group := next((group for group in SWAPS if word in group), None):
        return rng.choice([other for other in group if other != word])
    with contextlib.suppress(ValueError):
        return str(Fraction(word) + rng.choice((-2, -1, 1, Fraction(1, 2))))
    return [rng.choice(("add", "sub")), word, "1"] if word in ("n", "r") else word


def mutant(content, rng):
    """One word of the statement changed, often everywhere in the proof too; and sometimes the proof alone."""
    content = copy.deepcopy(content)
    stated = content["statement"]
    holder, i = rng.choice([*places(stated["hypotheses"]), *places(stated["conclusions"])])
    before = json.dumps(holder)
    holder[i] = changed(holder[i], rng)
    if rng.random() < 0.7:
        content["steps"] = json.loads(json.dumps(content["steps"]).replace(before, json.dumps(holder)))
    if rng.random() < 0.3:
        holder, i = rng.choice(list(places(content["steps"])))
        holder[i] = changed(holder[i], rng)
    content["witness"] = {name: str(rng.choice((int(v), 3))) for name, v in content["witness"].items()}
    return content


@functools.cache
def certificate(theorem):
    return prove(parse_statement(*theorem))


def is_accepted(text):
    try:
        accept(text)
    except RejectedError:
        return False
    return True


def test_every_accepted_mutant_is_true():
    rng, accepted, false = random.Random(1), 0, 0
    for theorem in THEOREMS:
        for _ in range(45):
            content = mutant(json.loads(certificate(theorem)), rng)
            if is_accepted(json.dumps(content)):
                accepted += 1
                assert counterexample(content["statement"]) is None, content["statement"]
            else:
                with contextlib.suppress(ValueError, KeyError, TypeError):  # a mutant may be malformed
                    false += counterexample(content["statement"]) is not None
    assert accepted >= 20
    assert false >= 150


@pytest.mark.parametrize("theorem", PLANNED, ids=lambda theorem: theorem[0])
def test_no_false_mutant_of_a_planned_proof_is_accepted(theorem):
    rng, false, text = random.Random(3), 0, planned(parse_statement(*theorem), {})
    assert accept(text) == parse_statement(*theorem)
    for _ in range(7):
        content = mutant(json.loads(text), rng)
        if counterexample(content["statement"]) is not None:
            false += 1
            assert not is_accepted(json.dumps(content)), content["statement"]
    assert false >= 2


def by_algebra(relation, conditions="n >= 2, r >= n + 4", real=()):
    statement = parse_statement(relation, conditions, real)
    witness = {name: Fraction({"n": 2, "r": 7, "x": -1}[name]) for name in statement.sorts}
    return is_accepted(write(Certificate(statement, witness, (("algebra", ()),)))), encoded(statement)


@pytest.mark.parametrize(
    ("relation", "is_true"),
    [
        ("rising(1/2-n,r) == (-1)**n * rising(1/2,n) * rising(1/2,r-n)", True),
        ("rising(1/2-n,r) == rising(1/2,n) * rising(1/2,r-n)", False),
        ("rising(1/3-n,r) == (-1)**n * rising(1/3,n) * rising(1/3,r-n)", False),
        ("rising(1/2-n,r) == 0", False),
        ("rising(1/2-n,r) > 0", False),
        ("rising(1/2-n/2,r)**2 > 0", False),
    ],
)
def test_a_pochhammer_symbol_is_split_after_its_negative_factors(relation, is_true):
    accepted, stated = by_algebra(relation)
    assert accepted == is_true == (counterexample(stated) is None)


def test_a_pochhammer_symbol_with_a_real_start_may_vanish():
    assert not by_algebra("rising(x+1/2,r)**2 > 0", "x <= -1, x + r >= 2", ["x"])[0]


def test_algebra_agrees_with_evaluation_on_random_shifts():
    rng, count = random.Random(4), 0
    for _ in range(60):
        a = f"({rng.choice(('1/2', '1/3', '-2/3', '-5/4'))} - {rng.choice(('n', '1'))})"
        other = rng.choice((f"rising({a}+1,r-1)", f"rising({a},r-1)"))
        factor = rng.choice((a, f"({a}+r-1)", f"(-{a})"))
        accepted, stated = by_algebra(f"rising({a},r) == {factor} * {other}")
        assert accepted == (counterexample(stated) is None), stated
        count += accepted
    assert count >= 10


def random_text(rng, depth):
    if depth == 0:
        return rng.choice(["n", "r", "n", "r", "0", "1", "2", "(-1)", "(1/2)", "(-n)", "(n-r)", "(r+1)"])
    a, b, c = random_text(rng, depth - 1), random_text(rng, rng.randrange(depth)), random_text(rng, 0)
    shapes = [f"({a}{op}{b})" for op in "+-*/"] + [
        f"{f}({a},{c})" for f in ("rising", "falling", "binomial", "min")
    ]
    return rng.choice([*shapes, f"{a}**{c}".join("()"), f"factorial({c})", f"floor({a})"])


def test_algebra_agrees_with_evaluation_on_random_statements():
    rng, accepted = random.Random(2), 0
    domains = ["n>=0, r>=0", "0<=r<=n", "1<=r<n", "n>=1, r>n", "n<0, r>=0", "n>=2, r==1", "n>=0, r<0"]
    for _ in range(600):
        left = random_text(rng, rng.choice((1, 2)))
        right = rng.choice(["0", "0", "1", left, random_text(rng, 1)])
        statement = parse_statement(
            f"{left} {rng.choice(('==', '>=', '>', '<='))} {right}", rng.choice(domains)
        )
        stated = encoded(statement)
        points = ({"n": Fraction(n), "r": Fraction(r)} for n in range(-1, 3) for r in range(-1, 3))
        witness = next(p for p in points if all(holds(h, p) for h in stated["hypotheses"]))
        if is_accepted(write(Certificate(statement, witness, (("algebra", ()),)))):
            accepted += 1
            assert counterexample(stated) is None, str(statement)
    assert accepted >= 100


@pytest.mark.parametrize(
    ("relation", "conditions"),
    [
        ("factorial(n) <= 1000**n", "n >= 0"),
        ("Sum(1/j, (j,1,n)) <= 100", "n >= 1"),
        ("n**2 - 2000001*n + 1000001000000 > 0", "n >= 0"),
        ("falling(500, n) > 0", "n >= 0"),
        ("Sum(1/((j-900)*(j-899)), (j,0,n)) == -1/900 - 1/(n-899)", "n >= 0"),
        ("binomial(n, 300) == 0", "n >= 0"),
    ],
)
def test_the_prover_alone_does_not_prove_what_fails_far_out(relation, conditions):
    with pytest.raises(NoProofError):
        prove(parse_statement(relation, conditions), work=60_000)


def test_a_proof_with_a_step_missing_or_added_is_rejected():
    content = json.loads(certificate(THEOREMS[1]))
    steps = content["steps"]
    assert is_accepted(json.dumps(content))
    for altered in (steps[:-1], steps[2:], [], [*steps, ["algebra"]]):
        assert not is_accepted(json.dumps(content | {"steps": altered}))


WORDS = st.sampled_from(
    [
        "n",
        "j",
        "X",
        "0",
        "-1",
        "1/2",
        "1/0",
        "#",
        "add",
        "div",
        "pow",
        "sum",
        "product",
        "derivative",
        "entry",
        "length",
        "lower",
        "modes",
        "pi",
        "gamma",
        "==",
        "<",
        "algebra",
        "balls",
        "have",
        "split",
        "induction",
        "telescope",
        "termwise",
        "peel",
        "monotone",
        "ordering",
        "summands",
        "factors",
        "forget",
        "substitution",
        "tangent",
    ]
)
JUNK = st.recursive(
    WORDS | st.none() | st.integers() | st.just({}), lambda inner: st.lists(inner, max_size=5), max_leaves=12
)


@given(st.sampled_from(THEOREMS[1:4]), JUNK, st.randoms(use_true_random=False))
def test_the_reader_raises_nothing_but_its_own_error(theorem, junk, rng):
    content = json.loads(certificate(theorem))
    stated = content["statement"]
    holder, i = rng.choice(
        [*places(content["steps"]), *places(stated["conclusions"]), *((content, key) for key in content)]
    )
    holder[i] = junk
    if is_accepted(json.dumps(content)):
        assert counterexample(content["statement"]) is None
