"""Statements and proofs as plain text that a person can read."""

from collections.abc import Iterator, Sequence

from exactgbs.kernel.certificates import Inference
from exactgbs.kernel.printing import text
from exactgbs.kernel.reading import Certificate
from exactgbs.kernel.statements import Goal
from exactgbs.kernel.terms import Quantity


def declaration(quantity: Quantity) -> str:
    """A quantity's definition, or what is declared of one that has none."""
    head = f"{quantity.name}({', '.join(name for name, _ in quantity.parameters)})"
    known = [f"{part} {text(value)}" for part, value in quantity.shape]
    known += [f"bounded in {name}" for name in quantity.bounded] + ["finite"] * quantity.finite
    rest = (
        f": {', '.join([f'an opaque {quantity.sort}', *known])}"
        if quantity.body is None
        else f" := {text(quantity.body)}"
    )
    return head + rest + (f", for {', '.join(map(text, quantity.domain))}" if quantity.domain else "")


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
