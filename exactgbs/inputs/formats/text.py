"""Tables in text: telling the numbers from titles, headers, an index column and decimal commas.

Nothing that could be a value is dropped on a guess. A file with two readings is refused.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from exactgbs.errors import ExactGBSError, InputError
from exactgbs.inputs.formats.cells import WORD, Line, bracketed_rows, content_lines, find_separator, split
from exactgbs.inputs.numbers import NotANumberError, parse_complex, quoted
from exactgbs.inputs.tables import TEXT, Table, place, require_size, require_width, text_floats

Row = tuple[int, list[str]]

_MISSING = re.compile(
    r"[-+(]*(nan|na|n/a|n\.a\.|null|none|inf|infinity|indeterminate|missing|true|false)\b.{0,12}|#.*", re.I
)
_DAMAGED = re.compile(r"\S{0,3}?\d*[.,]\d+(e[-+]?\d+)?\S?|\W?[^\x00-\x7f]\d+", re.I)
_SYMBOLIC = re.compile(r"[-+(\d*/ ]*(sqrt|exp|cos|sin|tanh|log|pi\b(?!\w)|e\^)[\[(/*\d].*|-?pi", re.I)
_DATE_OR_COUNT = re.compile(r"\d+([-/.]\d+[-/.]\d+)?(?![.,]?\d)")
_INDEX_NAME = re.compile(r"|mode|modes|index|idx|id|no\.?|row|output|input|unnamed: 0", re.I)
_COMMA_NUMBER = re.compile(r"[-+]?\d+(,\d+)?([eE][-+]?\d+)?%?")
_REAL = re.compile(r"[-+]?[\d.]+(e[-+]?\d+)?", re.I)
_SIGNED_IMAGINARY = re.compile(r"[-+][\d.]+(e[-+]?\d+)?[ij]", re.I)


def read_text(text: str, name: str, is_list: bool) -> Table:
    lines = content_lines(text)
    if not lines:
        raise InputError(f"{name} holds no numbers. Check that it is the right file.")
    if (bracketed := bracketed_rows(lines, name, is_list)) is not None:
        return _table(_padded_parts_joined(list(enumerate(bracketed)), name, is_list), name)
    separator = find_separator(lines)
    if separator == "," and is_list and _is_column_with_decimal_commas(lines, name):
        separator = ";"
    margin = _margin(lines, separator)

    def rows(chosen: Iterable[Line]) -> Iterator[Row]:
        return ((number, split(line, separator)[margin:] or [""]) for number, line in chosen)

    ((_, last),) = rows(lines[-1:])
    is_labelled = len(last) > 1 and _is_name(last[0]) and _is_number(last[1])
    start, header = 0, None
    for _, cells in rows(lines[:-1]):
        if not _is_heading(cells, len(last), is_labelled):
            break
        start, header = start + 1, cells
    body: Iterable[Row] = rows(lines[start:])
    if separator is None and (is_labelled or len(last) < 100):
        body = _padded_parts_joined(list(body), name, is_list)
    table = _table(_unlabelled(body, name) if is_labelled else body, name, margin + is_labelled)
    if is_labelled:
        return replace(table, notes=(f"The first column of {name} was read as labels.",))
    return _without_numbering(table, header, is_list)


def _is_number(cell: str) -> bool:
    try:
        parse_complex(cell.replace(",", "."))
    except ExactGBSError as error:
        return not isinstance(error, NotANumberError)
    return True


def _is_name(cell: str) -> bool:
    """Text that is not a number, nor what is left of one: NaN, Sqrt[2] or O.5."""
    if _is_number(cell) or any(pattern.fullmatch(cell[:100]) for pattern in (_MISSING, _DAMAGED, _SYMBOLIC)):
        return False
    return bool(re.match(r"[^-+.\d]", cell) and re.search(r"[^\W\d_]", cell))


def _counts(cells: Sequence[str]) -> bool:
    """Whether these are 0, 1, 2, … or 1, 2, 3, …"""
    return any(all(cell == str(j) for j, cell in enumerate(cells, start)) for start in (0, 1))


def _is_heading(cells: list[str], width: int, is_labelled: bool) -> bool:
    """Whether a line above the numbers is a title or a header. `width` is that of the last row."""
    first, rest = cells[0], cells[1:]
    if len(cells) == width > 1 and (not first or _is_name(first)):
        # A word in front of numbers is a label, or a damaged value, unless the numbers count the columns.
        names_columns = all(not cell or _is_name(cell) or cell in "ijIJ" for cell in rest)
        return names_columns or (_counts(rest) and not (is_labelled and first and width <= 3))
    if len(cells) == width - 1 and _counts(cells):
        return True
    if _is_name(next(filter(None, cells), "")):
        return True
    if first in ("i", "j") and rest and all(map(_is_name, rest)):
        return True
    is_prose = any(WORD.search(cell) and not _MISSING.fullmatch(cell) for cell in cells)
    return is_prose and len(cells) != width and bool(_DATE_OR_COUNT.match(first))


def _margin(lines: list[Line], separator: str | None) -> int:
    """The number of empty columns to the left of everything."""
    if separator is None:
        return 0
    return min(line[: len(line) - len(line.lstrip(separator + " "))].count(separator) for _, line in lines)


def _is_column_with_decimal_commas(lines: list[Line], name: str) -> bool:
    """Whether the lines are like 0,75. As two columns they are no list, unless the first is an index."""
    values = [(number, line.strip().rstrip(";")) for number, line in lines if not WORD.search(line)]
    if not values or not all(_COMMA_NUMBER.fullmatch(line) for _, line in values):
        return False
    if len(values) < len(lines) and re.fullmatch(r"\w*,\w+", lines[len(lines) - len(values) - 1][1].strip()):
        return False
    pairs = [line.partition(",") for _, line in values]
    if all(comma and not re.match(r"0\d", tail) for _, comma, tail in pairs) and (
        len(pairs) == 1 or _counts([whole for whole, _, _ in pairs])
    ):
        raise InputError(
            f"{place(name, values[0][0], 0)}: {quoted(values[0][1])} may be a number with a decimal "
            "comma, or two columns. Write decimals with a point, and one value a line."
        )
    return True


def _padded_parts_joined(rows: list[Row], name: str, is_list: bool) -> list[Row]:
    """NumPy prints 0.5 +0.25j with a space. That is one number if every number is then complex."""
    joined: list[Row] = []
    for number, cells in rows:
        whole: list[str] = []
        for cell in cells:
            if whole and _SIGNED_IMAGINARY.fullmatch(cell) and _REAL.fullmatch(whole[-1]):
                whole[-1] += cell
            else:
                whole.append(cell)
        if not all(re.search(r"[\d.][-+].*[ij]$", cell[:200]) for cell in whole):
            return rows
        joined.append((number, whole))
    if is_list and len(rows) == 1 and joined != rows:
        raise InputError(
            f"{name}, row {rows[0][0] + 1}: a real number and a signed imaginary one, as in 0.5 -0.25j, may "
            "be one value or two. Separate the values with commas."
        )
    return joined


def _unlabelled(rows: Iterable[Row], name: str) -> Iterator[Row]:
    for number, (label, *cells) in rows:
        if not _is_name(label):
            raise InputError(
                f"{place(name, number, 0)} is {quoted(label)}, but the last row starts with text. "
                "Label every row or none, and put # before a footer."
            )
        yield number, cells or [""]


def _table(rows: Iterable[Row], name: str, skipped: int = 0) -> Table:
    """`skipped` columns stand to the left of the cells."""
    floats, texts, first_row = [], [], 0
    marks: dict[str, int] = {}
    for number, cells in rows:
        joined = "\n".join(cells)
        marks = {mark: number for mark in ",." if mark in joined} | marks
        if "," in joined:
            cells = [re.sub(r",(?=\d)", ".", cell) for cell in cells]

        def where(column: int, row: int = number) -> str:
            return place(name, row, column + skipped)

        floats.append(text_floats(cells, where))
        if len(marks) > 1:
            raise InputError(
                f"{name} has a comma within a number in row {marks[','] + 1} and a point in row "
                f"{marks['.'] + 1}. Use one decimal mark, and no thousands separator."
            )
        texts.append(np.array(cells, dtype=TEXT))
        first_row = number if len(texts) == 1 else first_row
        require_width(len(cells), len(texts[0]), name, number, first_row)
        require_size(len(texts), len(cells), name)
    if not texts:
        raise InputError(f"{name} holds no numbers. Check that it is the right file.")
    return Table(name, np.array(floats), np.stack(texts))


def _without_numbering(table: Table, header: list[str] | None, is_list: bool) -> Table:
    """Drop a first column or row that counts 0, 1, 2, … where the table is of the wrong shape with it."""
    height, width = table.shape
    column, row = table.cells[:, 0].tolist(), table.cells[0].tolist()
    if header is not None and width > 1:
        is_named = len(header) == width and bool(_INDEX_NAME.fullmatch(header[0]))
        if _counts(column) and (is_named or (len(header) == width - 1 and _counts(header))):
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
    has_index, has_header = has_index and _counts(column), has_header and _counts(row)
    if has_index != has_header:
        note = f"The first {'column' if has_index else 'row'} of {table.name} was read as numbering."
        return replace(_cut(table, int(has_header), int(has_index)), notes=(note,))
    is_lone_zero = header is None and width == 1 < height and column[0] == "0"
    return replace(table, may_start_with_header=is_lone_zero and not any(map(str.isdigit, column[1:])))


def _cut(table: Table, rows: int, columns: int) -> Table:
    return Table(table.name, table.floats[rows:, columns:], table.cells[rows:, columns:])
