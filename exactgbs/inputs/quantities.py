"""The paper's quantities by the names that a user types. The catalogue is loaded only if it is needed."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from exactgbs.formulas import dimensions, envelopes, equal_squeezing
from exactgbs.kernel.terms import Quantity, Term, apply, equation, term
from exactgbs.symbolic.quantities import Formula, quantity
from exactgbs.symbolic.typed_names import PROFILE, require_count


def _shortfall(count: Term, least: int) -> Term:
    """0 for an integer from `least` up, and negative for any other number."""
    return apply("min", count, least) - least + (apply("floor", count) - count)


@quantity("eq:equal-Lambda-exact", "Lambda", r"\Lambda_{2#2,#3}")
def _equal_weight(m: Term, N: Term, k: Term) -> Term:
    """The closed form of Λ_{2N,k} for equal squeezing, which vanishes at odd k."""
    # The formula's values at m < 2, N < 0 or fractions are no weights. There this 1 is undefined.
    one = apply("factorial", _shortfall(m, 2) + _shortfall(N, 0))
    return term(one * (1 + (-1) ** k) / 2 * equal_squeezing.even_weight(m, N, apply("floor", k / 2)))


NAMED = {
    "D": dimensions.sector_dimension,
    "d": dimensions.module_dimension,
    "eta": dimensions.hahn_dimension,
    "alpha": dimensions.ladder_eigenvalue,
    "Lambda": _equal_weight,
    "envelope": envelopes.envelope,
}


def _catalogue() -> dict[str, Formula]:
    from exactgbs.quantities.catalogue import paper_quantities

    return {formula.quantity.name: formula for formula in paper_quantities()}


@dataclass
class PaperQuantities:
    """A first argument that is the squeezing may be left out, and a pair number may stand for its sector.

    If the squeezing `is_given`, Lambda(m,N,k) is about that one, and `implied` says that it has m modes.
    """

    is_given: bool = False
    implied: list[Term] = field(default_factory=list)

    def names(self) -> Collection[str]:
        return [*NAMED, *_catalogue()]

    def applied(self, name: str, arguments: Sequence[Term]) -> Term | None:
        if name == "Lambda" and len(arguments) == 3 and self.is_given:
            self.implied.append(equation(arguments[0], apply("length", PROFILE)))
            arguments = arguments[1:]
        is_of_a_state = name == "Lambda" and len(arguments) == 2
        formula = NAMED[name] if name in NAMED and not is_of_a_state else _catalogue().get(name)
        if formula is None:
            return None
        sorts = [sort for _, sort in formula.quantity.parameters]
        if sorts[0] == "profile" and len(arguments) == len(sorts) - 1:
            arguments = [PROFILE, *arguments]
        require_count(name, arguments, len(sorts))
        if name in ("Lambda", "tau") and sorts[0] == "state" and not _is_state(arguments[0]):
            arguments = [_catalogue()["rho_sector"].at(PROFILE, arguments[0]), *arguments[1:]]
        return formula.at(*arguments)


def _is_state(tree: Term) -> bool:
    return tree.leaf.sort == "state" if isinstance(tree.leaf, Quantity) else str(tree.leaf).startswith("rho")
