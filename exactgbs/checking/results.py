"""What a run of claims found."""

import json
from dataclasses import dataclass, field

from exactgbs.checking.catalogue import Section
from exactgbs.checking.claims import Claim
from exactgbs.checking.deductions import Basis
from exactgbs.checking.labels import Labels, is_display
from exactgbs.checking.mutants import Mutant, shows_it_can_fail
from exactgbs.checking.statement_claims import StatementClaim
from exactgbs.checking.verdict import Status, Verdict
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
    def displays(self) -> dict[str, Status]:
        """The entries of `labels` for the formulas that the paper displays without a label."""
        return {label: status for label, status in self.labels.items() if is_display(label)}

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
                waiting += cited_by(text)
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


def cited_by(certificate: str | None) -> list[str]:
    return list(json.loads(certificate)["cited"]) if certificate else []
