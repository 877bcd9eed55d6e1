"""Using a quantity: where it has a value, what it unfolds to, and which declarations are allowed."""

from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar, cast

from exactgbs.kernel.limits import RejectedError
from exactgbs.kernel.memory import remembered
from exactgbs.kernel.sorts import ANY, LAW, NUMBER, OPERATOR, TRUTH, accepts, fits, sort_of
from exactgbs.kernel.terms import (
    MAX_SIZE,
    RELATIONS,
    RUNS,
    Quantity,
    Term,
    all_terms,
    apply,
    equation,
    free_variables,
    integral,
    outer_terms,
    substitute,
    variable,
)

Wrapped = TypeVar("Wrapped")

PREVIOUS = "previous"
COUNTS = {"modes": 1, "photons": 0, "length": 1}  # each is an integer, and at least this


def _kept(function: Callable[[Quantity], Wrapped]) -> Callable[[Quantity], Wrapped]:
    """Keep the result on the quantity itself, since an equal one may lack the meanings."""

    def recall(quantity: Quantity) -> Wrapped:
        if function.__name__ not in vars(quantity):
            vars(quantity)[function.__name__] = function(quantity)
        return cast(Wrapped, vars(quantity)[function.__name__])

    return recall


def quantity_of(tree: Term) -> Quantity:
    if not isinstance(tree.leaf, Quantity):
        raise RejectedError("the rule needs a quantity")
    return tree.leaf


@remembered
def given(tree: Term, part: Term) -> Term:
    """A part of a quantity's declaration, at the arguments that `tree` gives it."""
    names = (name for name, _ in quantity_of(tree).parameters)
    return substitute(part, dict(zip(names, tree.args, strict=True)))


def conditions(tree: Term) -> list[Term]:
    """What a quantity asks of its arguments, and that its shape is possible."""
    return [given(tree, condition) for condition in own_conditions(quantity_of(tree))]


@_kept
def own_conditions(quantity: Quantity) -> list[Term]:
    needed = [integral(variable(name)) for name, sort in quantity.parameters if sort == "integer"]
    needed += quantity.domain
    shape = dict(quantity.shape)
    for part, value in shape.items():
        needed += [integral(value)] * (part in COUNTS or quantity.sort == LAW + "integer")
        needed += [value >= COUNTS[part]] if part in COUNTS else []
    ends = [shape[part] for part in ("least", "greatest") if part in shape]
    return [*needed, ends[0] <= ends[-1]] if ends else needed  # a single end must have a value too


def shape_facts(tree: Term, value: Term) -> list[Term]:
    """What the declaration of the quantity in `tree` says of `value`: itself, or for a law any point."""
    if isinstance(tree.leaf, Quantity) and tree.leaf.body is not None and LAW in tree.leaf.sort:
        return shape_facts(unfolded(tree), value)
    shape = [(part, given(tree, t)) for part, t in quantity_of(tree).shape] if tree.op == "quantity" else []
    return [
        t <= value
        if part == "least"
        else value <= t
        if part == "greatest"
        else equation(apply(part, value), t)
        for part, t in shape
    ]


def is_recursive(quantity: Quantity) -> bool:
    return quantity.body is not None and PREVIOUS in free_variables(quantity.body)


def is_confined(quantity: Quantity) -> bool:
    """An operator with a body and a sector. It is the body where that has a value there, and else zero."""
    return quantity.body is not None and bool(quantity.shape)


@_kept
def expansion(quantity: Quantity) -> Term:
    """The body, with `previous` written out."""
    if quantity.body is None:
        raise RejectedError(f"{quantity.name} has no definition")
    if not is_recursive(quantity):
        return quantity.body
    first, *others = (variable(name) for name, _ in quantity.parameters)
    return substitute(quantity.body, {PREVIOUS: Term("quantity", (first - 1, *others), quantity)})


def unfolded(tree: Term) -> Term:
    """Where the arguments are defined and meet the conditions, this is `tree`: equal, or as undefined."""
    if is_confined(quantity_of(tree)):
        raise RejectedError("an operator with a sector of its own is opened by the rule `definition`")
    return given(tree, expansion(quantity_of(tree)))


def is_abbreviation(tree: Term) -> bool:
    """A closed form that needs all its arguments and asks nothing of them, so it may unfold anywhere."""
    return isinstance(tree.leaf, Quantity) and _abbreviates(tree.leaf)


@_kept
def _abbreviates(quantity: Quantity) -> bool:
    if quantity.body is None or quantity.domain or quantity.sort != NUMBER:
        return False
    parts = list(outer_terms(quantity.body))
    if any(part.op == "value" for part in parts):  # working out a function may drop its argument
        return False
    needed = {str(part.leaf) for part in parts if part.op == "variable"}
    return all(sort == NUMBER and name in needed for name, sort in quantity.parameters)


