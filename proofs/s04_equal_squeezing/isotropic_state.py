"""The state of equal squeezing, and its overlap with the probe."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.equal_squeezing import lowered_overlap
from exactgbs.kernel.terms import Term, equation
from exactgbs.quantities.isotropic import (
    isotropic_state,
    pair_ket_bra,
    pair_overlap,
    pair_series,
    probe_overlap,
)
from exactgbs.quantities.ladder import lowered_to
from exactgbs.quantities.objects import Counts
from exactgbs.quantities.patterns import count, is_mode
from exactgbs.quantities.textbook.multi_indices import multi_factorial, plus
from exactgbs.quantities.textbook.rotations import is_invariant
from exactgbs.quantities.textbook.series import convolution, product_coefficient
from exactgbs.quantities.two_frames import primitive_probe
from exactgbs.symbolic.notation import Assertions, factorial, imaginary_inner, modes, photons, rising, sqrt
from exactgbs.symbolic.sorts import Integer


def is_even_order(m: Term, N: Term, r: Term) -> tuple[Term, ...]:
    return m >= 2, r >= 0, r <= N


@statement("eq:isotropic-state", where=lambda m, N: (m >= 2, N >= 0))
def isotropic_state_is_normalized(m: Integer, N: Integer) -> Assertions:
    r"""If the modes have one $t$, the sector's state is $K_+^N|0\rangle/\sqrt{N!\,(m/2)_N}$."""
    return equal(isotropic_state(m, N), 1 / (factorial(N) * rising(m / 2, N)) * pair_ket_bra(m, N))


@statement("eq:isotropic-state", where=lambda m, N: (m >= 2, N >= 0))
def isotropic_state_is_invariant(m: Integer, N: Integer) -> Assertions:
    """Real orthogonal networks leave the state unchanged: it is its own average."""
    return is_invariant(isotropic_state(m, N))


@statement("eq:isotropic-Fock-coefficients", where=lambda l: modes(l) >= 2)
def isotropic_fock_coefficients(l: Counts) -> Assertions:
    r"""$\langle 2\ell|\Omega_N\rangle = \frac{\sqrt{N!}}{2^N \sqrt{(m/2)_N}} \frac{\sqrt{(2\ell)!}}{\ell!}$
    for $|\ell| = N$. Both sides are multiplied by $\sqrt{(2\ell)!\,N!\,(m/2)_N}$."""
    m, N, s = modes(l), photons(l), plus(l, l)
    scale = multi_factorial(s) * factorial(N) * rising(m / 2, N)
    root = sqrt(scale * factorial(N) / rising(m / 2, N) * multi_factorial(s))
    return equal(pair_overlap(s, N), root / (2**N * multi_factorial(l)))


@statement(
    "eq:isotropic-Fock-coefficients",
    where=lambda s, N, j, i: (modes(s) >= 2, N >= 0, *is_mode(s, j), equation(count(s, j), 2 * i + 1)),
)
def odd_counts_have_no_amplitude(s: Counts, N: Integer, j: Integer, i: Integer) -> Assertions:
    """A pattern with an odd count has the coefficient zero."""
    return equal(pair_overlap(s, N), 0)


def overlap_im(m: Term, N: Term, r: Term) -> Term:
    """The imaginary part of the overlap μ."""
    return imaginary_inner(primitive_probe(m, 2 * r), lowered_to(isotropic_state(m, N), 2 * r))


@statement("eq:mu-isotropic", where=is_even_order)
def lowered_overlap_from_operators(m: Integer, N: Integer, r: Integer) -> Assertions:
    """The overlap of the probe with the lowered state is real, and has a closed form."""
    return equal(probe_overlap(m, N, r), lowered_overlap(m, N, r)), equal(overlap_im(m, N, r), 0)


@statement("eq:isotropic-generating-functions", where=lambda r, q: (r >= 0, q >= 0))
def one_mode_generating_function(r: Integer, q: Integer) -> Assertions:
    r"""One mode's sum over its pairs is $F_r(z) = 4^r (1/2)_r (1-4z)^{-r-1/2}$, term by term."""
    return equal(factorial(2 * q + 2 * r) / (factorial(q) * factorial(q + r)), pair_series(r, q))


@statement("eq:isotropic-generating-functions", where=is_even_order)
def overlap_from_the_generating_function(m: Integer, N: Integer, r: Integer) -> Assertions:
    r"""$\mu_{m,N,r} = \frac{(2N-2r)!\,N!}{4^N (m/2)_N (2r)!}\, [z^{N-r}] F_r^2 F_0^{m-2}$. The paper names
    the coefficient, and leaves the factor before it to the reader."""
    coefficient = convolution(
        lambda n: convolution(lambda q: pair_series(r, q), lambda q: pair_series(r, q), n),
        lambda n: product_coefficient(lambda j, q: pair_series(0, q), m - 2, n),
        N - r,
    )
    factor = factorial(2 * N - 2 * r) * factorial(N) / (4**N * rising(m / 2, N) * factorial(2 * r))
    return equal(probe_overlap(m, N, r), factor * coefficient), equal(overlap_im(m, N, r), 0)
