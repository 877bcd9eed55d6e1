"""Running claims, and turning their verdicts into a status for each label."""

import contextlib
import functools
import json
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import cast

from exactgbs.checking.catalogue import (
    PACKAGE,
    Section,
    load_sections,
    paper_labels,
    paper_statements,
    select,
    shipped_path,
)
from exactgbs.checking.claims import Claim, GridClaim
from exactgbs.checking.deductions import Basis, Deductions
from exactgbs.checking.labels import Labels
from exactgbs.checking.mutants import Fate, Mutant, run_mutants, shows_it_can_fail
from exactgbs.checking.statements import StatementClaim
from exactgbs.checking.verdict import Status, Verdict
from exactgbs.execution import Executor, WorkerLostError
from exactgbs.kernel.limits import RejectedError
from exactgbs.kernel.reading import read
from exactgbs.prover.writing import write


@dataclass(frozen=True)
class Result:
    """One claim's verdict. `mutants` is None if no wrong variants ran, and `basis` if it is not deduced."""

    claim: Claim
    verdict: Verdict
    mutants: tuple[Mutant, ...] | None = None
    seconds: float = 0.0
    basis: Basis | None = None

    @property
    def passed(self) -> bool:
        return not self.verdict.status.is_failure and (
            self.mutants is None or shows_it_can_fail(self.mutants)
        )


@dataclass(frozen=True)
class Verification:
    """`labels` holds only those whose every claim was run. `beneath` are the statements that those cite."""

    sections: tuple[Section, ...]
    results: tuple[Result, ...]
    labels: dict[str, Status]
    deep: bool
    beneath: tuple[Result, ...] = field(default=(), kw_only=True)

    @property
    def deduced(self) -> dict[str, Basis]:
        """The labels that the kernel derives whole from other statements, each with what it rests on."""
        bases = Labels(self.sections).bases({r.claim.id: r.basis for r in self.results if r.basis})
        return {x: basis for x, basis in bases.items() if x in self.labels and not self.labels[x].is_failure}

    def certificates(self) -> dict[str, tuple[tuple[str, ...], str]]:
        """By claim id, the labels and the certificate of each deduction and of all that it cites."""
        known = {result.claim.id: result for result in (*self.results, *self.beneath)}
        found, waiting = {}, [result.claim.id for result in reversed(self.results) if result.basis]
        while waiting:
            claim, text = (result := known[waiting.pop()]).claim, result.verdict.certificate
            if claim.id not in found and isinstance(claim, StatementClaim):
                found[claim.id] = claim.labels, text or write(claim.assumption)
                waiting += _cited(text)
        return found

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
    claims, source = select(sections, names), source and source.resolve()

    def run(chosen: Sequence[Claim], work: Callable[[str], Findings]) -> Iterator[Result]:
        found = _surviving(executor, work, [claim.id for claim in chosen])
        return (Result(claim, *findings) for claim, findings in zip(chosen, found, strict=True))

    results: list[Result] = []
    for result in run(claims, functools.partial(_examine, source, deep, mutants)):
        results.append(result)
        if progress:
            progress(len(results), len(claims))
    # What they cite is replayed too. Its leaves are tried only if a statement has no other evidence.
    needs_leaves = any(isinstance(claim, StatementClaim) and not claim.is_tried for claim in claims)
    beneath = _beneath(source, results)
    leaves = [c for c in beneath if c.find is None]
    replayed = list(run([c for c in beneath if c.find is not None], functools.partial(_replay, source)))
    tried = list(run(leaves, functools.partial(_examine, source, deep, False))) if needs_leaves else []
    untried = [Result(leaf, Verdict(Status.EXACT, "not run")) for leaf in leaves if not needs_leaves]
    results = _settled(results, [*replayed, *tried], untried)
    labels = label_statuses(sections, results)
    if source is None and not names:
        labels = dict.fromkeys(paper_labels(), Status.UNDECIDED) | labels
    return Verification(sections, tuple(results), labels, deep, beneath=(*replayed, *tried, *untried))


