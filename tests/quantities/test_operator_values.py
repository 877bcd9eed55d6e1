"""The values of operators and of Haar means on a grid, against routes that share no code with them."""

import pytest
from flint import fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import provable
from exactgbs.kernel.evaluation import NoMeaningError
from exactgbs.quantities.objects import HaarLaw
from exactgbs.quantities.operator_values import operator_example
from exactgbs.reference.examples import density
from exactgbs.reference.operators import Operator, diagonal_operator
from exactgbs.reference.states import is_density_operator
from exactgbs.symbolic.notation import lowered, modes, photons, raised


@pytest.mark.parametrize("m", [1, 2, 3])
def test_a_haar_mean_gives_the_moments_of_an_entry(m):
    law = HaarLaw(m)
    assert law.mean(lambda U: U.rows[0][0].re) == 0
    assert law.mean(lambda U: U.rows[0][0].re ** 2) == fmpq(1, 2 * m)
    assert law.mean(lambda U: U.rows[-1][0].abs2() ** 2) == fmpq(2, m * (m + 1))


def test_rows_without_their_phases_have_the_same_moduli():
    U = HaarLaw(3).network
    for row, bare in zip(U.rows, U.counted_rows, strict=True):
        assert all(U.reduced(Complex(z.abs2() - w.abs2())) == 0 for z, w in zip(row, bare, strict=True))


def test_a_haar_mean_refuses_what_it_cannot_integrate():
    law = HaarLaw(2)
    with pytest.raises(NoMeaningError, match="polynomial"):
        law.mean(lambda U: max(U.rows[0][0].re, 0))
    with pytest.raises(NoMeaningError, match="within another"):
        law.mean(lambda U: law.mean(lambda V: U.rows[0][0].re * V.rows[0][0].re))
    assert law.mean(lambda U: fmpq(3)) == 3


def test_a_density_operator_is_hermitian_positive_and_of_trace_one():
    def with_coherence(above, below):
        half = diagonal_operator({(1, 0): fmpq(1, 2), (0, 1): fmpq(1, 2)})
        return half + Operator(2, 1, {((1, 0), (0, 1)): above, ((0, 1), (1, 0)): below})

    assert all(is_density_operator(density(3, 2, kind)) for kind in ("mixed", "pure", "fock"))
    assert not is_density_operator(density(3, 2, "mixed") * 2)
    edge, beyond = Complex(0, fmpq(1, 2)), Complex(0, fmpq(51, 100))
    assert is_density_operator(with_coherence(edge, -edge))
    assert not is_density_operator(with_coherence(beyond, -beyond))
    assert not is_density_operator(with_coherence(edge, edge))


def test_operators_of_different_sectors_add_and_are_orthogonal():
    X, Y = operator_example(2, 1), operator_example(2, 2)
    assert (X + Y).inner(X - Y) == X.operator.norm2() - Y.operator.norm2()
    assert X.lowered().lowered() == 0
    assert X.lowered() != 0


@pytest.mark.parametrize(("shift", "status"), [(0, "proved"), (1, "refuted")])
def test_a_provable_claim_about_operators_is_proved_or_refuted(shift, status):
    @provable("mine", operators="X")
    def commutator(X):
        """LR − RL is a number."""
        return equal(lowered(raised(X)) - raised(lowered(X)), (modes(X) + 2 * photons(X) + shift) * X)

    assert commutator.check().status == status
