"""Telling titles, headers and an index from the numbers. A damaged number is never taken for one of them."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from exactgbs.errors import ExactGBSError, InputError
from exactgbs.inputs.formats.cells import WORD, Line, NumberedRow, all_cells
from exactgbs.inputs.numbers import NotANumberError, parse_complex
from exactgbs.inputs.tables import NumberTable

_MISSING = re.compile(
    r"[-+(]*(nan|na|n/a|n\.a\.|null|none|inf|infinity|indeterminate|missing|true|false)\b.{0,12}|#.*", re.I
)
_DAMAGED = re.compile(r"(\S+ [=:]? ?)?\S{0,3}?\d*[.,]\d+(e[-+]?\d+)?\S?|\W?[^\x00-\x7f]\d+", re.I)
_SYMBOLIC = re.compile(r"[-+(\d*/ ]*(sqrt|exp|cos|sin|tanh|log|pi\b(?!\w)|e\^)[\[(/*\d].*|-?pi", re.I)
_DATE_OR_COUNT = re.compile(r"\d+([-/.]\d+[-/.]\d+)?(?![.,]?\d)")
_INDEX_NAME = re.compile(r"|mode|modes|index|idx|id|no\.?|row|output|input|unnamed: 0", re.I)


def is_number(cell: str) -> bool:
    try:
        parse_complex(cell.replace(",", "."))
    except ExactGBSError as error:
        return not isinstance(error, NotANumberError)
    return True


def is_name(cell: str) -> bool:
    """Text that is not a number, nor what is left of one: NaN, Sqrt[2], O.5 or "about 0.5"."""
    if is_number(cell) or any(pattern.fullmatch(cell[:100]) for pattern in (_MISSING, _DAMAGED, _SYMBOLIC)):
        return False
    return bool(re.match(r"[^-+.\d]", cell) and re.search(r"[^\W\d_]", cell))


def counts(cells: Sequence[str]) -> bool:
    """Whether these are 0, 1, 2, … or 1, 2, 3, …"""
    return any(all(cell == str(j) for j, cell in enumerate(cells, start)) for start in (0, 1))


def is_heading(cells: list[str], width: int, is_labelled: bool) -> bool:
    """Whether a line above the numbers is a title or a header. `width` is that of the last row."""
    first, rest = cells[0], cells[1:]
    if len(cells) == width > 1 and (not first or is_name(first)):
        # A word in front of numbers is a label, or a damaged value, unless the numbers count the columns.
        names_columns = all(is_name(cell) or cell in ("", "=", "i", "j") for cell in rest)
        return names_columns or (counts(rest) and not (is_labelled and first and width <= 3))
    if len(cells) > max(width, 2) and not first and counts(rest):
        return True
    if width == 1 and _DAMAGED.fullmatch(" ".join(cells)[:100]):
        return False
    if is_name(next(filter(None, cells), "")):
        return True
    if first in ("i", "j") and rest and all(map(is_name, rest)):
        return True
    is_prose = any(WORD.search(cell) and not _MISSING.fullmatch(cell) for cell in cells)
    return is_prose and len(cells) != width and bool(_DATE_OR_COUNT.match(first))


def without_numbering(table: NumberTable, header: list[str] | None, is_list: bool) -> NumberTable:
    """Drop a first column or row that counts 0, 1, 2, … where the table is of the wrong shape with it."""
    height, width = table.shape
    column, row = table.cells[:, 0].tolist(), table.cells[0].tolist()
    column_counts = any((table.floats[:, 0] == np.arange(start, start + height)).all() for start in (0, 1))
    if header is not None and width > 1:
        is_named = len(header) == width and bool(_INDEX_NAME.fullmatch(header[0]))
        if column_counts and (is_named or (len(header) == width - 1 and counts(header))):
            return _cut(table, 0, 1)
        if is_named and all(cell.isdigit() for cell in column):
            raise InputError(
                f"The index column of {table.name} does not count 0, 1, 2, … Sort it or remove it."
            )
    if is_list:
        has_index, has_header = width == 2 and height > 1, height == 2 and width > 1
    else:
        has_index = width == height + 1 or (width != height > 2 and width > 1)
        has_header = height == width + 1 or (height != width > 2 and height > 1)
    has_index, has_header = has_index and column_counts, has_header and counts(row)
    if has_index != has_header:
        note = f"The first {'column' if has_index else 'row'} of {table.name} was read as numbering."
        return replace(_cut(table, int(has_header), int(has_index)), notes=(note,))
    first, *rest = column if width == 1 else row
    is_lone_zero = first == "0" and bool(rest) and not any(map(str.isdigit, rest))
    if is_lone_zero and is_list and height == 1 and len(header or ()) != width:
        note = f"The 0 that starts {table.name} was read as a value. If it is a row's index, remove it."
        return replace(table, notes=(note,))
    return replace(table, may_start_with_header=is_lone_zero and header is None and width == 1)


def _cut(table: NumberTable, rows: int, columns: int) -> NumberTable:
    return NumberTable(table.name, table.floats[rows:, columns:], table.cells[rows:, columns:])


def starts_with_label(cells: list[str]) -> bool:
    return is_name(cells[0]) and any(map(is_number, cells[1:]))


def labels_start(
    headings: list[NumberedRow], lines: list[Line], last: list[str], separator: str | None
) -> int:
    """Above labelled rows, a line that is too short lacks a value, unless it can only be a title."""
    start = len(headings)
    while start and len(cells := headings[start - 1][1]) != len(last):
        if not (is_name(cells[0]) and all(not cell or is_number(cell) for cell in cells[1:])):
            break
        has_header = any(len(above) >= len(last) for _, above in headings[: start - 1])
        has_cells = len(all_cells(lines[start - 1][1], separator)) > (1 if separator else 2)
        if not (has_header or has_cells or _shape(cells[0]) == _shape(last[0])):
            break
        start -= 1
    return start


def _shape(label: str) -> str:
    """The same for a and b, and for in9 and in10."""
    return re.sub(r"\d+", "0", re.sub(r"\b[^\W\d]\b", "a", label))
