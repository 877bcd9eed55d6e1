"""What a certificate establishes, and the goals that its proof passes through."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from exactgbs.kernel.limits import RejectedError, TooLargeError
from exactgbs.kernel.printing import text
from exactgbs.kernel.terms import ASSERTIONS, Term, conjunction, conjuncts, free_variables

MAX_HYPOTHESES = 500


@dataclass(frozen=True)
class Goal:
    """Wherever the hypotheses are defined and true, the conclusion is defined and true."""

    sorts: Mapping[str, str]
    hypotheses: tuple[Term, ...]
    conclusion: Term

    def __post_init__(self) -> None:
        if len(self.hypotheses) > MAX_HYPOTHESES:
            raise TooLargeError(f"a goal has more than {MAX_HYPOTHESES} hypotheses")
        for relation in (*self.hypotheses, self.conclusion):
            if relation.op not in ASSERTIONS:
                raise RejectedError(f"{text(relation)} is not a relation")
            if not free_variables(relation) <= self.sorts.keys():
                raise RejectedError(f"{text(relation)} has an undeclared variable")

    def asking(self, conclusion: Term) -> Goal:
        return Goal(self.sorts, self.hypotheses, conclusion)

    def assuming(self, *hypotheses: Term) -> Goal:
        return Goal(self.sorts, self.hypotheses + conjuncts(*hypotheses), self.conclusion)

    def declaring(self, unknown: Term, sort: str) -> Goal:
        if unknown.op != "variable" or unknown.leaf in self.sorts:
            raise RejectedError(f"{text(unknown)} is not a new variable")
        return Goal({**self.sorts, str(unknown.leaf): sort}, self.hypotheses, self.conclusion)


@dataclass(frozen=True)
class Statement:
    """For all values of the variables that meet the hypotheses, every conclusion is defined and true."""

    sorts: Mapping[str, str]
    hypotheses: tuple[Term, ...]
    conclusions: tuple[Term, ...]

    def goal(self) -> Goal:
        return Goal(self.sorts, conjuncts(*self.hypotheses), conjunction(*self.conclusions))

    def by_sort(self) -> dict[str, list[str]]:
        sorts = sorted(
            {*self.sorts.values()}, key=lambda s: (s != "integer", s != "real", s != "sequence", s)
        )
        return {sort: [name for name in self.sorts if self.sorts[name] == sort] for sort in sorts}

    def domain_text(self) -> str:
        groups = " and ".join(f"{plural(sort)} {', '.join(names)}" for sort, names in self.by_sort().items())
        conditions = f" with {', '.join(map(text, self.hypotheses))}" if self.hypotheses else ""
        return (f"for all {groups}" if groups else "with no variable") + conditions

    def __str__(self) -> str:
        return f"{self.domain_text()}: {'; '.join(map(text, self.conclusions))}"


def plural(sort: str) -> str:
    if " -> " in sort:
        return f"functions ({sort})"
    first, space, rest = sort.partition(" ")
    return {"unitary": "unitaries", "matrix": "matrices"}.get(first, first + "s") + space + rest
