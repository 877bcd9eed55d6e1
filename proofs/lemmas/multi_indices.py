"""Factorials and binomials of multi-indices, in the forms that proofs cite."""

from exactgbs.checking.relations import equal
from exactgbs.checking.statements import proof, statement
from exactgbs.kernel.terms import Term
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.objects import Counts
from exactgbs.quantities.textbook.multi_indices import (
    is_below,
    kronecker,
    minus,
    multi_binomial,
    multi_factorial,
    plus,
    same_length,
)
from exactgbs.symbolic.notation import Assertions

from ..textbook.multi_indices import are_alike, binomials_of_multi_indices


def _rules(p: Proof, s: Term, d: Term, u: Term) -> tuple[Term, ...]:
    return p.cite(binomials_of_multi_indices, lambda t: 0, s, d, u)


@statement()
def multi_factorial_is_positive(s: Counts) -> Assertions:
    r"""$s! > 0$."""
    return multi_factorial(s) > 0


@proof(multi_factorial_is_positive)
def _at_least_one(p: Proof, s: Term) -> None:
    p.done(_rules(p, s, s, s)[0])


def know_factorials(p: Proof, *indices: Term) -> None:
    """Keep at hand that their factorials are positive."""
    p.know([p.cite(multi_factorial_is_positive, s) for s in indices])


@statement(where=same_length)
def binomial_of_a_sum(s: Counts, d: Counts) -> Assertions:
    r"""$\binom{s+d}d = (s+d)!/(d!\,s!)$."""
    whole = plus(s, d)
    return equal(multi_binomial(whole, d), multi_factorial(whole) / (multi_factorial(d) * multi_factorial(s)))


@proof(binomial_of_a_sum)
def _one_of_the_rules(p: Proof, s: Term, d: Term) -> None:
    p.done(_rules(p, plus(s, d), d, s)[2])


@statement(where=lambda s, d, u: (*are_alike(s, d, u), is_below(d, s)))
def index_taken_off(s: Counts, d: Counts, u: Counts) -> Assertions:
    r"""For $d \le s$, $\binom sd = s!/(d!\,(s-d)!)$, and $u + d = s$ says that $u = s - d$."""
    quotient = multi_factorial(s) / (multi_factorial(d) * multi_factorial(minus(s, d)))
    return equal(multi_binomial(s, d), quotient), equal(kronecker(plus(u, d), s), kronecker(u, minus(s, d)))


@statement(where=lambda s, d, u: (*are_alike(s, d, u), multi_binomial(s, d) < 1))
def index_too_large(s: Counts, d: Counts, u: Counts) -> Assertions:
    r"""Unless $d \le s$, no $u + d$ is $s$."""
    return equal(kronecker(plus(u, d), s), 0)


@proof(index_taken_off)
def _the_first_case(p: Proof, s: Term, d: Term, u: Term) -> None:
    know_factorials(p, d, minus(s, d))
    _, binomial, _, difference, _ = _rules(p, s, d, u)
    p.done(binomial, difference)


@proof(index_too_large)
def _the_second_case(p: Proof, s: Term, d: Term, u: Term) -> None:
    p.done(_rules(p, s, d, u)[3])
