"""From a statement in real variables to a certificate."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from flint import arb, ctx, fmpq

from exactgbs.kernel.evaluation import UndefinedError, evaluate
from exactgbs.kernel.limits import need
from exactgbs.kernel.quotients import Polynomial, monomials
from exactgbs.kernel.reading import Certificate
from exactgbs.kernel.statements import Goal, Statement
from exactgbs.kernel.terms import Term, all_terms, free_variables, term, variable
from exactgbs.prover.attempts import Steps
from exactgbs.prover.points import landmarks
from exactgbs.prover.proving import NoProofError, replayed, witness_of, written_out
from exactgbs.prover.reals.line import End, Interval, LineProver
from exactgbs.prover.reals.steps import Closer, StepWriter
from exactgbs.symbolic.notation import PI

WORK, BOX_WORK, MAX_SQUARES = 300_000, 150_000, 40
GRAIN = 2**24  # an irrational end is moved outward, to a multiple of 1/GRAIN


def prove_real(statement: Statement) -> str | None:
    """A certificate that the kernel has replayed, if these methods find one."""
    plain = written_out(statement)
    if "real" not in plain.sorts.values() or all(relation.op == "==" for relation in plain.conclusions):
        return None

    def find() -> Certificate:
        w = StepWriter(plain, WORK)
        count = len(plain.hypotheses)

        def alone(goal: Goal) -> Steps:
            return w.by(goal, "forget", range(count, len(goal.hypotheses)), partial(_bounded, w))

        steps = w.by(plain.goal(), "each", (), *[alone] * len(plain.conclusions))
        expand: Steps = [("expand", ())] * (plain != statement)
        return Certificate(statement, witness_of(statement, ()), (*expand, *steps))

    try:
        return replayed(find)
    except (NoProofError, UndefinedError):
        return None


def _bounded(w: StepWriter, goal: Goal) -> Steps:
    """Put rational bounds on the irrational constants of the hypotheses, and go on."""
    lemmas, marks = [], {fmpq(0)}
    for constant in dict.fromkeys(part for h in goal.hypotheses for part in _constant_parts(h)):
        with ctx.workprec(128):
            value = evaluate(constant, {}, w.budget)
        if isinstance(value, arb):
            middle = (value.mid().fmpq() * GRAIN).floor()
            ends = fmpq(middle - 1, GRAIN), fmpq(middle + 2, GRAIN)
            lemmas += [constant >= ends[0], constant <= ends[1]]
        marks |= {sign * c for c in (ends if isinstance(value, arb) else [value]) for sign in (1, -1)}
    return w.having(goal, lemmas, w.algebra, lambda known: w.first(known, _methods(w, known, marks)))


def _constant_parts(tree: Term) -> Iterator[Term]:
    for arg in tree.args:
        yield from _constant_parts(arg) if free_variables(arg) else [arg]


def _methods(w: StepWriter, goal: Goal, marks: set[fmpq]) -> Iterator[Closer]:
    yield w.algebra
    if goal.conclusion.op == "==":
        yield w.general
        return
    yield partial(_by_squares, w)
    used = free_variables(goal.conclusion)
    ranges = {name: _range(w, goal, name, marks) for name in goal.sorts}
    if len(used) == 1 and goal.sorts[min(used)] == "real":
        yield partial(_in_half_turns, w, variable(min(used)))
        yield partial(LineProver(w).prove, on=ranges[min(used)])
    else:
        yield w.general
    box = {x: (on.low.value, on.high.value) for x, on in ranges.items() if on.low and on.high}
    if used <= box.keys():
        tied = used.union(*(free_variables(h) for h in goal.hypotheses if len(free_variables(h)) > 1))
        yield partial(w.bisecting, box={x: box[x] for x in box if x in tied}, work=BOX_WORK)


def _range(w: StepWriter, goal: Goal, name: str, marks: set[fmpq]) -> Interval:
    """The tightest ends, among the marks and the hypotheses' roots, that the kernel sees at once."""
    x, view = variable(name), w.attempt(goal).view
    roots = {root for h in goal.hypotheses for root in landmarks(h, {}, name) if root.height_bits() < 40}
    places = sorted(marks | roots)
    low = next((End(c, view.holds(x > c)) for c in reversed(places) if view.holds(x >= c)), None)
    high = next((End(c, view.holds(x < c)) for c in places if view.holds(x <= c)), None)
    return Interval(x, low, high)


def _in_half_turns(w: StepWriter, x: Term, goal: Goal) -> Steps:
    """Where the range ends at multiples of π/2, go on with x/π, whose ends are rational."""
    view, ends = w.attempt(goal).view, [fmpq(j, 2) for j in range(-8, 9)]
    sides = [side for h in goal.hypotheses for side in _constant_parts(h) if PI in all_terms(side)]
    need(bool(sides) and any(p.op in ("sin", "cos") for p in all_terms(goal.conclusion)), "an angle")
    low = next(
        (End(c, view.holds(x > term(c) * PI)) for c in reversed(ends) if view.holds(x >= term(c) * PI)), None
    )
    high = next((End(c, view.holds(x < term(c) * PI)) for c in ends if view.holds(x <= term(c) * PI)), None)
    on = Interval(view.fresh("s"), low, high)
    need(bool(low and high), "both ends")

    def renamed(scaled: Goal) -> Steps:
        return w.by(scaled, "generalise", (on.x, x / PI), w.algebra, partial(LineProver(w).prove, on=on))

    def rescaled(known: Goal) -> Steps:
        return w.by(known, "rewrite", (x, PI * (x / PI)), w.algebra, renamed)

    return w.having(goal, replace(on, x=x / PI).bounds(), w.algebra, rescaled)


def _by_squares(w: StepWriter, goal: Goal) -> Steps:
    """Complete the square of the leading term until nothing is left, which decides a quadratic form."""
    attempt = w.attempt(goal)
    rest = attempt.core
    squares: list[Term] = []
    while not rest.is_constant():
        weight, leading = next(iter(monomials(rest)))
        need(weight > 0 and _is_square(leading) and len(squares) < MAX_SQUARES, "a square to complete")
        root, ring = leading.sqrt(), rest.context()
        basis = [m.sqrt() for _, m in monomials(rest) if _is_square(m) and m != leading]
        coefficients = {str(m): c for c, m in monomials(rest)}
        others = {str(m): m for m in (*basis, ring.constant(1))}.values()
        base = sum((m * coefficients.get(str(m * root), 0) / (2 * weight) for m in others), root)
        squares.append(weight * attempt.view.expanded(base) ** 2)
        rest -= weight * base**2
    need(bool(squares), "a square")
    lemma = Term(goal.conclusion.op, (attempt.view.expanded(0 * rest), attempt.view.expanded(attempt.core)))
    parts = [attempt.view.expanded(rest), *squares]
    return w.by(
        goal,
        "have",
        [lemma],
        lambda g: w.by(g, "summands", parts, *[w.algebra] * (len(parts) + 1)),
        w.algebra,
    )


def _is_square(monomial: Polynomial) -> bool:
    return all(degree % 2 == 0 for degree in monomial.degrees())
