"""Gosper's algorithm: the partial sums of a hypergeometric term, as a rational multiple of the term."""

from collections.abc import Sequence

from exactgbs.kernel.limits import Allowance
from exactgbs.kernel.quotients import COUNT, GENERATORS, ONE, RING, Polynomial, Quotient

MAX_SHIFT, MAX_DEGREE = 20, 24
ZERO = Quotient(0)


def multiplier(ratio: Quotient, j: Polynomial, budget: Allowance) -> Quotient | None:
    """R with G(j+1) − G(j) = f(j) for G = R f, where f(j+1)/f(j) is `ratio`. Other atoms are fixed."""
    a, b, c = normal_form(ratio, j, budget)
    # Then look for a polynomial x with a(j) x(j+1) − b(j−1) x(j) = c(j).
    b = shifted(b, j, -1)
    degree = degree_bound(*(coefficients(p, j) for p in (a, b, c)))
    if not 0 <= degree <= MAX_DEGREE:
        return None
    images = [coefficients(a * (j + 1) ** i - b * j**i, j) for i in range(degree + 1)]
    solution = solve(images, coefficients(c, j), budget)
    if solution is None:
        return None
    return sum((x * Quotient(j**i) for i, x in enumerate(solution)), ZERO) * Quotient(b, c)


def normal_form(
    ratio: Quotient, j: Polynomial, budget: Allowance
) -> tuple[Polynomial, Polynomial, Polynomial]:
    """The ratio as a(j)/b(j) · c(j+1)/c(j), where no factor of a is one of b shifted up."""
    a, b, c = ratio.top, ratio.bottom, ONE
    for shift in range(1, MAX_SHIFT + 1):
        budget.spend(10 + len(a) + len(b))
        common = a.gcd(shifted(b, j, shift))
        if len(coefficients(common, j)) > 1:
            a, b = a / common, b / shifted(common, j, -shift)
            for i in range(1, shift + 1):
                c = (Quotient(c) * Quotient(shifted(common, j, -i))).top
    return a, b, c


def shifted(polynomial: Polynomial, j: Polynomial, shift: int) -> Polynomial:
    return polynomial.compose(*(g + shift if g == j else g for g in RING.gens()))


def coefficients(polynomial: Polynomial, j: Polynomial) -> list[Quotient]:
    """Those of 1, j, j², … up to the degree."""
    found, position = [], COUNT - 1 - GENERATORS.index(j)
    while not polynomial.is_zero():
        found.append(Quotient(polynomial.subs({position: 0})))
        polynomial = (polynomial - found[-1].top) / j
    return found


def degree_bound(a: list[Quotient], b: list[Quotient], c: list[Quotient]) -> int:
    if len(a) != len(b) or a[-1] != b[-1]:
        return len(c) - max(len(a), len(b))
    # The leading terms cancel, and at one particular degree the next ones do too.
    special = ((b[-2] - a[-2]) / a[-1]).whole if len(a) > 1 else 0
    return max(len(c) - len(a) + 1, -1 if special is None else special)


def solve(
    columns: Sequence[list[Quotient]], target: list[Quotient], budget: Allowance
) -> list[Quotient] | None:
    height = max(map(len, (*columns, target)))
    rows = [[p[i] if i < len(p) else ZERO for p in (*columns, target)] for i in reversed(range(height))]
    pivots: dict[int, list[Quotient]] = {}
    for k in reversed(range(len(columns))):
        if (row := next((row for row in rows if row[k] != ZERO), None)) is not None:
            rows.remove(row)
            pivot = [entry / row[k] for entry in row]
            for other in (*rows, *pivots.values()):
                budget.spend(sum(5 + len(entry.top) for entry in other))
                other[:] = [entry - other[k] * p for entry, p in zip(other, pivot, strict=True)]
            pivots[k] = pivot
    if any(row[-1] != ZERO for row in rows):
        return None
    return [pivots[k][-1] if k in pivots else ZERO for k in range(len(columns))]
