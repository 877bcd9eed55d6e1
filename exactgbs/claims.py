"""What a file for `verify --claims` needs: the decorators, the relations, the notation and the formulas."""

from exactgbs.checking.claims import claim
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import at_most, below, equal
from exactgbs.checking.statements import provable
from exactgbs.formulas.dimensions import hahn_dimension, ladder_eigenvalue, module_dimension, sector_dimension
from exactgbs.formulas.envelopes import envelope
from exactgbs.formulas.equal_squeezing import even_weight
from exactgbs.symbolic.notation import (
    HALF,
    PI,
    binomial,
    ceil,
    derivative,
    exp,
    factorial,
    falling,
    floor,
    log,
    maximum,
    minimum,
    product,
    rising,
    sqrt,
    summation,
)

__all__ = [
    "HALF",
    "PI",
    "Grid",
    "at_most",
    "below",
    "binomial",
    "ceil",
    "claim",
    "derivative",
    "envelope",
    "equal",
    "even_weight",
    "exp",
    "factorial",
    "falling",
    "floor",
    "hahn_dimension",
    "ladder_eigenvalue",
    "log",
    "maximum",
    "minimum",
    "module_dimension",
    "product",
    "provable",
    "rising",
    "sector_dimension",
    "sqrt",
    "summation",
    "upto",
]
