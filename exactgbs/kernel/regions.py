"""Normal forms under hypotheses, with the operations whose values are atoms: binders, quantities, objects."""

from __future__ import annotations

import copy
from collections.abc import Callable, Mapping, Sequence
from typing import Self

from exactgbs.kernel.binders import Integrability, facts_inside
from exactgbs.kernel.limits import Allowance, RejectedError
from exactgbs.kernel.normal_form import UNROLL, WHOLE, UnsettledError
from exactgbs.kernel.operators import Key, Operators
from exactgbs.kernel.printing import text
from exactgbs.kernel.quantities import (
    COUNTS,
    conditions,
    given,
    is_abbreviation,
    is_confined,
    is_recursive,
    quantity_of,
    unfolded,
)
from exactgbs.kernel.quotients import Quotient
from exactgbs.kernel.signs import UNIT, Atom
from exactgbs.kernel.sorts import ARROW, NUMBER, bound_sort, sort_of
from exactgbs.kernel.terms import (
    RELATIONS,
    Term,
    apply,
    conjuncts,
    inside,
    negation,
    outer_terms,
    small_natural,
    term,
    variable,
)

BOUND = variable("#")  # a name that no certificate can use
NESTING = 3  # the facts inside a binder may hold binders again, without end
TOTAL = ("number", "variable", "pi", "add", "sub", "neg", "mul", "min", "max", "exp", "sin", "cos", "floor")
TOTAL_TOO = ("ceil", "lower", "raise", "times_i", "least", "greatest", *COUNTS)


def _is_probability(tree: Term) -> bool:
    """Whether it is a mean, or a mean of means, of something that is 1 or 0."""
    if tree.op != "mean":
        return False
    body = tree.args[0]
    return (body.op == "cases" and body.args[1:] == (term(1), term(0))) or _is_probability(body)


def _has_inner_product(tree: Term) -> bool:
    return any(part.op == "inner" for part in outer_terms(tree))


