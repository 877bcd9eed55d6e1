"""Reading a printed formula into a term. What could be read in two ways is refused."""

from __future__ import annotations

import functools
import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from flint import fmpq

from exactgbs.errors import InputError
from exactgbs.kernel.limits import TooLargeError
from exactgbs.kernel.quantities import expanded
from exactgbs.kernel.terms import Term, apply, free_variables, term, variable
from exactgbs.symbolic.quantities import Formula

MAX_WORDS = 2_000
MAX_FACTORS = 120
MAX_DEPTH = 24
MAX_LEVELS, MAX_PARTS = 60, 2_000  # of the term, well within what the kernel takes

_DIGITS = frozenset("0123456789")
BRACKETS = {"(": ")", "[": "]", r"\{": r"\}"}
_ROUNDINGS = {r"\lfloor": ("floor", r"\rfloor"), r"\lceil": ("ceil", r"\rceil")}
_TIMES = (r"\cdot", r"\times")
ENDS_A_PRODUCT = {"", "+", "-", "/", ",", "=", *BRACKETS.values(), r"\rfloor", r"\rceil"}
_FACTORIAL_POWERS = {r"\underline": "falling", r"\overline": "rising"}
_INFIX = {r"\over": r"\frac", r"\choose": r"\binom"}
_INDICES = frozenset("ijpqst")


class UnreadableError(InputError):
    """The words are not a formula that the reader is sure of."""


@dataclass(frozen=True)
class Vocabulary:
    """`symbols` gives a term for `m` or `x_j`; `functions` gives a formula for `D`, as in D_{m,n}."""

    symbols: Mapping[str, Term]
    functions: Mapping[str, Formula] = field(default_factory=dict)


def read_formula(words: Sequence[str], vocabulary: Vocabulary) -> Term:
    if len(words) > MAX_WORDS:
        raise UnreadableError("it is too long")
    try:
        tree = expanded(LatexReader(list(words), vocabulary, iter(range(MAX_FACTORS)), 0).whole())
    except TooLargeError as error:
        raise UnreadableError("it is too long") from error
    if tree.depth > MAX_LEVELS or tree.size > MAX_PARTS:
        raise UnreadableError("it is too long")
    return tree


