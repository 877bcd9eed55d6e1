"""What multiplying each x_j by s does to Z_N and to the vacuum's mass."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.sectors import (
    below_pole,
    generating,
    normalization,
)
from exactgbs.quantities.tilting import tilted_normalization, tilted_vacuum_mass
from exactgbs.symbolic.notation import (
    Assertions,
    entry,
    length,
    product,
    sqrt,
)
from exactgbs.symbolic.sorts import Integer, RealNumber

from ...lemmas.convolutions import series
from ...lemmas.power_series import coefficients_scale, each_term
from ...lemmas.products import logarithm_of_a_product, product_of_reciprocals
from .binomial_series import (
    mode_coefficient_scales,
    modes_of,
)


def tilted(x: Term, s: Term) -> Term:
    return series(lambda j: s * entry(x, j))


@statement(where=lambda N, s: (N >= 0, s > 0))
def normalization_is_homogeneous(x: Squeezers, N: Integer, s: RealNumber) -> Assertions:
    r"""$\mathcal Z_N(sx) = s^N \mathcal Z_N(x)$."""
    return equal(tilted_normalization(x, N, s), s**N * normalization(x, N))


@proof(normalization_is_homogeneous)
def _mode_by_mode(p: Proof, x: Term, N: Term, s: Term) -> None:
    m, a, b = length(x), modes_of(series(lambda j: entry(x, j))), modes_of(tilted(x, s))
    terms = p.show(scaled := each_term(m, N, lambda j, i: equal(b[j][i], 1 * s**i * a[j][i])))
    j, i = terms.fix("j"), terms.fix("i")
    terms.cite(mode_coefficient_scales, entry(x, j), s, i)
    (whole,) = p.cite(coefficients_scale, a, b, lambda j: 1, s, m, N, by=scaled)
    p.show(ones := equal(product(lambda j: 1, 0, m - 1), 1)).rule("termwise", p.fresh("j"), 1)
    p.done(p.instance(whole, N), ones, unfold=[tilted_normalization, normalization])


@statement(where=below_pole)
def tilted_vacuum_is_reciprocal(x: Squeezers, s: RealNumber) -> Assertions:
    r"""$\prod_j \sqrt{1 - y_j}$ is positive, and is the reciprocal of $\mathcal Z(s)$."""
    vacuum = tilted_vacuum_mass(x, s)
    return vacuum > 0, generating(x, s) > 0, equal(vacuum * generating(x, s), 1)


@proof(tilted_vacuum_is_reciprocal)
def _factor_by_factor(p: Proof, x: Term, s: Term) -> None:
    root = series(lambda j: sqrt(1 - s * entry(x, j)))
    inverse = series(lambda j: 1 / root[j])
    p.unfold(tilted_vacuum_mass, generating)
    signs = [p.cite(logarithm_of_a_product, g, length(x))[0] for g in (root, inverse)]
    p.done(signs, p.cite(product_of_reciprocals, root, inverse, length(x)))
