"""The running text between statements, and the conditions that it puts on them."""

import re
from collections.abc import Sequence

from exactgbs.manuscript.spelling import RELATIONS, Words, canonical

_ABBREVIATION = re.compile(r"(Eqs?|Refs?|Figs?|Secs?|App|cf|e\.g|i\.e)$")
_BREAKS = (r"\[", r"\section", r"\subsection", r"\item", r"\begin{proof}", r"\end{proof}")


def sentences(words: Sequence[str]) -> list[set[Words]]:
    """For each sentence, the relations among its inline formulas, such as k ≤ n."""
    found: list[set[Words]] = [set()]
    formula: list[str] | None = None
    displayed = False
    for position, word in enumerate(words):
        ends = word in _BREAKS
        if displayed or word == r"\[":
            displayed = word != r"\]"
        elif word == "$" and formula is None:
            formula = []
        elif word == "$" and formula is not None:
            if RELATIONS.intersection(relation := unpunctuated(canonical(formula))):
                found[-1].add(relation)
            ends, formula = formula[-1:] == ["."], None
        elif formula is not None:
            formula.append(word)
        elif word == "." and tuple(words[position + 1 : position + 3]) not in (("g", "."), ("e", ".")):
            ends = not _ABBREVIATION.search("".join(words[max(position - 4, 0) : position]))
        if ends:
            found.append(set())
    return found


def unpunctuated(words: Words) -> Words:
    return words[:-1] if words[-1:] in ((".",), (",",), (";",)) else words
