"""The result of `verify`, for the terminal and as JSON."""

import functools
from collections import Counter
from typing import Any

from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from exactgbs.checking.mutants import Fate
from exactgbs.checking.runner import Result, Verification
from exactgbs.checking.verdict import Status

COLOURS = {
    Status.PROVED: "bold green",
    Status.EXACT: "green",
    Status.ENCLOSED: "cyan",
    Status.SAMPLED: "blue",
    Status.ARGUED: "yellow",
    Status.DEFINITION: "dim",
}


def verification_json(verification: Verification) -> dict[str, Any]:
    return {
        "passed": verification.passed,
        "labels": {label: status.value for label, status in verification.labels.items()},
        "claims": [_claim_json(result) for result in verification.results],
    }


def _claim_json(result: Result) -> dict[str, Any]:
    claim, verdict = result.claim, result.verdict
    entry = {
        "id": claim.id,
        "labels": list(claim.labels),
        "status": verdict.status.value,
        "scope": verdict.scope,
        "uses": list(claim.uses),
        "counterexample": verdict.counterexample,
        "statement": claim.says,
        "detail": verdict.detail,
        "seconds": round(result.seconds, 2),
    }
    return entry if result.mutants is None else entry | {"mutants": [vars(m) for m in result.mutants]}


def print_verification(verification: Verification, console: Console) -> None:
    results = {result.claim.id: result for result in verification.results}
    for section in verification.sections:
        shown = [results[claim.id] for claim in section.claims if claim.id in results]
        if shown:
            console.print(Text.assemble((section.title, "bold"), (f"  ({section.name})", "dim")))
            table = Table.grid(padding=(0, 2))
            table.add_column(min_width=10, no_wrap=True)
            table.add_column(overflow="fold")
            for result in shown:
                table.add_row(_status(result.verdict.status), _evidence(result))
            console.print(Padding(table, (0, 0, 1, 2), expand=False))
    for line in _closing_lines(verification):
        console.print(line)


def _status(status: Status) -> Text:
    return Text(status.value, COLOURS.get(status, "bold red"))


def _evidence(result: Result) -> Text:
    claim, verdict = result.claim, result.verdict
    lines = [Text.assemble(", ".join(claim.labels), (f"  [{claim.id}]", "dim"))]
    lines += [Text(line, "dim") for line in (verdict.scope, verdict.detail) if line]
    if result.mutants is not None:
        rejected = sum(mutant.fate is Fate.REJECTED for mutant in result.mutants)
        lines.append(Text(f"rejected {rejected} wrong variants", "dim" if rejected else "bold red"))
        for mutant in result.mutants:
            if mutant.fate in (Fate.EXPLAINED, Fate.SURVIVED) or not rejected:
                style = "dim" if mutant.fate is Fate.EXPLAINED else "red"
                lines.append(Text(f"{mutant.fate}: {mutant.description} ({mutant.reason})", style))
    return functools.reduce(lambda text, line: text + "\n" + line, lines)


def _closing_lines(verification: Verification) -> list[str]:
    lines = []
    for noun, statuses in (
        ("claims", [result.verdict.status for result in verification.results]),
        ("labels", list(verification.labels.values())),
    ):
        if statuses:
            order = [*COLOURS, *(status for status in Status if status.is_failure)]
            counts = ", ".join(f"{statuses.count(s)} {s}" for s in order if s in statuses)
            lines.append(f"{len(statuses)} {noun if len(statuses) > 1 else noun[:-1]}: {counts}")
    fates = Counter(mutant.fate for result in verification.results for mutant in result.mutants or ())
    if fates:
        lines.append(
            f"{fates.total()} wrong variants: " + ", ".join(f"{fates[f]} {f}" for f in Fate if fates[f])
        )
    claimed = {label for result in verification.results for label in result.claim.labels}
    if unclaimed := [label for label in verification.labels if label not in claimed]:
        lines.append(f"No claim deals with {', '.join(unclaimed)}")
    failed = [result.claim.id for result in verification.results if not result.passed]
    if verification.passed:
        return [*lines, "Passed: nothing refuted, nothing undecided."]
    return [*lines, f"Failed: {', '.join(failed)}" if failed else "Failed."]
