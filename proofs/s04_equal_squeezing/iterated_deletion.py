"""Deleting several photons from a matrix unit. `ket_bra(s, y)` is √(s! y!) |s⟩⟨y|."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.kernel.terms import Term
from exactgbs.quantities.fock import element, ket_bra, over_patterns
from exactgbs.quantities.ladder import lowered_to, same_sector
from exactgbs.quantities.objects import Counts
from exactgbs.quantities.textbook.multi_indices import is_below, minus, multi_binomial, multi_factorial
from exactgbs.symbolic.notation import Assertions, cases, factorial, inner, modes, photons
from exactgbs.symbolic.sorts import Integer, SectorOperator


@statement("eq:iterated-deletion", where=lambda s, y, k: (*same_sector(s, y), k >= 0, k <= photons(s)))
def iterated_deletion(s: Counts, y: Counts, k: Integer, Y: SectorOperator) -> Assertions:
    r"""$\mathsf L_{n\to k}|s\rangle\langle y| = (n-k)! \sum_{|d| = n-k} \sqrt{\binom sd\binom yd}\,
    |s-d\rangle\langle y-d|$. Both sides are multiplied by $\sqrt{s!\,y!}$ and paired with any $Y$."""
    m, n, scale = modes(s), photons(s), multi_factorial(s) * multi_factorial(y)

    def share(d: Term) -> Term:
        unit = element(
            inner, minus(s, d), Y, minus(y, d), scale * multi_binomial(s, d) * multi_binomial(y, d)
        )
        return cases(is_below(d, s), cases(is_below(d, y), unit, 0), 0)

    return equal(inner(lowered_to(ket_bra(s, y), k), Y), factorial(n - k) * over_patterns(share, m, n - k))
