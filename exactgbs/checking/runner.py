"""Running claims, and turning their verdicts into a status for each label."""

import functools
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from exactgbs.checking.catalogue import Section, load_sections, paper_labels, select
from exactgbs.checking.claims import Claim, GridClaim
from exactgbs.checking.labels import Labels
from exactgbs.checking.mutants import Fate, Mutant, run_mutants, shows_it_can_fail
from exactgbs.checking.verdict import Status, Verdict
from exactgbs.execution import Executor, WorkerLostError


@dataclass(frozen=True)
class Result:
    """One claim's verdict. `mutants` is None where no wrong variants were run."""

    claim: Claim
    verdict: Verdict
    mutants: tuple[Mutant, ...] | None = None
    seconds: float = 0.0

    @property
    def passed(self) -> bool:
        return not self.verdict.status.is_failure and (
            self.mutants is None or shows_it_can_fail(self.mutants)
        )


@dataclass(frozen=True)
class Verification:
    """`labels` holds only those whose every claim was run."""

    sections: tuple[Section, ...]
    results: tuple[Result, ...]
    labels: dict[str, Status]
    deep: bool

    @property
    def partial(self) -> frozenset[str]:
        """The labels of this run whose claims cover only part of them."""
        touched = {label for result in self.results for label in result.claim.labels}
        return frozenset(filter(Labels(self.sections).is_partial, touched))

    @property
    def passed(self) -> bool:
        return all(result.passed for result in self.results) and not any(
            status.is_failure for status in self.labels.values()
        )


Findings = tuple[Verdict, tuple[Mutant, ...] | None, float]


def run_claims(
    names: Sequence[str] = (),
    *,
    source: Path | None = None,
    deep: bool = False,
    mutants: bool = False,
    executor: Executor,
    progress: Callable[[int, int], None] | None = None,
) -> Verification:
    """Check the named claims, or all. `progress` hears how many of how many are done."""
    sections = load_sections(source)
    claims = select(sections, names)
    if premises := Labels(sections).premises(claims):
        claims = select(sections, [*names, *premises])
    work = functools.partial(_examine, source and source.resolve(), deep, mutants)
    results: list[Result] = []
    for claim, findings in zip(claims, _surviving(executor, work, [c.id for c in claims]), strict=True):
        results.append(Result(claim, *findings))
        if progress:
            progress(len(results), len(claims))
    labels = label_statuses(sections, results)
    if source is None and not names:
        labels = dict.fromkeys(paper_labels(), Status.UNDECIDED) | labels
    return Verification(sections, tuple(results), labels, deep)


def label_statuses(sections: Sequence[Section], results: Sequence[Result]) -> dict[str, Status]:
    return Labels(sections).statuses({result.claim.id: result.verdict for result in results})


def _surviving(executor: Executor, work: Callable[[str], Findings], ids: list[str]) -> Iterator[Findings]:
    """Results in order. When a worker dies, the next claim runs alone, to see if it was the cause."""
    done = 0
    while done < len(ids):
        try:
            for findings in executor.map(work, ids[done:]):
                done += 1
                yield findings
        except WorkerLostError:
            try:
                (findings,) = executor.map(work, [ids[done]])
            except WorkerLostError:
                findings = Verdict(Status.UNDECIDED, "the process that checked it died"), None, 0.0
            done += 1
            yield findings


def _examine(source: Path | None, deep: bool, mutants: bool, claim_id: str) -> Findings:
    claim = next(c for section in load_sections(source) for c in section.claims if c.id == claim_id)
    start = time.perf_counter()
    try:
        verdict = claim.check(deep)
    except (Exception, SystemExit) as error:
        verdict = Verdict(Status.UNDECIDED, f"stopped by {type(error).__name__}: {error}")
    tried = None
    if mutants and isinstance(claim, GridClaim) and not verdict.status.is_failure:
        try:
            tried = run_mutants(claim)
        except Exception as error:
            tried = (Mutant("none", "no variant could be made", Fate.MALFORMED, str(error)),)
    return verdict, tried, time.perf_counter() - start
