"""What the claims on a label amount to: whether they cover all of it, and its status."""

from collections.abc import Iterable, Mapping, Sequence

from exactgbs.checking.catalogue import Section
from exactgbs.checking.claims import Claim, Definition
from exactgbs.checking.provable import Provable
from exactgbs.checking.verdict import Status, Verdict, weakest


class Labels:
    def __init__(self, sections: Sequence[Section]) -> None:
        self.claims: dict[str, list[Claim]] = {}
        for claim in (claim for section in sections for claim in section.claims):
            for label in claim.labels:
                self.claims.setdefault(label, []).append(claim)

    def is_partial(self, label: str) -> bool:
        """Whether it has claims, and neither one of them nor a declared group covers all of it."""
        checks = self._checks(label)  # a definition covers nothing that another claim finds to check
        ids = {claim.id for claim in checks}
        return bool(checks) and not any(
            not claim.is_part_of(label) or (claim.rest_by and ids.issuperset(claim.rest_by))
            for claim in checks
        )

    def statuses(self, verdicts: Mapping[str, Verdict]) -> dict[str, Status]:
        """From verdicts by claim id: the status of each label that fails, or whose claims have all run."""
        found = {}
        for label, claims in self.claims.items():
            ran = [verdicts[claim.id].status for claim in claims if claim.id in verdicts]
            if ran and (len(ran) == len(claims) or weakest(ran).is_failure):
                found[label] = weakest(ran)
        return self.earned(found)

    def earned(self, statuses: Mapping[str, Status]) -> dict[str, Status]:
        """`proved` is for all of a label, with all that it uses. Any other proof leaves its label `exact`."""

        def is_settled(label: str) -> bool:
            is_definition = label in self.claims and not self._checks(label)
            status = statuses.get(label, Status.DEFINITION if is_definition else None)
            return status in (Status.PROVED, Status.DEFINITION) and not self.is_partial(label)

        return {
            label: status
            if status is not Status.PROVED or all(map(is_settled, self._with_premises(label)))
            else Status.EXACT
            for label, status in statuses.items()
        }

    def premises(self, selected: Iterable[Claim]) -> set[str]:
        """The ids of the further claims that must run before a selected label can be called `proved`."""
        chosen = {claim.id for claim in selected}
        needed: set[str] = set()
        for label, claims in self.claims.items():
            if all(claim.id in chosen for claim in claims):
                beneath = self._with_premises(label)
                checks = [claim for other in beneath for claim in self._checks(other)]
                is_covered = all(other in self.claims and not self.is_partial(other) for other in beneath)
                if is_covered and all(isinstance(claim, Provable) for claim in checks):
                    needed.update(c.id for x in beneath if self._checks(x) for c in self.claims[x])
        return needed - chosen

    def _checks(self, label: str) -> list[Claim]:
        return [claim for claim in self.claims.get(label, ()) if not isinstance(claim, Definition)]

    def _with_premises(self, label: str) -> set[str]:
        reached, waiting = {label}, [label]
        while waiting:
            fresh = {used for claim in self.claims.get(waiting.pop(), ()) for used in claim.uses} - reached
            reached |= fresh
            waiting += fresh
        return reached
