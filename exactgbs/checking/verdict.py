"""What a check found, on what kind of evidence and over what range."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum


class Status(StrEnum):
    """In the order in which they decide a label: a failure first, then the weakest evidence."""

    REFUTED = "refuted"
    CHANGED = "changed"
    UNDECIDED = "undecided"
    ARGUED = "argued"
    SAMPLED = "sampled"
    ENCLOSED = "enclosed"
    EXACT = "exact"
    PROVED = "proved"
    DEFINITION = "definition"

    @property
    def is_failure(self) -> bool:
        return self in (Status.REFUTED, Status.CHANGED, Status.UNDECIDED)


def weakest(statuses: Iterable[Status]) -> Status:
    return min(statuses, key=list(Status).index)


@dataclass(frozen=True)
class Verdict:
    """`scope` is the range that was covered, or why nothing was. `certificate` is the kernel's JSON."""

    status: Status
    scope: str
    counterexample: dict[str, str] | None = None
    detail: str = ""
    certificate: str | None = None
