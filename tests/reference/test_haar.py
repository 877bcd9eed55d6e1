"""The exact integrals against Weingarten's formulas, which they do not use."""

import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from exactgbs import LimitError
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.reference.examples import rational_unitary
from exactgbs.reference.haar import HaarMatrix
from exactgbs.reference.operators import identity, representation, sector


@given(st.integers(2, 4), st.data())
def test_fourth_moments_of_the_unitary_group(m, data):
    i, j, k, l = (data.draw(st.tuples(*[st.sampled_from([0, m - 1])] * 2)) for _ in range(4))
    expected = sum(
        fmpq(1, m * m - 1) if a == b else fmpq(-1, m * (m * m - 1))
        for a in (1, -1)
        for b in (1, -1)
        if i == k[::a] and j == l[::b]
    )
    haar = HaarMatrix(m)
    U = haar.rows
    assert haar.covariance(U[i[0]][j[0]] * U[i[1]][j[1]], U[k[0]][l[0]] * U[k[1]][l[1]]) == expected


@pytest.mark.parametrize("m", [2, 3, 4])
def test_moments_of_the_orthogonal_group(m):
    haar = HaarMatrix(m, real=True)
    U, denominator = haar.rows, m * (m - 1) * (m + 2)
    assert haar.mean(U[0][0] ** 2 * U[-1][-1] ** 2) == fmpq(m + 1, denominator)
    assert haar.mean(U[0][0] * U[0][-1] * U[-1][0] * U[-1][-1]) == fmpq(-1, denominator)
    assert haar.mean(U[0][0] * U[1][1]) == 0  # 1/2 on SO(2)


@given(st.integers(1, 4), st.integers(0, 10**6), st.booleans())
def test_example_unitaries_are_exactly_unitary(m, seed, real):
    rows = rational_unitary(m, seed, real)
    assert Matrix.of(rows).adjoint() @ Matrix.of(rows) == Matrix.identity(m)
    acting = representation(rows, 2)
    assert (acting.adjoint() @ acting).dense() == identity(m, 2).dense()


def test_a_sector_too_large_for_operators_is_refused():
    with pytest.raises(LimitError, match="40 photons in 50 modes"):
        sector(50, 40)
