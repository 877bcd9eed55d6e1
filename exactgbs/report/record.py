"""Everything that a run of `verify` found, as plain data. It is report.json, and all else is drawn from it.

Later releases may add keys. They may not remove one or change its meaning without raising SCHEMA.
"""

import hashlib
import platform
import re
import shlex
from dataclasses import asdict
from importlib import metadata
from typing import Any, TypeAlias

from exactgbs.checking.contents import proofs_directory, source_texts
from exactgbs.checking.deductions import Basis
from exactgbs.checking.results import Result
from exactgbs.checking.statement_claims import StatementClaim
from exactgbs.manuscript.comparison import DISPLAY, Comparison
from exactgbs.manuscript.index import stored_index
from exactgbs.manuscript.readings import LabelState
from exactgbs.manuscript.review import AsChecked, Review
from exactgbs.symbolic.latex import definitions_latex, statement_latex
from exactgbs.version import __version__

SCHEMA = 1
LIBRARIES = ("python-flint", "sympy", "mpmath", "numpy")

# In lower case, and apart: a search for a fixed start is much quicker.
_SEEDS = [re.compile(start + rb"(\d{1,20})") for start in (rb"seed\w* ?= ?", rb"default_rng\(", rb"random\(")]

Record: TypeAlias = dict[str, Any]


def record_of(review: Review) -> Record:
    statements = _statements(review)
    return {
        "schema": SCHEMA,
        "passed": review.passed,
        "whole": review.whole,
        "labels": {label: review.labels[label].value for label in statements if label in review.labels},
        "displays": {label: status.value for label, status in review.displays.items()},
        "claims": [_claim(review, result) for result in review.results],
        "statements": statements,
        "sections": [
            {"name": section.name, "title": section.title}
            for section in review.sections
            if any(entry["section"] == section.name for entry in statements.values())
        ],
        "manuscript": review.comparison and _manuscript(review, review.comparison),
        "run": {
            "command": _command(review, review.names, with_paper=True),
            "selection": list(review.names),
            "claims_file": review.source and review.source.name,
            "deep": review.deep,
            "paper_labels": len(stored_index().labels),
            "versions": {"exactgbs": __version__, "python": platform.python_version()}
            | {library: metadata.version(library) for library in LIBRARIES},
            **_sources(review),
        },
    }


def _command(review: Review, names: tuple[str, ...], *, with_paper: bool) -> str:
    """Files go by their names alone: a referee's folders would give the referee away."""
    words = ["exactgbs", "verify", *names, *["--deep"] * review.deep]
    if any(result.mutants is not None for result in review.results):
        words.append("--mutants")
    if review.source:
        words += ["--claims", review.source.name or "."]
    if with_paper and review.comparison:
        for flag, version in (
            ("--paper", review.comparison.manuscript),
            ("--against", review.comparison.earlier),
        ):
            words += [flag, *(path.name or "." for path in version.given)] if version else []
    return shlex.join(words)


def _claim(review: Review, result: Result) -> Record:
    claim, verdict = result.claim, result.verdict
    if isinstance(claim, AsChecked):
        known = tuple(label for label in claim.labels if review.source or label in stored_index().entries)
        rerun = _command(review, known, with_paper=True)
    else:
        rerun = _command(review, (claim.id,), with_paper=False)
    stated = claim if isinstance(claim, StatementClaim) and claim.is_stated else None
    entry = {
        "id": claim.id,
        "labels": list(claim.labels),
        "status": verdict.status.value,
        "passed": result.passed,
        "scope": verdict.scope,
        "uses": list((result.basis and result.basis.uses) or claim.uses),
        "counterexample": verdict.counterexample,
        "statement": claim.says,
        "term": stated
        and statement_latex(stated.theorem)
        | {"definitions": definitions_latex(stated.theorem, claim.labels)},
        "text": stated and str(stated.theorem),
        "rests_on": _rests_on(result.basis),
        "restates": bool(stated and stated.restates),
        "book": (stated and stated.book) or None,
        "part": all(map(claim.is_part_of, claim.labels)),
        "leaves_out": {label: claim.leaves_out(label) for label in claim.labels if claim.is_part_of(label)},
        "rest_by": list(claim.rest_by),
        "detail": verdict.detail,
        "remark": claim.remark,
        "paper_is": claim.paper_is or None,
        "headline": claim.headline or claim.remark,
        "leads": claim.leads,
        "about_manuscript": isinstance(claim, AsChecked),
        "rerun": rerun,
        "seconds": round(result.seconds, 2),
    }
    if result.mutants is None:
        return entry
    return entry | {"mutants": [vars(mutant) | {"fate": mutant.fate.value} for mutant in result.mutants]}


def _rests_on(basis: Basis | None) -> Record | None:
    return {"facts": list(basis.facts), "labels": list(basis.labels)} if basis else None


def _sources(review: Review) -> Record:
    """The digest of the claims' files, which fix every seed, and the seeds that they write out."""
    texts = source_texts(review.source or proofs_directory())
    seeds = {
        name: sorted({int(x) for seed in _SEEDS for x in seed.findall(text.lower())})
        for name, text in texts.items()
    }
    return {
        "claims_sha256": hashlib.sha256(b"\0".join(texts.values())).hexdigest(),
        "seeds": {name: found for name, found in seeds.items() if found},
    }


def _statements(review: Review) -> dict[str, Record]:
    """Every label that the run touched: in the paper's order, then the others in their claims' order."""
    readings = review.comparison.readings if review.comparison else {}
    index = {} if review.source and review.comparison else stored_index().entries
    names = {section.label: section.name for section in review.sections}
    homes = {claim.id: section.name for section in review.sections for claim in section.listed}
    claims: dict[str, list[str]] = {label: [] for label in review.labels}
    for result in review.results:
        for label in result.claim.labels:
            claims.setdefault(label, []).append(result.claim.id)
    statements, partial, deduced = {}, review.partial, review.deduced
    for label in [*(x for x in index if x in claims), *(x for x in claims if x not in index)]:
        reading, entry = readings.get(label), index.get(label)
        printed = reading.statement if reading else entry
        found = reading and reading.statement
        known = entry or found
        section = names.get(known.section if known else label) or homes.get(next(iter(claims[label]), ""))
        statements[label] = {
            "section": section or review.sections[-1].name,
            "kind": known.kind if known else None,
            "number": printed.number if printed else None,
            "within": (known and known.within) or None,
            "file": found.file if found else None,
            "line": found.line if found else None,
            "state": reading.state.value if reading else None,
            "formula_read": bool(reading and reading.formula_read),
            "printed": list(review.printed(label)),
            "partial": label in partial,
            "deduced": label in deduced,
            "rests_on": _rests_on(deduced.get(label)),
            "assumed": list(deduced[label].assumed) if label in deduced else [],
            "claims": claims[label],
        }
    return statements


def _manuscript(review: Review, comparison: Comparison) -> Record:
    readings = {x: reading for x, reading in comparison.readings.items() if not x.startswith(DISPLAY)}
    return {
        "files": [{"name": name, "sha256": digest} for name, digest in comparison.manuscript.digests],
        **{state.value: [x for x in readings if readings[x].state is state] for state in LabelState},
        "formulas_read": [label for label, reading in readings.items() if reading.formula_read],
        "edited_text": [{"file": p.file, "first": p.first, "last": p.last} for p in comparison.edited_text],
        "diffs": [asdict(diff) for diff in review.diffs],
        "renamed": dict(comparison.renamed),
        "notes": list(comparison.manuscript.notes),
    }
