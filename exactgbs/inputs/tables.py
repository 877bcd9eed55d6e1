"""A table of numbers from any source: floats at once, exact values only when they are asked for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.rationals import as_float
from exactgbs.errors import InputError
from exactgbs.inputs.numbers import as_complex, exact_value


@dataclass(frozen=True, eq=False)
class Table(Sequence[list[Complex]]):
    """The exact rows of cells + i·imaginary. A cell is a number or its text; `floats` rounds them."""

    name: str
    floats: NDArray[np.complex128]
    cells: NDArray[Any]
    imaginary: NDArray[Any] | None = None
    notes: tuple[str, ...] = ()

    @property
    def shape(self) -> tuple[int, int]:
        return self.floats.shape[0], self.floats.shape[1]

    @property
    def size_text(self) -> str:
        return "{} × {}".format(*self.shape)

    def __len__(self) -> int:
        return len(self.floats)

    def __getitem__(self, row: Any) -> Any:
        values = [as_complex(cell, self.name) for cell in self.cells[row].tolist()]
        if self.imaginary is None:
            return values
        parts = zip(values, self.imaginary[row].tolist(), strict=True)
        return [Complex(z.re, as_complex(cell, self.name).re) for z, cell in parts]

    def transposed(self) -> Table:
        imaginary = None if self.imaginary is None else self.imaginary.T
        return replace(self, floats=self.floats.T, cells=self.cells.T, imaginary=imaginary)

    def with_imaginary(self, other: Table) -> Table:
        """This table as the real part, and `other` as the imaginary part."""
        if self.shape != other.shape:
            raise InputError(
                f"The real part ({self.name}) is {self.size_text}, but the imaginary part ({other.name}) is "
                f"{other.size_text}. Give two matrices of one shape."
            )
        for part in (self, other):
            if part.floats.imag.any():
                row, column = np.argwhere(part.floats.imag)[0]
                raise InputError(
                    f"{place(part.name, row, column)} is complex. With --imag, both matrices must be real."
                )
        floats = self.floats + 1j * other.floats
        return Table(self.name, floats, self.cells, other.cells, self.notes + other.notes)


def place(name: str, row: int, column: int) -> str:
    """Rows and columns of a file count from 1, as in an editor."""
    return f"{name}, row {row + 1}, column {column + 1}"


def rounded(value: Complex) -> complex:
    return complex(as_float(value.re), as_float(value.im))


def table_of(values: Any, name: str) -> Table:
    rows = values.tolist() if hasattr(values, "tolist") else values
    rows = [
        [exact_value(z) for z in row] if isinstance(row, list | tuple) else [exact_value(row)] for row in rows
    ]
    cells = np.array(rows, dtype=object)
    return Table(name, np.array([[rounded(z) for z in row] for row in rows]), cells)
