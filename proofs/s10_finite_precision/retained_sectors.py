"""Dropping the rare sectors, and what that does to the mean."""

from exactgbs.checking.claims import definition
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.estimation.paper.plan import RetainedSectors
from exactgbs.formulas.precision import discarded_mass, rare_threshold
from exactgbs.quantities.bounded_algorithm import (
    are_masses,
    is_retained,
    is_run,
    last_sector,
    retained_error,
    retained_surrogate,
)
from exactgbs.quantities.means import outcome_mean, sector_mean, within_one
from exactgbs.quantities.objects import Network, Readout, Squeezers
from exactgbs.quantities.sectors import normalization, q, sector_state
from exactgbs.quantities.truncation import sector_series
from exactgbs.symbolic.notation import Assertions, summation
from exactgbs.symbolic.sorts import Integer, RealNumber, RealSequence

DEFINITIONS = [
    definition(
        "eq:rare-sector-threshold",
        says=r"A sector goes if its mass, known within $\tau = \varepsilon/96(L+1)$, is below $2\tau$.",
        by=(rare_threshold, RetainedSectors),
    ),
    definition(
        "eq:retained-sector-surrogate",
        says=r"$\mu^{(\le K, R)} = \sum_{N \in R} q_N\, \mu^{(\le K)}_{f,2N}$, for the retained set $R$.",
        by=(is_retained, retained_surrogate, RetainedSectors),
    ),
]


@statement("eq:discarded-sector-mass", where=lambda x, masses, eps: (eps > 0, are_masses(masses, x, eps)))
def discarded_sectors_are_light(x: Squeezers, masses: RealSequence, eps: RealNumber) -> Assertions:
    r"""The sectors up to $L$ that are dropped weigh at most $3(L+1)\tau = \varepsilon/32$."""
    L = last_sector(masses)
    dropped = summation(lambda N: (1 - is_retained(masses, eps, N)) * q(x, N), 0, L)
    bound = discarded_mass(L, rare_threshold(eps, L))
    return dropped <= bound, equal(bound, eps / 32)


@statement(
    "eq:retained-error-decomposition", where=lambda f, x, K, eps, U: (within_one(f), *is_run(x, K, eps, U))
)
def error_splits_in_three(
    f: Readout, x: Squeezers, K: Integer, masses: RealSequence, eps: RealNumber, U: Network
) -> Assertions:
    r"""The mean less the retained surrogate is the sum of the sectors above $L$, the rare sectors, and the
    orders above $K$ in the retained ones."""
    L = last_sector(masses)
    rare = summation(
        lambda N: (1 - is_retained(masses, eps, N)) * q(x, N) * sector_mean(f, sector_state(x, N), U), 0, L
    )
    return equal(
        outcome_mean(f, x, U) - retained_surrogate(f, x, K, masses, eps, U),
        sector_series(f, x, L + 1, U) + rare + retained_error(f, x, K, masses, eps, U),
    )


@statement(
    "eq:ZN-lower-bound",
    where=lambda x, masses, eps, N: (
        eps > 0,
        are_masses(masses, x, eps),
        N >= 0,
        is_retained(masses, eps, N) > 0,
    ),
)
def retained_sectors_are_well_conditioned(
    x: Squeezers, masses: RealSequence, eps: RealNumber, N: Integer
) -> Assertions:
    r"""$\mathcal Z_N \ge q_N \ge \tau$ in every retained sector."""
    return normalization(x, N) >= q(x, N), q(x, N) >= rare_threshold(eps, last_sector(masses))
