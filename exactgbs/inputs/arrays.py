"""Lists, matrices and patterns, given as typed text, as a file or as Python objects."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from exactgbs.arithmetic.complexes import Complex
from exactgbs.arithmetic.patterns import Pattern
from exactgbs.errors import InputError
from exactgbs.inputs.formats import read_table
from exactgbs.inputs.numbers import NotANumberError, as_complex, as_integer, quoted
from exactgbs.inputs.tables import Table, table_of


@dataclass(frozen=True)
class Listing:
    """The values of the flag `name`. A single value may stand for all modes; a list may not."""

    name: str
    values: list[Complex]
    is_single: bool
    notes: tuple[str, ...] = ()


def as_matrix(source: Any, name: str) -> Table:
    if isinstance(source, str | os.PathLike):
        return read_table(os.fspath(source), is_list=False)
    return table_of(source, name)


def as_listing(source: Any, name: str) -> Listing:
    if isinstance(source, str):
        try:
            values = [as_complex(item, name) for item in typed_items(source)]
            return Listing(name, values, len(values) == 1)
        except NotANumberError as error:
            if not os.path.exists(source):  # noqa: PTH110 - pathlib raises on a name too long for a file
                raise InputError(f"{error} There is no file {quoted(source)} either.") from None
    is_file = isinstance(source, str | os.PathLike)
    if (
        not is_file
        and getattr(source, "ndim", isinstance(source, Iterable) or hasattr(source, "tolist")) == 0
    ):
        return Listing(name, [as_complex(source, name)], True)
    table = read_table(os.fspath(source), is_list=True) if is_file else table_of(source, name)
    if min(table.shape) != 1:
        raise InputError(f"{name} takes one row or one column, but {table.name} is {table.size_text}.")
    values = (table if len(table) == 1 else table.transposed())[0]
    return Listing(name, values, is_file and len(values) == 1, table.notes)


def typed_items(text: str) -> list[str]:
    """The items of a comma list, which may stand in brackets and end in a comma."""
    inside = re.fullmatch(r"\[(.*)\]|\{(.*)\}|\(([^()]*)\)", text.strip(), re.DOTALL)
    body = text if inside is None else inside[inside.lastindex or 0]
    return body.strip().removesuffix(",").split(",")


def as_pattern(source: object, name: str = "--pattern") -> Pattern:
    """Photon counts, from "1,0,3", a sequence or a file."""
    return tuple(as_integer(count, f"Each count of {name}") for count in as_listing(source, name).values)
