"""Polynomial inequalities: the gap as a sum of products of squares and of what is nonnegative."""

import functools
import itertools
import math
from collections.abc import Iterator

from flint import arb, ctx, fmpq

from exactgbs.kernel.evaluation import evaluate
from exactgbs.kernel.limits import Allowance
from exactgbs.kernel.linear import Row, sharpened
from exactgbs.kernel.quotients import COUNT, GENERATORS, ONE, Polynomial, Quotient, generators
from exactgbs.kernel.terms import Term, apply, free_variables, term
from exactgbs.prover.attempts import Attempt, Steps
from exactgbs.prover.readback import View, joined
from exactgbs.prover.recurrences import is_hard
from exactgbs.prover.simplex import combination

MAX_COLUMNS = 700
MAX_FACT_TERMS = 12


def by_core(attempt: Attempt) -> Steps | None:
    """Where every factorial and power has a known sign, go on with the polynomial that is left."""
    view, hypotheses = attempt.view, attempt.goal.hypotheses
    if not has_smaller_core(attempt):
        return None
    lemmas = [i for i, hypothesis in enumerate(hypotheses) if is_hard(hypothesis)]
    return attempt.by(
        "have",
        apply(attempt.sign, 0, view.expanded(attempt.core)),
        first=lambda a: a.by("forget", *lemmas) if lemmas else a.solve(),
        last=lambda a: a.by("algebra"),
    )


def has_smaller_core(attempt: Attempt) -> bool:
    return (
        is_hard(attempt.goal.conclusion)
        and not attempt.view.hard_atoms(attempt.core)
        and not attempt.core.is_constant()
    )


def by_products(attempt: Attempt) -> Steps | None:
    view, core = attempt.view, attempt.core
    if attempt.sign == "==" or len(view.hard_atoms(core)) > 3 or has_smaller_core(attempt):
        return None
    for position in generators(core):
        if not free_variables(constant := view.atom_term(position)):
            unknown = [bound for bound in enclosure(constant, view.budget) if not view.holds(bound)]
            if unknown:
                return attempt.by("have", unknown[0])
    strict = attempt.sign == "<"
    if floors := [view.atoms[p].args[0] for p in generators(core) if view.atoms[p].op == "floor"]:
        # What is known of a floor is strict and has its denominator cleared, so the gap is put the same way.
        if view.is_integer(Quotient(core)) and not strict:
            core, strict = sharpened(Row(core, False), view.integers).polynomial + 1, True
        below = [f.bottom for f in floors if isinstance(f, Quotient) and view.possible(f.bottom) == {1}]
        core *= math.prod(below[:2], start=ONE)
    for products in _candidates(view, core):
        if found := _weighted(attempt, core, products, strict):
            lemma = apply("<" if strict else "<=", 0, view.expanded(found[0]))
            first = functools.partial(_by_summands, found[1])
            return attempt.by("have", lemma, first=first, last=lambda rest: rest.by("algebra"))
    return None


def enclosure(constant: Term, budget: Allowance) -> tuple[Term, Term]:
    with ctx.workprec(128):
        middle = arb(evaluate(constant, {}, budget)).mid().fmpq()
    scale = fmpq(10) ** (8 - len(str(abs(middle).floor()))) * (1 / abs(middle) if middle else fmpq(1)).ceil()
    return constant >= ((middle * scale).floor() - 1) / scale, constant <= (
        (middle * scale).ceil() + 1
    ) / scale


