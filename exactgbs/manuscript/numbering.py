"""LaTeX's counters, and the numbers that they print."""

# ruff: noqa: SIM905  (long lists of words)
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager

from exactgbs.manuscript.expansion import Expander
from exactgbs.manuscript.macros import Macro, macro
from exactgbs.manuscript.tokens import Token, spelled

THEOREMS = ("theorem", "lemma", "proposition", "corollary", "definition", "remark")
LEVELS = {"section": 1, "subsection": 2, "subsubsection": 3}

_NUMERAL = re.compile(r"\\(arabic|roman|Roman|alph|Alph)\{([^{}]*)\}")
_ROMAN = (1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1), "m cm d cd c xc l xl x ix v iv i".split()


def _numeral(style: str, value: int) -> str:
    if style.lower() == "alph" and 1 <= value <= 26:
        text = chr(ord("a") + value - 1)
    elif style.lower() == "roman" and value < 4000:
        text = ""
        for size, letters in zip(*_ROMAN, strict=True):
            count, value = divmod(max(value, 0), size)
            text += letters * count
    else:
        text = "" if value == 0 and style != "arabic" else str(value)
    return text.upper() if style[0].isupper() else text


class Numbering:
    """`theorems` maps an environment to its printed name and its counter, if it has one."""

    def __init__(self, expander: Expander) -> None:
        self._expander = expander
        self._revtex = False
        self._values: dict[str, int] = defaultdict(int, secnumdepth=3)
        self._resets: dict[str, set[str]] = defaultdict(set)
        self.theorems = {name: (name.capitalize(), name) for name in THEOREMS}
        for counter in ("equation", "table", "section", *THEOREMS):
            self._format(counter)
        self._within("subsection", "section")
        self._within("subsubsection", "subsection")

    def restart_as_supplement(self) -> None:
        """S1, S2, …: the custom, for a supplement whose preamble is not there to say."""
        for counter in {"equation", "table", "section", *(counter for _, counter in self.theorems.values())}:
            self._values[counter] = 0
            self._format(counter, "S")
        self._resets["section"].discard("equation")

    def step(self, counter: str) -> str:
        """Advance a counter and return what it prints."""
        self._values[counter] += 1
        reached, waiting = {counter}, [counter]
        while waiting:
            for inner in self._resets[waiting.pop()] - reached:
                self._expander.stream.push(())  # it counts against the limit on work
                self._values[inner] = 0
                reached.add(inner)
                waiting.append(inner)
        return self.printed([Token(rf"\the{counter}")])

    def printed(self, tokens: list[Token]) -> str:
        text = "".join(token.text for token in self._expander.expanded(tokens))
        text = _NUMERAL.sub(lambda match: _numeral(match[1], self._values[match[2]]), text)
        return re.sub(r"\\[a-zA-Z]+|[{}$]", "", text)

    @contextmanager
    def subequations(self) -> Iterator[str]:
        """Within, equations are 3a, 3b, … Yields the 3."""
        parent = self.step("equation")
        value, self._values["equation"] = self._values["equation"], 0
        self._define("equation", macro(parent + r"\alph{equation}"), everywhere=False)
        yield parent
        self._values["equation"] = value

    def execute(self, command: str) -> bool:
        """Carry out `command` if it is one that bears on numbers."""
        stream, name = self._expander.stream, self._expander.name
        if command[1:] in LEVELS:
            if not stream.skip("*") and LEVELS[command[1:]] <= self._values["secnumdepth"]:
                self.step(command[1:])
            return False  # its title is running text
        if command in (r"\setcounter", r"\addtocounter"):
            counter, amount = name(), name()
            start = self._values[counter] if command == r"\addtocounter" else 0
            self._values[counter] = start + self._amount(amount)
        elif command in (r"\stepcounter", r"\refstepcounter"):
            self.step(name())
        elif command == r"\newcounter":
            self._format(counter := name())
            self._resets[spelled(stream.optional() or [])].add(counter)
        elif command in (r"\numberwithin", r"\counterwithin"):
            self._within(name(), name())
        elif command == r"\newtheorem":
            self._new_theorem()
        elif command == r"\documentclass":
            self._use_class(spelled(stream.optional() or []), name())
        elif command == r"\appendix":
            self._values["section"] = 0
            self._define("section", macro(r"\Alph{section}"))
            if self._revtex:
                self._resets["section"].add("equation")
                self._define("equation@prefix", macro(r"\thesection"))
        else:
            return False
        return True

    def _amount(self, text: str) -> int:
        if match := re.fullmatch(r"\\value\{(.*)\}", text):
            return self._values[match[1]]
        return int(text) if re.fullmatch(r"[+-]?[0-9]{1,9}", text) else 0

    def _new_theorem(self) -> None:
        stream = self._expander.stream
        starred, environment = stream.skip("*"), self._expander.name()
        shared, title, parent = stream.optional(), self._expander.name(), stream.optional()
        self.theorems[environment] = (title, "" if starred else spelled(shared or []) or environment)
        if parent:
            self._within(environment, spelled(parent))
        elif not shared:
            self._format(environment)

    def _use_class(self, options: str, name: str) -> None:
        self._revtex = name.startswith("revtex")
        if self._revtex:
            self._define("table", macro(r"\Roman{table}"))
            self._define("section", macro(r"\Roman{section}"))
            self._define("subsection", macro(r"\Alph{subsection}"))
            self._define("equation@prefix", Macro(()))
            prefixed = (Token(r"\theequation@prefix"), *macro(r"\arabic{equation}").body)
            self._define("equation", Macro(prefixed))
            if "prl" in map(str.strip, options.split(",")):
                self._values["secnumdepth"] = -1

    def _within(self, counter: str, parent: str) -> None:
        self._resets[parent].add(counter)
        self._define(counter, Macro((Token(rf"\the{parent}"), *macro(rf".\arabic{{{counter}}}").body)))

    def _format(self, counter: str, prefix: str = "") -> None:
        self._define(counter, macro(rf"{prefix}\arabic{{{counter}}}"))

    def _define(self, counter: str, definition: Macro, everywhere: bool = True) -> None:
        self._expander.macros.define(rf"\the{counter}", definition, Token(""), everywhere=everywhere)
