"""Uniform extraction of a coefficient on the saddle circle."""

from exactgbs.checking.statements import statement
from exactgbs.quantities.constants.circle import extraction_constant, mass_constant
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.saddle import extracted_im, extracted_re
from exactgbs.quantities.textbook.analytic import Analytic, circle_mean_square, inverse_radius
from exactgbs.quantities.tilting import tilted_mass, under_gap
from exactgbs.symbolic.notation import Assertions, sqrt
from exactgbs.symbolic.sorts import Integer, RealNumber


@statement("eq:local-mass-lower", "eq:all-N-local-lower", "lem:saddle-extraction", where=under_gap)
def local_mass_lower(x: Squeezers, N: Integer, s: RealNumber, delta: RealNumber) -> Assertions:
    r"""Under the gap, the tilted law has the mass $p_N(s_N) \ge c_\delta/\sqrt{N+1}$ at its mean."""
    return tilted_mass(x, N, s) >= mass_constant(delta) / sqrt(N + 1)


@statement(
    "eq:saddle-extraction",
    "lem:saddle-extraction",
    where=lambda x, N, s, delta, F: (under_gap(x, N, s, delta), s * inverse_radius(F) < 1),
)
def extraction_bound(x: Squeezers, N: Integer, s: RealNumber, delta: RealNumber, F: Analytic) -> Assertions:
    r"""If $F$ is analytic on and inside the saddle circle, $|[z^N]\mathcal Z F/\mathcal Z_N|^2$ is at most
    $C_\delta\sqrt{N+1}$ times the mean of $|F|^2$ on that circle."""
    squared = extracted_re(x, N, F) ** 2 + extracted_im(x, N, F) ** 2
    return squared <= extraction_constant(delta) * sqrt(N + 1) * circle_mean_square(F, s)