def _candidates(view: View, core: Polynomial) -> Iterator[list[tuple[Row, ...]]]:
    """Growing sets of products: of facts about the gap's own atoms, then squares too, then related facts."""
    own = set(generators(core)) or {p for p in range(len(view.atoms)) if view.atoms[p].op == "variable"}
    degree = max(1, int(core.total_degree()))
    signs = [
        Row(sign * GENERATORS[p], 0 not in view.possible(GENERATORS[p]))
        for p in range(len(view.atoms))
        for sign in (1, -1)
        if -sign not in view.possible(GENERATORS[p])
    ]
    rows = [row for row in view.sharp_rows() + signs if 0 < row.polynomial.total_degree() <= degree + 2]
    rows = _strongest([row for row in rows if len(row.polynomial) <= MAX_FACT_TERMS])
    near = [row for row in rows if own.issuperset(generators(row.polynomial))]
    rings = [near]
    for _ in range(3):
        inner = own.union(*(generators(row.polynomial) for row in rings[-1]))
        touched = inner.union(*(g for row in rows if inner.intersection(g := generators(row.polynomial))))
        rings.append([row for row in rows if touched.issuperset(generators(row.polynomial))])
    slopes = [core.derivative(COUNT - 1 - p) for p in sorted(own)] + [GENERATORS[p] for p in sorted(own)]
    squares = [Row(slope**2, False) for slope in slopes if 0 < 2 * slope.total_degree() <= degree]
    seen = []
    for facts, extra in (
        (near, None),
        (near + squares, 0),
        *((ring, e) for e in (0, 1, 2) for ring in rings),
    ):
        products = list(itertools.islice(_products(facts, core, extra), MAX_COLUMNS + 1))
        if len(products) <= MAX_COLUMNS and (len(facts), len(products)) not in seen:
            seen.append((len(facts), len(products)))
            yield products


def _strongest(rows: list[Row]) -> list[Row]:
    """Of rows that differ by a constant, the one that implies the others."""
    kept: list[Row] = []
    for row in rows:
        rival = next((other for other in kept if (other.polynomial - row.polynomial).is_constant()), None)
        if rival is None:
            kept.append(row)
        elif ((rival.polynomial - row.polynomial).leading_coefficient(), row.strict) > (fmpq(0), False):
            kept[kept.index(rival)] = row
    return kept


def _products(facts: list[Row], core: Polynomial, extra: int | None) -> Iterator[tuple[Row, ...]]:
    """Products up to the gap's degree plus `extra`; with None, within its degree in each atom too."""
    limits = [int(d) for d in core.degrees()] if extra is None else None
    degrees = [[int(d) for d in row.polynomial.degrees()] for row in facts]

    def extend(start: int, chosen: tuple[Row, ...], room: int, used: list[int]) -> Iterator[tuple[Row, ...]]:
        yield chosen
        for i in range(start, len(facts)):
            grown = [a + b for a, b in zip(used, degrees[i], strict=True)]
            left = room - int(facts[i].polynomial.total_degree())
            if left >= 0 and (limits is None or all(a <= b for a, b in zip(grown, limits, strict=True))):
                yield from extend(i, (*chosen, facts[i]), left, grown)

    return extend(0, (), max(1, int(core.total_degree())) + (extra or 0), [0] * COUNT)


def _weighted(
    attempt: Attempt, core: Polynomial, products: list[tuple[Row, ...]], strict: bool
) -> tuple[Polynomial, list[Term]] | None:
    """The summands of a certificate, a positive one first, and their sum: `core`, or 0 if absurd."""
    view, budget = attempt.view, attempt.search.budget
    columns = [math.prod((row.polynomial for row in product), start=ONE) for product in products]
    positive = [all(row.strict for row in product) for product in products]
    if not strict:
        weights, scale = combination(core, columns, budget), fmpq(1)
    else:  # Σ w·column = t·core, where a spare atom makes the positive products' weights add up to one
        counter = GENERATORS[-1]
        marked = [column + counter * int(flag) for column, flag in zip(columns, positive, strict=True)]
        weights = combination(counter, [*marked, -core], budget)
        scale = (weights or {}).pop(len(columns), fmpq(0))
    if not weights:
        return None
    return core * int(scale != 0), [
        joined(
            "mul",
            [term(weights[i] / (scale or 1)), *(view.expanded(row.polynomial) + 0 for row in products[i])],
        )
        for i in sorted(weights, key=lambda i: not positive[i])
    ]


def _by_summands(parts: list[Term], attempt: Attempt) -> Steps | None:
    proof: Steps = [("summands", tuple(parts))]
    for goal in attempt.search.checker.apply(attempt.goal, "summands", parts):
        proof += _by_factors(Attempt(attempt.search, goal, attempt.fuel)) or []
    return proof


def _by_factors(attempt: Attempt) -> Steps | None:
    if attempt.search.checker.region(attempt.goal).holds(attempt.goal.conclusion):
        return [("algebra", ())]
    return attempt.by("factors", first=_by_factors, last=_by_factors)
