"""A typed statement, in plain notation or LaTeX: its relations, its variables and their sorts."""

import contextlib
import re
from collections.abc import Collection, Iterator, Sequence

from exactgbs.errors import InputError, LimitError, quoted
from exactgbs.inputs.quantities import PaperQuantities
from exactgbs.kernel.evaluation import UndefinedError, evaluate
from exactgbs.kernel.limits import Allowance, RejectedError, TooLargeError
from exactgbs.kernel.quantities import expanded, mentioned
from exactgbs.kernel.sorts import sort_of
from exactgbs.kernel.statements import Statement
from exactgbs.kernel.terms import (
    Quantity,
    Term,
    all_terms,
    apply,
    equation,
    free_variables,
    substitute,
    term,
    variable,
)
from exactgbs.symbolic import typed_reader
from exactgbs.symbolic.plain_notation import one_line, variables_in
from exactgbs.symbolic.typed_names import EULER, PAIRS, PROFILE, Names, common_spelling, two_readings

MAX_LENGTH, MAX_VARIABLES, MAX_RELATIONS, CONSTANT_WORK = 4000, 8, 30, 50_000
NUMBERS = ("integer", "real")
_TAKEN = dict.fromkeys(("length", "least", "greatest", "entry"), "profile")
_TAKEN |= dict.fromkeys(("modes", "photons", "inner"), "state")
_WIDE_GAP = re.compile(
    r"[\w)\]}!|](?<!\\le)(?<!\\ge)(?<!\\leq)(?<!\\geq)(?<!\\cdot)(?<!\\times)(?<!quad)\s*+(?:\\q?quad|\\\\)"
    r"(?:\\q?quad|[\s&])*+(?![-+=<>,.]|\\(?:[lg]eq?|neq?|times|cdot|label|text\{\s*and)(?![a-z])|$)"
)
# What Python's own notation cannot hold: ^, n!, a single = and 2k.
_PLAIN_NOTATION = re.compile(
    r"\^|!(?!=)|(?<![<>=!])=(?!=)|(?<![\w.])\d+(?![eE][-+]?\d|[xXbBoO]\w|and)[A-Za-z]"
)


def parse_statement(
    relation: str, conditions: str | Sequence[str] = "", real: Collection[str] = (), *, squeezed: bool = False
) -> Statement:
    """The variables in `real` are real, and the other numbers integers. `squeezed` says that one is given."""
    given = [text for text in ([conditions] if isinstance(conditions, str) else conditions) if text.strip()]
    for text in (relation, *given):
        if len(text) > MAX_LENGTH:
            raise LimitError(
                f"The statement has {len(text):,} characters, and the limit is {MAX_LENGTH:,}. Shorten it."
            )
    try:
        statement = _statement(relation, given, real, PaperQuantities(squeezed))
        _require_small(statement)
    except (TooLargeError, RecursionError) as error:
        cause = error if isinstance(error, TooLargeError) else "it is nested too deeply"
        raise LimitError(
            f"The statement is too large: {cause}. Use smaller numbers, or a variable."
        ) from None
    return statement


def reading(statement: Statement) -> str:
    """The statement in full, with a word on each variable that looks like something else."""
    meant = {"e": "exp(1)", "Z_N": "Z_N(N)", "q_N": "q(N)", "tau_l": "tau(N, l)", "Lambda_k": "Lambda(N, k)"}
    remarks = (f". Here {x} is a variable, and not {meant[x]}" for x in statement.sorts if x in meant)
    return str(statement) + "".join(remarks)


def _is_latex(text: str) -> bool:
    return "\\" in text or "_{" in text or "$" in text


