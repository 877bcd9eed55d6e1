"""The rules for cases, induction, sums and inequalities. docs/kernel.md says why each is sound."""

from collections.abc import Sequence

from exactgbs.kernel.calculus import differentiate
from exactgbs.kernel.limits import need
from exactgbs.kernel.ordering import coefficients
from exactgbs.kernel.statements import Goal
from exactgbs.kernel.terms import Term, apply, at, equation, free_variables, negation, replace_part, term


def has_value(tree: Term) -> Term:
    return equation(tree, tree)


def have(goal: Goal, lemma: Term) -> list[Goal]:
    return [goal.asking(lemma), goal.assuming(lemma)]


def forget(goal: Goal, *positions: Term) -> list[Goal]:
    kept = tuple(h for i, h in enumerate(goal.hypotheses) if term(i) not in positions)
    return [Goal(goal.sorts, kept, goal.conclusion)]


def split(goal: Goal, case: Term) -> list[Goal]:
    need(case.op in ("<=", "<"), "an inequality")
    return [
        goal.asking(has_value(case.args[1] - case.args[0])),
        goal.assuming(case),
        goal.assuming(negation(case)),
    ]


def substitution(goal: Goal, x: Term, value: Term) -> list[Goal]:
    need(x.op == "variable" and goal.sorts.get(str(x.leaf)) in ("integer", "real"), "a numeric variable")
    hypotheses = tuple(at(hypothesis, x, value) for hypothesis in goal.hypotheses)
    return [goal.asking(equation(x, value)), Goal(goal.sorts, hypotheses, at(goal.conclusion, x, value))]


def summands(goal: Goal, first: Term, *others: Term) -> list[Goal]:
    """right − left is a sum whose first part has the sign asked for, and whose others do no harm."""
    sign, (left, right) = goal.conclusion.op, goal.conclusion.args
    parts = [first, *others]
    while len(parts) > 1:  # pairwise, to keep the term shallow
        parts = [sum(parts[i + 1 : i + 2], parts[i]) for i in range(0, len(parts), 2)]
    signs = [apply(sign, 0, first), *(apply("==" if sign == "==" else "<=", 0, part) for part in others)]
    return [goal.asking(relation) for relation in (equation(right - left, parts[0]), *signs)]


def factors(goal: Goal) -> list[Goal]:
    sign, (zero, product) = goal.conclusion.op, goal.conclusion.args
    need(zero == term(0) and product.op == "mul", "0 on the left and a product on the right")
    a, b = product.args
    return [goal.asking(has_value(a) if sign == "==" else apply(sign, 0, a)), goal.asking(apply(sign, 0, b))]


def induction(goal: Goal, n: Term, base: Term, step: Term) -> list[Goal]:
    """Upward from `base` for a step of 1, downward for −1. The domain must hold the previous point too."""
    need(n.op == "variable" and goal.sorts.get(str(n.leaf)) == "integer", "an integer variable")
    need(n.leaf not in free_variables(base) and step in (term(1), term(-1)), "a fixed base and a step of ±1")
    base_defined, beyond, start = split(goal, base < n if step == term(1) else n < base)
    stays = [beyond.asking(at(h, n, n - step)) for h in goal.hypotheses if n.leaf in free_variables(h)]
    return [base_defined, start, *stays, beyond.assuming(at(goal.conclusion, n, n - step))]


def peel(goal: Goal, run: Term, end: Term) -> list[Goal]:
    """Take the first term (end 0) or the last out of a sum or product that is not empty."""
    need(run.op in ("sum", "product"), "a sum or a product")
    body, j, first, last = run.args
    taken, rest = (first, (first + 1, last)) if end == term(0) else (last, (first, last - 1))
    peeled = apply("add" if run.op == "sum" else "mul", apply(run.op, body, j, *rest), at(body, j, taken))
    return [goal.asking(first <= last), goal.asking(replace_part(goal.conclusion, run, peeled))]


def _over_range(goal: Goal, j: Term, runs: Sequence[Term]) -> tuple[Term, Term, list[Goal], Goal]:
    """The limits that the runs share, the goals that show them sound, and the domain of one term."""
    first, last = runs[0].args[2:]
    shared = [
        equation(a, apply("floor", b))
        for run in runs
        for a, b in zip(run.args[2:], (first, last), strict=True)
    ]
    inside = goal.declaring(j, "integer").assuming(first <= j, j <= last)
    return first, last, [goal.asking(relation) for relation in (*shared, first <= last)], inside


def telescope(goal: Goal, j: Term, partial: Term) -> list[Goal]:
    """Compare with c₁·Σf₁ + c₂·Σf₂ + … on the right, where G(j+1) − G(j) so compares with Σ c·f(j)."""
    sign, (left, rest) = goal.conclusion.op, goal.conclusion.args
    parts: list[Term] = []
    while rest.op == "add":
        rest, parts = rest.args[0], [rest.args[1], *parts]
    parts = [rest, *parts]
    need(all(part.op == "mul" and part.args[1].op == "sum" for part in parts), "multiples of sums")
    first, last, limits, inside = _over_range(goal, j, [part.args[1] for part in parts])
    summand = sum((c * at(run.args[0], run.args[1], j) for c, run in (p.args for p in parts)), term(0))
    ends = equation(left, at(partial, j, last + 1) - at(partial, j, first))
    return [*limits, goal.asking(ends), inside.asking(apply(sign, at(partial, j, j + 1) - partial, summand))]


def termwise(goal: Goal, j: Term, partial: Term) -> list[Goal]:
    """Compare Πf on the left with G(last+1), where G(first) = 1 and G(j) f(j) so compares with G(j+1)."""
    sign, (run, right) = goal.conclusion.op, goal.conclusion.args
    need(run.op == "product", "a product on the left")
    first, last, limits, inside = _over_range(goal, j, [run])
    factor = at(run.args[0], run.args[1], j)
    ends = [equation(at(partial, j, first), 1), equation(at(partial, j, last + 1), right)]
    each = [apply(sign, partial * factor, at(partial, j, j + 1)), *([] if sign == "==" else [factor >= 0])]
    return [*limits, *map(goal.asking, ends), *map(inside.asking, each)]


def monotone(goal: Goal, x: Term, f: Term, a: Term, b: Term) -> list[Goal]:
    """Compare f(a) with f(b), for a < b, by the sign of f′ between them."""
    sign, (left, right) = goal.conclusion.op, goal.conclusion.args
    line = goal.declaring(x, "real")
    return [
        *map(goal.asking, (a < b, equation(left, at(f, x, a)), equation(right, at(f, x, b)))),
        line.assuming(a <= x, x <= b).asking(has_value(f)),
        line.assuming(a < x, x < b).asking(apply(sign, 0, differentiate(f, str(x.leaf)))),
    ]


def tangent(goal: Goal, u: Term) -> list[Goal]:
    """1 + u ≤ exp(u)."""
    need(goal.conclusion == (1 + u <= apply("exp", u)), "the goal 1 + u <= exp(u)")
    return [goal.asking(has_value(u))]


def ordering(goal: Goal) -> list[Goal]:
    left, right = goal.conclusion.args
    need(goal.conclusion.op == "==", "an identity")
    return [goal.asking(equation(c, 0)) for c in coefficients(right - left, goal.sorts)]
