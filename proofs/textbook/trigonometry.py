"""What ties sine and cosine to π, and the polar form of a complex number."""

from flint import fmpq

from exactgbs.checking.grids import Grid
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import fact, tried
from exactgbs.quantities.textbook.plane import argument, modulus
from exactgbs.symbolic.notation import PI, Assertions, cos, sin
from exactgbs.symbolic.sorts import RealNumber

RUDIN = "Rudin, Principles of Mathematical Analysis, chapter 8"


@fact("first-zero-of-cosine", book=RUDIN, where=lambda t: (t >= 0, t < PI / 2))
def first_zero_of_cosine(t: RealNumber) -> Assertions:
    r"""$\pi/2$ is the least positive zero of the cosine."""
    return cos(t) > 0, equal(cos(PI / 2), 0)


@fact("polar-form", book=RUDIN)
def polar_form(x: RealNumber, y: RealNumber) -> Assertions:
    r"""Every complex number is $z = |z| e^{i \operatorname{Arg} z}$, with the argument in $[-\pi, \pi)$."""
    r, theta = modulus(x, y), argument(x, y)
    return equal(x, r * cos(theta)), equal(y, r * sin(theta)), theta >= -PI, theta < PI, r >= 0


COORDINATES = [fmpq(*pair) for pair in ((0, 1), (1, 1), (-1, 1), (1, 100), (-1, 100), (3, 1), (-4, 1))]
tried(first_zero_of_cosine, Grid(t=[fmpq(j, 100) for j in (0, 1, 30, 78, 100, 150, 157)]))
tried(polar_form, Grid(x=COORDINATES, y=COORDINATES))
