"""Sums and products: equal ranges by peeling, then a telescoping certificate or a bound on each term."""

import functools
import operator
from collections.abc import Iterator

from exactgbs.kernel.limits import RejectedError
from exactgbs.kernel.normal_form import UnsettledError
from exactgbs.kernel.quotients import GENERATORS, Polynomial, Quotient, generators
from exactgbs.kernel.terms import Term, apply, at, equation, free_variables, negation, outer_terms, term
from exactgbs.prover import gosper
from exactgbs.prover.attempts import Attempt, Steps, first_of
from exactgbs.prover.readback import View
from exactgbs.prover.recurrences import multiples


def _runs(attempt: Attempt, relation: Term | None = None) -> dict[Term, int]:
    """The sums and products that the normal form leaves whole, each with its atom."""
    view, found = attempt.view, {}
    for part in outer_terms(attempt.goal.conclusion if relation is None else relation):
        if part.op in ("sum", "product") and (value := view.normal(part)).top in GENERATORS:
            position = GENERATORS.index(value.top)
            if view.atoms[position].op == part.op and value.bottom.is_one():
                found[part] = position
    return found


def by_cases_of_range(attempt: Attempt) -> Steps | None:
    """Set an empty range apart."""
    ranges = (run.args[2] <= run.args[3] for run in _runs(attempt))
    return first_of(attempt.split(case) for case in ranges if not attempt.view.holds(case))


def by_closing(attempt: Attempt) -> Steps | None:
    runs = _runs(attempt)
    if not runs or not all(attempt.view.holds(run.args[2] <= run.args[3]) for run in runs):
        return None
    for run in runs:
        if not attempt.search.checker.region(attempt.goal).knows_defined(run) and not _is_in(
            attempt, runs[run]
        ):
            # It cancels, but it must still be defined.
            if run.op == "product":
                return _close_product(attempt, run)
            return attempt.by(
                "have", equation(0, 0 * run), first=lambda a: a.by("telescope", a.view.fresh("j"), 0)
            )
    products = [run for run in runs if run.op == "product" and _is_in(attempt, runs[run])]
    if products:
        return _bound_product(attempt, products[0]) or _close_product(attempt, products[0])
    return _telescope(attempt) or _by_recurrence(attempt) or _bound_terms(attempt)


def _is_in(attempt: Attempt, position: int) -> bool:
    return position in generators(attempt.gap.top) + generators(attempt.gap.bottom)


def _by_recurrence(attempt: Attempt) -> Steps | None:
    """Subtract a multiple of the induction hypothesis so that the sums telescope (Wilf–Zeilberger)."""
    lemma, view = attempt.goal.hypotheses[-1] if attempt.goal.hypotheses else None, attempt.view
    if lemma is None or not _runs(attempt, lemma) or (lemma.op != "==" and attempt.sign == "=="):
        return None
    if set(_runs(attempt, lemma).values()) <= set(_runs(attempt).values()):
        return None
    usable = sorted(
        multiples(attempt, lemma), key=lambda c: (len(view.hard_atoms(c.top, c.bottom)), c.whole == 1)
    )
    return first_of(attempt.using(lemma, view.term(c), _aligned) for c in usable[:3])


def _aligned(attempt: Attempt) -> Steps | None:
    """Peel sums until those with nearly the same range have the same."""
    try:
        attempt.view.gap(attempt.goal.conclusion)
    except UnsettledError:
        return attempt.solve()
    for run in (runs := _runs(attempt)):
        for other in runs:
            for end, side in ((1, 1), (0, -1)):
                excess = attempt.view.normal(side * (run.args[2 + end] - other.args[2 + end])).whole
                if excess is not None and 0 < excess <= 3:
                    return _peel(attempt, [run], end)
    return attempt.solve()


def _peel(attempt: Attempt, runs: list[Term], end: int) -> Steps | None:
    if not runs:
        return _aligned(attempt)
    case = runs[0].args[2] <= runs[0].args[3]
    if not attempt.view.holds(case):
        return attempt.solve()
    return attempt.by("peel", runs[0], end, last=lambda rest: _peel(rest, runs[1:], end))


def _linear_part(attempt: Attempt) -> list[tuple[Quotient, Term]]:
    """The sums over one range in which the gap is linear, with their coefficients."""
    view = attempt.view
    runs = {p: run for run, p in _runs(attempt).items() if run.op == "sum" and _is_in(attempt, p)}
    limits = {p: view.atoms[p].args[1:] for p in runs}
    alike = [p for p in runs if limits[p] == limits[min(runs)]]
    groups = [(c, key) for c, key in view.grouped(attempt.gap, alike) if not key.is_one()]
    if any(key.total_degree() > 1 for _, key in groups) or set(alike) & set(generators(attempt.gap.bottom)):
        return []
    return [(c, runs[GENERATORS.index(key)]) for c, key in groups]


def _replace_sums(
    attempt: Attempt, parts: list[tuple[Quotient, Term]], partial: Term, sign: str
) -> Steps | None:
    j, (first, last) = attempt.view.fresh("j"), parts[0][1].args[2:]
    total = functools.reduce(operator.add, (attempt.view.term(c) * run for c, run in parts))
    lemma = apply(sign, at(partial, j, last + 1) - at(partial, j, first), total)
    if attempt.search.looks_false(attempt.goal.asking(lemma)):
        return None
    return attempt.by(
        "have", lemma, first=lambda a: a.by("telescope", j, partial), last=lambda a: a.using(lemma, term(1))
    )


