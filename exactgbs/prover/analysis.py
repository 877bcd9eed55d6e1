"""Inequalities with logarithms and exponentials: by a tangent line, or by a derivative and an endpoint."""

import functools
from collections.abc import Iterator

from exactgbs.kernel.normal_form import UnsettledError
from exactgbs.kernel.quotients import Quotient, generators
from exactgbs.kernel.terms import BINDERS, Term, apply, at, free_variables, outer_terms, term, variable
from exactgbs.prover.attempts import Attempt, Steps, first_of
from exactgbs.prover.readback import View


def _is_analytic(attempt: Attempt) -> bool:
    kinds = {attempt.view.atoms[p].op for p in attempt.view.hard_atoms(attempt.core)}
    return attempt.sign != "==" and bool(kinds) and kinds <= {"log", "exp"}


def by_tangent(attempt: Attempt) -> Steps | None:
    """1 + u ≤ exp(u), with u chosen to remove the logarithms, an exponential, or both sides' exponents."""
    spent = attempt.spending("tangents")
    kinds = {part.op for part in outer_terms(attempt.goal.conclusion)}
    if spent is None or not (_is_analytic(attempt) and kinds & {"log", "xlogx", "exp"}):
        return None  # powers alone, such as 2^n, are left to induction
    return first_of(_with_tangent(spent, u, multiple) for u, multiple in _tangents(attempt))


def _tangents(attempt: Attempt) -> Iterator[tuple[Term, Quotient]]:
    view, gap = attempt.view, attempt.gap
    hard = view.hard_atoms(attempt.core)
    logs = [p for p in generators(gap.top) if view.atoms[p].op == "log"]
    groups = [(c, key) for c, key in view.grouped(gap, logs) if not key.is_one()]
    if set(logs) & set(hard) and all(key.total_degree() == 1 for _, key in groups):
        common = functools.reduce(lambda a, b: a.gcd(b), (c.top * (gap.bottom / c.bottom) for c, _ in groups))
        total = sum((c * Quotient(key) for c, key in groups), Quotient(0)) / Quotient(common, gap.bottom)
        scale = abs(functools.reduce(lambda a, b: a.gcd(b), total.top.coeffs()))
        for sign in (scale, -scale) if total.top.total_degree() == 1 else ():
            yield view.term(-total / Quotient(sign)), Quotient(common * sign, gap.bottom)
    powers = [p for p in hard if view.atoms[p].op == "exp"]
    for c, key in view.grouped(gap, powers) if powers else ():
        u = view.normal(apply("log", view.expanded(key)))
        if not (
            key.is_one()
            or view.hard_atoms(u.top)
            or any(view.atoms[p].op == "log" for p in generators(u.top))
        ):
            yield view.term(u), c
    left, right = attempt.goal.conclusion.args
    if powers and len(powers) == len(hard) and view.holds(left > 0) and view.holds(right > 0):
        yield view.term(view.normal(apply("log", right / left))), view.normal(left)


def _with_tangent(attempt: Attempt, u: Term, multiple: Quotient) -> Steps | None:
    lemma, factor = 1 + u <= apply("exp", u), attempt.view.term(multiple)
    if attempt.view.shows(multiple, {-1, 0}):
        return None
    return attempt.by(
        "have", lemma, first=lambda a: a.by("tangent", u), last=lambda a: a.using(lemma, factor)
    )


def by_comparing(attempt: Attempt) -> Steps | None:
    """For f(a) ≤ f(b): put a and b in order, and then for a real argument look at f′ between them."""
    view, x = attempt.view, attempt.view.fresh("t")
    pairs: list[tuple[Term, Term]] = []
    left, right = attempt.goal.conclusion.args
    f = _common(left, right, x, pairs)
    if attempt.sign == "==" or len(set(pairs)) != 1 or f == x or not view.hard_atoms(attempt.core):
        return None
    a, b = pairs[0]
    if view.holds(a < b) or view.holds(b < a):
        return _by_derivative(attempt, x, f, a, b)
    return attempt.split(b < a if view.holds(b <= a) else a < b)


def _common(left: Term, right: Term, x: Term, pairs: list[tuple[Term, Term]]) -> Term:
    """The two terms with `x` wherever they differ; the differences go in `pairs`."""
    if left == right:
        return left
    if left.op != right.op or not left.args or left.op in BINDERS:
        pairs.append((left, right))
        return x
    return apply(left.op, *(_common(a, b, x, pairs) for a, b in zip(left.args, right.args, strict=True)))


def _by_derivative(attempt: Attempt, x: Term, f: Term, a: Term, b: Term) -> Steps | None:
    """The goal is f(a) ≤ f(b), and a and b are known to differ."""
    spent, f = attempt.spending("derivatives"), _without_choices(attempt.view, f)
    if spent is None or not _is_analytic(attempt):
        return None
    if attempt.view.holds(a < b):
        return spent.by("monotone", x, f, a, b)
    left, right = attempt.goal.conclusion.args
    return spent.by("summands", right - left, last=lambda rest: rest.by("monotone", x, at(f, x, b) - f, b, a))


def _without_choices(view: View, tree: Term) -> Term:
    """Each min or max that the domain settles, replaced by its value."""
    if tree.op in BINDERS or not tree.args:
        return tree
    args = [_without_choices(view, arg) for arg in tree.args]
    if tree.op in ("min", "max") and free_variables(tree) <= view.sorts.keys():
        return args[0] if view.normal(tree) == view.normal(args[0]) else args[1]
    return apply(tree.op, *args)


def by_endpoint(attempt: Attempt) -> Steps | None:
    """The gap is nonnegative at one end of a variable's range, and grows away from it."""
    view = attempt.view
    if not _is_analytic(attempt):
        return None
    names = [name for name in view.sorts if name in view.variables_of(attempt.core)]
    ends = [
        (variable(n), *end)
        for n in names
        if view.sorts[n] in ("integer", "real")
        for end in attempt.bounds(n)
    ]
    ends.sort(key=lambda end: not _is_settled_at(attempt, *end[:2]))
    return first_of(_from_end(attempt, *end) for end in ends) if attempt.fuel.derivatives else None


def _is_settled_at(attempt: Attempt, x: Term, end: Term) -> bool:
    left, right = attempt.goal.conclusion.args
    try:
        return attempt.view.holds(at(_without_choices(attempt.view, right - left), x, end) >= 0)
    except UnsettledError:
        return False


def _from_end(attempt: Attempt, x: Term, end: Term, side: int) -> Steps | None:
    view, t = attempt.view, attempt.view.fresh("t")
    left, right = attempt.goal.conclusion.args
    gap = _without_choices(view, right - left)
    lemma = apply(attempt.sign, at(gap, x, end), gap)
    if any(
        attempt.search.looks_false(attempt.goal.asking(r)) for r in (lemma.args[0] >= 0, lemma.args[0] <= gap)
    ):
        return None
    if not view.holds(side * end < side * x):
        spent = attempt.spending("splits")
        again = functools.partial(_from_end, x=x, end=end, side=side)
        return spent.by("split", side * x <= side * end, last=again) if spent else None
    return attempt.by(
        "have",
        lemma,
        first=lambda a: _by_derivative(a, t, at(gap, x, t), end, x),
        last=lambda a: a.using(lemma, term(1), _with_less_fuel),
    )


def _with_less_fuel(attempt: Attempt) -> Steps | None:
    spent = attempt.spending("derivatives")
    return spent.solve() if spent else None
