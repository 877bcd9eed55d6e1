from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, tried
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.pair_moments import tilted_law, tilted_moment
from exactgbs.quantities.sectors import tilted_mean
from exactgbs.quantities.tilting import tilted_variance
from exactgbs.symbolic.notation import length

from ...s02_photon_sectors.evidence.all_modes_sums import mean_of, variance_of
from ...s02_photon_sectors.evidence.homogeneity import tilted
from ...s02_photon_sectors.evidence.masses import first_two_moments
from ...saddles import SADDLES
from .. import tilted_variance as stated

tried(stated.tilted_mean_and_variance, SADDLES)
tried(stated.variance_is_of_order_the_mean, SADDLES)


@proof(stated.tilted_mean_and_variance)
def _by_the_moments_of_the_modes(p: Proof, x: Term, s: Term) -> None:
    y, m = tilted(x, s), length(x)
    shares = equal(mean_of(y, m), tilted_mean(x, s)), equal(variance_of(y, m), tilted_variance(x, s))
    for relation, quantity in zip(shares, (tilted_mean, tilted_variance), strict=True):
        place = p.show(relation)
        place.unfold(quantity)
        place.pointwise("j")
    p.unfold(tilted_moment, tilted_law)
    p.done(shares, p.cite(first_two_moments, y, m))


@proof(stated.variance_is_of_order_the_mean)
def _mode_by_mode(p: Proof, x: Term, s: Term, delta: Term) -> None:
    mu, sigma2 = tilted_mean(x, s), tilted_variance(x, s)
    for bound in (bounds := (mu <= sigma2, sigma2 <= mu / delta)):
        place = p.show(bound)
        place.unfold(tilted_mean, tilted_variance)
        place.pointwise("j")
    p.done(bounds)
