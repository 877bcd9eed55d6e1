"""A decoder followed by a score is an outcome function."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.kernel.terms import defined
from exactgbs.quantities.means import outcome_mean, output_law
from exactgbs.quantities.objects import Network, Readout, Squeezers
from exactgbs.symbolic.notation import Assertions, length, mean, modes
from exactgbs.symbolic.sorts import RealFunction


@statement(
    "eq:decoder-expectation",
    where=lambda D, h, x, U: (equal(modes(U), length(x)), defined(mean(lambda S: h[D[S]], output_law(x, U)))),
)
def decoder_expectation(D: Readout, h: RealFunction, x: Squeezers, U: Network) -> Assertions:
    r"""For $f = h \circ \mathcal D$, $\mu_f(U)$ is the mean score of the decoded output, if that exists. The
    decoder's outputs are coded as numbers."""
    return equal(outcome_mean(lambda s: h[D[s]], x, U), mean(lambda S: h[D[S]], output_law(x, U)))
