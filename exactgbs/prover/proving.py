"""From a statement to a certificate that the kernel has replayed: by search alone, or along a script."""

from collections.abc import Callable, Iterable

from exactgbs.kernel.certificates import replay, witnessed
from exactgbs.kernel.limits import Allowance, RejectedError
from exactgbs.kernel.quantities import expanded
from exactgbs.kernel.reading import Certificate, read
from exactgbs.kernel.statements import Statement
from exactgbs.kernel.terms import free_variables
from exactgbs.prover.attempts import Attempt, Fuel, Steps
from exactgbs.prover.deduction import Proof
from exactgbs.prover.points import Point, PointFinder, meets
from exactgbs.prover.search import Search
from exactgbs.prover.writing import write

WORK = 1_000_000


class NoProofError(Exception):
    """The search found no proof, which says nothing about the statement's truth."""


def written_out(statement: Statement) -> Statement:
    """The statement without abbreviations, which is how the search reads it."""
    parts = (tuple(map(expanded, relations)) for relations in (statement.hypotheses, statement.conclusions))
    return Statement(statement.sorts, *parts)


def prove(statement: Statement, *, stepwise: bool = False, work: int = WORK) -> str:
    """A certificate that cites nothing, as JSON. `stepwise` lets a conclusion use earlier ones."""

    def find() -> Certificate:
        witness, plain = witness_of(statement, ()), written_out(statement)
        search = Search(plain, Allowance(work))
        steps: Steps = [*[("expand", ())] * (plain != statement), ("each", ())]
        for number, goal in enumerate(search.checker.apply(plain.goal(), "each", ()), 1):
            attempt, earlier = (
                Attempt(search, goal, Fuel()),
                range(len(plain.hypotheses), len(goal.hypotheses)),
            )
            found = attempt.by("forget", *earlier) if earlier and not stepwise else attempt.solve()
            if found is None:
                several = len(statement.conclusions) > 1
                raise NoProofError(
                    "the search found no proof" + (f" of relation {number}" if several else "")
                )
            steps += found
        return Certificate(statement, witness, tuple(steps))

    return replayed(find)


def deduce(statement: Statement, script: Callable[[Proof], None], points: Iterable[Point] = ()) -> str:
    """The certificate that a script writes. Its witness is among `points` if the search finds none."""

    def find() -> Certificate:
        steps, draft = Proof.of(statement).written_by(script)
        if draft.gaps:
            raise NoProofError("\n".join(draft.gaps))
        return Certificate(statement, witness_of(statement, points), tuple(steps), draft.cited)

    return replayed(find)


def witness_of(statement: Statement, points: Iterable[Point]) -> Point:
    hypotheses = witnessed(statement)
    needed = {name for hypothesis in hypotheses for name in free_variables(hypothesis)}
    sorts = {name: sort for name, sort in statement.sorts.items() if name in needed}
    for candidates in (PointFinder(sorts, hypotheses).near(1), points):
        for point in candidates:
            if all(meets(hypothesis, point) for hypothesis in hypotheses):
                return {name: point[name] for name in sorts}
    raise NoProofError("no point of the domain was found")


def replayed(find: Callable[[], Certificate]) -> str:
    try:
        certificate = find()
        again = read(written := write(certificate))
        replay(again)
        if again.statement != certificate.statement:
            raise RejectedError("the certificate is for another statement")
    except RecursionError:
        raise NoProofError("the search went too deep") from None
    except RejectedError as error:
        raise NoProofError(str(error)) from None
    return written
