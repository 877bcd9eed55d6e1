"""Empty places in a text file that may be layout, or a missing value that would shift the modes after it."""

import itertools
import re
from collections.abc import Sequence

from exactgbs.inputs.formats.cells import Line, all_cells, split
from exactgbs.inputs.tables import Gap, place

_EMPTY_CELLS = re.compile(r"\s*[,;|\t][\s,;|]*(#.*)?")
_BLANK = re.compile(r"[-\s]*")


def empty_row(text: str, above: int | None, body: Sequence[Line], name: str, is_column: bool) -> Gap | None:
    """The first row without values among `body`. `above` is the number of the header's line, if there is one.

    A spreadsheet writes an empty cell of a single column as a blank line.
    """
    lines = text.split("\n")
    top = body[0][0] - 2 if above is None else above
    edges = [max(top, -1), *(number for number, _ in body), min(body[-1][0] + 2, len(lines))]
    *leading, _ = skipped = [range(start + 1, stop) for start, stop in itertools.pairwise(edges)]
    for number in itertools.chain(*skipped):
        if _EMPTY_CELLS.fullmatch(lines[number]):
            return Gap(f"{name}, row {number + 1} is empty", is_cell=True)
    is_double_spaced = len(leading) > 2 and len(set(map(len, leading[1:]))) == 1 and leading[1]
    if not is_column or is_double_spaced:
        return None
    is_sheet = re.search(r"\.[ct]sv(\.gz)?$", name, re.IGNORECASE) is not None
    for numbers in [*leading[1:], leading[0]]:
        if numbers and all(_BLANK.fullmatch(lines[number]) for number in numbers):
            is_inside = numbers is not leading[0] or above is not None
            if is_inside or numbers[0] == 0:
                return Gap(f"{name}, row {numbers[0] + 1} is empty", is_cell=is_sheet and is_inside)
    return None


def empty_end(line: Line, separator: str | None, header: Sequence[str] | None, name: str) -> Gap | None:
    """An empty last cell in a list of one row, or a header with more names than there are values."""
    number, text = line
    width = len(split(text, separator))
    if separator is None and width == 1:  # a lone value shows no separator, and would stand for every mode
        separator = next((mark for mark in "\t;" if mark in text), None)
        if separator and not all_cells(text, separator)[0]:
            return Gap(f"{place(name, number, 0)} is empty", is_cell=True)
    if header is not None and len(header) >= width > 1:
        is_short = len(header) > width and (
            separator is not None or all(cell[-1:].isdigit() for cell in header)
        )
    else:
        is_short = len(all_cells(text, separator)) > width
    return Gap(f"{place(name, number, width)} is empty", is_cell=True) if is_short else None
