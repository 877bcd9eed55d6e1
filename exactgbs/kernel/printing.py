"""A term as plain text, in the syntax that `check` reads."""

from flint import fmpq

from exactgbs.kernel.terms import BINDERS, Term

# The symbol, how tightly it binds, and how tightly its left and right operands must.
INFIX = {
    "and": (" and ", -1, -1, -1),
    "==": (" == ", 0, 1, 1),
    "<=": (" <= ", 0, 1, 1),
    "<": (" < ", 0, 1, 1),
    "add": (" + ", 1, 1, 2),
    "sub": (" - ", 1, 1, 2),
    "mul": ("*", 2, 2, 3),
    "div": ("/", 2, 2, 3),
    "pow": ("**", 3, 4, 4),
}


def text(tree: Term, tightness: int = -1) -> str:
    if tree.op == "max" and tree.args[1].op == "neg" and tree.args[1].args[0] == tree.args[0]:
        return f"abs({text(tree.args[0])})"
    if tree.op == "inner" and tree.args[0] == tree.args[1]:
        return f"norm2({text(tree.args[0])})"
    if tree.op in INFIX:
        symbol, binding, left, right = INFIX[tree.op]
        written = text(tree.args[0], left) + symbol + text(tree.args[1], right)
    elif tree.op == "neg":
        written, binding = f"-{text(tree.args[0], 3)}", 1
    elif isinstance(tree.leaf, fmpq):
        written, binding = str(tree.leaf), 1 if tree.leaf < 0 else 2 if tree.leaf.q > 1 else 4
    elif tree.op == "value":
        return f"{text(tree.args[0], 4)}[{text(tree.args[1])}]"
    elif tree.op in BINDERS:
        extent = [*map(text, tree.args[1:]), *([str(tree.leaf)] if tree.leaf else [])]
        return f"{tree.op.title()}({text(tree.args[0])}, ({', '.join(extent)}))"
    else:
        return f"{tree.leaf or tree.op}" + (f"({', '.join(map(text, tree.args))})" if tree.args else "")
    return written if binding >= tightness else f"({written})"
