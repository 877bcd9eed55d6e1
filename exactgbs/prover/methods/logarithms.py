"""Inequalities that are linear in logarithms: each is replaced by a rational bound."""

import functools
import itertools
from collections.abc import Iterator

from flint import fmpq

from exactgbs.kernel.quotients import GENERATORS, Polynomial, Quotient, generators
from exactgbs.kernel.terms import Term, apply, conjunction, free_variables, term
from exactgbs.prover.attempts import Steps
from exactgbs.prover.methods.bounds import Slack, by_slacks
from exactgbs.prover.methods.tasks import Method, MissingError, Task, brief, by_assumption, by_cases
from exactgbs.prover.readback import View

SERIES_LENGTHS = (1, 2, 3, 5)
MAX_POWER = 12


def by_logarithms(task: Task, left: Term, right: Term, rest: Method) -> Steps:
    """For a claim that amounts to comparing these two positive terms: compare their logarithms."""
    view, sign, count = task.view, task.claim.op, len(task.goal.hypotheses)
    left, right = left + 0, right - 0  # so that neither is a part of the other
    gap = apply("log", right) - apply("log", left)
    x, y = view.fresh("left"), view.fresh("right")

    def simpler(task: Task) -> Steps:
        return task.by("summands", view.term(view.normal(gap)), then={1: rest})

    def absurd(task: Task) -> Steps:
        opposite = apply("<=" if sign == "<" else "<", 0, apply("log", x / y))
        return task.have(opposite, lambda t: t.by("forget", 0), by_cases)

    def with_letters(task: Task) -> Steps:
        return task.by("forget", *range(count), then={0: lambda t: t.split(t.claim, by_assumption, absurd)})

    def compared(task: Task) -> Steps:
        return task.by("generalise", x, left, y, right, then={0: by_assumption, 1: with_letters})

    def known(task: Task) -> Steps:
        return task.have(conjunction(left > 0, right > 0), by_cases, compared)

    return task.have(
        apply(sign, left, right), lambda t: t.have(apply(sign, 0, gap), simpler, known), by_cases
    )


def logarithms_in(view: View, value: Quotient) -> list[tuple[Quotient, Quotient]]:
    """The pairs c, y of the terms c·log(y) in a value that is linear in its logarithms."""
    logs = [p for p in generators(value.top) if view.atoms[p].op == "log"]
    groups = [(c, key) for c, key in view.grouped(value, logs) if not key.is_one()]
    if any(key.total_degree() > 1 for _, key in groups):
        raise MissingError("a method for products of logarithms")
    return [(c, view.normal(view.atom_term(GENERATORS.index(key)).args[0])) for c, key in groups]


def gathered(view: View, value: Quotient, pick: int = 0) -> list[tuple[Quotient, Quotient]]:
    """The same logarithms as few as may be, and with arguments near 1: n·log(n+1) − n·log(n) is one."""
    logs = logarithms_in(view, value)
    near, others = [], []
    while logs:
        cluster = [pair for pair in logs if _offset(pair[1].top, logs[0][1].top) is not None] or logs[:1]
        logs = [pair for pair in logs if pair not in cluster]
        if all(c.constant is not None for c, _ in cluster):
            others += cluster
            continue
        middle = cluster[pick % len(cluster)][1]
        for c, y in (pair for pair in cluster if pair[1] != middle):
            scale = Quotient(y.top.leading_coefficient() / middle.top.leading_coefficient())
            near.append((c, y / middle / scale))
            others += logarithms_in(view, c * view.normal(apply("log", view.term(scale))))
        others.append((sum((c for c, _ in cluster), Quotient(0)), middle))
    return near + _joined(others)


def _offset(a: Polynomial, b: Polynomial) -> fmpq | None:
    """The constant by which two polynomials differ, once both are monic."""
    difference = Quotient(a / a.leading_coefficient() - b / b.leading_coefficient())
    return None if a.is_constant() or b.is_constant() else difference.constant


