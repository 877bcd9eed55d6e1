"""What the claims on a label amount to: whether they cover all of it, and its status."""

from collections.abc import Mapping, Sequence
from dataclasses import astuple

from exactgbs.checking.catalogue import Listed, Section, listed_in
from exactgbs.checking.claims import Argued, Claim, Definition
from exactgbs.checking.deductions import Basis
from exactgbs.checking.statement_claims import StatementClaim
from exactgbs.checking.verdict import Status, Verdict, weakest
from exactgbs.checking.wholeness import Stated, needed_claims


def is_display(label: str) -> bool:
    """Whether it is our name for a displayed formula to which the paper gives no label."""
    return label.startswith("display:")


class Labels:
    def __init__(self, sections: Sequence[Section]) -> None:
        self.listed: dict[str, list[Listed]] = {}
        for entry in listed_in(sections):
            for label in entry.labels:
                self.listed.setdefault(label, []).append(entry)

    def claims(self, label: str) -> list[Claim]:
        return [entry.load() for entry in self.listed.get(label, ())]

    def is_partial(self, label: str) -> bool:
        """Whether it has claims, and neither one of them nor a declared group covers all of it."""
        checks = self._checks(label)  # a definition covers nothing that another claim finds to check
        ids = {claim.id for claim in checks}
        return bool(checks) and not any(
            not claim.is_part_of(label) or (claim.rest_by and ids.issuperset(claim.rest_by))
            for claim in checks
        )

    def bases(self, by_claim: Mapping[str, Basis]) -> dict[str, Basis]:
        """The deduced labels, each with what it rests on. Its statements together are all that it asserts."""
        found = {}
        for label, listed in self.listed.items():
            claims = self.claims(label) if any(entry.id in by_claim for entry in listed) else []
            stated = (
                Stated(c.id, frozenset(filter(c.is_part_of, c.labels)), c.rest_by)
                for c in claims
                if isinstance(c, StatementClaim)
            )
            needed = needed_claims(label, stated)
            if needed and needed <= by_claim.keys() and not any(isinstance(c, Argued) for c in claims):
                parts = zip(*(astuple(by_claim[name]) for name in sorted(needed)), strict=True)
                found[label] = Basis(*(tuple(sorted({x for group in part for x in group})) for part in parts))
        return found

    def statuses(self, verdicts: Mapping[str, Verdict], bases: Mapping[str, Basis]) -> dict[str, Status]:
        """From verdicts by claim id: the status of each label that fails, or whose claims have all run.

        A deduced label with no leaf on a grid is `proved`. Any other is as strong as its weakest claim, and
        at most `exact`.
        """
        found = {}
        for label, claims in self.listed.items():
            ran = [verdicts[claim.id].status for claim in claims if claim.id in verdicts]
            if ran and (len(ran) == len(claims) or weakest(ran).is_failure):
                status, is_proved = weakest(ran), label in bases and not bases[label].labels
                if is_proved and not status.is_failure:
                    status = Status.PROVED
                found[label] = Status.EXACT if status is Status.PROVED and not is_proved else status
        return found

    def _checks(self, label: str) -> list[Claim]:
        return [claim for claim in self.claims(label) if not isinstance(claim, Definition)]
