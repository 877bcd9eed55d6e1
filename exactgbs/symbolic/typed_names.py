"""What the names of a typed statement stand for, in plain notation and in LaTeX alike."""

import difflib
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from functools import partial, reduce
from typing import Protocol

from exactgbs.errors import InputError, quoted
from exactgbs.kernel.reading import NAME
from exactgbs.kernel.terms import Term, apply, variable
from exactgbs.symbolic.notation import cos, exp, log, sin, sqrt
from exactgbs.symbolic.quantities import quantity

PROFILE = variable("#profile")  # the squeezing, where the notation leaves it out
PAIRS = variable("#pairs")  # likewise the sector, as in τ_l
EULER = variable("#e")  # a variable or the number, as the whole statement decides
INFINITIES = ("oo", "inf", "infty", "infinity")

_DEFINED: dict[str, Callable[[Term], Term]] = {
    "tan": lambda x: sin(x) / cos(x),
    "cot": lambda x: cos(x) / sin(x),
    "sec": lambda x: 1 / cos(x),
    "csc": lambda x: 1 / sin(x),
    "sinh": lambda x: (exp(x) - exp(-x)) / 2,
    "cosh": lambda x: (exp(x) + exp(-x)) / 2,
    "tanh": lambda x: 1 - 2 / (exp(2 * x) + 1),
    "coth": lambda x: 1 + 2 / (exp(2 * x) - 1),
    "sech": lambda x: 2 / (exp(x) + exp(-x)),
    "csch": lambda x: 2 / (exp(x) - exp(-x)),
    "arsinh": lambda x: log(x + sqrt(x**2 + 1)),
    "arcosh": lambda x: log(x + sqrt(x**2 - 1)),
    "artanh": lambda x: log((1 + x) / (1 - x)) / 2,
    "log2": lambda x: log(x) / apply("log", 2),
    "log10": lambda x: log(x) / apply("log", 10),
}


def _abbreviation(name: str, x: Term) -> Term:
    return quantity("textbook", name)(_DEFINED[name]).at(x)


UNARY: dict[str, Callable[[Term], Term]] = {
    **{op: partial(apply, op) for op in ("factorial", "floor", "ceil", "log", "exp", "sin", "cos")},
    **{op: partial(apply, op) for op in ("gamma", "xlogx", "length", "least", "greatest")},
    **{op: partial(apply, op) for op in ("modes", "photons")},
    **{name: partial(_abbreviation, name) for name in _DEFINED},
    **{
        prefix + name: partial(_abbreviation, "ar" + name)
        for name in ("sinh", "cosh", "tanh")
        for prefix in ("a", "arc")
    },
    "ln": log,
    "sqrt": sqrt,
    "abs": abs,
    "norm2": lambda x: apply("inner", x, x),
}
BINARY = ("rising", "falling", "binomial", "min", "max", "entry", "inner")
# The paper's functions of one argument whose names are also usual for variables.
SHORT_FUNCTIONS = ("h", "q", "Z", "mu")
_SYNONYMS = {"ell": "l", "epsilon": "eps", "varepsilon": "eps"}


class Quantities(Protocol):
    def applied(self, name: str, arguments: Sequence[Term]) -> Term | None:
        """The quantity of that name at the arguments, or None if there is none."""

    def names(self) -> Collection[str]: ...


def two_readings(written: str, first: str, second: str, advice: str = "Write one of them.") -> InputError:
    return InputError(f"{quoted(written)} has two readings: {first} and {second}. {advice}")


def common_spelling(name: str) -> str:
    """One name for a symbol and its plain spellings: l for \\ell and ell, z1 for z_1."""
    head, mark, rest = re.sub(r"[\\{}]", "", name).partition("_")
    return _SYNONYMS.get(head, head) + ("" if rest.isdigit() else mark) + rest


def require_count(name: str, arguments: Sequence[Term], count: int) -> None:
    if len(arguments) != count:
        raise InputError(f"{name} is given {len(arguments)} arguments. Give {count}.")


@dataclass
class Names:
    """Shared by the relation and its conditions. `variables` are the names with no bracket after them."""

    quantities: Quantities
    has_latex: bool = False
    knows_euler: bool = False
    variables: set[str] = field(default_factory=set)
    before_brackets: set[str] = field(default_factory=set)
    called: set[str] = field(default_factory=set)
    symbols: dict[str, str] = field(default_factory=dict)

    def spelled(self, name: str) -> str:
        return common_spelling(name) if self.has_latex else name

    def value(self, name: str) -> Term:
        if name == "pi":
            return apply("pi")
        if name.lower() in INFINITIES:
            raise InputError(
                f"{quoted(name)} would be read as an integer variable: there is no infinity here. "
                "State it for the partial sums or products up to n."
            )
        if not NAME.fullmatch(name):
            raise InputError(f"{quoted(name)} is not allowed as a name. Use up to 40 letters and digits.")
        return EULER if name == "e" and self.knows_euler else variable(self.spelled(name))

    def call(self, name: str, arguments: Sequence[Term]) -> Term:
        self.called.add(name)
        if name in UNARY:
            require_count(name, arguments, 1)
            return UNARY[name](arguments[0])
        if name in BINARY:
            if name not in ("min", "max") or len(arguments) < 2:
                require_count(name, arguments, 2)
            return reduce(partial(apply, name), arguments)
        if (found := self.quantities.applied(name, arguments)) is None:
            raise self.unknown(name)
        return found

    def unknown(self, name: str) -> InputError:
        known = [*UNARY, *BINARY, *self.quantities.names()]
        near = difflib.get_close_matches(name, known, n=1) if len(name) > 1 else []
        advice = f"Did you mean {near[0]}?" if near else f"For a product, write {name}*(…)."
        return InputError(f"No function is called {quoted(name)}. {advice} The manual lists the names.")

    def require_one_reading(self) -> None:
        """A name before a bracket is a factor only if it is a variable elsewhere, and is no function."""
        for name in sorted(self.before_brackets - self.variables - {"pi", "e"}):
            raise self.unknown(name)
        for name in sorted(self.called & self.variables & {*SHORT_FUNCTIONS}):
            advice = f"Write the * or rename the variable {name}."
            raise two_readings(f"{name}(…)", f"the paper's function {name}", f"{name}*(…)", advice)
