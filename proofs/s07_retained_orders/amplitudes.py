"""The amplitudes of one squeezed mode."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import statement
from exactgbs.formulas.pairs import pair_weight
from exactgbs.symbolic.notation import Assertions, factorial
from exactgbs.symbolic.sorts import Integer, RealNumber


@statement(
    "eq:single-mode-amplitude", where=lambda y, n: (y >= 0, n >= 0), part="the phase, and the odd counts"
)
def single_mode_amplitude(y: RealNumber, n: Integer) -> Assertions:
    r"""The series of $\exp(t a^{\dagger 2}/2)|0\rangle$ gives $|2n\rangle$ the amplitude
    $(t/2)^n \sqrt{(2n)!}/n!$. For $y = |t|^2$, that has the squared modulus of
    $\psi(2n) = t^n \sqrt{(1/2)_n/n!}$."""
    return equal((y / 4) ** n * factorial(2 * n) / factorial(n) ** 2, pair_weight(y, n))
