"""Stirling's formula to within a logarithm, which induction gives."""

from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.symbolic.notation import Assertions, factorial, log, xlogx
from exactgbs.symbolic.sorts import Integer, RealNumber

from .monotony import log_between_tangents, log_grows


@statement(where=lambda u, v: (u >= 0, v > 0))
def xlogx_above_tangent(u: RealNumber, v: RealNumber) -> Assertions:
    r"""$u\log u$ lies above its tangent at $v$."""
    return u * log(v) + u - v <= xlogx(u)


@proof(xlogx_above_tangent)
def _by_the_tangent_of_log(p: Proof, u: Term, v: Term) -> None:
    positive, _ = p.split(u > 0)
    positive.done(positive.cite(log_between_tangents, v / u)[1])


@statement(where=lambda N: N >= 0)
def log_factorial_between_integrals(N: Integer) -> Assertions:
    r"""$N\log N - N \le \log N! \le (N+1)\log(N+1) - N$."""
    return xlogx(N) - N <= log(factorial(N)), log(factorial(N)) <= xlogx(N + 1) - N


@proof(log_factorial_between_integrals)
def _by_induction(p: Proof, N: Term) -> None:
    start, step, earlier = p.induction(N, 0)
    start.rule("substitution", N, 0)
    tangents = step.cite(xlogx_above_tangent, N - 1, N), step.cite(xlogx_above_tangent, N + 1, N)
    for place in step.split(N > 1):
        place.done(earlier, tangents)


@statement(where=lambda u, v, d, M: (u >= 0, v >= 0, v <= M, M >= 1, d >= 0, v - u <= d))
def stirling_term_varies_slowly(u: RealNumber, v: RealNumber, d: RealNumber, M: RealNumber) -> Assertions:
    r"""From $u$ to a $v \le \min(u + d, M)$, the term $u\log u - u$ rises by at most $d\log M + 1$."""
    return xlogx(v) - v <= xlogx(u) - u + d * log(M) + 1


@proof(stirling_term_varies_slowly)
def _by_convexity(p: Proof, u: Term, v: Term, d: Term, M: Term) -> None:
    large, small = p.split(v > 1)
    rise = large.have((v - u) * log(v) <= d * log(M), v - u <= d, large.cite(log_grows, v, M))
    tangent = large.cite(xlogx_above_tangent, u, v)
    for place in large.split(u > 0):
        place.done(rise, tangent)
    signs = small.have([xlogx(v) <= 0, d * log(M) >= 0])
    tangent = small.cite(xlogx_above_tangent, u, 1)
    for half in small.split(u > 0):
        for place in half.split(v > 0):
            place.done(signs, tangent)


@statement(where=lambda N, u, d, M: (N >= 0, u >= 0, N - u <= d, u - N <= d, u + d + 1 <= M))
def log_factorial_near_stirling_term(N: Integer, u: RealNumber, d: RealNumber, M: RealNumber) -> Assertions:
    r"""If $|N - u| \le d$ and $u + d + 1 \le M$, then $|\log N! - u\log u + u| \le (d+1)\log M + 2$."""
    error, bound = log(factorial(N)) - xlogx(u) + u, (d + 1) * log(M) + 2
    return error <= bound, -error <= bound


@proof(log_factorial_near_stirling_term)
def _from_the_nearest_integers(p: Proof, N: Term, u: Term, d: Term, M: Term) -> None:
    facts = (
        p.cite(log_factorial_between_integrals, N),
        p.cite(stirling_term_varies_slowly, u, N + 1, d + 1, M),
        p.cite(stirling_term_varies_slowly, N, u, d + 1, M),
    )
    for half in p.split(u > 0):
        for place in half.split(N > 0):
            place.done(facts)
