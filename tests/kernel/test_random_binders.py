"""Random rules on random goals with binders, cases and partial functions, against values in fractions.

With a law chosen for the opaque one, a goal that is false at a point must leave one that is false there.
Three names serve as free, bound and new variables alike, so that they clash often.
"""

import itertools
import operator
import random
from collections import Counter
from fractions import Fraction

from exactgbs.kernel.checker import Checker, well_sorted
from exactgbs.kernel.limits import Allowance, RejectedError
from exactgbs.kernel.statements import Goal
from exactgbs.kernel.terms import Quantity, Term, all_terms, apply, defined, equation, term, variable

NAMES = n, k, _1 = [variable(name) for name in ("n", "k", "_1")]
SORTS = {"n": "integer", "k": "integer"}
x, previous = variable("x"), variable("previous")
SHAPE = (("least", x), ("greatest", x + 1))
LAW = Quantity("P", (("x", "integer"),), "law of integer", shape=SHAPE, finite=True)
QUANTITIES = [
    Quantity("square", (("x", "real"),), body=x * x),
    Quantity("one", (("x", "real"),), body=Term("value", (Term("function", (term(1), k), "real"), x))),
    Quantity("total", (("x", "integer"),), domain=(x >= 1,), body=apply("sum", x / k, k, 1, x)),
    Quantity("count", (("x", "integer"),), domain=(x >= 0,), body=apply("cases", x <= 0, 0, previous + 1)),
]
PLAIN = {"add": operator.add, "sub": operator.sub, "mul": operator.mul, "div": operator.truediv}
PLAIN |= {"neg": operator.neg, "max": max, "floor": lambda a: Fraction(a // 1), "defined": lambda _: True}
PLAIN |= {"==": operator.eq, "<=": operator.le, "<": operator.lt, "and": operator.and_}
PLAIN |= {"value": lambda function, argument: function(argument)}
ZERO = Fraction(0)
OVER = {"sum": lambda terms: sum(terms, ZERO), "maximum": lambda terms: max(terms, default=ZERO), "all": all}


def whole(number):
    if number != int(number):
        raise ArithmeticError
    return int(number)


def value(tree, point):
    """It raises ArithmeticError where there is none. P(x) gives x and x + 1 the masses 1/3 and 2/3."""
    op, args = tree.op, tree.args
    if op in ("number", "variable"):
        return Fraction(str(tree.leaf)) if op == "number" else point[tree.leaf]
    if op == "cases":
        return value(args[1 if value(args[0], point) else 2], point)
    if op in PLAIN:
        return PLAIN[op](*(value(arg, point) for arg in args))
    if op == "quantity":
        return of_quantity(tree.leaf, value(args[0], point))

    def body(at):
        return value(args[0], point | {args[1].leaf: Fraction(at)})

    if op == "function":
        return body
    ends = [whole(value(arg, point)) for arg in args[2:]]
    if op == "mean":
        return (body(ends[0]) + 2 * body(ends[0] + 1)) / Fraction(3)
    return OVER[op]([body(j) for j in range(ends[0], ends[1] + 1)])


def of_quantity(quantity, argument):
    if quantity.name in ("square", "one"):
        return argument**2 if quantity.name == "square" else Fraction(1)
    if whole(argument) < {"total": 1, "count": 0}.get(quantity.name, argument):
        raise ArithmeticError
    return sum(argument / j for j in range(1, int(argument) + 1)) if quantity.name == "total" else argument


def holds(assertion, point):
    try:
        return value(assertion, point)
    except ArithmeticError:
        return False


def is_true(goal, point):
    """At the point, for all the values of new variables that a small range can give them."""
    new = [name for name in goal.sorts if name not in point]
    spots = itertools.product(map(Fraction, range(-9, 10)), repeat=len(new))
    return all(
        holds(goal.conclusion, there) or not all(holds(h, there) for h in goal.hypotheses)
        for there in (point | dict(zip(new, spot, strict=True)) for spot in spots)
    )


def number(rng, depth, scope=(n, k)):
    def part(*more):
        return number(rng, depth - 1, (*scope, *more))

    def limit():
        return rng.choice([term(0), term(1), *scope])

    bound = rng.choice(NAMES)
    if depth <= 0:
        return rng.choice([term(0), term(1), *scope, scope[-1], 1 / k])
    return rng.choice([
        lambda: apply(rng.choice(["add", "sub", "mul", "div"]), part(), part()),
        lambda: apply(rng.choice(["sum", "maximum"]), part(bound), bound, limit(), limit()),
        lambda: apply("mean", part(bound), bound, Term("quantity", (limit(),), LAW)),
        lambda: apply("cases", part() <= limit(), part(), part()),
        lambda: Term("value", (Term("function", (part(bound), bound), "real"), part())),
        *(lambda q=quantity: Term("quantity", (part(),), q) for quantity in QUANTITIES),
    ])()  # fmt: skip


def assertion(rng):
    left, right, bound = number(rng, rng.randint(1, 2)), number(rng, rng.randint(0, 1)), rng.choice(NAMES)
    for_all = apply("all", number(rng, 1, (n, k, bound)) <= right, bound, 0, n)
    return rng.choice([defined(left), left <= right, right < left, equation(left, right), for_all])


def steps(rng, goal):
    parts = [t for whole in (goal.conclusion, *goal.hypotheses) for t in all_terms(whole)]
    yield from ((rule, ()) for rule in ("algebra", "assumption", "expand", "exchange"))
    yield "fix", (_1,)
    yield "substitution", (n, number(rng, rng.randint(0, 1)))
    for part in rng.sample(parts, min(3, len(parts))):
        yield from (("unfold", (part,)), ("peel", (part, term(1))), ("pointwise", (_1, part)))
        yield from (("dominated", (_1, part)), ("instance", (part, k)), ("rewrite", (part, number(rng, 0))))


def test_no_rule_leads_from_true_goals_to_a_false_one():
    rng, used = random.Random(1), Counter()
    points = [{"n": Fraction(a), "k": Fraction(b)} for a, b in itertools.product((-1, 0, 2), (0, 1))]
    for _ in range(700):
        goal = Goal(SORTS, tuple(assertion(rng) for _ in range(rng.randint(0, 1))), assertion(rng))
        false_at = [point for point in points if not is_true(goal, point)]
        for rule, arguments in steps(rng, goal) if false_at else ():
            try:
                left = list(map(well_sorted, Checker(Allowance(20_000)).apply(goal, rule, arguments)))
            except RejectedError:
                continue
            used[rule] += 1
            for point in false_at:
                assert not all(is_true(other, point) for other in left), (goal, rule, arguments, point)
    assert used.keys() >= {"expand", "fix", "unfold", "peel", "pointwise", "instance", "rewrite"}
