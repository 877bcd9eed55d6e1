"""Means over any probability space."""

from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import defined
from exactgbs.prover.deduction import Proof
from exactgbs.symbolic.notation import Assertions, mean, probability
from exactgbs.symbolic.sorts import Law, RandomVariable, RealNumber


@statement(where=lambda P, X, t: (t > 0, defined(mean(lambda w: X[w] ** 2, P))))
def markov_for_squares(P: Law, X: RandomVariable, t: RealNumber) -> Assertions:
    r"""$\Pr[|X| > t] \le \mathbb{E} X^2/t^2$."""
    return probability(lambda w: abs(X[w]) > t, P) <= mean(lambda w: X[w] ** 2, P) / t**2


@proof(markov_for_squares)
def _pointwise(p: Proof) -> None:
    p.pointwise("w")
