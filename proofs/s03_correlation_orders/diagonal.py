"""Diagonal operators, and the Pólya chain that RL makes on them.

An equation of operators that holds a sum is stated through its inner product with any operator Y.
"""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.dimensions import sector_dimension
from exactgbs.kernel.terms import Term, defined, equation
from exactgbs.quantities.means import has_values, rotated, sector_counts
from exactgbs.quantities.objects import Counts, Network, Readout, State
from exactgbs.quantities.patterns import (
    count,
    diagonal_entry,
    fock_projector,
    over_deletions,
    over_insertions,
    polya_step,
)
from exactgbs.quantities.readouts import is_sector, readout_operator, uniform_counts
from exactgbs.symbolic.notation import (
    Assertions,
    for_all,
    imaginary_inner,
    inner,
    lowered,
    mean,
    modes,
    photons,
    raised,
    squared_norm,
    summation,
    times_i,
)
from exactgbs.symbolic.sorts import Integer, SectorOperator


def lives_on(f: Term, m: Term, n: Term) -> tuple[Term, ...]:
    """That f has a value at each pattern of the sector."""
    return *is_sector(m, n), defined(mean(lambda s: f[s], uniform_counts(m, n)))


def is_occupied(m: Term, n: Term) -> tuple[Term, ...]:
    return m >= 1, n >= 1


@statement("eq:composition-law")
def counts_add_up(s: Counts) -> Assertions:
    r"""The counts of a pattern in $\Phi_{m,n}$ are natural numbers that add up to $n$."""
    last = modes(s) - 1
    return equal(summation(lambda j: count(s, j), 0, last), photons(s)), for_all(
        lambda j: count(s, j) >= 0, 0, last
    )


@statement("eq:diagonal-embedding", where=lives_on)
def readout_is_a_sum_of_projectors(f: Readout, m: Integer, n: Integer, Y: SectorOperator) -> Assertions:
    r"""$O_{f,n} = \sum_s f(s) |s\rangle\langle s|$, where a sum is $D_{m,n}$ times a mean under $\nu$."""
    average = mean(lambda s: f[s] * diagonal_entry(Y, s), uniform_counts(m, n))
    return equal(inner(readout_operator(f, m, n), Y), sector_dimension(m, n) * average)


@statement("eq:diagonal-embedding", where=lambda f, s: defined(f[s]))
def readout_has_its_values_on_the_diagonal(f: Readout, s: Counts) -> Assertions:
    r"""The Fock states are orthonormal, so $\langle s|O_{f,n}|s\rangle = f(s)$."""
    O_f = readout_operator(f, modes(s), photons(s))
    return equal(diagonal_entry(O_f, s), f[s]), equal(imaginary_inner(fock_projector(s), O_f), 0)


@statement("eq:diagonal-embedding", where=lambda f, rho, U: (has_values(f), equation(modes(U), modes(rho))))
def readout_measures_the_counts(f: Readout, rho: State, U: Network) -> Assertions:
    r"""Born's rule. The $\langle s|U\rho U^\dagger|s\rangle$ are the probabilities of the counts, so
    $\operatorname{Tr}[O_{f,n}\, U\rho U^\dagger]$ is real and is the mean of $f$. The paper uses this
    without stating it."""
    O_f, state = readout_operator(f, modes(rho), photons(rho)), rotated(U, rho)
    real = equal(inner(O_f, state), mean(lambda S: f[S], sector_counts(rho, U)))
    return real, equal(imaginary_inner(O_f, state), 0)


@statement("eq:diagonal-embedding", where=lambda rho, U: equation(modes(U), modes(rho)))
def probabilities_are_nonnegative(rho: State, U: Network, s: Counts) -> Assertions:
    r"""Being a probability, $\langle s|U\rho U^\dagger|s\rangle$ is not negative. The paper uses
    this without stating it."""
    return diagonal_entry(rotated(U, rho), s) >= 0


@statement("eq:diagonal-isometry", where=lambda f, g, m, n: (*is_sector(m, n), has_values(f), has_values(g)))
def diagonal_isometry(f: Readout, g: Readout, m: Integer, n: Integer) -> Assertions:
    r"""$\|O_{h,n}\|_{HS}^2 = D_{m,n} \|h\|^2$ for a complex $h = f + ig$."""
    O_h = readout_operator(f, m, n) + times_i(readout_operator(g, m, n))
    return equal(
        squared_norm(O_h),
        sector_dimension(m, n) * mean(lambda s: f[s] ** 2 + g[s] ** 2, uniform_counts(m, n)),
    )


@statement("eq:diagonal-LR", where=lambda s: photons(s) >= 1)
def deletion_on_the_diagonal(s: Counts, Y: SectorOperator) -> Assertions:
    r"""$\mathsf L$ takes $|s\rangle\langle s|$ to $\sum_j s_j |s-e_j\rangle\langle s-e_j|$."""
    return equal(inner(lowered(fock_projector(s)), Y), over_deletions(lambda y: diagonal_entry(Y, y), s))


@statement("eq:diagonal-LR")
def insertion_on_the_diagonal(y: Counts, Y: SectorOperator) -> Assertions:
    r"""$\mathsf R$ takes $|y\rangle\langle y|$ to $\sum_i (y_i+1) |y+e_i\rangle\langle y+e_i|$."""
    return equal(inner(raised(fock_projector(y)), Y), over_insertions(lambda t: diagonal_entry(Y, t), y))


@statement("eq:Polya-chain", where=lambda s: photons(s) >= 1)
def polya_chain_is_stochastic(s: Counts) -> Assertions:
    """The probabilities of the steps from s add up to one."""
    return equal(polya_step(lambda t: 1, s), 1)


@statement("eq:Polya-chain", where=lambda f, g, m, n: (*is_occupied(m, n), has_values(f), has_values(g)))
def polya_chain_is_reversible(f: Readout, g: Readout, m: Integer, n: Integer) -> Assertions:
    r"""$\mathsf T_{m,n}$ is self-adjoint in $L^2(\nu)$."""
    nu = uniform_counts(m, n)
    return equal(mean(lambda s: f[s] * polya_step(g, s), nu), mean(lambda s: g[s] * polya_step(f, s), nu))


@statement("eq:LR-Polya", where=lambda f, m, n: (*is_occupied(m, n), has_values(f)))
def down_up_is_the_polya_chain(f: Readout, m: Integer, n: Integer) -> Assertions:
    r"""$\mathsf{RL}(O_f) = n(m+n-1)\, O_{\mathsf T f}$. Both sides are linear, so real $f$ suffice."""
    stepped = readout_operator(lambda s: polya_step(f, s), m, n)
    return equal(raised(lowered(readout_operator(f, m, n))), n * (m + n - 1) * stepped)
