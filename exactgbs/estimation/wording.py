"""Results and plans in plain words, for a terminal or a notebook."""

from __future__ import annotations

import html
import textwrap
from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING

from flint import fmpq

from exactgbs.arithmetic.rationals import decimal, decimal_exponent, rational
from exactgbs.estimation.fast.costs import bytes_text, seconds_text

if TYPE_CHECKING:
    from exactgbs.estimation.results import Budget, Estimate, Estimates, Plan

PARTS = ("tail", "rounding", "statistical", "truncation")
WIDTH = 100
# Digits shown beyond those of the whole part, however narrow the interval.
MOST_DIGITS = 25
CONDITION = (
    "All of this holds only if the bounds given do: M on the size of the mean and V on the variance, for "
    "this U. The run cannot verify them."
)


def bound_text(bound: float, digits: int = 3) -> str:
    return decimal(rational(bound), digits, "up")


def interval_texts(result: Estimate) -> tuple[str, str]:
    """The estimate, and the interval rounded outward, to the digits that its width supports."""
    centre, radius = rational(result.centre), rational(result.errors.total)

    def digits(value: fmpq) -> int:
        if radius == 0 or value == 0:
            return 17
        size = decimal_exponent(value)
        return min(2000, max(size, 0) + MOST_DIGITS, max(1, size - decimal_exponent(radius) + 3))

    lower, upper = centre - radius, centre + radius
    ends = decimal(lower, digits(lower), "down"), decimal(upper, digits(upper), "up")
    return decimal(centre, digits(centre)), f"[{ends[0]}, {ends[1]}]"


def estimate_text(result: Estimate) -> str:
    centre, interval = interval_texts(result)
    name = "".join(letter if letter.isprintable() else " " for letter in result.name)
    radius = rational(result.errors.total) + abs(rational(Fraction(centre) - result.centre))
    return f"{name}: {centre} ± {decimal(radius, 3, 'up')}, in {interval}"


def run_text(run: Estimates) -> str:
    blocks = [
        f"{estimate_text(result)}\n{_budget_text(result.errors, run, run.conditional)}"
        for result in run.results
    ]
    return "\n\n".join([*blocks, _paragraphs(_closing_lines(run))])


def run_html(run: Estimates) -> str:
    rows = [["function", "estimate", "interval", *PARTS]]
    for result in run.results:
        parts = (bound_text(getattr(result.errors, part)) for part in PARTS)
        rows.append([result.name, *interval_texts(result), *parts])
    table = "".join(
        "<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row) + "</tr>"
        for tag, row in zip(["th"] + ["td"] * len(run.results), rows, strict=True)
    )
    meanings = _meanings(run, run.conditional)
    lines = [" ".join(f"{part.title()}: {meanings[part]}." for part in PARTS), *_closing_lines(run)]
    return f"<table>{table}</table>" + "".join(f"<p>{html.escape(line)}</p>" for line in lines)


def plan_text(plan: Plan) -> str:
    rows = [["", "this plan"], ["order K", f"{plan.order}"], ["cutoff L", f"{plan.max_pairs:,} pairs"]]
    rows += [["samples", f"{plan.samples:,}"], ["time", f"{seconds_text(plan.seconds)} of one core"]]
    rows.append(["memory", bytes_text(plan.memory)])
    if (paper := plan.paper) is not None:
        samples = "too many to count" if paper.samples is None else _at_least(paper.samples)
        column = ["the paper's choices", f"{paper.order}", f"{paper.max_pairs:,} pairs", samples]
        for row, cell in zip(rows, column, strict=False):
            row.append(cell)
    width = max(len(row[1]) for row in rows) + 3
    table = "\n".join(f"{row[0]:<10}{row[1]:<{width}}{''.join(row[2:])}".rstrip() for row in rows)
    lines = _summed(plan) + _promises(plan)
    if plan.samples:
        lines.append(
            f"The second moment, {plan.second_moment:.3g}, is the mean over Haar-random U. "
            "An estimate uses the exact one for its U, so its sample count may differ."
        )
    budget = f"error ± {bound_text(plan.errors.total)}\n{_budget_text(plan.errors, plan)}"
    return "\n\n".join([table, budget, _paragraphs(lines)])


def _at_least(count: int) -> str:
    return f"at least {decimal(fmpq(count), 2, 'down')}"


def _budget_text(errors: Budget, run: Estimates | Plan, conditional: bool = False) -> str:
    """An unwrapped mean rests on its coarse scales too, so there a part of zero is no promise by itself."""
    lines = []
    for part, meaning in _meanings(run, conditional).items():
        bound = getattr(errors, part)
        shown = meaning if bound or conditional else "none, for every U and seed"
        lines.append(f"  {part:<13}{bound_text(bound):<11}{shown}")
    return "\n".join(lines)


def _meanings(run: Estimates | Plan, conditional: bool) -> dict[str, str]:
    def chance(over: str, failure: float) -> str:
        return f"holds over {over}, except with probability {failure:.3g}" if failure else "none"

    certain = "holds if M and V do" if conditional else "always holds"
    return {
        "tail": certain,
        "rounding": certain,
        "statistical": chance("the seed", run.seed_failure),
        "truncation": chance("Haar-random U", run.haar_failure),
    }


def _closing_lines(run: Estimates) -> list[str]:
    lines = _promises(run, run.conditional)
    if not run.conditional and any(result.errors.tail for result in run.results):
        lines.append("f must keep to its range everywhere. That was checked only on the patterns met.")
    return [*lines, _work(run), *(f"Note: {note}" for note in run.notes)]


def _promises(run: Estimates | Plan, conditional: bool = False) -> list[str]:
    lines = [CONDITION] if conditional else []
    if not run.seed_failure and not run.haar_failure:
        certain = "Nothing is left to chance: this holds for every U."
        return [*lines, "Nothing else is left to chance." if conditional else certain]
    opening = "If they do, every" if conditional else "Every"
    lines.append(f"{opening} interval holds, all together, except with probability δ = {run.delta:g}.")
    if run.haar_failure:
        lines.append(
            "The truncation part speaks of most Haar-random networks, never of one particular U, and needs f "
            "to be chosen independently of U."
        )
    return lines


def _summed(run: Estimates | Plan) -> list[str]:
    if run.summed_sectors < 2:
        return []
    return [f"Sectors of up to {2 * run.summed_sectors - 2:,} photons are summed in full, at every order."]


def _work(run: Estimates) -> str:
    if not run.samples:
        return " ".join([f"Method {run.method}. No sample was drawn, and no order left out.", *_summed(run)])
    moment = f"{'at most ' * (run.method == 'paper')}{run.second_moment:.4g}"
    facts = (
        f"Method {run.method}, order {run.order}, up to {run.max_pairs:,} pairs, "
        f"{run.samples:,} sample{'s' * (run.samples > 1)}, second moment {moment}, seed {run.seed}."
    )
    return " ".join([facts, *_summed(run)])


def _paragraphs(lines: Iterable[str]) -> str:
    return "\n".join(textwrap.fill(line, WIDTH) for line in lines)
