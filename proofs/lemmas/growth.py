"""Logarithms grow more slowly than powers, and powers more slowly than exponentials."""

from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.symbolic.notation import HALF, Assertions, exp, log, sqrt
from exactgbs.symbolic.sorts import RealNumber

from .monotony import log_between_tangents, log_grows


@statement(where=lambda m: m >= 2)
def log_between_half_and_root(m: RealNumber) -> Assertions:
    r"""$1/2 \le \log m \le \sqrt m$ from $m = 2$ on."""
    return log(m) >= HALF, log(m) <= sqrt(m)


@proof(log_between_half_and_root)
def _by_tangents(p: Proof, m: Term) -> None:
    lower, upper = p.each()
    lower.done(lower.cite(log_between_tangents, m)[0])
    upper.done(upper.cite(log_between_tangents, sqrt(m) / 2)[1], upper.cite(log_between_tangents, 2)[1])


@statement(where=lambda u, a, c: (u > 0, a > 0, c > 0))
def power_below_exponential(u: RealNumber, a: RealNumber, c: RealNumber) -> Assertions:
    r"""$u^a \le (a/c)^a e^{cu}$."""
    return u**a <= (a / c) ** a * exp(c * u)


@proof(power_below_exponential)
def _by_a_tangent(p: Proof, u: Term, a: Term, c: Term) -> None:
    p.done(p.cite(log_between_tangents, c * u / a)[1])


@statement(
    where=lambda m, b, j, A, D: (m >= 2, A > 0, D > 0, j >= 0, j <= A * log(m), b > 0, b * m <= D * log(m))
)
def logarithmic_power_is_bounded(
    m: RealNumber, b: RealNumber, j: RealNumber, A: RealNumber, D: RealNumber
) -> Assertions:
    r"""If $0 \le j \le A\log m$ and $0 < b \le D\log m/m$, then $j\log b \le 2A\log^2 D$ whatever $m$ is."""
    return j * log(b) <= 2 * A * log(D) ** 2


@proof(logarithmic_power_is_bounded)
def _few_modes_or_a_small_base(p: Proof, m: Term, b: Term, j: Term, A: Term, D: Term) -> None:
    small, p = p.split(b <= 1)
    small.done(small.have(j * log(b) <= 0), 2 * A * log(D) ** 2 >= 0)
    root = p.cite(log_between_half_and_root, m)[1]
    both = p.have(b * sqrt(m) <= D, root)
    logs = p.cite(log_grows, b * sqrt(m), D, by=both)
    p.know([log(b) > 0, log(m) > 0])
    p.know(log(D) > 0, logs)
    base, modes = p.have(log(b) <= log(D), logs), p.have(log(m) <= 2 * log(D), logs)
    p.done(base, p.have(j <= 2 * A * log(D), modes))
