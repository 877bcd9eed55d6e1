from exactgbs.checking.statements import proof, tried
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.means import order_mean, pattern_probability
from exactgbs.quantities.objects import NamedOperator, Unitary, state_example, unitary_example
from exactgbs.symbolic.notation import modes, photons
from exactgbs.symbolic.sorts import Example

from ...examples import PAIR_SECTORS
from ...s03_correlation_orders.hahn_bridge import hahn_bridge
from .. import correlated_readout as stated


def _own_probabilities(rho: NamedOperator, U: Unitary) -> list[Example]:
    return [Example("P_U", lambda s: pattern_probability(rho, s, U))]


tried(
    stated.correlated_readout_splits_into_orders,
    PAIR_SECTORS.extended(
        rho=lambda m, N: [state_example(m, 2 * N, "phases")],
        U=lambda m: [unitary_example(m)],
        f=_own_probabilities,
        k=lambda N: range(2 * N + 1),
    ),
    wrong=[("rotated(U, component(rho, k))", "component(rho, k)")],
)


@proof(stated.correlated_readout_splits_into_orders, restates=True)
def _by_the_bridge(p: Proof, f: Term, rho: Term, k: Term) -> None:
    p.done(p.cite(hahn_bridge, f, modes(rho), photons(rho), k), unfold=[order_mean])
