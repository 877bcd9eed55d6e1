"""Stirling's formula with Robbins's bounds on its error, which `check` may cite."""

from exactgbs.checking.grids import Grid
from exactgbs.checking.statements import fact, tried
from exactgbs.symbolic.notation import PI, Assertions, factorial, log
from exactgbs.symbolic.sorts import Integer

FELLER = "Feller, An Introduction to Probability Theory and Its Applications, volume 1, chapter II"


@fact("stirling-robbins", book=FELLER, where=lambda n: n >= 1)
def stirling_robbins(n: Integer) -> Assertions:
    r"""$n! = \sqrt{2\pi n}\,(n/e)^n e^r$, where $1/(12n+1) < r < 1/(12n)$."""
    error = log(factorial(n)) - (n * log(n) - n + log(2 * PI * n) / 2)
    return 1 / (12 * n + 1) < error, error < 1 / (12 * n)


tried(stirling_robbins, Grid(n=[*range(1, 21), 100, 900]))