def _statement(
    relation: str, conditions: list[str], real: Collection[str], quantities: PaperQuantities
) -> Statement:
    texts = [*conditions, relation]
    lines = {text: one_line(text) for text in texts if not _is_latex(text)}
    names = Names(quantities, has_latex=any(map(_is_latex, texts)))
    names.knows_euler = names.has_latex or any("^" in line for line in lines.values())
    real = {common_spelling(name) if names.has_latex else name for name in real}
    names.variables |= real | {names.spelled(name) for line in lines.values() for name in variables_in(line)}
    read = {text: _latex_relations(text, names) for text in texts if text not in lines}
    read |= {text: typed_reader.read_relations(line, names) for text, line in lines.items()}
    names.require_one_reading()
    hypotheses = [part for text in conditions for part in read[text]]
    hypotheses += dict.fromkeys(quantities.implied)
    relations = _completed(hypotheses, read[relation], real)
    sorts = _sorts(relations, real)
    if names.has_latex or any(map(_PLAIN_NOTATION.search, lines.values())):
        _refuse_run_together(sorts, {name for line in lines.values() for name in variables_in(line)})
    profiles = [name for name, sort in sorts.items() if sort == "profile"]
    has_modes = len(profiles) == 1 and sorts.get("m") == "integer"
    implied = [equation(variable("m"), apply("length", variable(profiles[0])))] if has_modes else []
    stated = relations[: len(hypotheses)]
    halved = (N.args[0] for N in _sectors(relations) if N.op == "div" and N.args[1] == term(2))
    implied += [equation(n, 2 * apply("floor", n / 2)) for n in halved if sorts.get(str(n.leaf)) == "integer"]
    return Statement(sorts, (*(m for m in implied if m not in stated), *stated), relations[len(hypotheses) :])


def _latex_relations(text: str, names: Names) -> tuple[Term, ...]:
    from exactgbs.manuscript.macros import Macros
    from exactgbs.manuscript.spelling import canonical
    from exactgbs.manuscript.stream import Stream
    from exactgbs.manuscript.tokens import tokenize
    from exactgbs.symbolic.latex_reader import UnreadableError
    from exactgbs.symbolic.typed_latex import read_relations

    if stray := next((c for c in text if c in "%#" or not (c.isprintable() or c.isspace())), None):
        raise InputError(f"{quoted(text)} holds the character {stray!r}. Leave it out.")
    signs = str.maketrans({"≤": r"\le ", "≥": r"\ge ", "≠": r"\ne ", "−": "-"})
    stream, macros, words = Stream(), Macros().table, []
    stream.push(tokenize(text.translate(signs), "the statement"))
    while stream.pending:
        if (token := stream.take()).text in macros:
            macros[token.text].expand(stream, token)
        else:
            words.append(token.text)
    try:
        if len(words) > MAX_LENGTH:
            raise UnreadableError("it is too long")
        if re.search(r"\s!=", text):
            raise UnreadableError(r"!= is no LaTeX; write \ne")
        if _WIDE_GAP.search(text):
            raise UnreadableError(
                "a wide space may part two relations or two factors; write a comma or \\cdot"
            )
        return tuple(read_relations(canonical(words), names))
    except UnreadableError as error:
        raise InputError(f"Cannot read {quoted(text)} as LaTeX: {error}.".replace("\\\\", "\\")) from None


def _completed(
    hypotheses: list[Term], conclusions: Sequence[Term], real: Collection[str]
) -> tuple[Term, ...]:
    """With names for what the notation left open: the squeezing, the sector, and the letter e."""
    relations = [*hypotheses, *conclusions]
    parts = [part for relation in relations for part in all_terms(relation)]
    used = {str(part.leaf) for part in parts if part.op == "variable"}
    sorts = _sorts(relations, ())
    profiles = [name for name in sorts if sorts[name] == "profile" and name != PROFILE.leaf]
    unused = next(name for name in ("x" + "_" * count for count in range(len(used) + 1)) if name not in used)
    sectors = {*_sectors(relations)}
    if PAIRS in sectors and len(sectors) > 2:
        raise InputError("It is unclear which sector τ belongs to. Write it as tau(N, l).")
    usual = variable("n") / 2 if "n" in used and "N" not in used else variable("N")
    is_variable = "e" in real or any(free_variables(h) == free_variables(EULER) for h in hypotheses)
    is_variable |= any(part.op in ("sum", "product") and part.args[1] == EULER for part in parts)
    values = {
        str(PROFILE.leaf): variable(profiles[0] if profiles else unused),
        str(PAIRS.leaf): next(iter(sectors - {PAIRS}), usual),
    }
    return tuple(_with_e(substitute(relation, values), is_variable) for relation in relations)


