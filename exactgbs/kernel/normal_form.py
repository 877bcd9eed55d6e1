"""A term as a rational function of atoms, valid on a whole domain. Side conditions are proved on the way."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import cast

from flint import fmpq

from exactgbs.kernel.calculus import differentiate
from exactgbs.kernel.limits import Allowance, RejectedError
from exactgbs.kernel.printing import text
from exactgbs.kernel.quotients import GENERATORS, Polynomial, Quotient, constant_term, divided, monomials
from exactgbs.kernel.signs import ALLOWED, UNIT, Atom, Signs
from exactgbs.kernel.terms import RUNS, Term, apply, at, equation, negation, term, variable

UNROLL = 40  # the longest sum, product or Pochhammer symbol that is written out
WHOLE = (*RUNS, "mean", "quantity", "value", "cases")  # whose rules take the term, not its arguments


class UnsettledError(RejectedError):
    """A side condition, or the choice between two cases, does not follow from the hypotheses."""

    def __init__(self, condition: Term) -> None:
        super().__init__()
        self.condition = condition

    def __str__(self) -> str:
        return f"{text(self.condition)} is needed and not shown"


class NormalForms(Signs):
    """The operations on numbers. `Region` adds the hypotheses, and the other operations."""

    def __init__(self, sorts: Mapping[str, str], budget: Allowance) -> None:
        super().__init__(budget)
        self.sorts = sorts
        self.vanishing: list[Polynomial] = []  # such as s² − 1 for s = (−1)^n
        self._values: dict[Term, Quotient] = {}
        for name in sorted(name for name, sort in sorts.items() if sort in ("integer", "real")):
            self.normal(variable(name))

    def gap(self, relation: Term) -> Quotient:
        left, right = map(self.normal, relation.args)
        return self.reduced(right - left)

    def holds(self, relation: Term) -> bool:
        return self.shows(self.gap(relation), ALLOWED[relation.op])

    def require(self, relation: Term) -> None:
        if not self.holds(relation):
            raise UnsettledError(relation)

    def decide(self, inequality: Term) -> bool:
        if not self.holds(negation(inequality)):
            self.require(inequality)
            return True
        return False

    def normal(self, tree: Term) -> Quotient:
        """The value of `tree` on the domain. It returns only if the tree is defined at every point."""
        if tree not in self._values:
            rule: Callable[..., Quotient | Term] | None = getattr(self, f"_of_{tree.op}", None)
            if rule is None:
                raise RejectedError(f"{tree.op} is not an operation on numbers")
            result = rule(tree) if tree.op in WHOLE or not tree.args else rule(*tree.args)
            value = self.normal(result) if isinstance(result, Term) else self.reduced(result)
            self.budget.spend(3 + len(value.top) + len(value.bottom))
            self._values[tree] = value
        return self._values[tree]

    def reduced(self, value: Quotient) -> Quotient:
        for zero in self.vanishing:
            value = Quotient(divided(value.top, zero)[1], value.bottom)
        return value

    def _integer(self, tree: Term) -> Quotient:
        if not self.is_integer(value := self.normal(tree)):
            raise RejectedError(f"{text(tree)} is not known to be an integer")
        return value

    def _divisor(self, tree: Term) -> Quotient:
        if not self.shows(Quotient((value := self.normal(tree)).top), {-1, 1}):
            raise UnsettledError(tree**2 > 0)
        return value

    # Arithmetic

    def _of_number(self, leaf: Term) -> Quotient:
        return Quotient(cast(fmpq, leaf.leaf))

    def _of_variable(self, leaf: Term) -> Quotient:
        if (sort := self.sorts.get(str(leaf.leaf))) not in ("integer", "real"):
            raise RejectedError(f"{leaf.leaf} is not a number")
        return self.generator(Atom("variable", (leaf,)), sort == "integer")[0]

    def _of_add(self, a: Term, b: Term) -> Quotient:
        return self.normal(a) + self.normal(b)

    def _of_sub(self, a: Term, b: Term) -> Quotient:
        return self.normal(a) - self.normal(b)

    def _of_neg(self, a: Term) -> Quotient:
        return -self.normal(a)

    def _of_mul(self, a: Term, b: Term) -> Quotient:
        return self.normal(a) * self.normal(b)

    def _of_div(self, a: Term, b: Term) -> Quotient:
        return self.normal(a) / self._divisor(b)

    def _of_min(self, a: Term, b: Term) -> Quotient | Term:
        if self.holds(a <= b) or self.holds(b <= a):
            return a if self.holds(a <= b) else b
        sides = self.normal(a), self.normal(b)
        least, is_new = self.generator(Atom("min", sides), all(map(self.is_integer, sides)))
        for side in sides if is_new else ():
            self.assume("<=", side - least)
        return least

    def _of_max(self, a: Term, b: Term) -> Term:
        return -apply("min", -a, -b)

    def _of_ceil(self, a: Term) -> Term:
        return -apply("floor", -a)

    def _of_floor(self, a: Term) -> Quotient:
        value = self.normal(a)
        offset = constant_term(value.top) if value.bottom.is_one() else fmpq(0)
        if self.is_integer(value - Quotient(offset)):
            return value + Quotient(offset.floor() - offset)
        floor, is_new = self.generator(Atom("floor", (value,)), integer=True)
        if is_new:
            self.assume("<=", value - floor)
            self.assume("<", floor + UNIT - value)
        return floor

    # Factorials. Γ is only ever taken at a positive point, where it is finite and positive.

    def _of_gamma(self, a: Term) -> Quotient:
        self.require(a > 0)
        value = self.normal(a)
        if value.whole is not None and value.whole <= 1000:
            return Quotient(math.factorial(value.whole - 1))
        for op, args in self.atoms:
            known = args[0] if op == "gamma" else None
            if (
                isinstance(known, Quotient)
                and (shift := (value - known).whole) is not None
                and abs(shift) <= UNROLL
            ):
                factor = self._steps(known, shift) if shift >= 0 else UNIT / self._steps(value, -shift)
                return self.positive("gamma", known) * factor
        return self.positive("gamma", value)

    def _steps(self, base: Quotient, count: int) -> Quotient:
        self.budget.spend(count * len(base.top))
        return math.prod((base + Quotient(j) for j in range(count)), start=UNIT)

    def _of_factorial(self, n: Term) -> Term:
        self._integer(n)
        return apply("gamma", n + 1)

    def _of_rising(self, a: Term, r: Term) -> Quotient | Term:
        base, count = self.normal(a), self._integer(r).whole
        self.require(r >= 0)
        if count is not None and count <= UNROLL:
            return self._steps(base, count)
        if self.holds(a > 0) or (not self.holds(a + r < 1) and self.decide(a > 0)):
            return apply("gamma", a + r) / apply("gamma", a)
        if self.decide(a + r < 1):  # every factor is negative
            return term(-1) ** r * apply("gamma", 1 - a) / apply("gamma", 1 - a - r)
        offset = constant_term(base.top)
        if offset.q > 1 and self.is_integer(base - Quotient(offset)):  # the negative factors, then the others
            negative = -apply("floor", a)
            return apply("rising", a, negative) * apply("rising", a + negative, r - negative)
        self._integer(a)  # the factors run from a ≤ 0 to a + r − 1 ≥ 0
        return Quotient(0)

    def _of_falling(self, a: Term, r: Term) -> Term:
        return apply("rising", a - r + 1, r)

    def _of_binomial(self, a: Term, b: Term) -> Term:
        self._integer(b)
        return apply("falling", a, b) / apply("factorial", b) if self.decide(b >= 0) else 0 * a

    # Powers and logarithms

    def _of_pi(self, _: Term) -> Quotient:
        return self.positive("pi")

    def _of_pow(self, a: Term, e: Term) -> Quotient | Term:
        if (count := self.normal(e).whole) is not None:
            return (self._divisor(a) if count < 0 else self.normal(a)) ** count
        if e.leaf == fmpq(1, 2) and self.holds(a >= 0) and not (self.holds(a > 0) or self.holds(a <= 0)):
            root, is_new = self.generator(Atom("root", (self.normal(a),)))
            if is_new:
                self.assume("<=", root)
                self.assume("==", root * root - self.normal(a))
            return root
        if self.decide(a > 0):
            return apply("exp", e * apply("log", a))
        if not self.decide(a < 0):
            self.require(e > 0)
            return Quotient(0)
        odd = [monomial for c, monomial in monomials(self._integer(e).top) if c.p % 2]
        return math.prod(map(self._parity, odd), start=self.normal((-a) ** e))

    def _parity(self, monomial: Polynomial) -> Quotient:
        if monomial.is_one():
            return -UNIT
        value, is_new = self.generator(Atom("parity", (Quotient(monomial),)), integer=True)
        if is_new:
            for sign, fact in (("<", value * value), ("<=", UNIT - value), ("<=", UNIT + value)):
                self.assume(sign, fact)
            self.vanishing.append(value.top**2 - 1)
        return value

    def _of_exp(self, a: Term) -> Quotient:
        exponent, result = self.normal(a), UNIT
        whole, rest = divided(exponent.top, exponent.bottom)
        units = [(c, Quotient(monomial)) for c, monomial in monomials(whole)]
        for coefficient, unit in units + [
            (c, Quotient(part, exponent.bottom)) for c, part in monomials(rest)
        ]:
            base = self._inside(unit, "log") or self.positive("exp", unit)
            if coefficient.q > 8:
                result *= self.positive("exp", unit * Quotient(coefficient))
            elif coefficient.q > 1:
                root = self.positive("exp", unit / Quotient(coefficient.q))
                if (zero := (root ** int(coefficient.q) - base).top) not in self.vanishing:
                    self.vanishing.append(zero)
                    self.assume("==", Quotient(zero))
                result *= base ** int(coefficient.floor()) * root ** int(coefficient.p % coefficient.q)
            else:
                result *= base ** int(coefficient.p)
        return result

    def _inside(self, value: Quotient, op: str) -> Quotient | None:
        """u, if `value` is the atom op(u)."""
        for generator, atom in zip(GENERATORS, self.atoms, strict=False):
            if atom.op == op and value == Quotient(generator) and isinstance(atom.args[0], Quotient):
                return atom.args[0]
        return None

    def _of_log(self, a: Term) -> Quotient:
        self.require(a > 0)
        value = self._logarithm(self.normal(a))
        if value.constant is None:  # it has the sign of a − 1
            signs = (("<", a > 1, value), ("<=", a >= 1, value), ("<", a < 1, -value), ("<=", a <= 1, -value))
            for sign, _, side in (row for row in signs if self.holds(row[1])):
                self.assume(sign, side)
                break
        return value

    def _logarithm(self, value: Quotient) -> Quotient:
        (content, above), (divisor, below) = self.factors(value.top), self.factors(value.bottom)
        factors = above + [(factor, -power) for factor, power in below]
        number = abs(constant_term(content) / constant_term(divisor))
        if number.height_bits() > 64 or not all(self.strict_sign(f) for f, _ in factors):
            return self.generator(Atom("log", (value,)))[0]
        parts = [(Quotient(factor * self.strict_sign(factor)), power) for factor, power in factors]
        parts += [
            (Quotient(p), sign * k) for n, sign in ((number.p, 1), (number.q, -1)) for p, k in n.factor()
        ]
        total = Quotient(0)
        for part, power in parts:
            total += Quotient(power) * (self._inside(part, "exp") or self.generator(Atom("log", (part,)))[0])
        return total

    def _of_xlogx(self, a: Term) -> Term:
        return term(0) if self.holds(equation(a, 0)) else a * apply("log", a)

    def _of_sin(self, a: Term) -> Quotient:
        return self._on_circle(self.normal(a))[1]

    def _of_cos(self, a: Term) -> Quotient:
        return self._on_circle(self.normal(a))[0]

    def _on_circle(self, angle: Quotient) -> tuple[Quotient, Quotient]:
        if angle.top.is_zero():
            return UNIT, Quotient(0)
        if Atom("pi", ()) in self.atoms and (quarters := (angle * Quotient(2) / self.positive("pi")).whole):
            return Quotient((1, 0, -1, 0)[quarters % 4]), Quotient((0, 1, 0, -1)[quarters % 4])
        turn = Quotient(1 if angle.top.leading_coefficient() > 0 else -1)  # cos is even and sin is odd
        (cosine, is_new), (sine, _) = (self.generator(Atom(op, (turn * angle,))) for op in ("cos", "sin"))
        if is_new:
            for part in (cosine, -cosine, sine, -sine):
                self.assume("<=", UNIT - part)
            self.vanishing.append((sine * sine + cosine * cosine - UNIT).top)
        return cosine, turn * sine

    def _of_derivative(self, body: Term, x: Term, point: Term) -> Term:
        self.normal(point)
        self.normal(at(body, x, point))
        return at(differentiate(body, str(x.leaf)), x, point)
