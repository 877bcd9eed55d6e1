"""Averages over the orthogonal group, and the permanent of a constant matrix."""

from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import equal
from exactgbs.checking.statements import fact, tried
from exactgbs.kernel.terms import Term
from exactgbs.quantities.operator_values import operator_example
from exactgbs.quantities.textbook.multi_indices import axis_index
from exactgbs.quantities.textbook.rotations import (
    Rotation,
    as_unitary,
    orthogonal_average,
    permanent_im,
    permanent_re,
    rotation_entry,
    rotation_example,
)
from exactgbs.symbolic.notation import Assertions, factorial, imaginary_inner, inner, modes
from exactgbs.symbolic.sorts import Integer, SectorOperator


@fact(
    "group-averaging",
    book="Bröcker and tom Dieck, Representations of Compact Lie Groups, chapter II",
    where=lambda X, Y: (modes(X) >= 2, modes(Y) >= 2),
)
def averaging_is_an_orthogonal_projector(X: SectorOperator, Y: SectorOperator) -> Assertions:
    r"""The Haar average $P$ of a unitary representation of a compact group is an orthogonal projector, so
    $\langle PX, Y\rangle = \langle PX, PY\rangle$. It is stated for $O(m)$, acting by conjugation."""
    PX, PY = orthogonal_average(X), orthogonal_average(Y)
    return [equal(part(PX, Y), part(PX, PY)) for part in (inner, imaginary_inner)]


def _is_entry(W: Term, k: Term, j: Term) -> tuple[Term, ...]:
    return k >= 0, j >= 0, j < modes(W)


@fact("permanent-of-a-constant-matrix", book="Minc, Permanents", where=_is_entry)
def permanent_of_one_entry(W: Rotation, k: Integer, j: Integer) -> Assertions:
    r"""A matrix of size $k$ whose entries all equal $c$ has the permanent $k!\,c^k$. Here it repeats a
    diagonal entry of a real matrix."""
    U, s = as_unitary(W), axis_index(modes(W), k, j)
    real = equal(permanent_re(U, s, s), factorial(k) * rotation_entry(W, j, j) ** k)
    return real, equal(permanent_im(U, s, s), 0)


tried(
    averaging_is_an_orthogonal_projector,
    Grid(
        m=(2, 3),
        n=lambda m: upto(0, 5 - m, deep=7 - m),
        X=lambda m, n: [operator_example(m, n)],
        Y=lambda m, n: [operator_example(m, n, 1)],
    ),
    wrong=[("part(PX, Y)", "part(X, Y)")],
)
tried(
    permanent_of_one_entry,
    Grid(m=(2, 3), W=lambda m: [rotation_example(m)], k=upto(0, 3, deep=6), j=lambda m: range(m)),
)