def partial_sums(attempt: Attempt, j: Term, parts: list[tuple[Quotient, Term]]) -> list[Term]:
    """Ways to write a G whose difference G(j+1) − G(j) is the term of Σ c·(a sum); none if there is no G."""
    bodies = [at(run.args[0], run.args[1], j) for _, run in parts]
    summand = functools.reduce(
        operator.add, (attempt.view.term(c) * f for (c, _), f in zip(parts, bodies, strict=True))
    )
    inside = _interior(attempt, j, parts[0][1], summand + at(summand, j, j + 1))
    value = inside.normal(summand)
    if value.top.is_zero():
        return [term(0)]
    ratio = inside.reduced(inside.normal(at(summand, j, j + 1)) / value)
    if not is_rational(inside, ratio, j):
        return []
    if (multiplier := gosper.multiplier(ratio, inside.normal(j).top, inside.budget)) is None:
        return []
    # As a multiple of a term that was written, G also has a value where that term's normal form changes.
    partial = multiplier * value
    return [inside.term(partial / inside.normal(bodies[0])) * bodies[0], inside.term(partial)]


def _telescope(attempt: Attempt) -> Steps | None:
    parts = _linear_part(attempt)
    if not parts or not (partials := partial_sums(attempt, attempt.view.fresh("j"), parts)):
        return None
    proof = first_of(_replace_sums(attempt, parts, partial, "==") for partial in partials)
    if proof is not None or partials == [term(0)] or (spent := attempt.spending("peels")) is None:
        return proof
    # A pole at one end of the range: leave that term out of the telescope.
    same = [run for run, p in _runs(attempt).items() if p in {_runs(attempt)[run] for _, run in parts}]
    return first_of(_peel(spent, same, end) for end in (1, 0))


def is_rational(view: View, value: Quotient, j: Term) -> bool:
    atoms = (view.atom_term(p) for p in generators(value.top * value.bottom))
    return all(atom == j or j.leaf not in free_variables(atom) for atom in atoms)


def _interior(attempt: Attempt, j: Term, run: Term, tree: Term) -> View:
    """The domain of a term away from the ends of its range, with every open case taken the usual way."""
    goal = attempt.goal.declaring(j, "integer").assuming(run.args[2] <= j, j < run.args[3])
    for _ in range(12):
        view = attempt.search.view(goal.asking(equation(tree, 0)))
        try:
            view.normal(tree)
        except UnsettledError as unsettled:
            if view.holds(negation(unsettled.condition)):
                raise
            goal = goal.assuming(unsettled.condition)
        else:
            return view
    raise RejectedError("too many cases")


def _bound_terms(attempt: Attempt) -> Steps | None:
    """Give each term an equal share of the rest of the gap."""
    parts, view = _linear_part(attempt), attempt.view
    if not parts or attempt.sign == "==":
        return None
    first, last = parts[0][1].args[2:]
    rest = attempt.gap - sum((c * view.normal(run) for c, run in parts), Quotient(0))
    share = view.term(-rest / view.normal(last - first + 1))
    return _replace_sums(attempt, parts, share * view.fresh("j"), attempt.sign)


def _bound_product(attempt: Attempt, run: Term) -> Steps | None:
    """Give each factor an equal share of the bound."""
    view, j = attempt.view, attempt.view.fresh("j")
    left, right = attempt.goal.conclusion.args
    if attempt.sign == "==" or left != run:
        return None
    if not view.holds(right > 0):
        return None
    exponent = view.normal(apply("log", right) / (run.args[3] - run.args[2] + 1))
    return attempt.by("termwise", j, apply("exp", (j - run.args[2]) * view.term(exponent)))


def _close_product(attempt: Attempt, run: Term) -> Steps | None:
    """A product of linear factors is one of Pochhammer symbols."""
    j, (body, index, first, last) = attempt.view.fresh("j"), run.args
    inside = _interior(attempt, j, run, at(body, index, j))
    value = inside.normal(at(body, index, j))
    if not is_rational(inside, value, j):
        return None
    above, below = (list(pochhammers(inside, part, j, first)) for part in (value.top, value.bottom))
    partial = functools.reduce(operator.mul, above) / functools.reduce(operator.mul, below)
    lemma = equation(run, at(partial, j, last + 1))
    position = _runs(attempt)[run]
    linear = [c for c, key in attempt.view.grouped(attempt.gap, [position]) if key == GENERATORS[position]]
    if _is_in(attempt, position) and not linear:
        return None
    rest = (
        functools.partial(Attempt.using, lemma=lemma, multiple=attempt.view.term(-linear[0]))
        if linear
        else None
    )
    return attempt.by("have", lemma, first=lambda a: a.by("termwise", j, partial), last=rest)


def pochhammers(view: View, polynomial: Polynomial, j: Term, first: Term) -> Iterator[Term]:
    """The product of the polynomial over first … j−1, in factors."""
    content, factors = view.factors(polynomial)
    scale = Quotient(content)
    for factor, power in factors:
        parts = gosper.coefficients(factor, view.normal(j).top)
        if len(parts) > 2:
            raise RejectedError("a factor is not linear")
        scale *= parts[-1] ** power
        if len(parts) == 2:
            yield apply("rising", first + view.term(parts[0] / parts[1]), j - first) ** power
    yield view.term(scale) ** (j - first)