@dataclass
class LatexReader:
    """Recursive descent. Each factor draws on `budget`, which all the readers of one formula share."""

    words: list[str]
    vocabulary: Vocabulary
    budget: Iterator[int]
    depth: int

    def whole(self) -> Term:
        (result,) = self._list("", 1)
        return result

    def _list(self, closer: str, count: int) -> list[Term]:
        """`count` sums between commas, and then `closer`."""
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise UnreadableError("it is nested too deeply")
        entries = []
        for separator in [","] * (count - 1) + [closer]:
            entries.append(self._sum())
            self._expect(separator)
        self.depth -= 1
        return entries

    def _sum(self) -> Term:
        result = -self._quotient() if self._accept("-") else self._quotient()
        while self._peek() in ("+", "-"):
            result = apply("add" if self.words.pop(0) == "+" else "sub", result, self._quotient())
        return result

    def _quotient(self) -> Term:
        result = product_of(self._factors())
        if self._accept("/"):
            result /= self._factor()
            if self._peek() not in ENDS_A_PRODUCT - {"/"}:
                raise self._unclear_slash(*result.args)
        return result

    def _unclear_slash(self, top: Term, bottom: Term) -> Exception:
        return UnreadableError("it is unclear how much stands under a slash")

    def _factors(self, until: str = "") -> list[Term]:
        factors = [self._factor()]
        while (word := self._peek()) not in ENDS_A_PRODUCT and word != until:
            if word in _TIMES:
                self.words.pop(0)
                factors.append(self._factor())
                continue
            factors.append(self._factor())
            if self._is_stray_number(word, factors):
                raise UnreadableError("a number follows a factor with no sign between them")
        return factors

    def _is_stray_number(self, word: str, factors: list[Term]) -> bool:
        """Whether the last factor, which starts with `word`, may be meant as a part of the one before."""
        return word in _DIGITS or (word == r"\frac" and not any(map(free_variables, factors[-2:])))

    def _factor(self) -> Term:
        if next(self.budget, None) is None:
            raise UnreadableError("it is too long")
        word = self._peek()
        if word in (r"\frac", r"\sum", r"\prod", r"\exp", r"\log", r"\ln"):  # these take no power
            return self._fraction() if word == r"\frac" else self._operator(self.words.pop(0))
        base = self._atom()
        if self._accept("!"):
            base, word = apply("factorial", base), "!"
        scripts = self._scripts()
        if "_" in scripts:
            if word != "(":
                raise UnreadableError(f"{word} has a subscript")
            base = apply("rising", base, self._read(scripts["_"]))
        if "^" not in scripts:
            return base
        exponent = scripts["^"]
        if exponent and exponent[0] in _FACTORIAL_POWERS:
            marked = replace(self, words=exponent[1:])
            length = self._read(marked._argument())
            marked._expect("")
            return apply(_FACTORIAL_POWERS[exponent[0]], base, length)
        if exponent[:1] == ["("] and exponent[-1:] == [")"]:
            raise UnreadableError("a superscript in brackets may be an index or a power")
        return base ** self._read(exponent)

    def _atom(self) -> Term:
        if self._peek() in _DIGITS:
            return self._number()
        word = self._take()
        if word in BRACKETS:
            return self._list(BRACKETS[word], 1)[0]
        if word in _ROUNDINGS:
            return apply(_ROUNDINGS[word][0], *self._list(_ROUNDINGS[word][1], 1))
        if word == r"\binom":
            return apply("binomial", self._read(self._argument()), self._read(self._argument()))
        if word == r"\sqrt":
            return self._read(self._argument()) ** fmpq(1, 2)
        if word in (r"\min", r"\max") and self._peek() in BRACKETS:
            return apply(word[1:], *self._list(BRACKETS[self._take()], 2))
        if self._accept("_"):
            subscript = self._argument()
            if formula := self.vocabulary.functions.get(word):
                return term(
                    formula(*replace(self, words=subscript)._list("", len(formula.quantity.parameters)))
                )
            word += "_" + "".join(subscript)
        if word not in self.vocabulary.symbols:
            raise UnreadableError(f"{word} has no known meaning there")
        return self.vocabulary.symbols[word]

    def _number(self) -> Term:
        text = ""
        while self._peek() in _DIGITS or (self._peek() == "." and "." not in text):
            text += self.words.pop(0)
        whole, point, decimals = text.partition(".")
        if point and not decimals:
            raise UnreadableError("a full stop stands inside it")
        return term(fmpq(int(whole + decimals), 10 ** len(decimals)))

    def _fraction(self) -> Term:
        self.words.pop(0)
        sides = self._argument(), self._argument()
        if all(side[:2] == [r"\Gamma", "("] for side in sides):
            top, bottom = (replace(self, words=side[2:])._closed(")") for side in sides)
            return apply("rising", bottom, top - bottom)
        return self._read(sides[0]) / self._read(sides[1])

    def _closed(self, closer: str) -> Term:
        (result,) = self._list(closer, 1)
        self._expect("")
        return result

    def _operator(self, word: str) -> Term:
        if word in (r"\sum", r"\prod"):
            return self._iterated(word)
        if self._peek() not in BRACKETS:
            raise UnreadableError(f"the argument of {word} has no brackets")
        return apply("exp" if word == r"\exp" else "log", self._atom())

    def _iterated(self, word: str) -> Term:
        scripts = self._scripts()
        lower = scripts.get("_", [])
        if (
            "^" not in scripts
            or lower[1:2] != ["="]
            or lower[0] not in _INDICES - set(self.vocabulary.symbols)
        ):
            raise UnreadableError(f"{word} needs a fresh index and both its limits")
        index, outer = variable(lower[0]), self.vocabulary
        limits = self._read(lower[2:]), self._read(scripts["^"])
        self.vocabulary = replace(outer, symbols={**outer.symbols, lower[0]: index})
        factors = self._factors(until=r"\prod")
        self.vocabulary = outer
        # A factor without the index may be meant inside a product or after it.
        if self._peek() == "/" or (len(factors) > 1 and lower[0] not in free_variables(factors[-1])):
            raise UnreadableError(f"it is unclear where {word} ends; brackets around it would tell")
        return apply("sum" if word == r"\sum" else "product", product_of(factors), index, *limits)

    def _scripts(self) -> dict[str, list[str]]:
        scripts: dict[str, list[str]] = {}
        while (mark := self._peek()) in ("^", "_") and mark not in scripts:
            self.words.pop(0)
            scripts[mark] = self._argument()
        return scripts

    def _read(self, words: list[str]) -> Term:
        return replace(self, words=words).whole()

    def _argument(self) -> list[str]:
        """One word, or what a pair of braces holds."""
        if self.words[:1] != ["{"]:
            return [self._take()]
        depth = 0
        for end, word in enumerate(self.words):
            depth += (word == "{") - (word == "}")
            if depth == 0:
                inside, self.words = self.words[1:end], self.words[end + 1 :]
                return _prefixed(inside)
        raise UnreadableError("a brace is never closed")

    def _peek(self) -> str:
        while self.words[:1] == ["{"]:  # braces that hold no argument do not print: {a+b}c is a + bc
            inside = self._argument()
            self.words[:0] = inside
        return self.words[0] if self.words else ""

    def _take(self) -> str:
        if not self.words:
            raise UnreadableError("it ends too early")
        return self.words.pop(0)

    def _accept(self, word: str) -> bool:
        return self._peek() == word and bool(self._take())

    def _expect(self, word: str) -> None:
        if (found := self._peek()) != word:
            raise UnreadableError(f"{found} is out of place" if found else "it ends too early")
        del self.words[:1]


def _prefixed(group: list[str]) -> list[str]:
    """Plain TeX's {a \\over b} and {a \\choose b}, as LaTeX writes them."""
    depth = 0
    for position, word in enumerate(group):
        depth += (word == "{") - (word == "}")
        if word in _INFIX and depth == 0:
            if _INFIX.keys().isdisjoint(bottom := group[position + 1 :]):
                return [_INFIX[word], "{", *group[:position], "}", "{", *bottom, "}"]
            raise UnreadableError(f"one pair of braces holds {word} and another like it")
    return group


product_of: Callable[[list[Term]], Term] = functools.partial(functools.reduce, operator.mul)
