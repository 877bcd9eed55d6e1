"""Comparing a mean with one that a cited statement holds."""

from collections.abc import Callable

from exactgbs.kernel.terms import Operand, Term, defined, equation, inside, outer_terms
from exactgbs.prover.deduction import Proof
from exactgbs.symbolic.notation import mean


def mean_in(relation: Term) -> Term:
    """Its first mean."""
    return next(part for part in outer_terms(relation) if part.op == "mean")


def respelled(p: Proof, known: Term, like: Term) -> Term:
    """A mean that has a value, with its law written as in another. `pointwise` needs them written alike."""
    written = known.rebuilt((*known.args[:2], like.args[2]))
    p.know(defined(known))
    p.know(defined(written))
    return written


def shelve_values(p: Proof) -> None:
    """At a point, put aside that the means have values, since that slows every step."""
    p.shelve([fact for fact in p.facts if any(part.op == "mean" for part in outer_terms(fact))])


def same_means(p: Proof, new: Term, c: Operand, known: Term, why: Callable[[Proof, Term], None]) -> Term:
    """Gain that a mean has a value and is c times a known one. `why` closes the goal for the two bodies."""
    known = respelled(p, known, new)
    place = p.show(defined(new))
    x = place.dominated("x", mean(lambda x: abs(c * inside(known, x)), new.args[2]))
    shelve_values(place)
    why(place.show(bodies := equation(inside(new, x), c * inside(known, x))), x)
    place.rewrite(bodies)
    place.rule("generalise", place.fresh("t"), bodies.args[1])
    place = p.show(means := equation(new, c * known))
    x = place.pointwise("x")
    shelve_values(place)
    why(place, x)
    return means
