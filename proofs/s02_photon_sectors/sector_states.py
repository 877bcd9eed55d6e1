"""The size of a sector, and the norm of the input's part in it, with its generating function."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.dimensions import sector_dimension
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.pair_moments import normalization_series
from exactgbs.quantities.sectors import generating, normalization, pair_norm, pattern_count
from exactgbs.symbolic.notation import Assertions, greatest
from exactgbs.symbolic.sorts import Integer, RealNumber


@statement("eq:Dmn", where=lambda m, n: (m >= 1, n >= 0))
def sector_dimension_counts_patterns(m: Integer, n: Integer) -> Assertions:
    r"""A sector has one basis vector for each pattern, and there are $\binom{m+n-1}{n}$ patterns."""
    return equal(pattern_count(m, n), sector_dimension(m, n))


@statement("eq:sector-state-supp", "eq:sector-state", where=lambda N: N >= 0)
def sector_state_is_normalized(x: Squeezers, N: Integer) -> Assertions:
    r"""$\|(K^\dagger)^N|0\rangle / N!\|^2 = \mathcal Z_N$, so $\Omega_N$ has norm one."""
    return equal(pair_norm(x, N), normalization(x, N))


@statement("eq:Z-generating", where=lambda x, z: (z > 0, z * greatest(x) < 1))
def normalizations_sum_to_the_product(x: Squeezers, z: RealNumber) -> Assertions:
    r"""Between 0 and the first pole, $\sum_N \mathcal Z_N z^N$ converges to $\prod_j (1 - zx_j)^{-1/2}$."""
    return equal(normalization_series(x, z), generating(x, z))
