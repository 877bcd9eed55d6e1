"""The coefficient that lem:saddle-extraction extracts."""

from exactgbs.kernel.terms import Term
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.sectors import normalization
from exactgbs.quantities.textbook.analytic import Analytic, taylor_im, taylor_re
from exactgbs.symbolic.notation import summation
from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.sorts import Integer, RealNumber


def is_occupied(x: Term, N: Term) -> tuple[Term, ...]:
    return N >= 0, normalization(x, N) > 0


@quantity(
    "eq:saddle-extraction",
    latex=r"\operatorname{Re}\frac{[z^{#2}]\mathcal Z #3}{\mathcal Z_{#2}}",
    where=is_occupied,
)
def extracted_re(x: Squeezers, N: Integer, F: Analytic) -> RealNumber:
    """The real part of [z^N] Z(z) F(z) / Z_N."""
    return summation(lambda n: normalization(x, N - n) * taylor_re(F, n), 0, N) / normalization(x, N)


@quantity(
    "eq:saddle-extraction",
    latex=r"\operatorname{Im}\frac{[z^{#2}]\mathcal Z #3}{\mathcal Z_{#2}}",
    where=is_occupied,
)
def extracted_im(x: Squeezers, N: Integer, F: Analytic) -> RealNumber:
    """The imaginary part of [z^N] Z(z) F(z) / Z_N."""
    return summation(lambda n: normalization(x, N - n) * taylor_im(F, n), 0, N) / normalization(x, N)
