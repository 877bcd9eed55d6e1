"""The operators of a sector as the orthogonal sum of the modules V_{n,k} = R_{k→n}(P_k)."""

from collections.abc import Iterator

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.dimensions import module_dimension, sector_dimension
from exactgbs.kernel.terms import equation
from exactgbs.quantities.ladder import is_primitive, raised_to
from exactgbs.quantities.orders import component, is_order, module_rank, primitive_part
from exactgbs.quantities.readouts import is_sector_order
from exactgbs.symbolic.notation import Assertions, inner, modes, photons, summation
from exactgbs.symbolic.sorts import Integer, SectorOperator

LABELS = "eq:operator-decomposition", "eq:irrep-decomposition"
IRREDUCIBLE = "that the modules are irreducible and inequivalent"


@statement(
    *LABELS,
    where=lambda Y, Z, n: (photons(Y) < photons(Z), photons(Z) <= n, is_primitive(Z)),
    part=f"that the modules fill the space, and {IRREDUCIBLE}",
)
def modules_are_orthogonal(Y: SectorOperator, Z: SectorOperator, n: Integer) -> Assertions:
    r"""$\mathcal V_{n,k}$ is orthogonal to whatever is raised from fewer than $k$ photons, and so to the
    modules of lower order."""
    return equal(inner(raised_to(Y, n), raised_to(Z, n)), 0)


@statement(
    *LABELS,
    where=lambda X: modes(X) >= 2,
    part=f"that the modules are orthogonal, and {IRREDUCIBLE}",
    rest_by=["modules-are-orthogonal", "components-project", "modules-are-irreducible"],
)
def modules_fill_the_operator_space(X: SectorOperator, Y: SectorOperator) -> Assertions:
    r"""$X = \sum_{k \le n} \mathcal Q_{n,k}(X)$: both sides have the same inner product with every $Y$."""
    return equal(inner(X, Y), summation(lambda k: inner(component(X, k), Y), 0, photons(X)))


@statement(
    *LABELS,
    where=lambda X, Z, k: (*is_order(X, k), equation(photons(Z), k), is_primitive(Z)),
    part=f"that the modules are orthogonal and fill the space, and {IRREDUCIBLE}",
)
def components_project(X: SectorOperator, Z: SectorOperator, k: Integer) -> Iterator[Assertions]:
    r"""$\mathcal Q_{n,k}$ is the orthogonal projector: $\mathcal Q_{n,k}(X)$ is raised from a primitive
    operator, and what it leaves of $X$ is orthogonal to $\mathcal V_{n,k}$."""
    n = photons(X)
    yield is_primitive(primitive_part(X, k))
    yield equal(component(X, k), raised_to(primitive_part(X, k), n))
    yield equal(inner(X - component(X, k), raised_to(Z, n)), 0)


@statement("eq:module-dimension", where=is_sector_order)
def module_dimension_is_the_rank(m: Integer, n: Integer, k: Integer) -> Assertions:
    r"""$\dim \mathcal V_{n,k} = D_{m,k}^2 - D_{m,k-1}^2$, whatever $n \ge k$."""
    return equal(module_rank(m, n, k), sector_dimension(m, k) ** 2 - sector_dimension(m, k - 1) ** 2)


@statement("eq:module-dimension", where=lambda m, k: (m >= 2, k >= 0))
def module_dimension_in_closed_form(m: Integer, k: Integer) -> Assertions:
    r"""$D_{m,k}^2 - D_{m,k-1}^2 = \frac{m+2k-1}{m-1}\binom{m+k-2}{k}^2$."""
    return equal(sector_dimension(m, k) ** 2 - sector_dimension(m, k - 1) ** 2, module_dimension(m, k))
