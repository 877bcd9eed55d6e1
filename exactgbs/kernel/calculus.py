"""Differentiation. The result has a value only where the term is differentiable."""

from exactgbs.kernel.limits import RejectedError
from exactgbs.kernel.quantities import is_abbreviation, unfolded
from exactgbs.kernel.terms import Term, apply, free_variables, small_natural, term


class NoDerivativeError(RejectedError):
    """The term has an operation that may jump or bend."""


def differentiate(tree: Term, name: str) -> Term:
    """Every operation accepted here is continuous in `name` wherever it is defined."""
    if name not in free_variables(tree):
        return term(0)
    if tree.op == "variable":
        return term(1)
    if is_abbreviation(tree):
        return differentiate(unfolded(tree), name)
    u, v = tree.args[0], tree.args[-1]
    if tree.op in ("add", "sub", "neg"):
        return apply(tree.op, *(differentiate(arg, name) for arg in tree.args))
    if tree.op == "mul":
        return differentiate(u, name) * v + u * differentiate(v, name)
    if tree.op == "div":
        return (differentiate(u, name) - tree * differentiate(v, name)) / v
    if tree.op == "pow" and name not in free_variables(v):
        count = small_natural(v)
        return v * (u ** (count - 1) if count else tree / u) * differentiate(u, name)
    if tree.op == "pow" and name not in free_variables(u):
        return tree * apply("log", u) * differentiate(v, name)
    outer = {"exp": tree, "log": 1 / u, "xlogx": apply("log", u) + 1}
    outer |= {"sin": apply("cos", u), "cos": -apply("sin", u)}
    if tree.op not in outer:
        raise NoDerivativeError(f"{tree.op} cannot be differentiated")
    return outer[tree.op] * differentiate(u, name)