def label_statuses(sections: Sequence[Section], results: Sequence[Result]) -> dict[str, Status]:
    labels = Labels(sections)
    bases = labels.bases({result.claim.id: result.basis for result in results if result.basis})
    return labels.statuses({result.claim.id: result.verdict for result in results}, bases)


def _cited(certificate: str | None) -> list[str]:
    return list(json.loads(certificate)["cited"]) if certificate else []


def _beneath(source: Path | None, results: Sequence[Result]) -> list[StatementClaim]:
    """The statements that the results cite, all the way down, apart from those that have run."""
    found: dict[str, StatementClaim] = {}
    seen = {result.claim.id for result in results}
    waiting = [name for result in results for name in _cited(result.verdict.certificate)]
    while waiting:
        if (name := waiting.pop()) not in seen and isinstance(claim := _claim(source, name), StatementClaim):
            seen.add(name)
            found[name] = claim
            with contextlib.suppress(Exception):  # its replay will say what is wrong
                waiting += _cited(claim.find and (_shipped(claim) or claim.certificate()))
    return list(found.values())


def _settled(results: Sequence[Result], run: Sequence[Result], not_run: Sequence[Result]) -> list[Result]:
    known = {r.claim.id: r for r in (*results, *run, *not_run)}
    deductions = Deductions(
        {name: r.claim for name, r in known.items() if isinstance(r.claim, StatementClaim)},
        {name: r.verdict.certificate for name, r in known.items() if r.verdict.certificate},
    )
    verdicts, settled = {r.claim.id: r.verdict for r in (*results, *run)}, []
    for result in results:
        if result.verdict.certificate:
            verdict, basis = deductions.settle(result.claim.id, result.verdict, verdicts)
            result = replace(result, verdict=verdict, basis=basis)
        settled.append(result)
    return settled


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


def _claim(source: Path | None, claim_id: str) -> Claim | None:
    """A user's claim may cite a statement of the paper."""
    own = (c for section in load_sections(source) for c in section.claims if c.id == claim_id)
    return next(own, None) or paper_statements().get(claim_id)


def _shipped(claim: StatementClaim) -> str | None:
    """The stored certificate of one of the paper's statements, unless that or what it cites has changed."""
    if not claim.statement.__module__.startswith(PACKAGE):
        return None
    with contextlib.suppress(OSError, UnicodeError, RejectedError, KeyError):
        stored = read(text := shipped_path(claim.id).read_text(encoding="utf-8"))
        cited = {name: paper_statements()[name].theorem for name in stored.cited}
        return text if (stored.statement, stored.cited) == (claim.theorem, cited) else None
    return None


def _replay(source: Path | None, claim_id: str) -> Findings:
    claim = cast(StatementClaim, _claim(source, claim_id))
    try:
        return Verdict(Status.EXACT, "replayed", certificate=claim.certificate(_shipped(claim))), None, 0.0
    except Exception as error:
        return Verdict(Status.UNDECIDED, f"not proved: {error}"), None, 0.0


def _examine(source: Path | None, deep: bool, mutants: bool, claim_id: str) -> Findings:
    claim = cast(Claim, _claim(source, claim_id))
    start = time.perf_counter()
    try:
        verdict = (
            claim.check(deep, _shipped(claim)) if isinstance(claim, StatementClaim) else claim.check(deep)
        )
    except (Exception, SystemExit) as error:
        verdict = Verdict(Status.UNDECIDED, f"stopped by {type(error).__name__}: {error}")
    mutants &= not isinstance(claim, StatementClaim) or claim.is_tried
    tried = None
    if mutants and isinstance(claim, GridClaim) and not verdict.status.is_failure:
        try:
            tried = run_mutants(claim)
        except Exception as error:
            tried = (Mutant("none", "no variant could be made", Fate.MALFORMED, str(error)),)
    return verdict, tried, time.perf_counter() - start
