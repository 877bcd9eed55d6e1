"""The level at which the envelope is least."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.envelopes import envelope, envelope_ratio, optimal_level
from exactgbs.kernel.terms import Term
from exactgbs.symbolic.notation import Assertions
from exactgbs.symbolic.sorts import Integer


def is_step(m: Term, n: Term, k: Term, l: Term) -> tuple[Term, ...]:
    return m >= 2, k >= 0, k <= l, l < n


@statement("eq:envelope-ratio", "lem:optimal-level", where=is_step)
def envelope_step(m: Integer, n: Integer, k: Integer, l: Integer) -> Assertions:
    r"""$\mathcal E(k,\ell+1)/\mathcal E(k,\ell) = (\ell+1-k)(m+\ell+k)/(\ell+1)^2$."""
    return equal(envelope(m, n, k, l + 1) / envelope(m, n, k, l), envelope_ratio(m, k, l))


@statement("lem:optimal-level", where=lambda m, n, k, l: (*is_step(m, n, k, l), l < optimal_level(m, n, k)))
def envelope_falls(m: Integer, n: Integer, k: Integer, l: Integer) -> Assertions:
    r"""Up to the level $\ell_\star$ the envelope does not rise."""
    return envelope(m, n, k, l + 1) <= envelope(m, n, k, l)


@statement("lem:optimal-level", where=lambda m, n, k, l: (*is_step(m, n, k, l), l >= optimal_level(m, n, k)))
def envelope_rises(m: Integer, n: Integer, k: Integer, l: Integer) -> Assertions:
    r"""From the level $\ell_\star$ on it rises."""
    return envelope(m, n, k, l) < envelope(m, n, k, l + 1)


@statement("eq:optimal-level", "lem:optimal-level", where=lambda m, n, k, l: (m >= 2, k >= 0, k <= l, l <= n))
def envelope_is_least(m: Integer, n: Integer, k: Integer, l: Integer) -> Assertions:
    r"""$\ell_\star$ lies in $[k,n]$, and no level there has a smaller envelope."""
    best = optimal_level(m, n, k)
    return k <= best, best <= n, envelope(m, n, k, best) <= envelope(m, n, k, l)
