"""The closed forms of the dimensions and eigenvalues."""

from exactgbs.checking.claims import Asserted, claim
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.formulas.dimensions import module_dimension, sector_dimension


@claim("eq:module-dimension", over=Grid(m=upto(2, 12, deep=40), k=upto(0, 12, deep=40)), part=True)
def module_dimension_algebra(m: int, k: int) -> Asserted:
    r"""$D_{m,k}^2 - D_{m,k-1}^2 = \frac{m+2k-1}{m-1}\binom{m+k-2}{k}^2$."""
    return equal(sector_dimension(m, k) ** 2 - sector_dimension(m, k - 1) ** 2, module_dimension(m, k))
