"""The weights and the order-by-order means, from operators (eq:wNk, eq:sector-contributions)."""

from collections.abc import Mapping

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.patterns import Pattern
from exactgbs.reference.fock import Rows
from exactgbs.reference.hahn import SectorFunction, hahn_component
from exactgbs.reference.operators import Operator, representation, sector, unit_norm2


def rotated_diagonal(unitary: Rows, operator: Operator) -> dict[Pattern, Complex]:
    """s ↦ ⟨s| U X U† |s⟩. The entries of U may be the polynomials of a HaarMatrix."""
    acting = representation(unitary, operator.photons)
    diagonal = {}
    for s in sector(operator.modes, operator.photons):
        columns: dict[Pattern, Complex] = {}
        for (u, v), z in operator.entries.items():
            if z != 0:
                columns[v] = columns.get(v, Complex(0)) + acting[s, u] * z
        terms = (z * acting[s, v].conjugate() * unit_norm2(s, v) for v, z in columns.items())
        diagonal[s] = sum(terms, Complex(0))
    return diagonal


def expectation(function: SectorFunction, diagonal: Mapping[Pattern, Complex]) -> Complex:
    """Tr[O_f X], from the diagonal of X."""
    return sum((diagonal[s] * value for s, value in function.items()), Complex(0))


def contribution(function: SectorFunction, diagonal: Mapping[Pattern, Complex], order: int) -> Complex:
    """μ^(k) = Tr[O_{f,n,k} U ρ_{n,k} U†], from the diagonal of U ρ_{n,k} U†."""
    return expectation(hahn_component(function, order), diagonal)
