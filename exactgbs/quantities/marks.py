"""The outcome functions whose mean over all sectors can be computed."""

import math
from dataclasses import dataclass

from flint import fmpq

from exactgbs.arithmetic.patterns import Pattern
from exactgbs.kernel.evaluation import NoMeaningError


@dataclass(frozen=True)
class Marked:
    """f(s) = Π w_j^(s_j), with marks in [−1, 1] on the first modes and 1 on the others."""

    marks: tuple[fmpq, ...]

    def on_modes(self, m: int) -> list[fmpq]:
        return [*self.marks, *[fmpq(1)] * m][:m]

    def __call__(self, s: Pattern) -> fmpq:
        return math.prod((w**count for w, count in zip(self.marks, s, strict=False)), start=fmpq(1))

    def __repr__(self) -> str:
        return "·".join(f"({w})^s{j}" for j, w in enumerate(self.marks))


def as_marked(f: object) -> Marked:
    if not isinstance(f, Marked) or any(abs(w) > 1 for w in f.marks):
        raise NoMeaningError("a mean over all sectors is computed only for a product of marks in [−1, 1]")
    return f
