"""Induction, and the use of a hypothesis to cancel factorials: together, term ratio and base case."""

from collections.abc import Iterator
from dataclasses import replace

from exactgbs.kernel.limits import RejectedError
from exactgbs.kernel.quotients import Quotient, generators
from exactgbs.kernel.terms import RELATIONS, Term, free_variables, outer_terms, term, variable
from exactgbs.prover.attempts import Attempt, Steps, first_of
from exactgbs.prover.readback import PLAIN

EASY = (*PLAIN, *RELATIONS, "number", "add", "sub", "mul", "div", "neg", "ceil", "max")


def is_hard(relation: Term) -> bool:
    return any(
        part.op not in EASY and free_variables(part.args[1] if part.op == "pow" else part)
        for part in outer_terms(relation)
    )


def multiples(attempt: Attempt, lemma: Term) -> Iterator[Quotient]:
    """Multiples of the lemma that cancel something in the gap: a side, or the like terms."""
    view = attempt.view
    known = view.gap(lemma)
    pairs = [
        (view.normal(mine), view.normal(theirs))
        for mine, theirs in zip(attempt.goal.conclusion.args, lemma.args, strict=True)
    ]
    atoms = view.hard_atoms(attempt.gap.top, known.top)
    groups = [[c * Quotient(key) for c, key in view.grouped(value, atoms)] for value in (attempt.gap, known)]
    pairs += [(mine, theirs) for mine in groups[0][:4] for theirs in groups[1][:4]]
    seen: list[Quotient] = []
    for multiple in [*(a / b for a, b in pairs if not (a.top.is_zero() or b.top.is_zero())), Quotient(1)]:
        kinds = {view.atoms[p].op for p in generators(multiple.top * multiple.bottom)}
        if multiple not in seen and kinds.isdisjoint(("log", "sum", "product")):
            seen.append(multiple)
            yield multiple


def by_hypothesis(attempt: Attempt) -> Steps | None:
    """Use a hypothesis if that leaves fewer factorials, powers and sums in question."""
    view = attempt.view
    before = len(view.hard_atoms(attempt.core))
    options = []
    for lemma in reversed(attempt.goal.hypotheses) if before else ():
        if is_hard(lemma) and (lemma.op == "==" or attempt.sign != "=="):
            try:
                known = view.gap(lemma)
                if not set(view.hard_atoms(known.top)) & set(view.hard_atoms(attempt.gap.top)):
                    continue
                for multiple in multiples(attempt, lemma):
                    after = len(
                        view.hard_atoms(attempt.core_of(view.reduced(attempt.gap - multiple * known)))
                    )
                    if after < before and (lemma.op == "==" or not view.shows(multiple, {-1, 0})):
                        options.append((after, lemma, multiple))
            except RejectedError:
                view.budget.spend()
    options.sort(key=lambda option: option[0])
    return first_of(attempt.using(lemma, view.term(multiple)) for _, lemma, multiple in options[:4])


def by_bounded_part(attempt: Attempt) -> Steps | None:
    """Where a hypothesis bounds one summand on the left, put the bound in its place."""
    left = attempt.goal.conclusion.args[0]
    summands = left.args if left.op == "add" and attempt.sign != "==" else ()
    lemmas = [h for h in attempt.goal.hypotheses if h.args[0] in summands and h.args[0].args]
    return first_of(attempt.using(lemma, term(1)) for lemma in lemmas)


def by_induction(attempt: Attempt) -> Steps | None:
    view, spent = attempt.view, attempt.spending("inductions")
    hard = [view.atom_term(position) for position in view.hard_atoms(attempt.core)]
    names = [
        n for n in view.sorts if view.sorts[n] == "integer" and any(n in free_variables(t) for t in hard)
    ]
    floors = [part for atom in hard for part in outer_terms(atom) if part.op == "floor"]
    names = [
        n for n in names if not any(n in free_variables(f) for f in floors)
    ]  # no ratio would be rational
    starts = [(name, *bound) for name in reversed(names) for bound in attempt.bounds(name)]
    # The step may fail or have a pole at the first few values, which then have to be base cases too.
    for delay in range(3 if attempt.sign == "==" else 4):
        for name, edge, step in sorted(starts, key=lambda start: -start[2]):
            # A lemma about this variable would have to be proved again at the previous point.
            stale = [
                i for i, h in enumerate(attempt.goal.hypotheses) if name in free_variables(h) and is_hard(h)
            ]
            base = edge + step * delay if delay else edge
            if spent and (proof := _induct(spent, stale, variable(name), base, step)) is not None:
                return proof
    return None


def _induct(attempt: Attempt, stale: list[int], n: Term, base: Term, step: int) -> Steps | None:
    if stale:
        return attempt.by("forget", *stale, first=lambda rest: _induct(rest, [], n, base, step))
    # The step goes first, as it is what usually fails.
    *_, last = attempt.search.checker.apply(attempt.goal, "induction", (n, base, term(step)))
    proof = attempt.search.solve(last, replace(attempt.fuel, inductions=0))
    return proof and attempt.by("induction", n, base, step, last=lambda _: proof)


def by_edge(attempt: Attempt) -> Steps | None:
    """Split off the first value of an integer, or split an integer with no bound at zero."""
    view = attempt.view
    involved = [n for n in view.sorts if n in view.variables_of(attempt.core) and view.sorts[n] == "integer"]
    is_simple = not is_hard(attempt.goal.conclusion) and len(involved) <= 2
    for name in involved:
        edges = list(attempt.bounds(name))
        widths = [view.normal(b - a).whole for a, side in edges for b, other in edges if side > other]
        if any(width is not None and width <= 12 for width in widths):
            return attempt.split(variable(name) > edges[0][0])
        if (is_simple or not edges) and (spent := attempt.spending("edges")):
            case = edges[0][1] * variable(name) > edges[0][1] * edges[0][0] if edges else variable(name) > 0
            if (proof := spent.by("split", case)) is not None:
                return proof
    return None