def _joined(logs: list[tuple[Quotient, Quotient]]) -> list[tuple[Quotient, Quotient]]:
    """One logarithm for all whose coefficients are constant multiples of each other."""
    totals: list[tuple[Quotient, Quotient]] = []
    for _, y in logs:
        if all(y != other for _, other in totals):
            totals.append((sum((c for c, other in logs if other == y), Quotient(0)), y))
    pending, joined = [(c, y) for c, y in totals if not c.top.is_zero()], []
    while pending:
        unit = pending[0][0]
        shares = [(share, y) for c, y in pending if (share := (c / unit).constant) is not None]
        step = functools.reduce(fmpq.gcd, (share for share, _ in shares))
        if any(abs(share / step) > MAX_POWER for share, _ in shares):
            shares, step = shares[:1], fmpq(1)
        product = functools.reduce(Quotient.__mul__, (y ** int(share / step) for share, y in shares))
        joined.append((unit * Quotient(step), product))
        pending = [(c, y) for c, y in pending if all(y != other for _, other in shares)]
    return joined


def by_rational_bounds(task: Task, rest: Method) -> Steps:
    """The cheapest bounds first. `rest` proves inequalities without logarithms."""

    def methods() -> Iterator[Method]:
        forms = [gathered(task.view, task.view.gap(task.claim), pick) for pick in (0, 1)]
        for length, logs in itertools.product((-1, 0, *SERIES_LENGTHS), forms[: 1 + (forms[0] != forms[1])]):
            yield functools.partial(_bounded, logs=logs, length=length, rest=rest)

    return task.first(methods(), f"rational bounds on the logarithms in {brief(task.claim)}")


def _bounded(task: Task, logs: list[tuple[Quotient, Quotient]], length: int, rest: Method) -> Steps:
    """With this many terms of the series; 0 is the tangent, and −1 the sign alone where that can help."""
    slacks, divisors = [], []
    for pair in logs:
        c, y = map(task.view.term, pair)
        if not free_variables(y) and len(logs) > 1 and not free_variables(c):
            continue  # a constant, which is enclosed later
        if task.looks_false(y >= 1):
            c, y = -c, task.view.term(Quotient(1) / pair[1])
        slacks.append(_slack(task, c, y, length, rest))
        divisors.append(y + 1)
    slacks.sort(key=lambda slack: not slack.is_strict)
    if not slacks:
        raise MissingError(f"an estimate that shows {brief(task.claim)}")
    return _with_divisors(task, divisors if length > 0 else [], lambda t: by_slacks(t, slacks, rest), rest)


def _with_divisors(task: Task, divisors: list[Term], method: Method, rest: Method) -> Steps:
    unknown = [divisor for divisor in divisors if not task.holds(divisor > 0)]
    if not unknown:
        return method(task)
    return task.have(unknown[0] > 0, rest, lambda t: _with_divisors(t, unknown[1:], method, rest))


def _slack(task: Task, c: Term, y: Term, length: int, rest: Method) -> Slack:
    is_lower, logarithm = not task.looks_false(c >= 0), apply("log", y)
    weight = c if is_lower else -c
    needed = [weight >= 0, *([y > 1] if length > 0 else [y >= 1] if length < 0 and is_lower else [])]
    if any(map(task.looks_false, needed)):
        raise MissingError(f"a fixed sign for {brief(c * logarithm)}")
    if length < 0 and is_lower:
        return Slack(weight, logarithm, lambda t: t.have(apply(t.claim.op, 1, y), rest, by_cases), True)
    if length <= 0:
        u = -logarithm if is_lower else logarithm
        tangent = 1 + u <= apply("exp", u)
        gap = tangent.args[1] - tangent.args[0]
        return Slack(weight, gap, lambda t: t.have(tangent, lambda s: s.by("tangent", u), by_cases))
    x = task.view.fresh("t")

    def by_derivative(task: Task) -> Steps:
        return task.by("monotone", x, _series_gap(x, length, is_lower), 1, y)

    return Slack(weight, _series_gap(y, length, is_lower), lambda t: t.have(y > 1, rest, by_derivative), True)


def _series_gap(y: Term, length: int, is_lower: bool) -> Term:
    """Positive for y > 1. With z = (y−1)/(y+1), log y = 2(z + z³/3 + …), whose tail is below geometric."""
    z, power = (y - 1) / (y + 1), 2 * length + 1
    tail = apply("log", y) - 2 * sum((z**i / i for i in range(1, power, 2)), term(0))
    return tail if is_lower else z**power * (y + 1) ** 2 / (2 * power * y) - tail
