"""The sectors' shares in the global mean and in its truncation error (sec:global-truncation)."""

from flint import arb, fmpq

from exactgbs.arithmetic.caching import cache_by_precision
from exactgbs.arithmetic.complexes import Real
from exactgbs.kernel.terms import Term, equation
from exactgbs.quantities.marks import as_marked
from exactgbs.quantities.means import sector_mean, truncated_mean
from exactgbs.quantities.objects import Intensities, Network, Readout, Squeezers, Unitary
from exactgbs.quantities.orders import Lambda
from exactgbs.quantities.sectors import pair_law, pair_masses, sector_state
from exactgbs.reference.states import output_probabilities
from exactgbs.symbolic.notation import cases, largest, length, mean, modes
from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.sorts import Integer, RealNumber

SUMMED_SECTORS = 4

_probabilities = cache_by_precision(lambda x, U, N: output_probabilities(x.amplitudes, U.rows, N))


def _series(f: object, x: Intensities, first: fmpq, U: Unitary) -> Real:
    """The first sectors in Fock space. As |f| ≤ 1, the others add no more than their mass."""
    marked, masses = as_marked(f), pair_masses(x, SUMMED_SECTORS - 1)
    total: Real = arb(0, abs(1 - sum(masses, arb(0))).upper())
    for N in range(max(0, int(first)), SUMMED_SECTORS):
        total += masses[N] * sum(p * marked(s) for s, p in _probabilities(x, U, N).items())
    return total


@quantity(
    "eq:global-bounded-surrogate",
    "mu_from",
    r"\sum_{N \ge #3} q_N \mu_{#1,2N}(#4)",
    where=lambda x, U: equation(modes(U), length(x)),
    meaning=_series,
)
def sector_series(f: Readout, x: Squeezers, first: Integer, U: Network) -> RealNumber:
    """Σ q_N μ_{f,2N}(U), over all N from `first` on."""
    return mean(lambda N: cases(first <= N, sector_mean(f, sector_state(x, N), U), 0), pair_law(x))


def sector_error(f: Term, x: Term, N: Term, K: Term, U: Term) -> Term:
    """μ_{f,2N}(U) − μ_{f,2N}^{(≤K)}(U)."""
    return sector_mean(f, sector_state(x, N), U) - truncated_mean(f, sector_state(x, N), K, U)


def omitted_weight(x: Term, N: Term, K: Term) -> Term:
    """The largest Λ_{ρ,2N,k} with k > K."""
    return largest(lambda k: Lambda(sector_state(x, N), k), K + 1, 2 * N)
