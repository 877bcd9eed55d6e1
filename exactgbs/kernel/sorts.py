"""Which terms make sense: each operation with the sorts of its arguments and of its value."""

import functools
import re
from typing import TypeAlias

from exactgbs.kernel.limits import RejectedError
from exactgbs.kernel.printing import text
from exactgbs.kernel.terms import BINDERS, RELATIONS, RUNS, Quantity, Term

Declared: TypeAlias = tuple[tuple[str, str], ...]  # variables with their sorts; a later one hides an earlier

NUMBER, SEQUENCE, OPERATOR, TRUTH = "real", "sequence", "operator", "Truth"
ANY = "point"  # in a cited statement, it may stand for any one sort
LAW, ARROW = "law of ", " -> "
WIDER = {"integer": NUMBER, "profile": SEQUENCE, "state": OPERATOR, LAW + "integer": LAW + NUMBER}
_SORT = re.compile(r"(law of )?[a-z]{1,20}|((?!integer )[a-z]{1,20} -> ){1,4}real")

UNARY = ("neg", "factorial", "gamma", "log", "xlogx", "exp", "sin", "cos", "floor", "ceil")
BINARY = ("add", "sub", "mul", "div", "pow", "rising", "falling", "binomial", "min", "max")
SIGNATURES: dict[tuple[str, ...], str] = {
    ("pi",): NUMBER,
    **{(op, NUMBER): NUMBER for op in UNARY},
    **{(op, NUMBER, NUMBER): NUMBER for op in BINARY},
    **{(op, NUMBER, NUMBER): TRUTH for op in RELATIONS},
    **{(op, NUMBER, NUMBER, NUMBER, NUMBER): NUMBER for op in RUNS},
    ("derivative", NUMBER, NUMBER, NUMBER): NUMBER,
    ("cases", TRUTH, NUMBER, NUMBER): NUMBER,
    ("and", TRUTH, TRUTH): TRUTH,
    ("all", TRUTH, NUMBER, NUMBER, NUMBER): TRUTH,
    **{(op, SEQUENCE): NUMBER for op in ("length", "least", "greatest")},
    ("entry", SEQUENCE, NUMBER): NUMBER,
    **{(op, OPERATOR): OPERATOR for op in ("lower", "raise", "times_i")},
    **{(op, OPERATOR, OPERATOR): OPERATOR for op in ("add", "sub")},
    ("mul", NUMBER, OPERATOR): OPERATOR,
    ("cases", TRUTH, OPERATOR, OPERATOR): OPERATOR,
    ("is_state", OPERATOR): NUMBER,
    ("inner", OPERATOR, OPERATOR): NUMBER,
    ("==", OPERATOR, OPERATOR): TRUTH,
}
# These take arguments of many sorts, and `_generic` has their rules.
GENERIC = {"modes": 1, "photons": 1, "defined": 1, "value": 2, "function": 2, "every": 2, "mean": 3}
ARITY = {op: len(arguments) for op, *arguments in SIGNATURES} | GENERIC


def is_sort(name: object) -> bool:
    return isinstance(name, str) and bool(_SORT.fullmatch(name))


def fits(actual: str, wanted: str) -> bool:
    """Whether every value of the one sort is a value of the other."""
    return wanted in (actual, WIDER.get(actual))


def accepts(wanted: str, tree: Term, declared: Declared) -> bool:
    """Whether the term may be given for a variable. That a number is an integer is left to be proved."""
    actual = sort_of(tree, declared)
    is_single = actual != OPERATOR or tree.op in ("variable", "quantity")  # a sum need not lie in one sector
    return is_single and fits(actual, NUMBER if wanted == "integer" else wanted)


def bound_sort(binder: Term, declared: Declared) -> str:
    if binder.op == "mean":
        return sort_of(binder.args[2], declared).removeprefix(LAW)
    return str(binder.leaf or (NUMBER if binder.op == "derivative" else "integer"))


@functools.lru_cache(maxsize=50_000)
def sort_of(tree: Term, declared: Declared) -> str:
    """The sort of a term's value. Any number counts as a real."""
    if tree.op in ("number", "variable"):
        sort: str | None = dict(declared)[str(tree.leaf)] if tree.op == "variable" else NUMBER
    elif isinstance(tree.leaf, Quantity):
        pairs = zip(tree.leaf.parameters, tree.args, strict=True)
        sort = tree.leaf.sort if all(accepts(wanted, arg, declared) for (_, wanted), arg in pairs) else None
    else:
        bound = ((str(tree.args[1].leaf), bound_sort(tree, declared)),) if tree.op in BINDERS else ()
        sorts = [sort_of(arg, declared + bound if i < 2 else declared) for i, arg in enumerate(tree.args)]
        if tree.op in GENERIC:
            sort = _generic(tree, sorts, declared)
        elif tree.op != "cases" or tree.args[0].op in ("<=", "<"):
            sort = SIGNATURES.get((tree.op, *(WIDER.get(s, s) for s in sorts)))
        else:
            sort = None
    if sort is None:
        raise RejectedError(f"{text(tree)[:200]} has an argument of the wrong sort")
    return NUMBER if sort == "integer" else sort


def _generic(tree: Term, sorts: list[str], declared: Declared) -> str | None:
    first = sorts[0]
    if tree.op in ("modes", "photons"):
        is_object = first.isalpha() and WIDER.get(first, first) not in (NUMBER, SEQUENCE, TRUTH, ANY)
        return NUMBER if is_object and accepts(first, tree.args[0], declared) else None
    if tree.op == "value":
        wanted, _, result = first.partition(ARROW)
        return result if result and accepts(wanted, tree.args[1], declared) else None
    if tree.op == "function":
        return sort if is_sort(sort := f"{tree.leaf}{ARROW}{first}") else None
    if tree.op == "mean":
        return NUMBER if first == NUMBER and sorts[2].startswith(LAW) else None
    return TRUTH if (first == TRUTH) == (tree.op == "every") else None
