"""D·W for the bit-model algorithm, in balls: the paper's recursion, on moments that need no permanents."""

import math
from functools import cached_property

from flint import arb

from exactgbs.arithmetic.complexes import Real
from exactgbs.arithmetic.domains import BALLS
from exactgbs.arithmetic.patterns import Pattern
from exactgbs.formulas.dimensions import sector_dimension
from exactgbs.optics.device import Device
from exactgbs.optics.enumeration import OutputLaw, PatternValues, binomial_sums, table_cost
from exactgbs.optics.literal import solve_triangular
from exactgbs.optics.moments import WickMoments, level_sums
from exactgbs.optics.sectors import sector_normalizations


def wick_cost(modes: int, last: int, order: int) -> int:
    """In the units of `table_cost`: the contractions, and the hafnians' minors as products of series."""
    if order == 0:
        return 0
    moments = math.comb(modes + order, order)
    return 3 * modes**3 + moments * min(moments, 2**order) * min(order, modes) * (last + modes // 4 + 10)


def pattern_cost(modes: int, pairs: int, order: int) -> int:
    """In the same units, one pattern's sum over r ≤ s, for a pattern of typical support."""
    top, support = min(order, 2 * pairs), -(-2 * pairs * modes // (2 * pairs + modes))
    spread = (2 * pairs // max(support, 1) + 1) ** support
    return min(math.comb(support + top, top), spread) * (10 + modes // 3) + top**2 + 50


class PaperWeights:
    """The weights of sectors up to `last`. An instance belongs to the precision at which it is used."""

    def __init__(self, device: Device, order: int, last: int) -> None:
        self._device, self._order, self._last = device, order, last
        self._moments: dict[int, PatternValues] = {}

    def scaled_weight(self, pattern: Pattern) -> arb:
        """D W_{N,K}(s;U), by eq:bNk and eq:w-recursion."""
        m, n = len(pattern), sum(pattern)
        top = min(self._order, n)
        if top == 0:
            return arb(1)
        sums = level_sums(pattern, top, lambda r: self._moment(r, n // 2))
        lifted = [total * math.factorial(n - k) ** 2 for k, total in enumerate(sums)]
        return arb(sum(solve_triangular(m, n, lifted)) * sector_dimension(m, n))

    def _moment(self, r: Pattern, pairs: int) -> Real:
        """M(r) = C(n,|r|) ⟨r| U γ U† |r⟩, from a table of the whole sector where that is cheaper."""
        if pairs not in self._moments:
            m, top = len(r), min(self._order, 2 * pairs)
            tabled = table_cost(m, 2 * pairs) <= wick_cost(m, self._last, top)
            self._moments[pairs] = self._table(pairs, top) if tabled else {}
        known = self._moments[pairs]
        if r not in known:
            known[r] = self._wick.moment(r, pairs)
        return known[r]

    def _table(self, pairs: int, top: int) -> PatternValues:
        normalization = sector_normalizations(self._device.squeezing, pairs, BALLS)[pairs]
        levels = binomial_sums(self._law.probabilities(pairs, normalization), top)
        return {r: moment for level in levels for r, moment in level.items()}

    @cached_property
    def _law(self) -> OutputLaw:
        return OutputLaw(self._device, BALLS)

    @cached_property
    def _wick(self) -> WickMoments:
        return WickMoments(self._device, range(self._device.modes), self._last, BALLS)
