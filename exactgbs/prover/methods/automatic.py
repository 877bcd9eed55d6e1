"""What `check` tries, in order: a short search, the planned methods, a long search, and textbook facts."""

import contextlib
from collections.abc import Callable, Mapping
from typing import TypeAlias

from exactgbs.kernel.evaluation import UndefinedError
from exactgbs.kernel.limits import RejectedError, TooLargeError
from exactgbs.kernel.reading import Certificate
from exactgbs.kernel.statements import Statement
from exactgbs.kernel.terms import all_terms
from exactgbs.prover.attempts import Steps
from exactgbs.prover.methods.closed_forms import by_sums
from exactgbs.prover.methods.inequalities import by_estimates
from exactgbs.prover.methods.tasks import MissingError, Task, Workshop, by_cases
from exactgbs.prover.proving import NoProofError, prove, replayed, witness_of, written_out

Facts: TypeAlias = Callable[[], Mapping[str, Statement]]  # loaded only when they are needed

SHORT_WORK, PLANNED_WORK = 30_000, 700_000
FACTORIALS = ("factorial", "binomial", "rising", "falling", "gamma", "product")


def certify(statement: Statement, work: int, facts: Facts) -> str:
    """A certificate, which cites `facts` only if none is found without. `work` is for the long search."""
    with contextlib.suppress(NoProofError):
        return prove(statement, work=SHORT_WORK)
    try:
        return planned(statement, {})
    except NoProofError as error:
        missing = error
    with contextlib.suppress(NoProofError):
        return prove(statement, work=work)
    parts = (part for relation in written_out(statement).conclusions for part in all_terms(relation))
    if any(r.op != "==" for r in statement.conclusions) and any(part.op in FACTORIALS for part in parts):
        with contextlib.suppress(NoProofError):
            if citable := facts():
                return planned(statement, citable)
    raise missing


def planned(statement: Statement, facts: Mapping[str, Statement]) -> str:
    """A certificate by the planned methods. It lists the facts only if it cites one."""

    def find() -> Certificate:
        witness, plain = witness_of(statement, ()), written_out(statement)
        task = Task(Workshop(plain, PLANNED_WORK, facts), plain.goal())
        try:
            steps: Steps = [*[("expand", ())] * (plain != statement), *by_cases(task, _by_kind)]
        except MissingError as missing:
            raise NoProofError(f"what is missing is {missing}") from None
        except TooLargeError:
            raise NoProofError("every method tried outgrew the limits on work and size") from None
        except (RejectedError, UndefinedError) as error:
            raise NoProofError(f"no method applies, since {error}") from None
        is_citing = any(rule == "cite" for rule, _ in steps)
        return Certificate(statement, witness, tuple(steps), dict(facts) if is_citing else {})

    return replayed(find)


def _by_kind(task: Task) -> Steps:
    return by_sums(task) if task.claim.op == "==" else by_estimates(task)
