"""States of one sector, their reduced states, and what a detector sees."""

import math
from collections.abc import Sequence

from flint import fmpq, fmpq_mat

from exactgbs.arithmetic.complexes import Complex, Real
from exactgbs.arithmetic.patterns import Pattern, multi_factorial
from exactgbs.errors import InputError
from exactgbs.reference.fock import Rows, Vector, combine, create, create_along, evolve, inner, vacuum
from exactgbs.reference.operators import Operator, lowered, sector


def pair_vector(amplitudes: Sequence[Complex], pairs: int) -> Vector:
    """(K†)^N |0⟩ / N! with K† = ½ Σ t_j a_j†²: the N-pair part of eq:input, up to its sign and norm."""
    vector = vacuum(len(amplitudes))
    for step in range(1, pairs + 1):
        vector = combine([(t / (2 * step), create(j, create(j, vector))) for j, t in enumerate(amplitudes)])
    return vector


def pure_state(vector: Vector) -> Operator:
    """|ψ⟩⟨ψ| / ⟨ψ|ψ⟩."""
    norm2 = inner(vector, vector).re
    pattern = next(iter(vector))
    if norm2 == 0:
        raise InputError(f"The sector of {sum(pattern)} photons is empty, so it has no state.")
    bra = {v: z.conjugate() * multi_factorial(v) / norm2 for v, z in vector.items() if z != 0}
    return Operator(len(pattern), sum(pattern), {(u, v): vector[u] * bra[v] for u in bra for v in bra})


def squeezed_state(amplitudes: Sequence[Complex], pairs: int) -> Operator:
    """ρ_{2N} = |Ω_N⟩⟨Ω_N| (eq:sector-state-supp)."""
    return pure_state(pair_vector(amplitudes, pairs))


def reduced_state(state: Operator, photons: int) -> Operator:
    """γ^(l): the state with all but l photons deleted, scaled to trace one."""
    deleted = lowered(state, photons)
    return deleted / fmpq(deleted.trace().re)


def purity(state: Operator, photons: int) -> Real:
    """τ_l = Tr (γ^(l))²."""
    reduced = reduced_state(state, photons)
    return (reduced @ reduced).trace().real


def condensate_element(operator: Operator, u: Sequence[Complex], v: Sequence[Complex]) -> Complex:
    """⟨u;k| X |v;k⟩ for X on k photons (eq:k-condensate)."""
    k, empty = operator.photons, vacuum(operator.modes)
    return inner(create_along(u, k, empty), operator.apply(create_along(v, k, empty))) * fmpq(
        1, math.factorial(k)
    )


def output_probabilities(amplitudes: Sequence[Complex], unitary: Rows, pairs: int) -> dict[Pattern, Real]:
    """P(s | N) = |⟨s| U_n |Ω_N⟩|²."""
    vector = pair_vector(amplitudes, pairs)
    norm2, output = inner(vector, vector).re, evolve(unitary, vector)
    return {s: output[s].abs2() * multi_factorial(s) / norm2 for s in sector(len(unitary), 2 * pairs)}


def is_density_operator(operator: Operator) -> bool:
    """Whether it is Hermitian, has trace one, and has no negative eigenvalue."""
    if operator.trace() != 1 or (operator - operator.adjoint()).norm2() != 0:
        return False
    rows = operator.dense().rows()
    # The real form has the same eigenvalues. Real roots are all ≥ 0 just if the coefficients alternate.
    real_form = [[z.re for z in row] + [-z.im for z in row] for row in rows]
    real_form += [[z.im for z in row] + [z.re for z in row] for row in rows]
    return all((-1) ** j * c >= 0 for j, c in enumerate(fmpq_mat(real_form).charpoly().coeffs()))
