"""The mean and the variance of the tilted pair number."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.pair_moments import tilted_moment
from exactgbs.quantities.tilting import tilted_variance, under_gap
from exactgbs.symbolic.notation import Assertions
from exactgbs.symbolic.sorts import Integer, RealNumber


@statement("eq:tilted-variance", where=under_gap)
def tilted_mean_and_variance(x: Squeezers, N: Integer, s: RealNumber, delta: RealNumber) -> Assertions:
    r"""At the saddle the tilted sum has mean $N$ and variance $\sigma^2 = \frac12 \sum_j y_j/(1-y_j)^2$."""
    return equal(tilted_moment(x, s, 1), N), equal(tilted_moment(x, s, 2) - N**2, tilted_variance(x, s))


@statement("eq:tilted-variance", where=under_gap)
def variance_is_of_order_the_mean(x: Squeezers, N: Integer, s: RealNumber, delta: RealNumber) -> Assertions:
    r"""Under the fugacity gap, $N \le \sigma^2 \le N/\delta$."""
    return tilted_variance(x, s) >= N, tilted_variance(x, s) <= N / delta
