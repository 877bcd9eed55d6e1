"""Tables of the estimator's error and cost."""

from flint import fmpq

from exactgbs.estimation.fast.costs import Workload
from exactgbs.estimation.fast.planner import design
from exactgbs.estimation.paper.plan import paper_choices
from exactgbs.estimation.request import Request
from exactgbs.estimation.unbounded.estimator import choose_scales
from exactgbs.estimation.unbounded.unwrapping import finest_accuracy
from exactgbs.formulas.dimensions import hahn_dimension, module_dimension
from exactgbs.formulas.phases import last_scale, local_scale, score_accuracy
from exactgbs.optics.device import Detectors
from exactgbs.tabulation.cells import Cell, at_least, at_most, certified, exact, rounded
from exactgbs.tabulation.examples import EXPERIMENT_SIZES, SPREAD, sector_averages, spread
from exactgbs.tabulation.formats import Table

TRUNCATION_SIZES = (10, 20, 50, *EXPERIMENT_SIZES[:2], 500, 1000)
TRUNCATION_ORDERS = range(5)


def rms_truncation() -> Table:
    def row(m: int) -> list[Cell]:
        return [exact(m), *(rounded(sector_averages(m).rms_truncation(K), 3) for K in TRUNCATION_ORDERS)]

    return Table(
        r"$\sum_N q_N (\max_{k>K} \Lambda_{2N,k})^{1/2}$, which bounds the root-mean-square truncation error"
        rf" over Haar-random networks for every $f$ with values in $[-1, 1]$, for {SPREAD}. Every order and"
        r" sector counts.",
        {"m": "$m$"} | {f"K{K}": f"$K = {K}$" for K in TRUNCATION_ORDERS},
        certified(lambda: [row(m) for m in TRUNCATION_SIZES]),
        wide=True,
    )


def second_moments() -> Table:
    def row(m: int, K: int) -> list[Cell]:
        sums = ([dimension(m, k) for k in range(K + 1)] for dimension in (hahn_dimension, module_dimension))
        return [exact(m), exact(K), *(rounded(sector_averages(m).weighted_spectrum(d)) for d in sums)]

    return Table(
        r"The estimator's true second moment for $f = \pm1$, as a mean over Haar-random networks, beside the"
        rf" paper's bound. Both are averaged over $q_N$, for {SPREAD}.",
        {
            "m": "$m$",
            "K": "$K$",
            "true": r"$\sum_k \eta_{m,k}\Lambda_k$",
            "paper": r"$\sum_k d_{m,k}\Lambda_k$",
        },
        certified(lambda: [row(m, K) for m in (20, *EXPERIMENT_SIZES) for K in (1, 2, 4)]),
    )


def costs() -> Table:
    def row(m: int, eps: fmpq) -> list[Cell]:
        paper = paper_choices(spread(m), eps, eps)
        ours = design(spread(m), Workload.of(m, 1, Detectors()), Request(eps=eps, delta=eps))
        return [
            *map(exact, (m, eps, paper.order, paper.max_pairs)),
            Cell("too many to list") if paper.samples is None else at_least(paper.samples),
            *map(exact, (ours.scheme.order, ours.scheme.max_pairs)),
            at_most(ours.samples),
        ]

    return Table(
        rf"The order $K$, the cutoff $L$ and the samples for an error of $\varepsilon$ with failure"
        rf" probability $\delta = \varepsilon$, for $f$ in $[-1, 1]$ and {SPREAD}. Left, the choices of the"
        rf" paper's proof, given exact weights in place of its constants, with a lower bound on its samples."
        rf" Right, the planner's for a typical network, with its samples rounded up.",
        {"m": "$m$", "eps": r"$\varepsilon$"}
        | {"paper_order": "paper: $K$", "paper_max_pairs": "$L$", "paper_samples": "samples"}
        | {"order": "planner: $K$", "max_pairs": "$L$", "samples": "samples"},
        [row(m, fmpq(1, inverse)) for m in EXPERIMENT_SIZES for inverse in (20, 100)],
        wide=True,
    )


def phase_scales() -> Table:
    def row(bits: int, variance: int, eps: fmpq) -> list[Cell]:
        M, V = fmpq(2) ** bits, fmpq(variance)
        R, ours = local_scale(V, eps), choose_scales(Request(eps=eps), M, V)
        paper = [exact(R), exact(last_scale(R, M) + 1), rounded(score_accuracy(eps, R), 3)]
        return [
            *map(exact, (bits, V, eps)),
            *paper,
            exact(ours.period),
            exact(ours.count),
            at_least(finest_accuracy(V, eps), 3),
        ]

    return Table(
        r"Recovering a mean of size up to $M$ and variance up to $V$ to within $\varepsilon$ from phases:"
        r" the finest period, the number of scales, and the accuracy $\eta$ asked of the cosine and sine at"
        r" that period. Left, the paper's, which asks the same of every scale. Right, those of the command"
        r" estimate, with $\eta$ rounded down; it asks only $1/2$ of the coarser scales.",
        {"log2_M": r"$\log_2 M$", "V": "$V$", "eps": r"$\varepsilon$"}
        | {"paper_period": "$R$", "paper_scales": "$J + 1$", "paper_eta": r"$\eta$"}
        | {"period": "$T_0$", "scales": "scales", "eta": r"$\eta$"},
        certified(lambda: [row(b, V, fmpq(1, e)) for b in (10, 200) for V in (1, 100) for e in (1, 10)]),
        wide=True,
    )
