"""The paper's scales, and how far its constants are from the best."""

from flint import arb, fmpq

from exactgbs.checking.claims import Relations, claim
from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import at_most, below, equal
from exactgbs.formulas.phases import (
    last_scale,
    least_scale,
    local_scale,
    period,
    residue_error,
    score_accuracy,
)

TARGETS = Grid(V=(fmpq(1, 10**4), fmpq(1, 3), 1, 7, 10**6), eps=(fmpq(1, 1000), fmpq(1, 8), fmpq(9, 10)))


@claim("eq:phase-local-scale", over=TARGETS, uses=["eq:general-target-error", "eq:F-mu-M-V"])
def local_scale_is_the_first_power_of_two(V: fmpq, eps: fmpq) -> Relations:
    r"""$R$ is the power of two with $R/2 < 1024 \max(1, \sqrt V, V/\varepsilon) \le R$."""
    R = local_scale(V, eps)
    yield equal(R, 2 ** (int(R).bit_length() - 1))
    yield at_most(least_scale(V, eps), R)
    yield below(R / 2, least_scale(V, eps))


def doublings(start: fmpq, goal: int) -> list[fmpq]:
    return [start] if start >= goal else [start, *doublings(2 * start, goal)]


@claim(
    "eq:phase-scales",
    over=Grid(R=(fmpq(1024), fmpq(2**31)), M=(1, 128, 129, 3**40, 2**200)),
    uses=["eq:phase-local-scale"],
    wrong=[("J + 1", "J")],
    remark="The symbol index calls $J$ the number of scales. There are $J + 1$: one even at $J = 0$.",
)
def there_are_one_more_than_j_scales(R: fmpq, M: int) -> Relations:
    r"""Doubling $R$ until it reaches $8M$ visits $J + 1$ periods, the last of them $T_J = 2^J R$."""
    J, visited = last_scale(R, fmpq(M)), doublings(R, 8 * M)
    yield equal(len(visited), J + 1)
    yield equal(visited[-1], period(R, J))


@claim(
    "eq:phase-scales",
    "eq:phase-residue-error",
    over=TARGETS.extended(stretch=(fmpq(1, 3), fmpq(99, 100), fmpq(101, 100), 3)),
    remark=(
        r"The scales ask for $\eta \le \varepsilon^2/(2^{20} V)$. That is enough, but a sample mean needs "
        r"about $\eta^{-2}$ draws: over $10^{16}$ at $V = 1$, $\varepsilon = 0.1$. The paper's own bound "
        r"$b_0$ allows $\eta = \varepsilon^2/(8\sqrt2\, V)$, about $\varepsilon^2/(11.3 V)$, at $T_0 = 4\pi "
        r"V/\varepsilon$."
    ),
)
def score_accuracy_is_far_from_the_best(V: fmpq, eps: fmpq, stretch: fmpq) -> Relations:
    r"""The paper's $\eta$ is at most $\varepsilon^2/(2^{20} V)$. With $\eta = \varepsilon^2/(8\sqrt2\, V)$,
    $b_0$ equals $\varepsilon$ at $T_0 = 4\pi V/\varepsilon$ and exceeds it at other periods."""
    yield at_most(score_accuracy(eps, local_scale(V, eps)), eps**2 / (2**20 * V))
    eta, best = eps**2 / (8 * arb(2).sqrt() * V), 4 * arb.pi() * V / eps
    yield equal(residue_error(V, best, eta), eps)
    yield below(eps, residue_error(V, best * stretch, eta))
