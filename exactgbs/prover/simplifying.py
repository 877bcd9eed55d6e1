"""An equivalent statement that is cheap to evaluate far out: sums closed, and factorials cancelled."""

from exactgbs.kernel.evaluation import UndefinedError
from exactgbs.kernel.limits import Allowance, RejectedError
from exactgbs.kernel.quotients import Quotient
from exactgbs.kernel.statements import Goal, Statement
from exactgbs.kernel.terms import Term, apply, at, equation, outer_terms, replace_part
from exactgbs.prover.attempts import Attempt, Fuel
from exactgbs.prover.proving import NoProofError, prove
from exactgbs.prover.search import Search, pinned_variable
from exactgbs.prover.sums import partial_sums


def simplified(statement: Statement, work: int) -> Statement | None:
    """Each conclusion as the sign of a simpler gap. The kernel has accepted that the gaps are equal."""
    search, conclusions, equalities = Search(statement, Allowance(work)), [], []
    try:
        for relation in statement.conclusions:
            gap = relation.args[1] - relation.args[0]
            goal = Goal(statement.sorts, statement.hypotheses, relation)
            simpler = _simpler(Attempt(search, goal, Fuel()), gap)
            conclusions.append(apply(relation.op, 0, simpler))
            equalities.append(equation(gap, simpler))
        prove(Statement(statement.sorts, statement.hypotheses, tuple(equalities)), work=work)
    except (RejectedError, UndefinedError, NoProofError):
        return None
    return Statement(statement.sorts, statement.hypotheses, tuple(conclusions))


def _simpler(attempt: Attempt, tree: Term) -> Term:
    j = attempt.view.fresh("j")
    for run in [part for part in outer_terms(tree) if part.op == "sum"]:
        for partial in partial_sums(attempt, j, [(Quotient(1), run)])[-1:]:
            tree = replace_part(tree, run, at(partial, j, run.args[3] + 1) - at(partial, j, run.args[2]))
    if pinned := pinned_variable(attempt):
        tree = at(tree, *pinned)
    return attempt.view.term(attempt.view.normal(tree))
