"""Normal ordering of words in L(X) = Σ a_j X a_j† and R(X) = Σ a_j† X a_j, from [a_i, a_j†] = δ_ij alone."""

from collections.abc import Iterator, Mapping
from typing import TypeAlias

from exactgbs.kernel.limits import RejectedError, TooLargeError
from exactgbs.kernel.terms import Term, apply, term

MAX_MAPS = 3
# The letters to the left of X and those to its right. A letter is (is a creator, index); indices are summed.
Word: TypeAlias = tuple[tuple[tuple[bool, int], ...], ...]


def coefficients(tree: Term, sorts: Mapping[str, str]) -> list[Term]:
    """The coefficient of each R^r L^l X in `tree`."""
    collected: dict[tuple[Term, int, int], Term] = {}
    for scalar, x, word in _words(tree, sorts):
        for (left, right), loops in _ordered(word):
            # Each index is on one creator and one annihilator. Such a pair on one side counts photons.
            crossing = {i for _, i in left} & {i for _, i in right}
            raised = sum(creates and i in crossing for creates, i in left)
            lowered = len(crossing) - raised
            value = scalar * apply("modes", x) ** loops
            for side in (left, right):
                value *= apply("falling", apply("photons", x) - lowered, (len(side) - len(crossing)) // 2)
            collected[x, raised, lowered] = collected.get((x, raised, lowered), term(0)) + value
    return list(collected.values())


def _words(tree: Term, sorts: Mapping[str, str]) -> Iterator[tuple[Term, Term, Word]]:
    if tree.op == "variable" and sorts[str(tree.leaf)] == "operator":
        yield term(1), tree, ((), ())
        return
    if tree.op not in ("add", "sub", "mul", "lower", "raise"):
        raise RejectedError("an operator is needed: a sum of scalars times words in lower and raise")
    if tree.op in ("add", "sub"):
        yield from _words(tree.args[0], sorts)
    for scalar, x, (left, right) in _words(tree.args[-1], sorts):
        if tree.op in ("lower", "raise"):
            if (index := len(left)) == MAX_MAPS:
                raise TooLargeError(f"a word has more than {MAX_MAPS} maps")
            left, right = ((tree.op == "raise", index), *left), (*right, (tree.op == "lower", index))
        factor = tree.args[0] if tree.op == "mul" else -1 if tree.op == "sub" else 1
        yield factor * scalar, x, (left, right)


def _ordered(word: Word, loops: int = 0) -> Iterator[tuple[Word, int]]:
    """Words with creators first on each side, and how many factors Σ_j 1 = m each carries."""
    for s, side in enumerate(word):
        for p in range(len(side) - 1):
            if side[p + 1][0] and not side[p][0]:
                swapped = (*side[:p], side[p + 1], side[p], *side[p + 2 :])
                yield from _ordered((*word[:s], swapped, *word[s + 1 :]), loops)
                i, j = side[p][1], side[p + 1][1]
                rest = (*word[:s], side[:p] + side[p + 2 :], *word[s + 1 :])
                merged = tuple(tuple((c, i if k == j else k) for c, k in part) for part in rest)
                yield from _ordered(merged, loops + (i == j))
                return
    yield word, loops
