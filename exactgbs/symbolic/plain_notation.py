"""From plain notation (`^`, `n!`, `=`, `2k`, `|x|`) to Python's. Text in Python's keeps its meaning."""

from __future__ import annotations

import keyword
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from exactgbs.arithmetic.decimals import PLAIN_CHARACTERS
from exactgbs.errors import InputError, quoted
from exactgbs.kernel.limits import TooLargeError
from exactgbs.symbolic.typed_names import SHORT_FUNCTIONS, UNARY, Names, two_readings

FACTORIAL = "__factorial__"  # n! becomes an attribute, which binds as tightly
MAX_BRACKETS = 200

_GREEK = dict(
    zip(
        "παβγδεζηθκμνξρστφχωℓΛΦ",
        """pi alpha beta gamma delta eps zeta eta theta kappa mu nu xi rho sigma tau phi chi omega l
        Lambda Phi""".split(),  # noqa: SIM905
        strict=True,
    )
)
_SIGNS = {"≤": "<=", "≥": ">=", "≠": " !=", "·": "*", "×": "*", "²": "^2 ", "³": "^3 ", "√": " sqrt"}
_CHARACTERS = PLAIN_CHARACTERS | str.maketrans(_SIGNS | {c: f" {name} " for c, name in _GREEK.items()})
_TOKEN = re.compile(
    r"""(?P<space>\ ?)(?:
    (?P<number>0[xX][\da-fA-F_]+|0[bBoO][\d_]+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][-+]?\d[\d_]*)?)
    |(?P<name>[A-Za-z_]\w*)
    |(?P<sign>\*\*|//|[<>=]=|!=(?!=)|.))""",
    re.VERBOSE,
)
_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|"}
_POWERS, _DIVISIONS = ("^", "**"), ("/", "//", "%")


@dataclass
class _Item:
    """A number, a name, a sign, a group in brackets, or a call, which is a name with its group."""

    kind: str
    text: str
    spaced: bool = False
    inside: list[_Item] = field(default_factory=list)

    @property
    def ends_value(self) -> bool:
        return self.kind != "sign" or self.text == "!"

    def __str__(self) -> str:
        if self.kind == "call":
            return f"{self.text}({_written(self.inside)})"
        return self.text + (_written(self.inside) + _CLOSERS[self.text] if self.kind == "group" else "")


def _written(items: list[_Item]) -> str:
    return "".join(" " * item.spaced + str(item) for item in items).strip()


def one_line(text: str) -> str:
    line = " ".join(text.translate(_CHARACTERS).split())
    if stray := next((c for c in line if not " " <= c <= "~" or c == "#"), None):
        raise InputError(f"{quoted(line)} holds the character {stray!r}. Leave it out.")
    return line


def variables_in(line: str) -> set[str]:
    """The names that stand somewhere with no bracket after them."""
    names = (found for found in _TOKEN.finditer(line) if found["name"])
    return {found["name"] for found in names if not line[found.end() :].lstrip().startswith("(")}


def as_python(line: str, names: Names) -> str:
    return " ".join(_translated(_grouped(line), names, "!" in line.replace("!=", "")))


def _grouped(line: str) -> list[_Item]:
    groups = [_Item("group", "")]
    for found in _TOKEN.finditer(line):
        kind, items = str(found.lastgroup), groups[-1].inside
        text, spaced = found[kind], bool(found["space"])
        if text == _CLOSERS.get(groups[-1].text) and (text != "|" or (items and items[-1].ends_value)):
            groups.pop()
        elif text in _CLOSERS:
            groups.append(_Item("group", text, spaced))
            items.append(groups[-1])
            if len(groups) > MAX_BRACKETS:
                raise TooLargeError("it is nested too deeply")
        else:
            items.append(_Item("sign" if keyword.iskeyword(text) else kind, text, spaced))
    if len(groups) > 1:
        raise InputError(f"Cannot read {quoted(line)}: a {groups[-1].text} is never closed.")
    return groups[0].inside


