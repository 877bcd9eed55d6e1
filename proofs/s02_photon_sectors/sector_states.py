"""The size of a sector, and the norm of the input's part in it."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.dimensions import sector_dimension
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.sectors import normalization, pair_norm, pattern_count
from exactgbs.symbolic.notation import Assertions
from exactgbs.symbolic.sorts import Integer


@statement("eq:Dmn", where=lambda m, n: (m >= 1, n >= 0))
def sector_dimension_counts_patterns(m: Integer, n: Integer) -> Assertions:
    r"""A sector has one basis vector for each pattern, and there are $\binom{m+n-1}{n}$ patterns."""
    return equal(pattern_count(m, n), sector_dimension(m, n))


@statement("eq:sector-state-supp", "eq:sector-state", where=lambda N: N >= 0)
def sector_state_is_normalized(x: Squeezers, N: Integer) -> Assertions:
    r"""$\|(K^\dagger)^N|0\rangle / N!\|^2 = \mathcal Z_N$, so $\Omega_N$ has norm one."""
    return equal(pair_norm(x, N), normalization(x, N))
