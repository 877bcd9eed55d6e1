"""The rules for citations, definitions and quantifiers. docs/kernel.md says why each is sound."""

import re
from collections.abc import Mapping

from exactgbs.kernel.binders import facts_inside
from exactgbs.kernel.limits import need
from exactgbs.kernel.operators import is_operator
from exactgbs.kernel.quantities import conditions, expanded, is_whole, unfolded
from exactgbs.kernel.sorts import ANY, LAW, NUMBER, accepts, bound_sort, sort_of
from exactgbs.kernel.statements import Goal, Statement
from exactgbs.kernel.terms import (
    RUNS,
    Term,
    apply,
    conjunction,
    conjuncts,
    defined,
    equation,
    free_variables,
    inside,
    integral,
    is_total,
    outer_terms,
    replace_all,
    substitute,
    term,
)


def assumption(goal: Goal) -> list[Goal]:
    """The goal is a hypothesis, or says that an outer part of one has a value."""
    for part in conjuncts(goal.conclusion):
        if part.op == "defined":
            part, known = part.args[0], [outer for h in goal.hypotheses for outer in outer_terms(h)]
        else:
            known = list(goal.hypotheses)
        need(any(h.size == part.size and h.canonical == part.canonical for h in known), "a hypothesis")
    return []


def each(goal: Goal) -> list[Goal]:
    """The parts of a conjunction, each of which may rest on those before it."""
    parts = conjuncts(goal.conclusion)
    return [goal.assuming(*parts[:i]).asking(part) for i, part in enumerate(parts)]


def drop(goal: Goal) -> list[Goal]:
    """Leave out the variables that do not occur."""
    used = frozenset().union(*map(free_variables, (goal.conclusion, *goal.hypotheses)))
    return [Goal({x: sort for x, sort in goal.sorts.items() if x in used}, goal.hypotheses, goal.conclusion)]


def _of_sort(goal: Goal, value: Term, sort: str) -> list[Term]:
    """What remains to be shown if the term is to be a value of this sort."""
    need(free_variables(value) <= goal.sorts.keys(), "values in the goal's variables")
    need(accepts(sort, value, tuple(goal.sorts.items())), f"a value of the sort {sort}")
    if sort == "integer" and not is_whole(value, goal.sorts):
        return [integral(value)]
    return [] if is_total(value) else [defined(value)]


def cite(goal: Goal, cited: Statement, *values: Term) -> list[Goal]:
    """Show a statement's hypotheses at some values of its variables, and gain its conclusions there."""
    need(len(values) == len(cited.sorts), "a value for each variable")
    need(
        all(free_variables(value) <= goal.sorts.keys() for value in values), "values in the goal's variables"
    )
    given = dict(zip(cited.sorts, values, strict=True))
    point = _sort_of_points(goal, cited, given)
    needed = [
        condition
        for name, sort in cited.sorts.items()
        for condition in _of_sort(goal, given[name], re.sub(rf"\b{ANY}\b", point, sort))
    ]
    hypotheses, conclusions = (
        [substitute(_specialised(part, point), given) for part in parts]
        for parts in (cited.hypotheses, cited.conclusions)
    )
    return [goal.asking(conjunction(*needed, *hypotheses)), goal.assuming(*conclusions)]


def _sort_of_points(goal: Goal, cited: Statement, given: Mapping[str, Term]) -> str:
    """The sort that `point` stands for, as the first law over points shows it."""
    for name in (name for name, sort in cited.sorts.items() if sort == LAW + ANY):
        found = sort_of(given[name], tuple(goal.sorts.items())).removeprefix(LAW)
        return NUMBER if found == "integer" else found
    return ANY


def _specialised(tree: Term, point: str) -> Term:
    leaf = point if tree.op in ("function", "every") and tree.leaf == ANY else tree.leaf
    return Term(tree.op, tuple(_specialised(arg, point) for arg in tree.args), leaf)


def _replaced(goal: Goal, old: Term, new: Term) -> Goal:
    hypotheses = tuple(replace_all(hypothesis, old, new) for hypothesis in goal.hypotheses)
    return Goal(goal.sorts, hypotheses, replace_all(goal.conclusion, old, new))


