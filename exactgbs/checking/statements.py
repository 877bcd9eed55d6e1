"""The decorators with which statements, their grids and their proofs are written."""

from __future__ import annotations

import inspect
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TypeAlias, Unpack

from exactgbs.checking.claims import Asserting, StatementOptions, claim
from exactgbs.checking.domain_grids import DomainGrid, exact_point
from exactgbs.checking.grids import Grid
from exactgbs.checking.statement_claims import StatementClaim
from exactgbs.kernel.terms import variable
from exactgbs.prover.deduction import Proof
from exactgbs.prover.points import Point
from exactgbs.prover.proving import deduce, prove
from exactgbs.symbolic.notation import Assertions, assertions, traced
from exactgbs.symbolic.sorts import sorts_of

Script: TypeAlias = Callable[..., None]


def _stated(
    function: Asserting,
    labels: Sequence[str],
    where: Callable[..., Assertions],
    sorts: Mapping[str, str],
    over: Grid | None = None,
    **options: Unpack[StatementOptions],
) -> StatementClaim:
    names = inspect.signature(function).parameters
    if unknown := sorted({*sorts, *inspect.signature(where).parameters} - {*names, "return"}):
        raise TypeError(f"{function.__name__} has no argument called {unknown[0]}.")
    for name, parameter in (*names.items(), *inspect.signature(where).parameters.items()):
        if parameter.default is not parameter.empty:
            raise TypeError(f"{name} is a variable, so its default would be ignored. Leave it out.")
    plain = claim(*labels, over=DomainGrid(lambda: made.theorem, over), **options)(function)
    made: StatementClaim = StatementClaim(
        **vars(plain), sorts={name: sorts.get(name, "integer") for name in names}, where=where
    )
    return made


def _amend(stated: StatementClaim, **fields: object) -> StatementClaim:
    """A statement is written first, and its evidence beside it."""
    frames = (
        frame
        for frame, _ in traceback.walk_stack(inspect.currentframe())
        if frame.f_code.co_name == "<module>"
    )
    module = next((frame.f_globals.get("__name__", "") for frame in frames), "")
    vars(stated).update(fields, amended_in=stated.amended_in | {module})
    return stated


def statement(
    *labels: str,
    where: Callable[..., Assertions] = lambda: (),
    over: Grid | None = None,
    **options: Unpack[StatementOptions],
) -> Callable[[Asserting], StatementClaim]:
    """Decorate a function to make a statement, which holds for all values of its arguments.

    The function is run once, on variables, so it may use formulas and no `if`. An annotation such as
    `RealNumber` or `State` gives a variable's sort, and one without is an integer. The statement is tested
    on a grid. A `proof` can establish it, and other proofs can cite it.

    Parameters
    ----------
    *labels
        The labels that it backs. Without one it is a lemma, which needs a proof and is not tested.
    where
        A function of some of the variables, which returns the hypotheses, one comparison each.
    over
        The grid, as for `tried`.
    **options
        `uses`, `wrong` and the other options of `claim`.

    Examples
    --------
    >>> from exactgbs.claims import RealNumber, statement
    >>> @statement("mine:square", where=lambda x: (x >= 0, x <= 1))
    ... def square(x: RealNumber):
    ...     return x**2 <= x
    >>> square.labels
    ('mine:square',)
    """
    return lambda function: _amend(
        _stated(function, labels, where, sorts_of(function), over, **options), is_tried=bool(labels)
    )


def fact(
    name: str, *, book: str, where: Callable[..., Assertions] = lambda: ()
) -> Callable[[Asserting], StatementClaim]:
    """Like `statement`, for a textbook theorem. It is tested, and proofs may then take it as true.

    Parameters
    ----------
    name
        Its usual name. Its label is "fact:" and this name.
    book
        A book that proves it.
    where
        A function of some of the variables, which returns the hypotheses, one comparison each.

    Examples
    --------
    >>> from exactgbs.claims import RealNumber, exp, fact
    >>> @fact("tangent-of-exp", book="Any text on calculus")
    ... def tangent_of_exp(x: RealNumber):
    ...     return 1 + x <= exp(x)
    >>> tangent_of_exp.labels
    ('fact:tangent-of-exp',)
    """
    return lambda function: _amend(statement(f"fact:{name}", where=where)(function), book=book)


