"""The exact Haar second moment of what a truncation leaves out."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.kernel.terms import Term
from exactgbs.quantities.means import haar, sector_mean, truncated_mean, within_one
from exactgbs.quantities.objects import Readout, State
from exactgbs.quantities.orders import Lambda
from exactgbs.quantities.readouts import hahn_norm
from exactgbs.symbolic.notation import Assertions, largest, mean, modes, photons, summation
from exactgbs.symbolic.sorts import Integer

THEOREM = "thm:Schur-identity", "eq:schur-identity"


def is_truncation(f: Term, rho: Term, K: Term) -> tuple[Term, ...]:
    return modes(rho) >= 2, K >= 0, within_one(f)


@statement("eq:exact-Schur-identity", *THEOREM, where=is_truncation)
def schur_identity(f: Readout, rho: State, K: Integer) -> Assertions:
    r"""The mean square error of the truncation at $K$ is the sum, over the orders left out, of the state's
    weight times the squared norm of the Hahn component of $f$."""
    m, n = modes(rho), photons(rho)
    error = mean(lambda U: (sector_mean(f, rho, U) - truncated_mean(f, rho, K, U)) ** 2, haar(m))
    return equal(error, summation(lambda k: Lambda(rho, k) * hahn_norm(f, m, n, k), K + 1, n))


@statement("eq:uniform-readout-reduction", *THEOREM, where=is_truncation)
def uniform_readout_reduction(f: Readout, rho: State, K: Integer) -> Assertions:
    r"""That error is at most the largest weight left out, and so is zero if $K \ge n$."""
    m, n = modes(rho), photons(rho)
    error = mean(lambda U: (sector_mean(f, rho, U) - truncated_mean(f, rho, K, U)) ** 2, haar(m))
    return error <= largest(lambda k: Lambda(rho, k), K + 1, n)
