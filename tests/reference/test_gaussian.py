import numpy as np
import pytest
from flint import ctx, fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.domains import BALLS
from exactgbs.arithmetic.enclosure import as_real
from exactgbs.optics.device import Detectors, Device
from exactgbs.optics.interferometer import Interferometer
from exactgbs.optics.means import total_mean
from exactgbs.optics.squeezing import Squeezing
from exactgbs.outcomes.outcome import CallableOutcome
from exactgbs.reference import gaussian

T = [Complex(fmpq(1, 3)), Complex(fmpq(1, 5), fmpq(-1, 4)), Complex(0)]
NETWORK = Interferometer.haar(3, seed=4)
ANGLES = [0.5, -1.25, 2.0]


@pytest.mark.parametrize("efficiency", [None, (fmpq(1, 2), fmpq(1), fmpq(4, 5))])
@pytest.mark.parametrize(
    ("name", "argument", "part", "f"),
    [
        ("parity", [0, 2], "real", lambda s: (-1) ** int(s[0] + s[2])),
        ("vacuum_probability", [0, 1], "real", lambda s: s[0] + s[1] == 0),
        ("characteristic", ANGLES, "real", lambda s: np.cos(s @ ANGLES)),
        ("characteristic", ANGLES, "imag", lambda s: np.sin(s @ ANGLES)),
    ],
)
def test_determinants_match_the_sum_over_patterns(name, argument, part, f, efficiency):
    device = Device(Squeezing.of("tanh", *T), NETWORK, Detectors(efficiency))
    summed = as_real(total_mean(device, CallableOutcome(f), eps=fmpq(1, 10**6)).value)
    etas = [float(eta) for eta in efficiency or [1]]
    floats = getattr(gaussian, name)([complex(z) for z in T], NETWORK.given, argument, etas)
    with ctx.workprec(100):
        ball = getattr(gaussian, f"enclosed_{name}")(T, NETWORK.matrix(BALLS), argument, efficiency)
    assert summed.contains(getattr(ball, part))
    assert getattr(floats, part) == pytest.approx(float(getattr(ball, part)), abs=1e-13)


@pytest.mark.parametrize("modes", [12, 300])
def test_the_root_follows_a_phase_past_half_a_turn(modes):
    """One angle for all modes sees only the total, whose law is a product over the inputs."""
    t, angle = np.linspace(0.6, 0.9, modes), 0.25
    factors = np.sqrt((1 - t**2) / (1 - t**2 * np.exp(2j * angle)))
    assert np.angle(factors).sum() > np.pi / 2
    network = Interferometer.haar(modes, seed=1)
    assert gaussian.characteristic(t, network.given, angle) / factors.prod() == pytest.approx(1)
    if modes < 20:
        with ctx.workprec(100):
            amplitudes = [Complex(fmpq(*z.as_integer_ratio())) for z in t]
            ball = gaussian.enclosed_characteristic(amplitudes, network.matrix(BALLS), [angle] * modes)
        assert complex(ball) / factors.prod() == pytest.approx(1)
