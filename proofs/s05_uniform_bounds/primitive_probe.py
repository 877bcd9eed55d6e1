"""The weight of one order as a mean over two-frames. A network U stands for the frame U†e₁, U†e₂."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.dimensions import chain_norm
from exactgbs.formulas.envelopes import probe_factor, simplified_probe_factor
from exactgbs.quantities.means import haar
from exactgbs.quantities.objects import State
from exactgbs.quantities.orders import Lambda, is_order
from exactgbs.quantities.readouts import is_sector_order
from exactgbs.quantities.two_frames import element_square, raised_probe
from exactgbs.symbolic.notation import Assertions, binomial, mean, modes, photons, squared_norm
from exactgbs.symbolic.sorts import Integer


@statement("eq:primitive-probe", "lem:primitive-probe", where=lambda rho, k: is_order(rho, k))
def two_frame_identity(rho: State, k: Integer) -> Assertions:
    r"""$\Lambda_{\rho,n,k}$ is $A_{m,n,k}$ times the mean square, over Haar two-frames, of
    $\binom nk \langle u;k|\gamma^{(k)}|v;k\rangle$."""
    m, n = modes(rho), photons(rho)
    square = mean(lambda U: binomial(n, k) ** 2 * element_square(rho, k, U), haar(m))
    return equal(Lambda(rho, k), probe_factor(m, n, k) * square)


@statement(
    "eq:A-simplified",
    "lem:primitive-probe",
    where=is_sector_order,
    remark=r"The simplified $A_{m,n,k}$ holds for all $k \le n$; the paper asks for $2k \le n$.",
    paper_is="improvable",
)
def probe_factor_simplifies(m: Integer, n: Integer, k: Integer) -> Assertions:
    r"""$A_{m,n,k} = (m)_{2k}/(n(n-1)\cdots(n-k+1)\,(m+n)_k)$ for all $k \le n$."""
    return equal(probe_factor(m, n, k), simplified_probe_factor(m, n, k))


@statement("eq:primitive-chain-norm", where=is_sector_order)
def raised_probe_norm(m: Integer, n: Integer, k: Integer) -> Assertions:
    r"""$|k e_1\rangle\langle k e_2|$, raised to $n$ photons, has the squared norm $(n-k)!\,(m+2k)_{n-k}$."""
    return equal(squared_norm(raised_probe(m, n, k)), chain_norm(m, n, k))
