"""Values for the constants that the paper leaves unnamed. docs/constants.md derives them.

Unless marked, each comes from following the paper's proof. δ is the fugacity gap: y_j ≤ 1 − δ.
"""

from flint import arb

from exactgbs.arithmetic.complexes import Real
from exactgbs.symbolic.notation import sqrt

# What a claim leaves out when it tries one value of such a constant.
ONE_CONSTANT = "that one constant serves every size and input"


def decay_constant(delta: Real) -> Real:
    """c_δ of eq:phi-Gaussian-decay, from 1 + u_max = ((2 − δ)/δ)²."""
    return 2 * (delta / (2 - delta)) ** 2


def gaussian_constant(delta: Real) -> Real:
    """c'_δ of eq:phi-Gaussian-decay, from 1 − cos θ ≥ 2θ²/π²."""
    return 2 * decay_constant(delta) / arb.pi() ** 2


def norm_constant(delta: Real) -> Real:
    """C_δ of eq:phi-L2, from the Gaussian integral and N + 1 ≤ 2N."""
    return 1 / sqrt(2 * arb.pi() * gaussian_constant(delta))


def mass_constant(delta: Real) -> Real:
    """c_δ of eq:local-mass-lower. Not derived: σ p_N is 1/3 for one mode and N = 1, and σ² ≤ N/δ."""
    return sqrt(delta) / 3


def extraction_constant(delta: Real) -> Real:
    """C_δ of eq:saddle-extraction."""
    return norm_constant(delta) / mass_constant(delta) ** 2
