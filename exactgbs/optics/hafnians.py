"""Hafnians of one matrix with its rows and columns repeated, sharing their minors."""

from collections.abc import Callable, Sequence

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.patterns import Pattern, shifted


class Hafnians:
    """haf(A[c]), where index i of the symmetric matrix A is repeated c_i times.

    The entries are complex numbers or complex series. `trim` cuts a series back after each product.
    """

    def __init__(
        self,
        matrix: Sequence[Sequence[Complex]],
        one: Complex,
        trim: Callable[[Complex], Complex] = lambda value: value,
    ) -> None:
        self._matrix, self._trim, self._zero = matrix, trim, one * 0
        self._known: dict[Pattern, Complex] = {(0,) * len(matrix): one}

    def __getitem__(self, counts: Pattern) -> Complex:
        """Pair the first index with each other one. An explicit stack, as the depth is the pair number."""
        known, stack = self._known, [counts]
        while stack:
            current = stack[-1]
            if current in known:
                stack.pop()
                continue
            i = next(i for i, count in enumerate(current) if count)
            rest = shifted(current, i, -1)
            minors = {j: shifted(rest, j, -1) for j in range(i, len(rest)) if rest[j]}
            if missing := [minor for minor in minors.values() if minor not in known]:
                stack.extend(missing)
                continue
            row = self._matrix[i]
            terms = (row[j] * rest[j] * known[minor] for j, minor in minors.items())
            known[current] = self._trim(sum(terms, self._zero))
        return known[counts]
