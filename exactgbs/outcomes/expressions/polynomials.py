"""An expression as a polynomial in s with rational coefficients, where it is one."""

from collections import Counter
from typing import cast

from flint import fmpq

from exactgbs.errors import ExactGBSError
from exactgbs.outcomes.expressions.exact import Evaluation
from exactgbs.outcomes.expressions.scalars import ONE, ZERO, Scalar, UndecidedError
from exactgbs.outcomes.expressions.syntax import Syntax
from exactgbs.outcomes.outcome import CountPolynomial

MAX_DEGREE = 100


class _NotPolynomialError(Exception):
    pass


def _as_scalar(terms: CountPolynomial) -> Scalar:
    """The evaluation only carries it to the operations of `_Expansion`, which know it."""
    return cast(Scalar, terms)


def _terms(x: Scalar) -> CountPolynomial:
    if isinstance(x, dict):
        return x
    if not isinstance(x, fmpq):
        raise _NotPolynomialError
    return {(): x} if x != 0 else {}


class _Expansion(Evaluation):
    """The exact evaluation, with a polynomial for each count."""

    def _unary(self, name: str, x: Scalar) -> Scalar:
        if not isinstance(x, dict):
            return super()._unary(name, x)
        if name != "negative":
            raise _NotPolynomialError
        return self._binary("*", x, -ONE)

    def _binary(self, symbol: str, a: Scalar, b: Scalar) -> Scalar:
        if not isinstance(a, dict) and not isinstance(b, dict):
            return super()._binary(symbol, a, b)
        if symbol == "+":
            result = self._sum(_terms(a), _terms(b))
        elif symbol == "-":
            return self._binary("+", a, self._unary("negative", b))
        elif symbol == "*":
            result = self._product(_terms(a), _terms(b))
        elif symbol == "/" and not isinstance(b, dict):
            return self._binary("*", a, self._binary("/", ONE, b))
        elif symbol == "**" and isinstance(b, fmpq) and b.q == 1 and 0 <= b <= MAX_DEGREE:
            return self._reduce("prod", [a] * int(b.p))
        else:
            raise _NotPolynomialError
        return _as_scalar(result) if any(result) else result.get((), ZERO)

    def _sum(self, a: CountPolynomial, b: CountPolynomial) -> CountPolynomial:
        self._charge(len(a) // 100)
        result = a.copy()
        for monomial, coefficient in b.items():
            self._add_term(result, monomial, coefficient)
        return result

    def _product(self, a: CountPolynomial, b: CountPolynomial) -> CountPolynomial:
        self._charge(2 * len(a) * len(b))  # in advance, so that a huge expansion is never begun
        result: CountPolynomial = {}
        for first, x in a.items():
            for second, y in b.items():
                self._charge((len(first) + len(second)) // 4)
                powers = Counter(dict(first))
                powers.update(dict(second))
                self._add_term(result, tuple(sorted(powers.items())), x * y)
        return result

    def _add_term(
        self, terms: CountPolynomial, monomial: tuple[tuple[int, int], ...], coefficient: fmpq
    ) -> None:
        terms[monomial] = cast(fmpq, self._checked(terms.get(monomial, ZERO) + coefficient))
        if terms[monomial] == 0:
            del terms[monomial]


def expand(tree: Syntax, modes: int) -> CountPolynomial | None:
    """None also if the expansion would be too long, or if the expression has no value."""
    counts = [_as_scalar({((j, 1),): ONE}) for j in range(modes)]
    try:
        return _terms(_Expansion(counts, {}).number(tree))
    except (_NotPolynomialError, UndecidedError, ExactGBSError):
        return None
