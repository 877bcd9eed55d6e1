"""Writing a polynomial as a combination of others with nonnegative weights, by the exact simplex method."""

from collections.abc import Sequence

from flint import fmpq

from exactgbs.kernel.limits import Allowance
from exactgbs.kernel.quotients import Polynomial

TARGET = -1  # the column of right-hand sides


def combination(
    target: Polynomial, columns: Sequence[Polynomial], budget: Allowance
) -> dict[int, fmpq] | None:
    """Positive weights, by position, with Σ weight · column = target."""
    equations: dict[object, dict[int, fmpq]] = {}
    for position, column in [(TARGET, target), *enumerate(columns)]:
        budget.spend(2 * len(column))
        for monomial, coefficient in column.terms():
            equations.setdefault(bytes(map(int, monomial)), {})[position] = coefficient
    rows = [{k: -v for k, v in row.items()} if row.get(TARGET, 0) < 0 else row for row in equations.values()]
    basis = [len(columns) + i for i in range(len(rows))]  # one artificial unknown a row, to be driven to zero
    shortfall: dict[int, fmpq] = {}
    for row in rows:
        _subtract(shortfall, fmpq(-1), row)
    while TARGET in shortfall:
        # The first useful column and the first tightest row: Bland's rule, which cannot cycle.
        entering = min((k for k, v in shortfall.items() if k != TARGET and v > 0), default=None)
        if entering is None:
            return None
        limits = [
            (row.get(TARGET, fmpq(0)) / row[entering], i)
            for i, row in enumerate(rows)
            if row.get(entering, 0) > 0
        ]
        _, chosen = min(limits, key=lambda limit: (limit[0], basis[limit[1]]))
        pivot = rows[chosen] = {k: v / rows[chosen][entering] for k, v in rows[chosen].items()}
        basis[chosen] = entering
        for row in (*rows, shortfall):
            if row is not pivot and entering in row:
                budget.spend(1 + len(pivot) // 6)
                _subtract(row, row[entering], pivot)
    return {k: row[TARGET] for k, row in zip(basis, rows, strict=True) if TARGET in row}


def _subtract(row: dict[int, fmpq], multiple: fmpq, other: dict[int, fmpq]) -> None:
    for k, v in other.items():
        if value := row.get(k, 0) - multiple * v:
            row[k] = value
        else:
            del row[k]