@_kept
def _expanded_size(quantity: Quantity) -> int:
    parts = all_terms(expansion(quantity))
    return sum(_expanded_size(quantity_of(part)) if is_abbreviation(part) else 1 for part in parts)


def expanded(tree: Term) -> Term:
    """With every abbreviation written out."""
    tree = tree.rebuilt(map(expanded, tree.args)) if tree.args else tree
    return given(tree, expanded(expansion(quantity_of(tree)))) if is_abbreviation(tree) else tree


def mentioned(trees: Iterable[Term], found: dict[Quantity, None] | None = None) -> list[Quantity]:
    """The quantities in the terms and in their declarations, each after those that it uses."""
    found = {} if found is None else found
    for quantity in (part.leaf for tree in trees for part in all_terms(tree)):
        if isinstance(quantity, Quantity) and quantity not in found:
            mentioned(declared_parts(quantity), found)
            found[quantity] = None
    return list(found)


def declared_parts(quantity: Quantity) -> list[Term]:
    body = [] if quantity.body is None else [quantity.body]
    return [*quantity.domain, *dict(quantity.shape).values(), *body]


def is_whole(tree: Term, sorts: Mapping[str, str]) -> bool:
    """Whether the term is plainly an integer wherever it has a value."""
    if tree.op in ("floor", "ceil", "factorial", *COUNTS):
        return True
    if tree.op in ("add", "sub", "mul", "neg", "min", "max", "cases"):
        return all(is_whole(arg, sorts) for arg in tree.args[tree.op == "cases" :])
    if tree.op in RUNS:
        return is_whole(tree.args[0], {**sorts, str(tree.args[1].leaf): "integer"})
    if isinstance(tree.leaf, Quantity | str):
        return (tree.leaf.sort if isinstance(tree.leaf, Quantity) else sorts.get(tree.leaf)) == "integer"
    return tree.op == "number" and tree.leaf is not None and tree.leaf.q == 1


def check_declaration(quantity: Quantity) -> None:
    """Whatever passes describes some function, so declaring a quantity cannot make a false statement true."""

    def need(condition: object, what: str) -> None:
        if not condition:
            raise RejectedError(f"the quantity {quantity.name} needs {what}")

    declared, sort, body = quantity.parameters, quantity.sort, quantity.body
    names = {name for name, _ in declared}
    need(0 < len(names) == len(declared) and PREVIOUS not in names, "distinct parameters")
    need(all(ANY not in s.split() for s in (sort, *dict(declared).values())), f"sorts other than {ANY}")
    for part in declared_parts(quantity):
        need(free_variables(part) <= {*names, PREVIOUS}, "no other variable")
        need(all(ANY not in str(t.leaf).split() for t in all_terms(part) if t.args), f"no {ANY} in it")
    for part in (*quantity.domain, *dict(quantity.shape).values()):
        need(PREVIOUS not in free_variables(part), f"no {PREVIOUS} outside its body")
    for condition in quantity.domain:
        need(condition.op in RELATIONS and sort_of(condition.args[0], declared) == NUMBER, "comparisons")
        sort_of(condition, declared)
    if body is None:
        point = sort.removeprefix(LAW)
        is_interval = sort != point and point in ("integer", NUMBER)
        need(
            set(dict(quantity.shape)) <= ({"least", "greatest"} if is_interval else {*COUNTS}),
            "a known shape",
        )
        need(len(dict(quantity.shape)) == len(quantity.shape) and {*quantity.bounded} <= names, "known parts")
        for fact in shape_facts(
            Term("quantity", tuple(map(variable, dict(declared))), quantity), variable("#")
        ):
            need(sort_of(fact, (*declared, ("#", point))) == TRUTH, "a shape that suits its sort")
        return
    need(not (quantity.bounded or quantity.finite), "a body or a shape")
    need(LAW not in sort or not is_recursive(quantity), "no recursion, since it is a law")
    need(_expanded_size(quantity) <= MAX_SIZE, f"at most {MAX_SIZE} parts when written out")
    scope = (*declared, (PREVIOUS, sort))
    if is_confined(quantity):
        parts = sorted(part for part, value in quantity.shape if sort_of(value, declared) == NUMBER)
        need(len(quantity.shape) == 2 and parts == ["modes", "photons"], "a body or a shape")
        need(sort == OPERATOR and fits(sort_of(body, scope), sort), "an operator for a body in a sector")
    else:
        need(accepts(sort, body, scope), "a body of its sort")
    need(sort != "integer" or is_whole(body, {**dict(declared), PREVIOUS: sort}), "a body that is an integer")
    if is_recursive(quantity):
        first, kind = declared[0]
        need(kind == "integer" and (variable(first) >= 0) in quantity.domain, f"an integer {first} >= 0")
