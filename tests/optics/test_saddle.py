import itertools

from flint import acb, arb, ctx, fmpq
from hypothesis import given
from hypothesis import strategies as st

from exactgbs.arithmetic.enclosure import endpoints
from exactgbs.formulas.cutoff import tilted_mean
from exactgbs.optics.saddle import TiltedLaw, saddle

intensities = st.builds(fmpq, st.integers(1, 999), st.sampled_from([1000, 10**9]))
profiles = st.lists(st.tuples(intensities, st.integers(1, 1000)), min_size=1, max_size=4)


@given(profiles, st.integers(1, 10**6))
def test_the_saddle_is_bracketed_tightly_below_the_pole(levels, pairs):
    with ctx.workprec(100):
        lower, upper = endpoints(saddle(levels, pairs))
    assert tilted_mean(levels, lower) < pairs < tilted_mean(levels, upper)
    assert upper * max(x for x, _ in levels) < 1
    assert upper - lower < lower / 2**95


def test_equal_modes_tilt_to_a_negative_binomial():
    """Six modes and N = 3 give y = 1/2, and Q counts the tails before the third head of a fair coin."""
    with ctx.workprec(100):
        law = TiltedLaw.with_mean([(fmpq(1, 7), 6)], 3)
        assert law.saddle.contains(arb(fmpq(7, 2)))
        assert fmpq(1, 2) - fmpq(3, 10**9) < law.gap < fmpq(1, 2)
        for q, mass in enumerate(itertools.islice(law.masses(), 10)):
            assert mass.contains(arb(fmpq((q + 1) * (q + 2), 2 ** (q + 4))))
            assert mass.rad() < 1e-25
        assert abs(law.log_characteristic(arb.pi()).exp() - fmpq(1, 27)) < 1e-25


def test_the_logarithm_is_continuous_and_refuses_its_branch_cut():
    law = TiltedLaw.with_mean([(fmpq(1, 2), 1000)], 500)
    assert law.log_characteristic(fmpq(1, 10)).imag > 40  # near Nθ, far beyond the principal branch
    assert not law.log_characteristic(acb(arb(0, 0.1), -2)).is_finite()
