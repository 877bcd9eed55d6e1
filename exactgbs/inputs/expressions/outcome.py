"""A typed expression as an outcome function."""

from flint import ctx

from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.patterns import Pattern
from exactgbs.errors import InputError
from exactgbs.inputs.expressions.exact import Constants, Evaluation
from exactgbs.inputs.expressions.scalars import UndecidedError, real
from exactgbs.inputs.expressions.syntax import parse
from exactgbs.optics.outcome import UNIT_RANGE, Outcome, Range

GUARD_BITS = (32, 256, 2048, 16384)


class Expression(Outcome):
    def __init__(self, text: str, bounds: Range | None = UNIT_RANGE) -> None:
        super().__init__(text, bounds)
        self._text, self._tree = text, parse(text)
        self._constants: Constants = {}

    def __reduce__(self) -> tuple[object, ...]:
        return Expression, (self._text, self.bounds)  # balls do not pickle

    def compute(self, pattern: Pattern) -> Real:
        for guard in GUARD_BITS:
            with ctx.workprec(ctx.prec + guard):
                try:
                    return real(Evaluation(pattern, self._constants).number(self._tree))
                except UndecidedError:
                    continue
        raise InputError("A comparison cannot be decided.")
