"""Lower bounds on the tilted law's mass at its mean, for many pairs."""

from exactgbs.checking.statements import statement
from exactgbs.kernel.terms import Term
from exactgbs.quantities.characteristic import central_integral
from exactgbs.quantities.constants.circle import (
    central_constant,
    central_width,
    large_mass_constant,
    many_pairs,
)
from exactgbs.quantities.objects import Squeezers
from exactgbs.quantities.tilting import tilted_mass, under_gap
from exactgbs.symbolic.notation import Assertions, sqrt
from exactgbs.symbolic.sorts import Integer, RealNumber


def many_under_gap(x: Term, N: Term, s: Term, delta: Term) -> Assertions:
    return under_gap(x, N, s, delta), many_pairs(delta) <= N


@statement("eq:central-positive", where=many_under_gap)
def central_interval(x: Squeezers, N: Integer, s: RealNumber, delta: RealNumber) -> Assertions:
    r"""Under the gap and from $N_0$ pairs on, the real part of the integral of $\psi$ over
    $|\theta| \le A_0/\sqrt N$ is at least $c_\delta/\sqrt N$."""
    return central_integral(x, N, s, central_width(delta) / sqrt(N)) >= central_constant(delta) / sqrt(N)


@statement("eq:large-N-local-lower", where=many_under_gap)
def local_mass_of_many_pairs(x: Squeezers, N: Integer, s: RealNumber, delta: RealNumber) -> Assertions:
    r"""Under the gap and from $N_0$ pairs on, $p_N(s_N) \ge c'_\delta/\sqrt N$."""
    return tilted_mass(x, N, s) >= large_mass_constant(delta) / sqrt(N)
