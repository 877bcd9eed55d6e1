"""What is known inside a binder, and when the body of a mean is plainly integrable."""

from collections.abc import Collection, Sequence

from flint import fmpq

from exactgbs.kernel.limits import Allowance
from exactgbs.kernel.quantities import is_confined, is_recursive, quantity_of, shape_facts, unfolded
from exactgbs.kernel.sorts import WIDER, fits
from exactgbs.kernel.terms import (
    RUNS,
    Quantity,
    Term,
    conjuncts,
    defined,
    free_variables,
    inside,
    outer_terms,
    variable,
)


def extent(binder: Term) -> tuple[Term, ...]:
    """The limits or the law, in a form that can be compared."""
    return tuple(arg.canonical for arg in binder.args[2:])


def _bodies(binder: Term, x: Term, hypotheses: Sequence[Term]) -> list[Term]:
    """At x, the bodies of the hypotheses' sums, maxima and means that have the binder's extent."""
    parts = (part for h in hypotheses for part in outer_terms(h) if part.op in (*RUNS, "mean"))
    return list(dict.fromkeys(inside(part, x) for part in parts if extent(part) == extent(binder)))


def facts_inside(binder: Term, x: Term, sort: str, hypotheses: Sequence[Term]) -> tuple[Term, ...]:
    """What the hypotheses imply for a new variable x that runs through the binder's extent."""
    if binder.op == "mean":
        facts = shape_facts(binder.args[2], x)
    else:
        facts = [binder.args[2] <= x, x <= binder.args[3]] if binder.op != "every" else []
    for h in hypotheses:
        if (h.op == "all" and extent(h) == extent(binder)) or (h.op == "every" and fits(sort, str(h.leaf))):
            facts.append(inside(h, x))
    return conjuncts(*facts, *map(defined, _bodies(binder, x, hypotheses)))


class Integrability:
    """For a mean whose body has a value at each point of the law. That point is MOVING."""

    def __init__(self, mean: Term, hypotheses: Sequence[Term], budget: Allowance) -> None:
        self.mean, self.budget = mean, budget
        self.known: Collection[Term] = {body.canonical for body in _bodies(mean, MOVING, hypotheses)}
        self.bounded_functions = {f.canonical for h in hypotheses if (f := _bounded_function(h)) is not None}

    def is_plain(self) -> bool:
        law = self.mean.args[2].leaf
        return (isinstance(law, Quantity) and law.finite) or self._integrable(inside(self.mean, MOVING))

    def _integrable(self, tree: Term) -> bool:
        if tree.canonical in self.known or self._bounded(tree):
            return True
        op, args = tree.op, tree.args
        if op in ("add", "sub", "neg", "min", "max", "cases"):
            return all(map(self._integrable, args[op == "cases" :]))
        if op == "mul":
            return any(self._bounded(a) and self._integrable(b) for a, b in (args, args[::-1]))
        if op == "div":
            return not _moves(args[1]) and self._integrable(args[0])
        if op in ("sum", "maximum") and not _moves(*args[2:]):
            return self._integrable(inside(tree, variable(f"index {tree.depth}")))
        return _unfolds(tree) and self._integrable(unfolded(tree))

    def _bounded(self, tree: Term) -> bool:
        self.budget.spend()
        op, args = tree.op, tree.args
        if not _moves(tree) or op in ("sin", "cos"):
            return True
        if op in (
            "add",
            "sub",
            "neg",
            "mul",
            "min",
            "max",
            "floor",
            "ceil",
            "exp",
            "cases",
            "inner",
            "times_i",
        ):
            return all(map(self._bounded, args[op == "cases" :]))
        if op in ("div", "pow"):
            is_tame = (
                isinstance(args[1].leaf, fmpq) and args[1].leaf > 0 if op == "pow" else not _moves(args[1])
            )
            return is_tame and self._bounded(args[0])
        if op in RUNS:
            return not _moves(*args[2:]) and self._bounded(inside(tree, variable(f"index {tree.depth}")))
        if op == "mean":
            return self._bounded(inside(tree, variable(f"{MOVING.leaf}{tree.depth}")))
        if op == "value" and _unfolds(args[0]):
            return self._bounded(unfolded(args[0])[args[1]])
        if op == "value":
            return args[0].canonical in self.bounded_functions
        if isinstance(tree.leaf, Quantity) and tree.leaf.body is None:
            pairs = zip(tree.leaf.parameters, args, strict=True)
            return all(name in tree.leaf.bounded for (name, _), arg in pairs if _moves(arg))
        return _unfolds(tree) and self._bounded(unfolded(tree))


MOVING = variable("moving ")  # no certificate can use this name, or those made from it


def _moves(*trees: Term) -> bool:
    return any(name.startswith(str(MOVING.leaf)) for tree in trees for name in free_variables(tree))


def _unfolds(tree: Term) -> bool:
    is_defined = isinstance(quantity := tree.leaf, Quantity) and quantity.body is not None
    return is_defined and not (is_recursive(quantity_of(tree)) or is_confined(quantity_of(tree)))


def _bounded_function(hypothesis: Term) -> Term | None:
    """f, if the hypothesis says that |f[s]| is at most one number for every s."""
    if hypothesis.op != "every" or hypothesis.args[0].op != "<=" or hypothesis.leaf in WIDER:
        return None
    (size, bound), s = hypothesis.args[0].args, hypothesis.args[1]
    value = size.args[0] if size.op == "max" else size
    if value.op != "value" or size != abs(value) or value.args[1] != s:
        return None
    return None if s.leaf in free_variables(value.args[0]) | free_variables(bound) else value.args[0]
