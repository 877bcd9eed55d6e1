"""Replaying certificates, and following their citations down to what they assume."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from exactgbs.kernel.checker import Checker, is_arithmetic, well_sorted
from exactgbs.kernel.limits import Allowance, RejectedError, TooLargeError
from exactgbs.kernel.logic import each
from exactgbs.kernel.quantities import mentioned
from exactgbs.kernel.reading import Certificate, Step, read
from exactgbs.kernel.statements import Goal, Statement
from exactgbs.kernel.terms import Quantity, Term, conjuncts, free_variables

WORK = {1: 120_000, 2: 400_000}  # by version


class Inference(NamedTuple):
    """One step of a replay: the goal, how it was attacked, and how many goals that left."""

    goal: Goal
    step: Step
    premises: int


def accept(written: str) -> Statement:
    """The statement that the JSON text establishes by itself. Raises RejectedError if there is none."""
    certificate = read(written)
    if certificate.cited or certificate.assumed:
        raise RejectedError("it rests on other statements, so it must be checked together with them")
    replay(certificate)
    return certificate.statement


def witnessed(statement: Statement) -> list[Term]:
    """The hypotheses that a witness must meet: all that the kernel can evaluate."""
    plain = {name for name, sort in statement.sorts.items() if sort in ("integer", "real", "sequence")}
    return [h for h in conjuncts(*statement.hypotheses) if is_arithmetic(h) and free_variables(h) <= plain]


def replay(certificate: Certificate) -> list[Inference]:
    """Returns only if the statement follows from those that the certificate cites."""
    try:
        return list(_inferences(certificate))
    except RecursionError:
        raise TooLargeError("it is nested too deeply") from None


def _inferences(certificate: Certificate) -> Iterator[Inference]:
    statement, cited = certificate.statement, list(certificate.cited.values())
    checker = Checker(Allowance(WORK[certificate.version]), cited)
    goal, *_ = [well_sorted(each_one.goal()) for each_one in (statement, *cited)]
    goals = each(goal)[::-1] if certificate.version == 1 else [goal]
    hypotheses = statement.hypotheses if certificate.version == 1 else witnessed(statement)
    if not all(checker.is_true(h, dict(certificate.witness)) for h in hypotheses):
        raise RejectedError("the witness does not meet the hypotheses, so the domain may be empty")
    for number, step in enumerate(certificate.steps, 1):
        if not goals:
            raise RejectedError("steps are left after the proof is complete")
        try:
            left = checker.apply(goal := goals.pop(), *step)
            checker.budget.spend(sum(len(other.hypotheses) for other in left[1:]) // 8)
            goals += map(well_sorted, reversed(left))
        except RejectedError as error:
            raise RejectedError(f"step {number}: {error}") from None
        yield Inference(goal, step, len(left))
    if goals:
        raise RejectedError(f"the proof ends with {len(goals)} goals open")


def quantities_in(certificate: Certificate) -> list[Quantity]:
    statements = (certificate.statement, *certificate.cited.values())
    parts = [part for s in statements for part in (*s.hypotheses, *s.conclusions)]
    return mentioned([*parts, *(argument for _, arguments in certificate.steps for argument in arguments)])


class Theory:
    """Certificates by name, each of which was replayed or is assumed. It finds what each one rests on."""

    def __init__(self, certificates: Mapping[str, Certificate]) -> None:
        self.certificates = certificates
        self._found: dict[str, tuple[frozenset[str], dict[str, Quantity]]] = {}

    def leaves(self, name: str) -> frozenset[str]:
        """The assumed statements from which this one follows."""
        try:
            return self._follow(name, ())[0]
        except RecursionError:
            raise TooLargeError("its citations go too deep") from None

    def _follow(self, name: str, path: tuple[str, ...]) -> tuple[frozenset[str], dict[str, Quantity]]:
        if name in path:
            raise RejectedError(
                f"its citations go in a circle: {' cites '.join((*path[path.index(name) :], name))}"
            )
        if name not in self._found:
            certificate = self.certificates[name]
            leaves = frozenset([name] if certificate.assumed else [])
            quantities = {quantity.name: quantity for quantity in quantities_in(certificate)}
            for other, statement in certificate.cited.items():
                if other not in self.certificates:
                    raise RejectedError(f"it rests on {other}, which is missing or was rejected")
                further, theirs = self._follow(other, (*path, name))
                for key, quantity in theirs.items():
                    if quantities.setdefault(key, quantity) != quantity:
                        raise RejectedError(f"{name} and {other} define {key} differently")
                if statement != self.certificates[other].statement:
                    raise RejectedError(f"{name} cites {other} as another statement than the one stored")
                leaves |= further
            self._found[name] = leaves, quantities
        return self._found[name]
