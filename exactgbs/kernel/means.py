"""The rules for means, which serve finite sums too. docs/kernel.md says why each is sound."""

from exactgbs.kernel.binders import extent
from exactgbs.kernel.limits import need
from exactgbs.kernel.logic import within
from exactgbs.kernel.sorts import sort_of
from exactgbs.kernel.statements import Goal
from exactgbs.kernel.terms import Term, apply, conjunction, defined, free_variables, inside, term

LINEAR = ("sum", "mean")


def pointwise(goal: Goal, x: Term, binder: Term) -> list[Goal]:
    """Compare combinations of means over the binder's law, or of sums over its range, at one point x."""
    need(binder.op in LINEAR, "a sum or a mean")
    sort_of(goal.asking(defined(binder)).conclusion, tuple(goal.sorts.items()))
    sign, sides = goal.conclusion.op, goal.conclusion.args
    constants: list[Term] = []

    def varies(tree: Term) -> bool:
        if tree.op in ("add", "sub", "neg", "mul", "div"):
            return any(map(varies, tree.args[:1] if tree.op == "div" else tree.args))
        return tree.op == binder.op and extent(tree) == extent(binder)

    def share(tree: Term) -> Term:
        """A term in x whose sum or mean is `tree`."""
        if not varies(tree):
            if binder.op == "mean" or tree == term(0):
                return tree
            constants.append(tree)
            return tree / (binder.args[3] - binder.args[2] + 1)
        if tree.op == binder.op:
            return inside(tree, x)
        if tree.op == "mul" and varies(tree.args[1]):
            return tree.args[0] * share(tree.args[1])
        if tree.op in ("mul", "div"):
            return apply(tree.op, share(tree.args[0]), tree.args[1])
        return tree.rebuilt(map(share, tree.args))

    need(any(map(varies, sides)), "a goal that is linear in such sums or means")
    at_x, needed = apply(sign, *map(share, sides)), [defined(sides[1] - sides[0])]
    if binder.op == "sum" and (constants or sign == "<"):
        needed.append(binder.args[2] <= binder.args[3])
    return [goal.asking(conjunction(*needed)), within(goal.assuming(needed[0]), binder, x).asking(at_x)]


def dominated(goal: Goal, x: Term, larger: Term) -> list[Goal]:
    """A mean exists if another over the same law does, whose body is no smaller than its own in size."""
    mean = goal.conclusion.args[0]
    need(goal.conclusion.op == "defined" and mean.op == larger.op == "mean", "two means")
    need(extent(mean) == extent(larger), "the same law")
    exists = goal.asking(defined(larger))
    return [
        exists,
        within(goal.assuming(exists.conclusion), mean, x).asking(abs(inside(mean, x)) <= inside(larger, x)),
    ]


def exchange(goal: Goal) -> list[Goal]:
    """The order of two sums or means, if neither extent depends on the other variable (Fubini)."""
    outer, other = goal.conclusion.args
    need(
        goal.conclusion.op == "==" and outer.op in LINEAR and outer.args[0].op in LINEAR, "two sums or means"
    )
    inner, x, *outer_extent = outer.args
    body, y, *inner_extent = inner.args
    apart = x != y and all(
        unknown.leaf not in free_variables(part)
        for unknown, parts in ((x, inner_extent), (y, outer_extent))
        for part in parts
    )
    swapped = apply(inner.op, apply(outer.op, body, x, *outer_extent), y, *inner_extent)
    need(apart and other.canonical == swapped.canonical, "the same two, apart and in the other order")
    needed = [defined(outer), defined(other)]
    if outer.op == inner.op == "mean":
        needed.append(defined(apply("mean", apply("mean", abs(body), y, *inner_extent), x, *outer_extent)))
    return [goal.asking(conjunction(*needed))]
