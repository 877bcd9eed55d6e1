"""How many draws the median of means needs."""

from exactgbs.checking.statements import statement
from exactgbs.formulas.precision import clip, clip_level, draw_error
from exactgbs.kernel.terms import Term
from exactgbs.quantities.bounded_algorithm import computed_draw, group_count, group_size
from exactgbs.quantities.means import has_values
from exactgbs.quantities.objects import Counts, CountsLaw, Readout
from exactgbs.quantities.textbook.sampling import median_of_means
from exactgbs.symbolic.notation import Assertions, for_every, log, mean, probability
from exactgbs.symbolic.sorts import RealNumber


def are_targets(Sigma: Term, eps: Term, delta: Term) -> tuple[Term, ...]:
    return Sigma >= 1, eps > 0, eps < 1, delta > 0, delta < 1


@statement(
    "eq:MOM-sample-count",
    where=lambda sampler, Z, error, Sigma, eps, delta: (
        *are_targets(Sigma, eps, delta),
        has_values(Z),
        for_every(lambda s: abs(error[s]) <= draw_error(eps), Counts),
        mean(lambda s: clip(Z[s], clip_level(Sigma, eps)) ** 2, sampler) <= 3 * Sigma / 2,
    ),
)
def median_meets_its_target(
    sampler: CountsLaw, Z: Readout, error: Readout, Sigma: RealNumber, eps: RealNumber, delta: RealNumber
) -> Assertions:
    r"""Let a clipped draw have a second moment of at most $3\Sigma/2$, and be computed to within $\eta$. Then
    the median of means is within $\varepsilon/4 + \eta$ of its mean, except with probability $\delta$."""
    centre = mean(lambda s: clip(Z[s], clip_level(Sigma, eps)), sampler)
    estimate = median_of_means(
        lambda s: computed_draw(Z[s], error[s], Sigma, eps),
        sampler,
        group_count(delta),
        group_size(Sigma, eps),
    )
    return probability(lambda y: abs(y - centre) > eps / 4 + draw_error(eps), estimate) <= delta


@statement("eq:MOM-sample-count", where=are_targets)
def sample_count_is_logarithmic(Sigma: RealNumber, eps: RealNumber, delta: RealNumber) -> Assertions:
    r"""That takes at most $257\, \Sigma \varepsilon^{-2} (1 + 8 \log(1/\delta))$ draws."""
    return group_count(delta) * group_size(Sigma, eps) <= 257 * Sigma / eps**2 * (1 + 8 * log(1 / delta))
