"""The integral of a function over an interval."""

from flint import arb, fmpq

from exactgbs.arithmetic import quadrature
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.quantities.textbook.analytic import uniform
from exactgbs.symbolic.notation import mean
from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.sorts import Example, RealFunction, RealNumber


def _by_quadrature(f: object, a: fmpq, b: fmpq) -> arb:
    if not isinstance(f, Example):  # those are rational, and can be taken at complex balls
        raise NoMeaningError("only an example function is integrated")
    return quadrature.integral(f, a, b).real


@quantity("textbook", latex=r"\int_{#2}^{#3}#1", where=lambda a, b: a < b, meaning=_by_quadrature)
def integral(f: RealFunction, a: RealNumber, b: RealNumber) -> RealNumber:
    """∫ f from a to b: the length of the interval times the mean of f over it."""
    return (b - a) * mean(lambda t: f[t], uniform(a, b))
