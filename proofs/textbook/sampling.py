"""What a small distance between laws does to a mean, and the median of means."""

from flint import fmpq

from exactgbs.checking.grids import Grid
from exactgbs.checking.statements import fact, tried
from exactgbs.quantities.objects import Counts, CountsLaw, Occupations, Readout
from exactgbs.quantities.textbook.sampling import median_of_means, total_variation
from exactgbs.symbolic.notation import Assertions, exp, for_every, mean, probability
from exactgbs.symbolic.sorts import Example, FiniteLaw, Integer, RealNumber


@fact(
    "total-variation-bounds-means",
    book="Levin and Peres, Markov Chains and Mixing Times, chapter 4",
    where=lambda g, M: for_every(lambda s: abs(g[s]) <= M, Counts),
)
def total_variation_bounds_means(P: CountsLaw, Q: CountsLaw, g: Readout, M: RealNumber) -> Assertions:
    r"""If $|g| \le M$, its means under two laws differ by at most $2M\, d_{\mathrm{TV}}$."""
    return abs(mean(lambda s: g[s], P) - mean(lambda s: g[s], Q)) <= 2 * M * total_variation(P, Q)


@fact(
    "median-of-means",
    book=(
        "Vershynin, High-Dimensional Probability, section 2.2; the constants are those of Lugosi and"
        " Mendelson, Mean estimation and regression under heavy-tailed distributions: a survey"
    ),
    where=lambda P, X, groups, size, t: (
        groups >= 1,
        size >= 1,
        t > 0,
        4 * mean(lambda s: X[s] ** 2, P) <= size * t**2,
    ),
)
def median_of_means_concentrates(
    P: CountsLaw, X: Readout, groups: Integer, size: Integer, t: RealNumber
) -> Assertions:
    r"""If a group is so large that Chebyshev's bound for a miss by $t$ is at most $1/4$, then by Hoeffding's
    inequality the median of $k$ groups misses with probability at most $e^{-k/8}$."""
    centre = mean(lambda s: X[s], P)
    return probability(lambda y: abs(y - centre) > t, median_of_means(X, P, groups, size)) <= exp(-groups / 8)


def small_law(*weights: int) -> FiniteLaw:
    masses = tuple((Occupations((j, 0)), fmpq(w, sum(weights))) for j, w in enumerate(weights) if w)
    return FiniteLaw(":".join(map(str, weights)), masses)


LAWS = [small_law(1, 1), small_law(1, 0, 0), small_law(3, 1, 4), small_law(0, 1, 1, 7)]
SIGN = Example("3(−1)^s0", lambda s: fmpq(3 * (-1) ** s[0]))
RARE = Example("[s0 = 1] − [s0 = 2]", lambda s: fmpq((s[0] == 1) - (s[0] == 2)))

tried(total_variation_bounds_means, Grid(P=LAWS, Q=LAWS, g=(SIGN, RARE), M=(1, 3)))
tried(
    median_of_means_concentrates,
    Grid(
        P=(small_law(3, 1), small_law(31, 1, 1), small_law(1, 1)),
        X=(SIGN, RARE),
        groups=(1, 2, 5, 30),
        size=(1, 4, 9),
        t=(fmpq(1, 6), fmpq(1, 2), fmpq(99, 100), 2),
    ),
    wrong=[("exp(-groups / 8)", "exp(-4 * groups)")],
    survivors={
        "tightened": "Chebyshev's and Hoeffding's inequalities are far from sharp together",
        "-groups / 8 → -groups": "on this grid, groups miss far less often than Chebyshev's bound allows",
        "size + 1": "the variant is also true: a larger group meets the hypothesis too",
    },
)
