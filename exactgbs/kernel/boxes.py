"""The rule `bisect`: an inequality on a box, by balls that cover it."""

from collections.abc import Mapping
from typing import TypeAlias, cast

from flint import arb, ctx, fmpq

from exactgbs.kernel.evaluation import UndefinedError, is_certain
from exactgbs.kernel.limits import Allowance, need
from exactgbs.kernel.statements import Goal
from exactgbs.kernel.terms import Term, all_terms, free_variables, negation

PRECISION, MAX_HALVINGS = 128, 40  # of each variable's range
# Each of these, given balls, gives a finite ball only if it is defined at all their points.
ENCLOSED = {"number", "variable", "pi", "add", "sub", "neg", "mul", "div", "pow", "min", "max"}
ENCLOSED |= {"exp", "log", "xlogx", "sin", "cos", "gamma", "<=", "<"}

Box: TypeAlias = Mapping[str, tuple[fmpq, fmpq]]


def is_enclosable(relation: Term, box: Box) -> bool:
    return free_variables(relation) <= box.keys() and all(part.op in ENCLOSED for part in all_terms(relation))


def ways_out(goal: Goal, box: Box) -> list[Term]:
    """The relations of which any one settles the goal: its conclusion, and that a hypothesis fails."""
    need(is_enclosable(goal.conclusion, box), "an inequality between elementary functions of the box")
    return [goal.conclusion, *(negation(h) for h in goal.hypotheses if is_enclosable(h, box))]


def holds_on(relation: Term, box: Box, budget: Allowance) -> bool:
    budget.spend(1 + len(box))
    try:
        with ctx.workprec(PRECISION):
            return is_certain(relation, {x: arb(a).union(arb(b)) for x, (a, b) in box.items()}, budget)
    except UndefinedError:
        return False


def halves(box: Box, depth: int) -> tuple[Box, Box]:
    """The variables take turns."""
    name = list(box)[depth % len(box)]
    a, b = box[name]
    return {**box, name: (a, (a + b) / 2)}, {**box, name: ((a + b) / 2, b)}


def bisect(goal: Goal, budget: Allowance, *ranges: Term) -> list[Goal]:
    """`ranges` is a variable and two numbers, for each side of the box."""
    need(bool(ranges) and len(ranges) % 3 == 0, "a variable and two numbers for each side")
    box, inside = {}, []
    for x, a, b in zip(ranges[::3], ranges[1::3], ranges[2::3], strict=True):
        need(x.op == "variable" and goal.sorts.get(str(x.leaf)) in ("integer", "real"), "a numeric variable")
        need(a.op == b.op == "number", "numbers for the ends")
        box[str(x.leaf)] = cast(fmpq, a.leaf), cast(fmpq, b.leaf)
        inside += [goal.asking(a <= x), goal.asking(x <= b)]
    relations = ways_out(goal, box)
    pending: list[tuple[Box, int]] = [(box, 0)]
    while pending:
        part, depth = pending.pop()
        if not any(holds_on(relation, part, budget) for relation in relations):
            need(depth < MAX_HALVINGS * len(box), "balls that show the relation on every part of the box")
            pending += [(half, depth + 1) for half in halves(part, depth)]
    return inside
