"""A certificate as JSON. The kernel only reads, so a fault here cannot forge a proof."""

import json
from typing import Any

from exactgbs.kernel.certificates import VERSION, Certificate
from exactgbs.kernel.statements import Statement
from exactgbs.kernel.terms import Term


def write(certificate: Certificate) -> str:
    witness = {
        name: list(map(str, value)) if isinstance(value, tuple) else str(value)
        for name, value in certificate.witness.items()
    }
    steps = [[rule, *map(_encoded, arguments)] for rule, arguments in certificate.steps]
    content = {
        "version": VERSION,
        "statement": encoded(certificate.statement),
        "witness": witness,
        "steps": steps,
    }
    return json.dumps(content, separators=(",", ":")) + "\n"


def encoded(statement: Statement) -> dict[str, Any]:
    return {
        "variables": dict(statement.sorts),
        "hypotheses": list(map(_encoded, statement.hypotheses)),
        "conclusions": list(map(_encoded, statement.conclusions)),
    }


def _encoded(tree: Term) -> Any:
    return [tree.op, *map(_encoded, tree.args)] if tree.leaf is None else str(tree.leaf)