def _with_calls(items: list[_Item], names: Names) -> list[_Item]:
    result: list[_Item] = []
    for item in items:
        if result and item.text == "(" and str(result[-1]).replace(" ", "").strip("()") in UNARY:
            result[-1] = _Item("name", str(result[-1]).strip("( )"), result[-1].spaced)  # Python's (log)(n)
        name = result[-1].text if result and result[-1].kind == "name" and item.kind == "group" else ""
        if name and item.text in "[{":
            raise InputError(f"{quoted(name + str(item))} is not allowed. For a product, write the *.")
        if name and item.text == "(" and not _is_factor(name, item, names):
            result[-1] = _Item("call", name, result[-1].spaced, item.inside)
        else:
            result.append(item)
    return result


def _is_factor(name: str, group: _Item, names: Names) -> bool:
    """Whether name(…) is a product, as in n(n+1)."""
    is_function = name in (*UNARY, *SHORT_FUNCTIONS) or any(item.text == "," for item in group.inside)
    return not is_function and names.spelled(name) in {*names.variables, "pi"}


def _translated(items: list[_Item], names: Names, has_factorial: bool) -> Iterator[str]:
    items = _with_calls(items, names)
    for position, item in enumerate(items):
        if position and items[position - 1].ends_value:
            if item.kind != "sign":
                _require_plain_product(items, position)
                yield "*"
            elif item.text == "!":
                _require_plain_factorial(items, position)
            elif item.text == "!=" and has_factorial and not item.spaced:
                left, right = _written(items[:position]), _written(items[position + 1 :])
                raise two_readings(_written(items), f"{left}! = {right}", f"{left} != {right}")
        if item.kind in ("group", "call"):
            yield item.text if item.kind == "call" else "abs" * (item.text == "|")
            yield from ("(", *_translated(item.inside, names, has_factorial), ")")
        else:
            yield {"^": "**", "=": "==", "!": f".{FACTORIAL}"}.get(item.text, item.text)


def _start(items: list[_Item], end: int) -> int:
    """Where the value before `end` starts, with its factorial and, after an operator, its sign."""
    start = end - 1
    while start and items[start].text == "!":
        start -= 1
    is_signed = start > 1 and items[start - 1].text in "+-" and items[start - 2].text in _POWERS + _DIVISIONS
    return start - is_signed


def _power_start(items: list[_Item], end: int) -> int:
    start = _start(items, end)
    while start > 1 and items[start - 1].text in _POWERS:
        start = _start(items, start - 1)
    return start


def _require_plain_product(items: list[_Item], position: int) -> None:
    left, right = items[position - 1], items[position]
    exponent, factor = _start(items, position), _power_start(items, position)
    end = position + 1
    while end < len(items) and (items[end].text in ("!", *_POWERS) or items[end - 1].text in _POWERS):
        end += 1
    if items[factor].kind == "name" and items[factor].text in UNARY.keys() - {"gamma"}:
        raise InputError(
            f"The argument of {items[factor].text} needs brackets, and a power comes after them."
        )
    if left.kind == right.kind == "number" and exponent == factor:
        raise InputError(f"{quoted(f'{left} {right}')} is two numbers with no sign between them.")
    # A space or a bracket ends an exponent, and x^2(1-x) is as plain.
    is_usual = left.kind == "number" and right.kind == "group" and items[factor].kind != "number"
    if exponent != factor and not (right.spaced or left.kind == "group" or is_usual):
        first, middle = factor, exponent
    elif factor > 1 and items[factor - 1].text in _DIVISIONS:
        first, middle = _power_start(items, factor - 1), factor
    else:
        return
    a, b, c = (_written(items[i:j]) for i, j in ((first, middle), (middle, position), (position, end)))
    raise two_readings(_written(items[first:end]), f"{a}({b}*{c})", f"({a}{b})*{c}")


def _require_plain_factorial(items: list[_Item], position: int) -> None:
    start, factor = _start(items, position), _power_start(items, position)
    value = _written(items[start:position])
    if items[position - 1].text == "!":
        raise two_readings(f"{value}!", f"({value})!", "the double factorial", "Write that as a Product.")
    if start != factor:
        base = _written(items[factor:start])
        raise two_readings(f"{base}{value}!", f"{base}({value}!)", f"({base}{value})!")
