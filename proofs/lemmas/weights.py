"""The plainest properties of the weights Λ and of a sector's mean."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term, equation
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.means import sector_mean, within_one
from exactgbs.quantities.objects import Network, Readout, State
from exactgbs.quantities.orders import Lambda, is_order
from exactgbs.symbolic.notation import Assertions, modes
from exactgbs.symbolic.sorts import Integer

from ..s05_uniform_bounds import reduced_purities as purities


@statement(where=lambda rho, k: is_order(rho, k))
def weight_is_nonnegative(rho: State, k: Integer) -> Assertions:
    r"""$\Lambda_{\rho,n,k} \ge 0$."""
    return Lambda(rho, k) >= 0


@proof(weight_is_nonnegative)
def _as_a_squared_norm(p: Proof) -> None:
    p.done(unfold=[Lambda])


@statement(where=lambda rho: modes(rho) >= 2)
def weight_of_order_zero(rho: State) -> Assertions:
    r"""$\Lambda_{\rho,n,0} = 1$."""
    return equal(Lambda(rho, 0), 1)


@proof(weight_of_order_zero)
def _from_the_trace(p: Proof, rho: Term) -> None:
    cited = (purities.lowered_norm_is_triangular, purities.lowered_purity)
    p.done(
        [p.cite(each, rho, 0) for each in cited], p.cite(purities.purity_at_most_one, rho, 0), unfold=[Lambda]
    )


@statement(where=lambda f, rho, U: (within_one(f), equation(modes(U), modes(rho))))
def sector_mean_within_one(f: Readout, rho: State, U: Network) -> Assertions:
    r"""If $|f| \le 1$, then $-1 \le \mu_{f,n}(U) \le 1$, which is $|\mu_{f,n}(U)| \le 1$."""
    return sector_mean(f, rho, U) <= 1, sector_mean(f, rho, U) >= -1, abs(sector_mean(f, rho, U)) <= 1


@proof(sector_mean_within_one)
def _as_a_mean(p: Proof) -> None:
    p.unfold(sector_mean)
    above, below, size = p.each()
    above.pointwise("s")
    below.pointwise("s")
    size.split(size.goal.args[0].args[0] >= 0)
