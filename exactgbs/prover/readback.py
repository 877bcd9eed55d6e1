"""From the kernel's normal forms back to terms, which is what steps are written in."""

from collections.abc import Iterable, Sequence
from typing import cast

from flint import fmpq

from exactgbs.kernel.linear import Row, sharpened
from exactgbs.kernel.quotients import COUNT, GENERATORS, Polynomial, Quotient, generators, monomials
from exactgbs.kernel.regions import Region
from exactgbs.kernel.terms import Term, apply, free_variables, term, variable

# Atoms that are no harder to reason about than a variable.
PLAIN = ("variable", "floor", "min", "parity", "entry", "length", "least", "greatest", "modes", "photons")


class View(Region):
    """A domain whose normal forms can be read back."""

    def sharp_rows(self) -> list[Row]:
        return [sharpened(row, self.integers) for row in self.rows]

    def fresh(self, stem: str) -> Term:
        while stem in self.sorts:
            stem += "_"
        return variable(stem)

    def atom_term(self, position: int) -> Term:
        op, args = self.atoms[position]
        if position in self.spellings:
            return self.spellings[position]
        parts = [self.term(arg) if isinstance(arg, Quotient) else cast(Term, arg) for arg in args]
        if op == "root":
            return parts[0] ** fmpq(1, 2)
        return parts[0] if op == "variable" else term(-1) ** parts[0] if op == "parity" else apply(op, *parts)

    def term(self, value: Quotient) -> Term:
        """In factors, which keeps it short and shows the kernel what each divisor is."""
        top, bottom = (self.factored(part) for part in (value.top, value.bottom))
        return top if value.bottom.is_one() else top / bottom

    def factored(self, polynomial: Polynomial) -> Term:
        if polynomial.total_degree() <= 1:
            return self.expanded(polynomial)
        content, factors = self.factors(polynomial)
        powers = (_power(self.expanded(factor), power) for factor, power in factors)
        return _monomial(content.leading_coefficient(), powers)

    def expanded(self, polynomial: Polynomial) -> Term:
        atoms = {position: self.atom_term(position) for position in generators(polynomial)}
        parts = [
            _monomial(c, (_power(atoms[p], int(e[COUNT - 1 - p])) for p in atoms if e[COUNT - 1 - p]))
            for e, c in polynomial.terms()
        ]
        return joined("add", parts or [term(0)])

    def variables_of(self, *polynomials: Polynomial) -> frozenset[str]:
        """The variables that the polynomials depend on, inside their atoms too."""
        atoms = {position for polynomial in polynomials for position in generators(polynomial)}
        return frozenset().union(*(free_variables(self.atom_term(position)) for position in atoms))

    def hard_atoms(self, *polynomials: Polynomial) -> list[int]:
        """Factorials, powers, logarithms and sums that are not constants."""
        atoms = sorted({position for polynomial in polynomials for position in generators(polynomial)})
        return [p for p in atoms if self.atoms[p].op not in PLAIN and free_variables(self.atom_term(p))]

    def root(self, polynomial: Polynomial, name: str) -> tuple[Quotient, fmpq] | None:
        """The r and the constant c for which the polynomial is c (name − r), if there are such."""
        unknown = self.normal(variable(name)).top
        slope = polynomial.derivative(COUNT - 1 - GENERATORS.index(unknown))
        rest = polynomial - slope * unknown
        if slope.is_zero() or not slope.is_constant() or name in self.variables_of(rest):
            return None
        return Quotient(-rest / slope), slope.leading_coefficient()

    def grouped(self, value: Quotient, atoms: Sequence[int]) -> list[tuple[Quotient, Polynomial]]:
        """`value` as a sum of coefficients times distinct monomials in the given atoms."""
        others: dict[str | int, int] = {COUNT - 1 - p: 1 for p in generators(value.top) if p not in atoms}
        groups: dict[str, tuple[Polynomial, Polynomial]] = {}
        for c, monomial in monomials(value.top):
            key = monomial.subs(others) if others else monomial
            groups[str(key)] = (groups.get(str(key), (0, key))[0] + c * monomial / key, key)
        return [(Quotient(top, value.bottom), key) for top, key in groups.values()]


class TrustingView(View):
    """For planning, it takes every sum as defined. The kernel checks that later."""

    def knows_defined(self, summed: Term) -> bool:
        return True


def joined(op: str, parts: Sequence[Term]) -> Term:
    """A balanced sum or product, so that a long one stays shallow."""
    half = (len(parts) + 1) // 2
    return parts[0] if len(parts) == 1 else apply(op, joined(op, parts[:half]), joined(op, parts[half:]))


def _power(base: Term, exponent: int) -> Term:
    return base if exponent == 1 else base**exponent


def _monomial(coefficient: fmpq, powers: Iterable[Term]) -> Term:
    parts = list(powers)
    return joined("mul", parts if parts and coefficient == 1 else [term(coefficient), *parts])
