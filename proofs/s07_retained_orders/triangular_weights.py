"""The weights of a pattern, order by order, from the reduced states. They hold for every state."""

from collections.abc import Callable

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.dimensions import chain_norm, ladder_eigenvalue
from exactgbs.kernel.terms import Term, equation
from exactgbs.quantities.estimator import pattern_weight
from exactgbs.quantities.fock import (
    PARTS,
    is_weighed,
    ket_bra,
    lifted_weight,
    network_operator,
    over_patterns,
)
from exactgbs.quantities.ladder import down_up, raised_to, same_sector
from exactgbs.quantities.means import rotated
from exactgbs.quantities.objects import Counts, Network, State
from exactgbs.quantities.patterns import diagonal_entry, fock_projector
from exactgbs.quantities.textbook.multi_indices import multi_binomial
from exactgbs.quantities.textbook.rotations import is_submatrix, permanent_im, permanent_re
from exactgbs.symbolic.notation import (
    Assertions,
    factorial,
    imaginary_inner,
    inner,
    modes,
    photons,
    summation,
)
from exactgbs.symbolic.sorts import Integer, SectorOperator


def is_reinserted(Y: Term, s: Term) -> tuple[Term, ...]:
    return equation(modes(Y), modes(s)), photons(Y) <= photons(s)


@statement("eq:iterated-reinsertion-diagonal", where=is_reinserted)
def iterated_reinsertion(Y: SectorOperator, s: Counts) -> Assertions:
    r"""$\langle s|\mathsf R_{k\to n}Y|s\rangle = (n-k)! \sum_{|r| = k} \binom sr \langle r|Y|r\rangle$, where
    the binomial is zero unless $r \le s$."""
    m, n, k = modes(s), photons(s), photons(Y)

    def total(part: Callable[[Term, Term], Term]) -> Term:
        return over_patterns(lambda r: multi_binomial(s, r) * part(fock_projector(r), Y), m, k)

    return [equal(part(fock_projector(s), raised_to(Y, n)), factorial(n - k) * total(part)) for part in PARTS]


@statement("eq:bNk", where=is_weighed)
def lifted_weight_is_a_diagonal_entry(rho: State, k: Integer, s: Counts, U: Network) -> Assertions:
    r"""The diagonal of $\mathsf D_{n,k}(U\rho U^\dagger)$ is $b_k(s) = \frac{(n-k)!\,n!}{k!} \sum_{|r| = k}
    \binom sr \langle r|U\gamma^{(k)}U^\dagger|r\rangle$. Both are Hermitian, so real parts are compared."""
    return equal(diagonal_entry(down_up(rotated(U, rho), k), s), lifted_weight(rho, k, s, U))


@statement("eq:w-recursion", where=lambda rho, k, s, U: (modes(rho) >= 2, *is_weighed(rho, k, s, U)))
def weights_recur(rho: State, k: Integer, s: Counts, U: Network) -> Assertions:
    r"""$w_k = (b_k - \sum_{j<k} \alpha_{n,k;j} w_j) / ((n-k)!\,(m+2k)_{n-k})$."""
    m, n = modes(rho), photons(rho)
    lower = summation(lambda j: ladder_eigenvalue(m, n, k, j) * pattern_weight(rho, j, s, U), 0, k - 1)
    return equal(pattern_weight(rho, k, s, U), (lifted_weight(rho, k, s, U) - lower) / chain_norm(m, n, k))


@statement("eq:permanent-matrix-elements", where=is_submatrix)
def network_elements_are_permanents(U: Network, r: Counts, u: Counts) -> Assertions:
    r"""$\sqrt{r!\,u!}\,\langle r|U_k|u\rangle = \operatorname{Per} U[r,u]$."""
    pair = ket_bra(r, u), network_operator(U, photons(r))
    return equal(inner(*pair), permanent_re(U, r, u)), equal(imaginary_inner(*pair), permanent_im(U, r, u))


@statement(
    "eq:permanent-matrix-elements",
    where=lambda U, s, y, u, v: (equation(modes(U), modes(s)), *same_sector(s, y, u, v)),
)
def conjugated_unit_by_permanents(U: Network, s: Counts, y: Counts, u: Counts, v: Counts) -> Assertions:
    r"""So $\langle s|U_k|u\rangle\langle v|U_k^\dagger|y\rangle$ is one permanent times the conjugate of
    another. This is its real part, times $\sqrt{s!\,y!\,u!\,v!}$."""
    real, imaginary = (part(U, s, u) * part(U, y, v) for part in (permanent_re, permanent_im))
    return equal(inner(ket_bra(s, y), rotated(U, ket_bra(u, v))), real + imaginary)
