"""What a certificate establishes, and the goals that its proof passes through."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from exactgbs.kernel.limits import RejectedError
from exactgbs.kernel.printing import text
from exactgbs.kernel.sorts import SORTS
from exactgbs.kernel.terms import RELATIONS, Term, free_variables


@dataclass(frozen=True)
class Goal:
    """Wherever the hypotheses are defined and true, the conclusion is defined and true."""

    sorts: Mapping[str, str]
    hypotheses: tuple[Term, ...]
    conclusion: Term

    def __post_init__(self) -> None:
        for relation in (*self.hypotheses, self.conclusion):
            if relation.op not in RELATIONS:
                raise RejectedError(f"{text(relation)} is not a relation")
            if not free_variables(relation) <= self.sorts.keys():
                raise RejectedError(f"{text(relation)} has an undeclared variable")

    def asking(self, conclusion: Term) -> Goal:
        return Goal(self.sorts, self.hypotheses, conclusion)

    def assuming(self, *hypotheses: Term) -> Goal:
        return Goal(self.sorts, self.hypotheses + hypotheses, self.conclusion)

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

    def goals(self) -> list[Goal]:
        """One for each conclusion, which may rest on those before it."""
        return [
            Goal(self.sorts, self.hypotheses + self.conclusions[:i], conclusion)
            for i, conclusion in enumerate(self.conclusions)
        ]

    def domain_text(self) -> str:
        names = {sort: [name for name in self.sorts if self.sorts[name] == sort] for sort in SORTS}
        groups = " and ".join(f"{sort}s {', '.join(names[sort])}" for sort in SORTS if names[sort])
        conditions = f" with {', '.join(map(text, self.hypotheses))}" if self.hypotheses else ""
        return (f"for all {groups}" if groups else "with no variable") + conditions

    def __str__(self) -> str:
        return f"{self.domain_text()}: {'; '.join(map(text, self.conclusions))}"
