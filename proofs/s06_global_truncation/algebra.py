"""Markov's step, for every error and accuracy."""

from exactgbs.checking.claims import Asserted
from exactgbs.checking.relations import below
from exactgbs.checking.statements import provable
from exactgbs.symbolic.notation import Value


@provable(
    "eq:Markov-squared-bounded",
    where=lambda scale, error: (scale > 0, 2 * scale * error > 1),
    reals="scale error",
    part=True,
)
def markov_algebra(scale: Value, error: Value) -> Asserted:
    r"""Write $s$ for $m^c$. An error $e$ above $1/(2s)$ has $4s^2e^2 > 1$, so $4s^2e^2$ is never below the
    indicator of that event. Taking means gives the bound."""
    return below(1, 4 * scale**2 * error**2)
