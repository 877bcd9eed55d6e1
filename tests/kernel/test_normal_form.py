"""Random terms in every numeric operation: what `algebra` takes to be true must hold when evaluated."""

import contextlib
import itertools
import random

from flint import arb, ctx, fmpq

from exactgbs.kernel.evaluation import ImpreciseError, evaluate, is_certain
from exactgbs.kernel.limits import Allowance, RejectedError, TooLargeError
from exactgbs.kernel.quotients import Quotient
from exactgbs.kernel.sorts import ARITY, NUMBER, SIGNATURES
from exactgbs.kernel.terms import BINDERS, apply, equation, outer_terms, term, variable
from exactgbs.prover.readback import View

n, r, x, s = map(variable, "nrxs")
SORTS = {"n": "integer", "r": "integer", "x": "real", "s": "sequence"}
NUMERIC = [op for (op, *needs), sort in SIGNATURES.items() if {sort, *needs} == {NUMBER}]
LEAVES = [n, r, x, n, r, x, -n, n - r, n * r, r + 1, n / 2, 1 - x, (-1) ** n, 2 ** (r / 2), x ** fmpq(1, 3)]
LEAVES += [*map(term, (0, 1, 2, -1, 6, fmpq(1, 2), fmpq(-3, 2)))]
LEAVES += [apply("entry", s, 0), *(apply(op, s) for op in ("length", "least", "greatest"))]
DOMAINS = [
    (n >= 0, r >= 0, x > 0),
    (r >= 0, r <= n, x > 0, x < 1),
    (n >= 1, r > n, x > 1),
    (n < 0, r >= 1, x < 0),
    (n >= 2, equation(r, 0), equation(x, 0)),
    (n * r > 0, x * x <= 1),
    (n / (r - 1) >= 1, r >= 2, x * n > 1),
]
REALS = [fmpq(*f) for f in ((-3, 1), (-1, 2), (0, 1), (1, 4), (2, 3), (1, 1), (3, 2), (4, 1))]


def random_term(rng, depth):
    if depth == 0:
        return rng.choice(LEAVES)
    op = rng.choice([*NUMERIC, "pow", "div", "mul", "log"])
    if op in BINDERS:  # the index hides a free variable
        first = rng.choice(LEAVES)
        limits = [first] if op == "derivative" else [first, first + rng.randrange(-2, 3)]
        return apply(op, random_term(rng, depth - 1), rng.choice((n, x)), *limits)
    return apply(op, *(random_term(rng, rng.choice((0, depth - 1))) for _ in range(ARITY[op])))


def points_of(hypotheses):
    grid = itertools.product(map(fmpq, range(-3, 6)), map(fmpq, range(-2, 6)), REALS)
    for values in grid:
        point = dict(zip("nrx", values, strict=True)) | {"s": (fmpq(1, 3), fmpq(-2), values[2])}
        with contextlib.suppress(ArithmeticError):
            if all(is_certain(hypothesis, point, Allowance(1000)) for hypothesis in hypotheses):
                yield point


def test_normal_forms_and_their_signs_agree_with_evaluation():
    rng, compared = random.Random(4), set()
    cases = [(View(SORTS, Allowance(10**9)).narrowed(h), list(points_of(h))) for h in DOMAINS]
    for _ in range(300):
        tree, (start, points) = random_term(rng, rng.choice((1, 2, 2, 3))), rng.choice(cases)
        view = start.narrowed([])
        view.budget = Allowance(5000)
        try:
            value = view.normal(tree)
            written = view.term(value)
            signs = {sign for sign in (-1, 0, 1) if not view.shows(value, {-1, 0, 1} - {sign})}
            learnt = [(view.term(Quotient(p)), strict) for p, strict in view.rows[len(start.rows) :]]
        except RejectedError:
            continue
        for point in rng.sample(points, 3):
            with contextlib.suppress(ImpreciseError, TooLargeError), ctx.workprec(128):
                actual = arb(evaluate(tree, point, Allowance(5000)))  # an undefined term fails the test
                assert actual.overlaps(arb(evaluate(written, point, Allowance(5000)))), (tree, point)
                assert signs & {
                    c for c, no in ((-1, actual >= 0), (0, actual != 0), (1, actual <= 0)) if not no
                }
                for fact, strict in learnt:
                    known = evaluate(fact, point, Allowance(5000))
                    assert not (known <= 0 if strict else known < 0), (tree, point)
                compared |= {part.op for part in outer_terms(tree)}
    assert compared >= {*NUMERIC, "entry", "length", "least", "greatest"}
