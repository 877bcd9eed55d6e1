"""Statements and proofs as plain text that a person can read."""

from collections.abc import Iterator, Sequence

from exactgbs.kernel.certificates import Inference
from exactgbs.kernel.printing import text
from exactgbs.kernel.quantities import PREVIOUS, is_confined, is_recursive
from exactgbs.kernel.reading import Certificate
from exactgbs.kernel.statements import Goal
from exactgbs.kernel.terms import Quantity


def declaration(quantity: Quantity) -> str:
    """All that is declared of a quantity. An argument is a real unless its sort is given."""
    names = [name for name, _ in quantity.parameters]
    sorted_names = (name if sort == "real" else f"{name}: {sort}" for name, sort in quantity.parameters)
    parts = [f"{part} {text(value)}" for part, value in quantity.shape]
    if quantity.body is None:
        parts += [f"bounded in ({', '.join(quantity.bounded)})"] * bool(quantity.bounded)
        parts = [f": an opaque {quantity.sort}", *parts, *["finite"] * quantity.finite]
    else:
        sector = f"if that has a value with {' and '.join(parts)}, and otherwise the zero of that sector"
        parts = [f" := {text(quantity.body)}", *[sector] * is_confined(quantity)]
    if is_recursive(quantity):
        parts.append(f"where {PREVIOUS} is {quantity.name}({', '.join([f'{names[0]} - 1', *names[1:]])})")
    parts += [f"for {', '.join(map(text, quantity.domain))}"] * bool(quantity.domain)
    return f"{quantity.name}({', '.join(sorted_names)})" + ", ".join(parts)


def numbered(certificate: Certificate, inferences: Sequence[Inference]) -> list[str]:
    """A line for each step, after the lines that it follows from: what holds, by which rule, and from where.

    A line also says what it assumes beyond the line that uses it.
    """
    lines: list[str] = []
    names = list(certificate.cited)
    # Each entry: an inference that waits for its premises, the goal that it serves, and their line numbers.
    waiting: list[tuple[Inference, Goal, list[int]]] = []
    for inference in inferences:
        waiting.append((inference, waiting[-1][0].goal if waiting else certificate.statement.goal(), []))
        while waiting and len(waiting[-1][2]) == waiting[-1][0].premises:
            (goal, (rule, arguments), _), user, sources = waiting.pop()
            shown = list(map(text, arguments))
            if rule == "cite":
                variables = certificate.cited[name := names[int(shown[0])]].sorts
                shown = [
                    f"{name} at " + ", ".join(f"{x} = {t}" for x, t in zip(variables, shown[1:], strict=True))
                ]
            given = "; ".join(_new_in(goal, user))
            reason = " ".join([rule, *[", ".join(shown)] * bool(shown and rule != "forget")])
            source = f", from {', '.join(map(str, sources))}" if sources else ""
            lead = f"{len(lines) + 1}. " + f"Given {given}: " * bool(given)
            lines.append(f"{lead}{text(goal.conclusion)}   [{reason}{source}]")
            if waiting:
                waiting[-1][2].append(len(lines))
    return lines


def _new_in(goal: Goal, user: Goal) -> Iterator[str]:
    yield from (f"any {sort} {name}" for name, sort in goal.sorts.items() if name not in user.sorts)
    yield from (text(hypothesis) for hypothesis in goal.hypotheses if hypothesis not in user.hypotheses)
