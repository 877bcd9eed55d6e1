"""Integrals, enclosed in balls."""

from collections.abc import Callable

from flint import acb, arb

from exactgbs.arithmetic.complexes import Real, ball


def integral(integrand: Callable[[acb], acb], lower: Real, upper: Real, digits: int = 34) -> acb:
    """Rigorous quadrature. The integrand must be analytic on every ball where it is finite."""
    goal = arb(10) ** -digits
    return acb.integral(
        lambda x, _: acb(integrand(x)),
        acb(ball(lower)),
        acb(ball(upper)),
        rel_tol=goal,
        abs_tol=goal,
        eval_limit=3000,
    )
