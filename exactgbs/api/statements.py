"""Proving, testing or refuting a typed statement."""

from collections.abc import Sequence

from exactgbs.checking.decision import decide_statement
from exactgbs.checking.verdict import Verdict
from exactgbs.errors import InputError
from exactgbs.inputs.statements import parse_statement
from exactgbs.symbolic.typed_reader import EXAMPLE


def check(relation: str, conditions: str = "", *, real: str | Sequence[str] = ()) -> Verdict:
    """Decide `relation` for all integers that meet `conditions`, as in check("n < 2**n", "n >= 0").

    `real` names the variables that are real, as in real="x, y".

    The verdict has a `status`, its `scope`, a `counterexample` if refuted and a `certificate` if proved.
    """
    if not (isinstance(relation, str) and isinstance(conditions, str)):
        raise InputError(f"The relation and its conditions are each one string. {EXAMPLE}")
    names = (real if isinstance(real, str) else " ".join(map(str, real))).replace(",", " ").split()
    return decide_statement(parse_statement(relation, conditions, names))
