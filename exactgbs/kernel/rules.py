"""The rules of inference. Each takes a goal and terms, and returns goals that together imply it.

Only `algebra` and `balls` close a goal. docs/kernel.md says why each rule is sound.
"""

import inspect
from collections.abc import Callable, Sequence

from flint import ctx

from exactgbs.kernel.calculus import differentiate
from exactgbs.kernel.evaluation import UndefinedError, is_certain
from exactgbs.kernel.limits import Allowance, RejectedError
from exactgbs.kernel.normal_form import Region
from exactgbs.kernel.ordering import coefficients
from exactgbs.kernel.printing import text
from exactgbs.kernel.statements import Goal
from exactgbs.kernel.terms import Term, apply, at, equation, free_variables, negation, replace_part, term

PRECISION = 256
CROWDED = 24  # atoms
CASES = ("min", "sum", "product")  # atoms that a further hypothesis may resolve


def _need(condition: bool, what: str) -> None:
    if not condition:
        raise RejectedError(f"the rule needs {what}")


def defined(tree: Term) -> Term:
    return equation(tree, tree)


def have(goal: Goal, lemma: Term) -> list[Goal]:
    return [goal.asking(lemma), goal.assuming(lemma)]


def forget(goal: Goal, *positions: Term) -> list[Goal]:
    kept = tuple(h for i, h in enumerate(goal.hypotheses) if term(i) not in positions)
    return [Goal(goal.sorts, kept, goal.conclusion)]


def split(goal: Goal, case: Term) -> list[Goal]:
    _need(case.op in ("<=", "<"), "an inequality")
    return [
        goal.asking(defined(case.args[1] - case.args[0])),
        goal.assuming(case),
        goal.assuming(negation(case)),
    ]


def substitution(goal: Goal, x: Term, value: Term) -> list[Goal]:
    _need(x.op == "variable" and goal.sorts.get(str(x.leaf)) in ("integer", "real"), "a numeric variable")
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
    _need(zero == term(0) and product.op == "mul", "0 on the left and a product on the right")
    a, b = product.args
    return [goal.asking(defined(a) if sign == "==" else apply(sign, 0, a)), goal.asking(apply(sign, 0, b))]


def induction(goal: Goal, n: Term, base: Term, step: Term) -> list[Goal]:
    """Upward from `base` for a step of 1, downward for −1. The domain must hold the previous point too."""
    _need(n.op == "variable" and goal.sorts.get(str(n.leaf)) == "integer", "an integer variable")
    _need(n.leaf not in free_variables(base) and step in (term(1), term(-1)), "a fixed base and a step of ±1")
    base_defined, beyond, start = split(goal, base < n if step == term(1) else n < base)
    stays = [beyond.asking(at(h, n, n - step)) for h in goal.hypotheses if n.leaf in free_variables(h)]
    return [base_defined, start, *stays, beyond.assuming(at(goal.conclusion, n, n - step))]


def peel(goal: Goal, run: Term, end: Term) -> list[Goal]:
    """Take the first term (end 0) or the last out of a sum or product that is not empty."""
    _need(run.op in ("sum", "product"), "a sum or a product")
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
    _need(all(part.op == "mul" and part.args[1].op == "sum" for part in parts), "multiples of sums")
    first, last, limits, inside = _over_range(goal, j, [part.args[1] for part in parts])
    summand = sum((c * at(run.args[0], run.args[1], j) for c, run in (p.args for p in parts)), term(0))
    ends = equation(left, at(partial, j, last + 1) - at(partial, j, first))
    return [*limits, goal.asking(ends), inside.asking(apply(sign, at(partial, j, j + 1) - partial, summand))]


def termwise(goal: Goal, j: Term, partial: Term) -> list[Goal]:
    """Compare Πf on the left with G(last+1), where G(first) = 1 and G(j) f(j) so compares with G(j+1)."""
    sign, (run, right) = goal.conclusion.op, goal.conclusion.args
    _need(run.op == "product", "a product on the left")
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
        line.assuming(a <= x, x <= b).asking(defined(f)),
        line.assuming(a < x, x < b).asking(apply(sign, 0, differentiate(f, str(x.leaf)))),
    ]


def tangent(goal: Goal, u: Term) -> list[Goal]:
    """1 + u ≤ exp(u)."""
    _need(goal.conclusion == (1 + u <= apply("exp", u)), "the goal 1 + u <= exp(u)")
    return [goal.asking(defined(u))]


def ordering(goal: Goal) -> list[Goal]:
    left, right = goal.conclusion.args
    _need(goal.conclusion.op == "==", "an identity")
    return [goal.asking(equation(c, 0)) for c in coefficients(right - left, goal.sorts)]


class Checker:
    """Applies rules within one budget."""

    def __init__(self, budget: Allowance, kind: type[Region] = Region) -> None:
        self.budget, self._kind = budget, kind
        self._domains: dict[object, Region] = {}
        rules = (have, forget, split, substitution, summands, factors, induction, peel, telescope, termwise)
        self._rules: dict[str, Callable[..., list[Goal]]] = {
            rule.__name__: rule for rule in (*rules, monotone, tangent, ordering, self.algebra, self.balls)
        }
        self._signatures = {name: inspect.signature(rule) for name, rule in self._rules.items()}

    def apply(self, goal: Goal, rule: str, arguments: Sequence[Term]) -> list[Goal]:
        try:
            self._signatures[rule].bind(goal, *arguments)
        except (KeyError, TypeError):
            raise RejectedError(f"there is no rule {rule[:40]!r} with {len(arguments)} arguments") from None
        self.budget.spend(5 + sum(t.size for t in (goal.conclusion, *goal.hypotheses, *arguments)) // 8)
        return self._rules[rule](goal, *arguments)

    def domain(self, goal: Goal) -> Region:
        """Goals share a domain, and one more hypothesis narrows it, until it is crowded or may be stale."""
        sorts, hypotheses = tuple(goal.sorts.items()), goal.hypotheses
        known, wider = (self._domains.get((sorts, h)) for h in (hypotheses, hypotheses[:-1]))
        if known is None or len(known.atoms) > CROWDED:
            if wider and len(wider.atoms) <= CROWDED and all(atom.op not in CASES for atom in wider.atoms):
                known = wider.narrowed(hypotheses[-1:])
            else:
                known = self._kind(goal.sorts, self.budget).narrowed(hypotheses)
            self._domains[sorts, hypotheses] = known
        return known

    def algebra(self, goal: Goal) -> list[Goal]:
        """The normal form of right − left has the sign asked for, or this case of the domain is empty."""
        domain = self.domain(goal)
        if not (domain.system.contradictory or domain.holds(goal.conclusion)):
            raise RejectedError(f"{text(goal.conclusion)[:200]} does not follow by algebra")
        return []

    def balls(self, goal: Goal) -> list[Goal]:
        """A relation between constants."""
        _need(not free_variables(goal.conclusion), "a goal with no variable")
        _need(self.is_true(goal.conclusion, {}), "balls that show the relation")
        return []

    def is_true(self, relation: Term, point: dict[str, object]) -> bool:
        try:
            with ctx.workprec(PRECISION):
                return is_certain(relation, point, self.budget)
        except (UndefinedError, KeyError):  # or the point leaves a variable out
            return False