def _sectors(relations: Sequence[Term]) -> list[Term]:
    """The pair numbers of the squeezed states that occur."""
    parts = (
        part for relation in relations for part in all_terms(relation) if isinstance(part.leaf, Quantity)
    )
    return [*dict.fromkeys(part.args[1] for part in parts if repr(part.leaf) == "rho_sector")]


def _with_e(tree: Term, is_variable: bool) -> Term:
    if tree == EULER:
        return variable("e") if is_variable else apply("exp", 1)
    if tree.op == "pow" and tree.args[0] == EULER and not is_variable:
        return apply("exp", _with_e(tree.args[1], is_variable))
    return tree.rebuilt(_with_e(arg, is_variable) for arg in tree.args) if tree.args else tree


def _sorts(relations: Sequence[Term], real: Collection[str]) -> dict[str, str]:
    """A variable has the sort of the object that a quantity takes in its place, and is otherwise a number."""
    names = dict.fromkeys(name for relation in relations for name in _names(relation))
    if strangers := sorted({*real} - {*names}):
        raise InputError(
            f"{quoted(strangers[0])} is said to be real, but the statement has no such variable."
        )
    parts = [part for relation in relations for part in all_terms(relation)]
    wanted = []
    for part in parts:
        if isinstance(part.leaf, Quantity):
            wanted += [(arg, sort) for arg, (_, sort) in zip(part.args, part.leaf.parameters, strict=True)]
    wanted.sort(key=lambda pair: pair[1] == "state")  # a state is an operator too
    wanted[:0] = [(part.args[0], _TAKEN[part.op]) for part in parts if part.op in _TAKEN]  # the last wins
    objects = {str(arg.leaf): sort for arg, sort in wanted if arg.op == "variable" and sort not in NUMBERS}
    return {name: "real" if name in real else objects.get(name, "integer") for name in names}


def _refuse_run_together(sorts: Collection[str], typed: Collection[str]) -> None:
    for name in sorts:
        if len(name) > 1 and name in typed and all(letter in sorts for letter in name):
            raise two_readings(name, f"one variable {name}", "*".join(name), "Write the *, or rename it.")


def _require_small(statement: Statement) -> None:
    relations = statement.hypotheses + statement.conclusions
    if len(statement.sorts) > MAX_VARIABLES or len(relations) > MAX_RELATIONS:
        raise LimitError(
            f"A statement may have {MAX_VARIABLES} variables and {MAX_RELATIONS} comparisons. Split it."
        )
    try:
        sides = {sort_of(side, tuple(statement.sorts.items())) for r in relations for side in r.args}
    except RejectedError as error:
        raise InputError(f"{error}. The manual's page on quantities gives the sorts.") from None
    if sides != {"real"}:
        raise InputError("Each side of a comparison must be a number. For operators, compare norm2(X - Y).")
    budget = Allowance(CONSTANT_WORK)
    for constant in (part for relation in relations for part in _constant_parts(expanded(relation))):
        if not any(quantity.meaning for quantity in mentioned([constant])):  # whose work is not counted
            with contextlib.suppress(UndefinedError):  # the search says where
                evaluate(constant, {}, budget)


def _constant_parts(tree: Term) -> Iterator[Term]:
    for arg in tree.args:
        yield from _constant_parts(arg) if free_variables(arg) else [arg]


def _names(tree: Term) -> list[str]:
    """The free variables, in the order in which they first appear."""
    found = [name for arg in tree.args for name in _names(arg)] if tree.args else [str(tree.leaf)]
    return [name for name in dict.fromkeys(found) if name in free_variables(tree)]
