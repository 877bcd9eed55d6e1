import itertools

import numpy as np
from flint import arb
from hypothesis import given
from hypothesis import strategies as st

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.matrices import Matrix
from exactgbs.arithmetic.patterns import patterns, subpatterns

gaussians = st.builds(Complex, st.integers(-9, 9), st.integers(-9, 9))
matrices = st.lists(st.lists(gaussians, min_size=3, max_size=3), min_size=3, max_size=3)


@given(gaussians, gaussians, st.integers(0, 6))
def test_pairs_behave_as_complex_numbers(a, b, power):
    assert (
        complex(a * b - a + 2 * b.conjugate())
        == complex(a) * complex(b) - complex(a) + 2 * complex(b).conjugate()
    )
    assert complex(a**power) == complex(a) ** power
    assert b == 0 or (a / b * b == a and 3 / b * b == 3)


def test_the_square_of_a_ball_around_zero_is_finite():
    assert (Complex(arb(0, 1e-20)) ** 2).abs2().is_finite()


@given(matrices, matrices, gaussians)
def test_matrices_agree_with_numpy(a, b, z):
    def floats(rows):
        return np.array([[complex(entry) for entry in row] for row in rows])

    product = Matrix.of(a).adjoint() @ Matrix.of(b) * z
    assert (floats(product.rows()) == floats(a).conj().T @ floats(b) * complex(z)).all()


@given(st.integers(1, 4), st.integers(0, 5))
def test_patterns_are_listed_once_each(modes, photons):
    box = itertools.product(range(photons + 1), repeat=modes)
    assert sorted(patterns(modes, photons)) == [s for s in box if sum(s) == photons]


@given(st.lists(st.integers(0, 3), min_size=1, max_size=4), st.integers(0, 6))
def test_subpatterns_are_listed_once_each(pattern, most):
    box = itertools.product(*(range(count + 1) for count in pattern))
    assert sorted(subpatterns(tuple(pattern), most)) == [r for r in box if sum(r) <= most]