class Region(Operators):
    """The points at which all the hypotheses are defined and true."""

    def __init__(self, sorts: Mapping[str, str], budget: Allowance) -> None:
        self.hypotheses: list[Term] = []
        self.spellings: dict[int, Term] = {}  # a term for each atom made here
        self._defined: set[Term] = set()
        self._keys: dict[Term, Key] = {}
        self._waiting: list[Term] = []
        super().__init__(sorts, budget)

    def narrowed(self, hypotheses: Sequence[Term]) -> Self:
        """A copy under more hypotheses. One that cannot be normalised is left out, which is sound."""
        return self._under({}, hypotheses, self._waiting)

    def _under(
        self, sorts: Mapping[str, str], hypotheses: Sequence[Term], again: Sequence[Term] = ()
    ) -> Self:
        new = copy.copy(self)
        vars(new).update({k: v.copy() for k, v in vars(self).items() if isinstance(v, list | set | dict)})
        new.sorts, new.hypotheses = {**self.sorts, **sorts}, [*self.hypotheses, *hypotheses]
        parts = [part for h in hypotheses for part in outer_terms(h) if part.op in WHOLE]
        new._defined |= {part.canonical for part in parts}
        waiting = sorted([*again, *(h for h in hypotheses if h.op in RELATIONS)], key=lambda h: h.size)
        waiting.sort(key=_has_inner_product)  # so that the equations of operators are known by then
        while len(waiting) > len(waiting := [h for h in waiting if not new._could(new._take, h)]):
            pass  # one hypothesis may settle the side conditions of another
        new._waiting = waiting + [part for part in parts if not new._could(new._take, part)]
        return new

    def _take(self, tree: Term) -> None:
        """Record a hypothesis, or make the atom of one of its parts, which is then known to have a value."""
        if self.equates_operators(tree):
            self._take_equation(tree)
        elif tree.op in RELATIONS:
            self.assume(tree.op, self.gap(tree))
        else:
            self._key(tree)

    def _could(self, action: Callable[[Term], object], tree: Term) -> bool:
        try:
            return action(tree) is not False
        except RejectedError:
            self.budget.spend()  # raises again if the budget was the cause
            return False

    def shows_true(self, assertion: Term) -> bool:
        for part in conjuncts(assertion):
            if part.op == "defined":
                self.require_defined(part.args[0])
            elif part.op not in RELATIONS or not self.holds(part):
                return False
        return True

    # Having a value

    def knows_defined(self, tree: Term) -> bool:
        return tree.canonical in self._defined

    def require_defined(self, tree: Term) -> None:
        """Returns only if the term has a value at every point. It asks less than a normal form does."""
        self.budget.spend()
        op, args = tree.op, tree.args
        if tree in self._values or op == "function" or (op in WHOLE and self.knows_defined(tree)):
            return
        if op in ("rising", "falling", "binomial"):
            self._integer(args[1])
            self.require(args[1] >= 0 if op != "binomial" else args[1] <= args[1])
        elif op == "div":
            self._divisor(args[1])
        elif is_abbreviation(tree):
            args = (unfolded(tree),)
        elif op not in TOTAL + TOTAL_TOO and not (op == "pow" and self._is_natural(args[1])):
            self._key(tree)
            return
        for arg in args:
            self.require_defined(arg)

    def _is_natural(self, tree: Term) -> bool:
        return small_natural(tree) is not None or (
            self.is_integer(self.normal(tree)) and self.holds(tree >= 0)
        )

    def _within(self, binder: Term) -> tuple[Self, Term]:
        """The region with one more variable, which runs through the binder's extent, and the body there."""
        x, sort = variable(f"#{len(self.sorts)}"), bound_sort(binder, tuple(self.sorts.items()))
        return self._under({str(x.leaf): sort}, facts_inside(binder, x, sort, self.hypotheses)), inside(
            binder, x
        )

    def _require_body(self, binder: Term) -> None:
        region, body = self._within(binder)
        try:
            region.require_defined(body)
        except UnsettledError as error:  # no split of this region could settle it
            raise RejectedError(
                f"the terms of {text(binder)[:200]} are not known to be defined: {error}"
            ) from None
        if binder.op == "mean" and not Integrability(binder, self.hypotheses, self.budget).is_plain():
            raise RejectedError(f"{text(binder)[:200]} is not known to be integrable")

    # Atoms

    def _atom(
        self, atom: Atom, tree: Term, check: Callable[[Term], None], integer: bool = False
    ) -> tuple[Quotient, bool]:
        """The atom, or one with provably equal arguments. `check` shows that a new one has a value."""
        known = atom if atom in self.atoms else next((a for a in self.atoms if self._same(a, atom)), None)
        if known is None and not self.knows_defined(tree):
            check(tree)
        value, is_new = self.generator(known or atom, integer)
        if is_new:
            self.spellings[len(self.atoms) - 1] = tree
        return value, is_new

    def _same(self, a: object, b: object) -> bool:
        if isinstance(a, Atom) and isinstance(b, Atom):
            return a.op == b.op and len(a.args) == len(b.args) and all(map(self._same, a.args, b.args))
        return a == b or (isinstance(a, Quotient) and isinstance(b, Quotient) and self.shows(a - b, {0}))

    def _key(self, tree: Term) -> Key:
        """What identifies a value. It returns only if the term has one."""
        if tree not in self._keys:
            self._keys[tree] = self._new_key(tree)
        return self._keys[tree]

    def _new_key(self, tree: Term) -> Key:
        sort = sort_of(tree, tuple(self.sorts.items()))
        if sort == NUMBER:
            return self.normal(tree)
        if tree.op in ("variable", "function"):
            return tree.canonical
        if tree.op == "cases":
            return self._key(tree.args[1 if self.decide(tree.args[0]) else 2])
        if tree.op not in ("quantity", "value"):
            return Atom(tree.op, tuple(map(self._key, tree.args)))
        atom = self._application(tree)
        if not self.knows_defined(tree):
            self._require_value(tree)
        return self._key(unfolded(tree)) if self._is_synonym(tree) else atom

    def _is_synonym(self, tree: Term) -> bool:
        """Whether it is an object that is defined as another one."""
        quantity = quantity_of(tree) if tree.op == "quantity" else None
        return bool(
            quantity
            and quantity.body is not None
            and ARROW not in quantity.sort
            and not (is_recursive(quantity) or is_confined(quantity))
        )

    def _application(self, tree: Term) -> Atom:
        name = (quantity_of(tree),) if tree.op == "quantity" else ()
        return Atom(tree.op, (*name, *map(self._key, tree.args)))

    def _require_value(self, tree: Term) -> None:
        """For a quantity or a function whose arguments have values."""
        is_total = tree.op != "value" and (quantity_of(tree).body is None or is_confined(quantity_of(tree)))
        if not is_total and (tree.op == "value" or is_recursive(quantity_of(tree))):
            raise RejectedError(f"{text(tree)[:200]} is not known to have a value")
        for condition in conditions(tree):
            self.require(condition)
        if not is_total:
            self._under({}, ()).require_defined(unfolded(tree))

    def _of_quantity(self, tree: Term) -> Quotient | Term:
        if is_abbreviation(tree):
            return unfolded(tree)
        if (sort := quantity_of(tree).sort) not in ("integer", NUMBER):
            raise RejectedError(f"{text(tree)[:200]} is not a number")
        return self._atom(self._application(tree), tree, self._require_value, sort == "integer")[0]

    def _of_value(self, tree: Term) -> Quotient | Term:
        function, argument = tree.args
        if function.op == "function":
            self.require_defined(argument)
            return inside(function, argument)
        return self._atom(self._application(tree), tree, self._require_value)[0]

    def _of_cases(self, tree: Term) -> Quotient | Term:
        case, *branches = tree.args
        if self.holds(case) or self.holds(negation(case)):
            return branches[0 if self.holds(case) else 1]

        def check(_: Term) -> None:
            for condition, branch in zip((case, negation(case)), branches, strict=True):
                self._under({}, [condition]).require_defined(branch)

        value, is_new = self._atom(Atom("cases", (tree.canonical,)), tree, check)
        if is_new and all(branch.op == "number" for branch in branches):
            self.assume("<=", value - self.normal(apply("min", *branches)))
            self.assume("<=", self.normal(apply("max", *branches)) - value)
        return value

    # Binders

    def _of_sum(self, tree: Term) -> Quotient:
        return self._run(tree, Quotient(0), Quotient.__add__)

    def _of_product(self, tree: Term) -> Quotient:
        return self._run(tree, UNIT, Quotient.__mul__)

    def _run(self, tree: Term, total: Quotient, join: Callable[[Quotient, Quotient], Quotient]) -> Quotient:
        body, _, first, last = tree.args
        ends = self._integer(first), self._integer(last)
        span = -1 if self.holds(last < first) else self.normal(last - first).whole
        if span is None or span >= UNROLL:
            return self._binder(tree, ends)
        for j in range(span + 1):
            self.budget.spend(body.size)
            total = join(total, self.normal(inside(tree, first + j)))
        return total

    def _of_maximum(self, tree: Term) -> Quotient:
        ends = self._integer(tree.args[2]), self._integer(tree.args[3])
        return Quotient(0) if self.holds(tree.args[3] < tree.args[2]) else self._binder(tree, ends)

    def _of_mean(self, tree: Term) -> Quotient:
        return self._binder(tree, (self._key(tree.args[2]),))

    def _binder(self, tree: Term, extent: Sequence[Key]) -> Quotient:
        atom = Atom(tree.op, (inside(tree, BOUND).canonical, *extent))
        value, is_new = self._atom(atom, tree, self._require_body)
        is_shallow = sum(name.startswith("#") for name in self.sorts) < NESTING
        if is_new and _is_probability(tree):  # which needs no region, and so stays cheap when nested
            self.assume("<=", value)
            self.assume("<=", UNIT - value)
        elif is_new and is_shallow and tree.op in ("mean", "maximum"):  # it keeps its body's bounds 0 and 1
            region, body = self._within(tree)
            for bound, gap in ((body >= 0, value), (body <= 1, UNIT - value)):
                if self._could(region.holds, bound):
                    self.assume("<=", gap)
        return value

    # Sequences, operators and other objects

    def _part(self, op: str, x: Term) -> Quotient | Term:
        key = self._key(x)
        if self._is_synonym(x):
            return apply(op, unfolded(x))
        if x.op == "quantity" and op in (shape := dict(quantity_of(x).shape)):
            return given(x, shape[op])
        value, is_new = self._atom(Atom(op, (key,)), apply(op, x), lambda _: None, op in COUNTS)
        if is_new and op in COUNTS:
            self.assume("<=", value - Quotient(COUNTS[op]))
        elif is_new and sort_of(x, tuple(self.sorts.items())) == "profile":
            self.assume(*(("<=", value) if op == "least" else ("<", UNIT - value)))
        return value

    def _of_modes(self, x: Term) -> Quotient | Term:
        return self._part("modes", x)

    def _of_photons(self, x: Term) -> Quotient | Term:
        return self._part("photons", x)

    def _of_length(self, x: Term) -> Quotient | Term:
        return self._part("length", x)

    def _of_least(self, x: Term) -> Quotient | Term:
        return self._part("least", x)

    def _of_greatest(self, x: Term) -> Quotient | Term:
        if isinstance(value := self._part("greatest", x), Quotient):
            self.assume("<=", value - self.normal(apply("least", x)))
        return value

    def _inner_atom(self, x: Term, y: Term, imaginary: bool) -> Quotient:
        op, keys = "imaginary" if imaginary else "inner", (self._key(x), self._key(y))
        if imaginary and self._same(*keys):
            return Quotient(0)
        is_swapped = any(self._same(atom, Atom(op, keys[::-1])) for atom in self.atoms)
        x, y, keys = (y, x, keys[::-1]) if is_swapped else (x, y, keys)
        spelling = apply("inner", apply("times_i", x) if imaginary else x, y)
        value, is_new = self._atom(Atom(op, keys), spelling, lambda _: None)
        if is_new and self._same(*keys):
            self.assume("<=", value)
        return -value if imaginary and is_swapped else value

    def _of_is_state(self, x: Term) -> Quotient:
        atom = Atom("is_state", (self._key(x),))
        if sort_of(x, tuple(self.sorts.items())) == "state":
            return UNIT
        return self._atom(atom, apply("is_state", x), lambda _: None)[0]

    def _of_entry(self, x: Term, j: Term) -> Quotient:
        self.require(j >= 0)
        self.require(j < apply("length", x))
        least, greatest = self.normal(apply("least", x)), self.normal(apply("greatest", x))
        value, is_new = self._atom(
            Atom("entry", (self._key(x), self._integer(j))), apply("entry", x, j), lambda _: None
        )
        self.assume("<=", value - least)
        self.assume("<=", greatest - value)
        parts = (part for h in self.hypotheses if is_new for part in outer_terms(h) if part.op == "mul")
        for c in dict.fromkeys(part.args[0] for part in parts if part.args[1] == apply("greatest", x)):
            if self._could(self.holds, c >= 0):  # so that a bound on c·greatest(x) reaches each entry
                self.assume("<=", self.normal(c) * (greatest - value))
        return value
