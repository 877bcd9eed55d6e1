"""Whether the formulas that an equation prints are the ones that the claims check."""

import contextlib
from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import replace

from flint import fmpq

from exactgbs.checking.decision import decide_statement
from exactgbs.checking.verdict import Status, Verdict, weakest
from exactgbs.kernel.quantities import expanded
from exactgbs.kernel.statements import Statement
from exactgbs.kernel.terms import Term, equation
from exactgbs.manuscript.closed_forms import ClosedForm
from exactgbs.manuscript.spelling import Words
from exactgbs.prover.proving import NoProofError, prove
from exactgbs.symbolic.latex_reader import UnreadableError, read_formula

# A formula whose counts are sums this short, of numbers this small, has all its corners near zero.
SMALL = 16

_COUNTS = {"factorial": 0, "binomial": 0, "rising": 0, "falling": 0, "pow": 1, "sum": 2, "product": 2}


def judge_formulas(form: ClosedForm, words: Words, *, unedited: bool = False) -> Verdict:
    """`proved` if each formula equals ours on the whole domain, and otherwise the weakest finding."""
    verdicts = [_judge(form, *part, unedited) for part in form.split(words)[1].items()]
    status = weakest(verdict.status for verdict in verdicts)
    return next(verdict for verdict in verdicts if verdict.status is status)


def _judge(form: ClosedForm, position: int, words: Words, unedited: bool) -> Verdict:
    ours = expanded(form.parts[position])
    try:
        printed = read_formula(words, form.vocabulary)
    except UnreadableError as error:
        return Verdict(Status.CHANGED, f"its formula cannot be read: {error}")
    if _shape(printed) == _shape(ours):
        return Verdict(Status.PROVED, "the same terms and factors")
    statement = Statement(form.sorts, form.domain, (equation(printed, ours),))
    if unedited:  # a proof is expected, and is quicker than the search for a counterexample
        with contextlib.suppress(NoProofError):
            return Verdict(Status.PROVED, statement.domain_text(), certificate=prove(statement))
    verdict = decide_statement(statement)
    if verdict.status is Status.PROVED:
        return verdict
    if verdict.status is Status.REFUTED:
        status = Status.CHANGED if position in form.loose else Status.REFUTED
        scope = f"its formula is not the checked one: equality {verdict.scope}"
        return Verdict(status, scope, verdict.counterexample, f"printed against checked: {verdict.detail}")
    if verdict.status is Status.EXACT and _is_tame(printed):
        return replace(verdict, scope=f"its formula equals the checked one on a grid only: {verdict.scope}")
    return Verdict(
        Status.CHANGED, "its formula could not be shown to equal the checked one", detail=verdict.scope
    )


def _shape(tree: Term) -> Hashable:
    """Equal for terms that differ only in the order and grouping of their summands and factors."""
    if tree.op in ("add", "sub", "neg"):
        return "summands", frozenset(Counter(_summands(tree, 1)).items())
    if tree.op in ("mul", "div") or (isinstance(tree.leaf, fmpq) and tree.leaf.q != 1):
        return "factors", frozenset(Counter(_factors(tree, 1)).items())
    return tree.op, str(tree.leaf), *map(_shape, tree.args)


def _summands(tree: Term, sign: int) -> Iterator[tuple[int, Hashable]]:
    if tree.op not in ("add", "sub", "neg"):
        yield sign, _shape(tree)
        return
    for argument in tree.args[:-1]:
        yield from _summands(argument, sign)
    yield from _summands(tree.args[-1], sign if tree.op == "add" else -sign)


def _factors(tree: Term, power: int) -> Iterator[tuple[int, Hashable]]:
    if isinstance(tree.leaf, fmpq) and tree.leaf.q != 1:
        yield power, ("number", str(tree.leaf.p))
        yield -power, ("number", str(tree.leaf.q))
    elif tree.op == "mul" or (tree.op == "div" and power == 1):  # a/(b/c) has no value where c = 0
        yield from _factors(tree.args[0], power)
        yield from _factors(tree.args[1], power if tree.op == "mul" else -power)
    else:
        yield power, _shape(tree)


def _is_tame(tree: Term) -> bool:
    """Whether a grid can speak for the term: ⌊m/10⁶⌋ and C(k, 9⁹) vanish at every point tried."""
    if tree.op in ("floor", "ceil", "min", "max", "exp"):
        return False
    counts = tree.args[_COUNTS[tree.op] :] if tree.op in _COUNTS else ()
    return all(_size(count) <= SMALL for count in counts) and all(map(_is_tame, tree.args))


def _size(tree: Term) -> float:
    """A bound on the summed coefficients of a linear term; infinite for any other."""
    if isinstance(tree.leaf, fmpq):
        return min(max(abs(int(tree.leaf.p)), int(tree.leaf.q)), SMALL + 1)
    if tree.op == "variable":
        return 1
    if tree.op in ("add", "sub", "neg"):
        return sum(map(_size, tree.args))
    if tree.op in ("mul", "div") and any(
        argument.op == "number" for argument in tree.args[tree.op == "div" :]
    ):
        return _size(tree.args[0]) * _size(tree.args[1])
    return float("inf")
