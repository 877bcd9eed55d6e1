import pytest
from flint import arb, ctx, fmpq
from hypothesis import given
from hypothesis import strategies as st

from exactgbs.arithmetic.domains import EXACT
from exactgbs.arithmetic.enclosure import endpoints
from exactgbs.arithmetic.rationals import rational
from exactgbs.formulas.envelopes import envelope, optimal_level
from exactgbs.formulas.equal_squeezing import equal_weight
from exactgbs.optics.ceilings import Ceilings
from exactgbs.optics.spectrum import order_weights
from exactgbs.optics.squeezing import Squeezing
from exactgbs.optics.truncation import OmittedWeights, largest_omitted_weight

profiles = st.lists(st.integers(0, 19), min_size=2, max_size=12).filter(any)


def squeezing_of(twentieths):
    return Squeezing.of("tanh", *(fmpq(t, 20) for t in twentieths))


@given(profiles, st.integers(1, 12))
def test_ceilings_lie_between_the_weights_and_the_envelope(profile, pairs):
    squeezing, m, n = squeezing_of(profile), len(profile), 2 * pairs
    ceilings = Ceilings(squeezing, pairs + 3).sector(pairs)
    for k, weight in enumerate(order_weights(squeezing, pairs, n, EXACT)):
        assert weight <= rational(ceilings[k]) <= envelope(m, n, k, optimal_level(m, n, k)) * fmpq(1001, 1000)


@given(profiles, st.integers(0, 10), st.integers(0, 21), st.sampled_from([0, 300, 10**6]))
def test_the_ball_holds_the_maximum_whatever_the_work_allowed(profile, pairs, order, work):
    squeezing = squeezing_of(profile)
    true = max(order_weights(squeezing, pairs, 2 * pairs, EXACT)[order + 1 :], default=fmpq(0))
    lower, upper = endpoints(OmittedWeights(squeezing, [pairs], work).largest(pairs, order))
    assert lower <= true <= upper
    if work == 10**6:
        assert upper - lower <= true / 10**12


@pytest.mark.parametrize(("modes", "pairs"), [(1000, 250), (100, 3000)])
def test_large_sectors_match_the_closed_form_for_equal_squeezing(modes, pairs):
    squeezing, true = squeezing_of([10] * modes), equal_weight(modes, pairs, 4)
    with ctx.workprec(100):
        assert abs(largest_omitted_weight(squeezing, pairs, 2) / arb(true) - 1) < 1e-20
    assert true <= rational(Ceilings(squeezing, pairs).sector(pairs)[4]) <= 1000 * true


def test_one_mode_leaves_nothing_out():
    assert largest_omitted_weight(squeezing_of([10]), 5, 0).is_zero()
