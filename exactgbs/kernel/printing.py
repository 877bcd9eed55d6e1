"""A term as plain text, in the syntax that `check` reads."""

from flint import fmpq

from exactgbs.kernel.terms import BINDERS, Term

# The symbol, how tightly it binds, and how tightly its left and right operands must.
INFIX = {
    "==": (" == ", 0, 1, 1),
    "<=": (" <= ", 0, 1, 1),
    "<": (" < ", 0, 1, 1),
    "add": (" + ", 1, 1, 2),
    "sub": (" - ", 1, 1, 2),
    "mul": ("*", 2, 2, 3),
    "div": ("/", 2, 2, 3),
    "pow": ("**", 3, 4, 4),
}


def text(tree: Term, tightness: int = 0) -> str:
    if tree.op in INFIX:
        symbol, binding, left, right = INFIX[tree.op]
        written = text(tree.args[0], left) + symbol + text(tree.args[1], right)
    elif tree.op == "neg":
        written, binding = f"-{text(tree.args[0], 3)}", 1
    elif isinstance(tree.leaf, fmpq):
        written, binding = str(tree.leaf), 1 if tree.leaf < 0 else 2 if tree.leaf.q > 1 else 4
    elif tree.op in BINDERS:
        return f"{tree.op.title()}({text(tree.args[0])}, ({', '.join(map(text, tree.args[1:]))}))"
    else:
        return f"{tree.op}({', '.join(map(text, tree.args))})" if tree.args else str(tree.leaf or tree.op)
    return written if binding >= tightness else f"({written})"
