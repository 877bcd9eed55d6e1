"""Running claims, and turning their verdicts into a status for each label."""

import contextlib
import functools
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import cast

from exactgbs.checking.catalogue import (
    Section,
    listed_in,
    load_sections,
    paper_claim,
    paper_labels,
    select,
    shipped_path,
)
from exactgbs.checking.certificates import REPLAY_SECONDS, replay_text
from exactgbs.checking.claims import Claim, GridClaim
from exactgbs.checking.contents import PACKAGE
from exactgbs.checking.deductions import Deductions
from exactgbs.checking.labels import Labels
from exactgbs.checking.mutants import Fate, Mutant, run_mutants
from exactgbs.checking.results import Result, Verification, cited_by
from exactgbs.checking.statement_claims import StatementClaim
from exactgbs.checking.verdict import Status, Verdict
from exactgbs.collection import seldom_collected
from exactgbs.execution import Executor, Lookahead, WorkerLostError
from exactgbs.kernel.limits import RejectedError
from exactgbs.kernel.reading import read

CLAIM_SECONDS, LEAF_SECONDS = 0.05, 0.02  # what one typically takes

Findings = tuple[Verdict, tuple[Mutant, ...] | None, float]


@seldom_collected()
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
    sections = load_sections(source, lazily=bool(names))
    selected, source = select(sections, names), source and source.resolve()

    def sized(seconds: float) -> Executor:
        # A user's claim may crash its process, and a wrong variant or a deep grid may take any time.
        return executor if source or deep or mutants else executor.sized_for(seconds)

    def run(chosen: Sequence[Claim], seconds: float, mutants: bool) -> Iterator[Result]:
        work = functools.partial(_examine, source, deep, mutants)
        found = _surviving(sized(len(chosen) * seconds), work, [claim.id for claim in chosen])
        return (Result(claim, *findings) for claim, findings in zip(chosen, found, strict=True))

    results: list[Result] = []
    # What they cite is replayed too. Its leaves are tried only if a statement has no other evidence.
    with Lookahead(replay_text, REPLAY_SECONDS, executor) as replays:
        if names and sized(len(selected) * CLAIM_SECONDS) == Executor(1):  # so the other cores are idle
            replays.offer(_shipped_beneath([entry.id for entry in selected]))
        claims = [entry.load() for entry in selected]
        for result in run(claims, CLAIM_SECONDS, mutants):
            results.append(result)
            if progress:
                progress(len(results), len(claims))
        beneath = _beneath(source, results)
        leaves = [claim for claim, _ in beneath if claim.find is None]
        needs_leaves = any(isinstance(claim, StatementClaim) and not claim.is_tried for claim in claims)
        tried = list(run(leaves, LEAF_SECONDS, False)) if needs_leaves else []
        replays.offer(text for _, text in beneath if text)
        reasons = {text: replays.answer(text)[0] for _, text in reversed(beneath) if text}
    replayed = [
        Result(claim, Verdict(Status.EXACT, "replayed", certificate=text))
        if text and not reasons[text]
        else Result(claim, Verdict(Status.UNDECIDED, "not proved"))
        for claim, text in beneath
        if claim.find is not None
    ]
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


def _beneath(source: Path | None, results: Sequence[Result]) -> list[tuple[StatementClaim, str | None]]:
    """What the results cite, all the way down, with its certificates. Those that have run are left out."""
    found: list[tuple[StatementClaim, str | None]] = []
    seen = {result.claim.id for result in results}
    waiting = [name for result in results for name in cited_by(result.verdict.certificate)]
    while waiting:
        if (name := waiting.pop()) not in seen and isinstance(claim := _claim(source, name), StatementClaim):
            seen.add(name)
            text = None
            with contextlib.suppress(Exception):  # what cites it will then not be deduced
                text = claim.find and (_shipped(claim) or claim.certificate())
            found.append((claim, text))
            waiting += cited_by(text)
    return found


def _shipped_beneath(names: Sequence[str]) -> Iterator[str]:
    """A guess at the certificates that `_beneath` will give, from the files alone."""
    seen = set(names)
    with contextlib.suppress(Exception):  # a damaged file is dealt with when its turn comes
        waiting = [other for name in names for other in cited_by(_stored(name))]
        while waiting:
            if (name := waiting.pop()) not in seen and (text := _stored(name)):
                seen.add(name)
                yield text
                waiting += cited_by(text)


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
    own = (
        entry.load() for entry in listed_in(load_sections(source) if source else ()) if entry.id == claim_id
    )
    return next(own, None) or paper_claim(claim_id)


def _stored(claim_id: str) -> str:
    """Empty if there is no such file."""
    with contextlib.suppress(OSError, UnicodeError):
        return shipped_path(claim_id).read_text(encoding="utf-8")
    return ""


def _shipped(claim: StatementClaim) -> str | None:
    """The stored certificate of one of the paper's statements, unless that or what it cites has changed."""
    if not claim.statement.__module__.startswith(PACKAGE):
        return None
    with contextlib.suppress(RejectedError):
        stored = read(text := _stored(claim.id))
        cited = {c.id: c.theorem for c in map(paper_claim, stored.cited) if isinstance(c, StatementClaim)}
        return text if (stored.statement, stored.cited) == (claim.theorem, cited) else None
    return None


@seldom_collected()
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
