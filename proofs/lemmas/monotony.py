"""Exponentials, logarithms and powers keep the order of their arguments."""

from exactgbs.checking.statements import proof, searched, statement
from exactgbs.kernel.terms import Term, equation
from exactgbs.prover.deduction import Proof
from exactgbs.symbolic.notation import Assertions, exp, log, sqrt
from exactgbs.symbolic.sorts import RealNumber


@statement()
def exp_above_tangent(u: RealNumber) -> Assertions:
    r"""$1 + u \le e^u$."""
    return 1 + u <= exp(u)


@statement(where=lambda v: v > 0)
def log_between_tangents(v: RealNumber) -> Assertions:
    r"""$1 - 1/v \le \log v \le v - 1$."""
    return 1 - 1 / v <= log(v), log(v) <= v - 1


@statement(where=lambda u, v: u <= v)
def exp_grows(u: RealNumber, v: RealNumber) -> Assertions:
    """The exponential is monotone."""
    return exp(u) <= exp(v)


@statement(where=lambda a, b: (a > 0, a <= b))
def log_grows(a: RealNumber, b: RealNumber) -> Assertions:
    """The logarithm is monotone."""
    return log(a) <= log(b)


@statement(where=lambda a, b: (a > 0, a < b))
def log_grows_strictly(a: RealNumber, b: RealNumber) -> Assertions:
    """The logarithm is strictly monotone."""
    return log(a) < log(b)


searched(exp_above_tangent, log_between_tangents, exp_grows, log_grows, log_grows_strictly)


@statement(where=lambda a, b, e: (a >= 0, a <= b, e >= 0))
def power_grows_with_base(a: RealNumber, b: RealNumber, e: RealNumber) -> Assertions:
    """A power with a nonnegative exponent is monotone in its base."""
    return a**e <= b**e


@proof(power_grows_with_base)
def _by_the_logarithm(p: Proof, a: Term, b: Term, e: Term) -> None:
    positive, zero = p.split(a > 0)
    positive.done(positive.cite(log_grows, a, b))
    for place in zero.split(e > 0):
        place.split(b > 0)


@statement(where=lambda a, u, v: (a >= 1, u <= v))
def power_grows_with_exponent(a: RealNumber, u: RealNumber, v: RealNumber) -> Assertions:
    """A power of a base that is at least one is monotone in its exponent."""
    return a**u <= a**v


@proof(power_grows_with_exponent)
def _by_the_exponent(p: Proof, a: Term) -> None:
    p.done(p.cite(log_grows, 1, a))


@statement(where=lambda a, b: (b >= 0, a * a <= b * b))
def root_of_squares(a: RealNumber, b: RealNumber) -> Assertions:
    r"""If $a^2 \le b^2$ and $b \ge 0$, then $-b \le a \le b$."""
    return a <= b, -b <= a


@proof(root_of_squares)
def _by_contradiction(p: Proof, a: Term, b: Term) -> None:
    for place in p.each():
        _, otherwise = place.split(place.goal)
        otherwise.have(b * b < a * a)


@statement(where=lambda a, b: (a >= 0, b >= 0, a <= b * b))
def root_at_most(a: RealNumber, b: RealNumber) -> Assertions:
    r"""If $0 \le a \le b^2$ and $b \ge 0$, then $\sqrt a \le b$."""
    return sqrt(a) <= b


@proof(root_at_most)
def _by_squaring(p: Proof, a: Term, b: Term) -> None:
    p.done(p.cite(root_of_squares, sqrt(a), b))


@statement(where=lambda a: a > 0)
def square_of_a_power(a: RealNumber, e: RealNumber) -> Assertions:
    r"""$(a^e)^2 = a^{2e}$, which algebra alone does not see for an exponent like $1/4$."""
    return equation((a**e) ** 2, a ** (2 * e))


searched(square_of_a_power)


@statement(where=lambda z, t: abs(z) <= t)
def both_signs(z: RealNumber, t: RealNumber) -> Assertions:
    r"""If $|z| \le t$, then $z \le t$ and $-z \le t$."""
    return z <= t, -z <= t


searched(both_signs)
