"""Which terms make sense: each operation with the sorts of its arguments and of its value."""

import functools

from exactgbs.kernel.limits import RejectedError
from exactgbs.kernel.printing import text
from exactgbs.kernel.terms import BINDERS, RELATIONS, Term

NUMBER, SEQUENCE, OPERATOR, RELATION = "number", "sequence", "operator", "relation"
SORTS = {"integer": NUMBER, "real": NUMBER, "sequence": SEQUENCE, "operator": OPERATOR}
UNARY = ("neg", "factorial", "gamma", "log", "xlogx", "exp", "floor", "ceil")
BINARY = ("add", "sub", "mul", "div", "pow", "rising", "falling", "binomial", "min", "max")
SIGNATURES: dict[tuple[str, ...], str] = {
    ("pi",): NUMBER,
    **{(op, NUMBER): NUMBER for op in UNARY},
    **{(op, NUMBER, NUMBER): NUMBER for op in BINARY},
    **{(op, NUMBER, NUMBER): RELATION for op in RELATIONS},
    **{(op, NUMBER, NUMBER, NUMBER, NUMBER): NUMBER for op in ("sum", "product")},
    ("derivative", NUMBER, NUMBER, NUMBER): NUMBER,
    **{(op, SEQUENCE): NUMBER for op in ("length", "least", "greatest")},
    ("entry", SEQUENCE, NUMBER): NUMBER,
    **{(op, OPERATOR): OPERATOR for op in ("lower", "raise")},
    **{(op, OPERATOR, OPERATOR): OPERATOR for op in ("add", "sub")},
    ("mul", NUMBER, OPERATOR): OPERATOR,
    **{(op, OPERATOR): NUMBER for op in ("modes", "photons")},
    ("==", OPERATOR, OPERATOR): RELATION,
}
ARITY = {op: len(arguments) for op, *arguments in SIGNATURES}


@functools.lru_cache(maxsize=20_000)
def sort_of(tree: Term, declared: tuple[tuple[str, str], ...]) -> str:
    """`declared` pairs each free variable with its sort; a later pair hides an earlier one."""
    if not tree.args:
        return SORTS[dict(declared)[str(tree.leaf)]] if tree.op == "variable" else NUMBER
    inner = (*declared, (str(tree.args[1].leaf), "real")) if tree.op in BINDERS else declared
    signature = (tree.op, *(sort_of(arg, inner if i < 2 else declared) for i, arg in enumerate(tree.args)))
    # A sum of operators need not lie in one sector.
    if signature not in SIGNATURES or (tree.op in ("modes", "photons") and tree.args[0].args):
        raise RejectedError(f"{text(tree)[:200]} has an argument of the wrong sort")
    return SIGNATURES[signature]