def tried(
    stated: StatementClaim,
    over: Grid | None = None,
    *,
    trivial: int | None = None,
    wrong: Iterable[tuple[str, str]] = (),
    survivors: Mapping[str, str] | None = None,
) -> None:
    """Choose the grid on which a statement is tested.

    Parameters
    ----------
    stated
        The statement.
    over
        The grid. Points that miss the hypotheses are left out. By default they are drawn from examples.
    trivial
        A value that the left side never exceeds, as for `at_most`.
    wrong, survivors
        As for `claim`.

    Examples
    --------
    >>> from exactgbs.claims import Grid, statement, tried, upto
    >>> @statement("mine:powers", where=lambda n: n >= 0)
    ... def powers(n):
    ...     return n < 2**n
    >>> tried(powers, Grid(n=upto(0, 20)))
    """
    grid = DomainGrid(lambda: stated.theorem, over)
    _amend(stated, grid=grid, trivial=trivial, wrong=tuple(wrong), survivors=survivors or {})


def untried(stated: StatementClaim, witness: Grid | None = None) -> None:
    """For a deduced statement that no grid can test. Some point must still meet its hypotheses.

    They may hold a witness constant of any size, so a given point is checked without a limit on work.
    """
    _amend(stated, grid=DomainGrid(lambda: stated.theorem, witness, None), is_tried=False)


def proof(stated: StatementClaim, *, restates: bool = False) -> Callable[[Script], Script]:
    """Decorate a function to make it the proof of a statement.

    The function gets a `Proof`, and those of the statement's variables that it names.

    Parameters
    ----------
    stated
        The statement.
    restates
        Let the report say that the statement only restates what it cites.

    Examples
    --------
    >>> from exactgbs.claims import Proof, RealNumber, proof, statement
    >>> @statement("mine:means")
    ... def means(x: RealNumber, y: RealNumber):
    ...     return 2 * x * y <= x**2 + y**2
    >>> @proof(means)
    ... def by_a_square(p: Proof, x, y):
    ...     p.done(p.have((x - y) ** 2 >= 0))
    """

    def attach(script: Script) -> Script:
        _, *names = inspect.signature(script).parameters
        if unknown := [name for name in names if name not in stated.sorts]:
            raise TypeError(f"{stated.id} has no variable called {unknown[0]}.")

        def run(place: Proof) -> None:
            script(place, *map(variable, names))

        def points() -> Iterator[Point]:
            yield from map(exact_point, stated.grid.points(False))

        _amend(stated, find=lambda: deduce(stated.theorem, run, points()), restates=restates)
        return script

    return attach


def searched(*stated: StatementClaim, stepwise: bool = False) -> None:
    """Leave the proofs of statements about closed forms to the automatic search.

    Parameters
    ----------
    *stated
        The statements.
    stepwise
        The proof of each relation may use those before it.

    Examples
    --------
    >>> from exactgbs.claims import binomial, equal, searched, statement
    >>> @statement("mine:pascal", where=lambda n, k: (k >= 0, n >= k + 1))
    ... def pascal(n, k):
    ...     return equal(binomial(n + 1, k + 1), binomial(n, k) + binomial(n, k + 1))
    >>> searched(pascal)
    """
    for each in stated:
        _amend(each, find=lambda each=each: prove(each.theorem, stepwise=stepwise))


def provable(
    *labels: str,
    where: Callable[..., Assertions] = lambda: (),
    reals: str = "",
    sequences: str = "",
    operators: str = "",
    over: Grid | None = None,
    stepwise: bool = False,
    **options: Unpack[StatementOptions],
) -> Callable[[Asserting], StatementClaim]:
    """Like `statement`, for one about closed forms, whose proof is left to the automatic search.

    The function is also run on plain numbers, where it has to agree with the statement.

    Parameters
    ----------
    *labels
        The labels of the statements that it backs, such as "mine:bits".
    where
        A function of some of the variables, which returns the hypotheses, one comparison each.
    reals, sequences, operators
        The arguments that are of these sorts, as in reals="x y". All others are integers.
    over
        The points at which to test it. By default they are drawn from those that meet the hypotheses.
    stepwise
        The proof of each relation may use those before it.
    **options
        `uses`, `wrong` and the other options of `claim`.

    Examples
    --------
    >>> from exactgbs.claims import at_most, even_weight, provable
    >>> @provable("mine:second-order", where=lambda m, N: (m >= 2, N >= 1))
    ... def second_order(m, N):
    ...     return at_most(even_weight(m, N, 1), 2 / m**2)
    """

    def build(function: Asserting) -> StatementClaim:
        kinds = {"real": reals, "sequence": sequences, "operator": operators}
        sorts = {name: sort for sort, names in kinds.items() for name in names.replace(",", " ").split()}
        made = _amend(_stated(function, labels, where, sorts, over, **options), runs_plainly=True)
        assertions(traced(where))  # so that a fault in the hypotheses stops the file from loading
        searched(made, stepwise=stepwise)
        return made

    return build