def unfold(goal: Goal, tree: Term) -> list[Goal]:
    """Put a quantity's definition in its place, in the hypotheses too."""
    body, asked = unfolded(tree), conditions(tree)
    sort_of(goal.asking(defined(tree)).conclusion, tuple(goal.sorts.items()))
    arguments = [defined(arg) for arg in tree.args if not is_total(arg)]
    return [goal.asking(conjunction(*arguments, *asked)), _replaced(goal, tree, body)]


def expand(goal: Goal) -> list[Goal]:
    """Write out every abbreviation."""
    return [Goal(goal.sorts, tuple(map(expanded, goal.hypotheses)), expanded(goal.conclusion))]


def rewrite(goal: Goal, old: Term, new: Term) -> list[Goal]:
    """Put an equal number, or an equal operator of the same sector, in a term's place in the conclusion."""
    same = [goal.asking(equation(old, new)).conclusion]
    if is_operator(old, goal.sorts):
        same += [equation(apply(part, old), apply(part, new)) for part in ("modes", "photons")]
    else:
        _of_sort(goal, old, NUMBER)
    return [goal.asking(conjunction(*same)), goal.asking(replace_all(goal.conclusion, old, new))]


def generalise(goal: Goal, *pairs: Term) -> list[Goal]:
    """For x, t, y, u, …: put new variables for numbers. One that is given twice needs equal numbers."""
    need(len(pairs) % 2 == 0, "a term for each variable")
    first: dict[Term, Term] = {}
    general, needed = goal, []
    for x, old in zip(pairs[::2], pairs[1::2], strict=True):
        needed += _of_sort(goal, old, NUMBER)
        if x in first:
            needed.append(equation(first[x], old))
        else:
            first[x] = old
            general = general.declaring(x, "integer" if is_whole(old, goal.sorts) else NUMBER)
        general = _replaced(general, old, x)
    return [goal.asking(conjunction(*needed)), general]


def within(goal: Goal, binder: Term, x: Term) -> Goal:
    """The goal, with a new variable that runs through the binder's extent."""
    sort = bound_sort(binder, tuple(goal.sorts.items()))
    return goal.declaring(x, sort).assuming(*facts_inside(binder, x, sort, goal.hypotheses))


def _limits(goal: Goal, binder: Term) -> list[Term]:
    return [condition for limit in binder.args[2:] for condition in _of_sort(goal, limit, "integer")]


def fix(goal: Goal, x: Term) -> list[Goal]:
    """Show for an arbitrary x: a quantified relation, a bound on a maximum, or that a run has a value."""
    binder, sign = goal.conclusion, goal.conclusion.op
    if sign not in ("all", "every"):
        binder = binder.args[0]
        need(binder.op in RUNS if sign == "defined" else binder.op == "maximum", "a quantifier or a maximum")
        need(sign in ("defined", "<=", "<"), "an upper bound")
    limits, inner = goal.asking(conjunction(*_limits(goal, binder))), within(goal, binder, x)
    if sign in ("all", "every", "defined"):
        return [limits, inner.asking(defined(inside(binder, x)) if sign == "defined" else inside(binder, x))]
    bound, empty = goal.conclusion.args[1], goal.assuming(binder.args[3] < binder.args[2])
    return [
        limits,
        empty.asking(apply(sign, term(0), bound)),
        inner.asking(apply(sign, inside(binder, x), bound)),
    ]


def instance(goal: Goal, binder: Term, value: Term) -> list[Goal]:
    """Gain one case of a quantified relation, a value for one term of a run, or a maximum's bound on it."""
    need(binder.op in ("all", "every", *RUNS), "a quantifier, a sum, a product or a maximum")
    whole = goal.asking(defined(binder) if binder.op in RUNS else binder)
    needed = _of_sort(goal, value, bound_sort(binder, tuple(goal.sorts.items())))
    needed += [binder.args[2] <= value, value <= binder.args[3]] if binder.op != "every" else []
    case = inside(binder, value)
    gained = case <= binder if binder.op == "maximum" else defined(case) if binder.op in RUNS else case
    return [whole, goal.asking(conjunction(*needed)), goal.assuming(gained)]
