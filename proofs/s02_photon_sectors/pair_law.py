"""The law of the pair number, its generating function and its mean.

The law is defined from the amplitudes of eq:input in the Fock basis, mode by mode (`mode_mass`).
"""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.pairs import pair_probability
from exactgbs.kernel.terms import Term
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.pair_moments import (
    input_norm,
    integrated_mean,
    mean_pairs,
    pair_generating,
    squeezing_strength,
)
from exactgbs.quantities.sectors import (
    input_masses,
    mode_mass,
    normalization,
    over_modes,
    q,
    tilted_mean,
    vacuum_mass,
)
from exactgbs.quantities.textbook.series import product_coefficient
from exactgbs.symbolic.notation import Assertions, entry, exp, greatest, length, log, product, sqrt, summation
from exactgbs.symbolic.sorts import Integer, RealNumber


def sinh(r: Term) -> Term:
    return (exp(r) - exp(-r)) / 2


@statement("eq:input", where=lambda N: N >= 0)
def input_has_norm_one(x: Squeezers, N: Integer) -> Assertions:
    """With its prefactor the input is normalized: the squared norms of its sectors add up to one."""
    return summation(lambda n: input_masses(x)[n], 0, N) <= 1, equal(input_norm(x), 1)


@statement("eq:pair-law", where=lambda N: N >= 0)
def law_of_the_pair_number(x: Squeezers, N: Integer) -> Assertions:
    r"""The input holds $N$ pairs with probability $q_N = \mathcal Z_N \prod_j \sqrt{1 - x_j}$."""
    return equal(q(x, N), vacuum_mass(x) * normalization(x, N))


@statement("eq:pair-pgf", where=lambda x, z: (z > 0, z * greatest(x) < 1))
def pair_generating_function(x: Squeezers, z: RealNumber) -> Assertions:
    r"""$\sum_N q_N z^N = \prod_j \sqrt{(1-x_j)/(1-zx_j)}$ between 0 and the first pole, which fixes the
    power series."""
    closed = product(lambda j: sqrt((1 - entry(x, j)) / (1 - z * entry(x, j))), 0, length(x) - 1)
    return equal(pair_generating(x, z), closed)


@statement("eq:single-mode-NB", where=lambda y, n: (y >= 0, y < 1, n >= 0))
def one_mode_is_negative_binomial(y: RealNumber, n: Integer) -> Assertions:
    r"""A mode with $x_j = y$ holds $n$ pairs with probability $\sqrt{1-y}\,(1/2)_n\,y^n/n!$."""
    return equal(mode_mass(y, n), pair_probability(y, n))


@statement("eq:single-mode-NB", where=lambda N: N >= 0)
def pair_number_is_a_sum_of_independent_modes(x: Squeezers, N: Integer) -> Assertions:
    r"""$q_N$ is the convolution of those laws, so $N$ is a sum of independent $N_j$. The independence
    is not derived: the input is a product over the modes, and the law of $N$ is defined as that product's."""
    return equal(q(x, N), product_coefficient(lambda j, n: pair_probability(entry(x, j), n), length(x), N))


@statement("eq:mean-pair-number", where=lambda x, x_star: (greatest(x) <= x_star, x_star < 1))
def mean_pair_number(x: Squeezers, x_star: RealNumber) -> Assertions:
    r"""$\mathbb E N = \frac12\sum_j x_j/(1-x_j) = \frac12\sum_j \sinh^2 r_j$, which is $O(m)$."""
    odds = over_modes(lambda y: y / (1 - y), x) / 2
    photons = over_modes(lambda y: sinh(squeezing_strength(y)) ** 2, x)
    return (
        equal(mean_pairs(x), odds),
        equal(odds, photons / 2),
        odds <= length(x) * x_star / (2 * (1 - x_star)),
    )


@statement("eq:mgf-bound", where=lambda x, z1: (z1 > 1, z1 * greatest(x) < 1))
def generating_function_bound(x: Squeezers, z1: RealNumber) -> Assertions:
    r"""$\log \mathbb E\,z_1^N \le \mu(z_1) \log z_1$."""
    return log(pair_generating(x, z1)) <= tilted_mean(x, z1) * log(z1)


@statement("eq:mgf-bound", where=lambda x, z1: (z1 > 1, z1 * greatest(x) < 1))
def generating_function_as_integral(x: Squeezers, z1: RealNumber) -> Assertions:
    r"""$\log \mathbb E\,z_1^N = \int_1^{z_1} \mu(t)\,dt/t$."""
    return equal(log(pair_generating(x, z1)), integrated_mean(x, z1))
