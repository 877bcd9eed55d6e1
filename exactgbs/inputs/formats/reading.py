"""Finding a file's format by its content, and the one table in it that is meant."""

import gzip
import io
import os
import re
import zlib
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from exactgbs.errors import InputError, LimitError, quoted
from exactgbs.inputs.formats.binary import read_mat, read_npy, read_npz
from exactgbs.inputs.formats.cells import decode
from exactgbs.inputs.formats.json_tables import PART_NAMES, read_json
from exactgbs.inputs.formats.text import read_text
from exactgbs.inputs.limits import MAX_FILE_BYTES
from exactgbs.inputs.tables import NumberTable, table_of

_FOREIGN = {
    **{bytes([0x80, v]): "a pickle, which could run code. Save it with numpy.save" for v in range(2, 6)},
    b"\x89HDF": "an HDF5 file. Save the array with numpy.save",
    b"MATLAB 7.3": "a MATLAB 7.3 file. Save it with save(..., '-v7')",
    b"\xd0\xcf\x11\xe0": "a spreadsheet. Save the sheet as CSV",
}


def locate(reference: str) -> tuple[Path, str | None] | None:
    """The file, and the NAME of FILE:NAME. None if there is no such file."""
    file, _, key = reference.rpartition(":")
    for candidate, name in ((reference, None), (file, key)):
        # Unlike pathlib, these two never raise on text that cannot be a file's name.
        if os.path.exists(path := os.path.expanduser(candidate)):  # noqa: PTH110, PTH111
            return Path(path), name
    return None


def read_table(reference: str, is_list: bool) -> NumberTable:
    """`is_list` tells whether a list or a matrix is expected, which settles what a header or an index is."""
    found = locate(reference)
    if found is None:
        raise InputError(f"There is no file {quoted(reference)}. Check the name and the folder.")
    path, key = found
    content = _content(read_bytes(path), path, is_list)
    if isinstance(content, str):
        return read_text(content, str(path), is_list, key)
    if isinstance(content, dict):
        return _choose(content, str(path), key, is_list)
    if key is not None:
        raise InputError(f"{path} has no named parts. Leave out {quoted(':' + key)}.")
    return content


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = b"" if (size := path.stat().st_size) > MAX_FILE_BYTES else _read_limited(file)
        if data.startswith(b"\x1f\x8b"):
            data = _read_limited(gzip.GzipFile(fileobj=io.BytesIO(data)))
    except (OSError, EOFError, ValueError, zlib.error) as error:
        raise InputError(f"Cannot read {path}: {getattr(error, 'strerror', None) or error}.") from None
    if max(size, len(data)) > MAX_FILE_BYTES:
        raise LimitError(f"{path} holds more than {MAX_FILE_BYTES:,} bytes, the limit. Save it as .npy.")
    return data


def _read_limited(file: io.BufferedIOBase) -> bytes:
    """In pieces, because a pipe or a packed file does not tell its size."""
    pieces, size = [], 0
    while size <= MAX_FILE_BYTES and (piece := file.read(2**24)):
        pieces.append(piece)
        size += len(piece)
    return b"".join(pieces)


def _content(data: bytes, path: Path, is_list: bool) -> NumberTable | dict[str, Any] | str:
    """One table, named parts, or plain text."""
    name = str(path)
    for magic, description in _FOREIGN.items():
        if data.startswith(magic):
            raise InputError(f"{name} is {description}.")
    if data.startswith(b"\x93NUMPY"):
        return table_of(read_npy(data, name), name)
    if data.startswith(b"PK\x03\x04"):
        return read_npz(data, name)
    if data[124:128] in (b"\0\1IM", b"\1\0MI") or (path.suffix == ".mat" and b"\0" in data[:4]):
        return read_mat(data, name)
    text = decode(data, name)
    if path.suffix.lower() == ".json" or re.match(r'[\s\[]*\{\s*"[^"]*"\s*:', text):
        return read_json(text, name, is_list)
    return text


def _choose(parts: dict[str, Any], name: str, key: str | None, is_list: bool) -> NumberTable:
    """The part that `key` names, or else the only one of the expected kind."""

    def table(part: str) -> NumberTable:
        value = parts[part]
        return table_of(value if isinstance(value, list) else np.atleast_1d(value), f"{name}:{part}")

    if key is None:
        for real, imaginary in PART_NAMES:
            if set(parts) == {real, imaginary}:
                return table(real).with_imaginary(table(imaginary))
        fitting = [part for part in parts if len(parts) == 1 or _rank(parts[part]) == (1 if is_list else 2)]
        if len(fitting) == 1:
            note = f"Of the {len(parts)} arrays in {name}, {quoted(fitting[0])} was read."
            return replace(table(fitting[0]), notes=(note,) * (len(parts) > 1))
    elif key in parts:
        return table(key)
    if not parts:
        raise InputError(f"{name} holds no array of numbers.")
    held = ", ".join(map(quoted, list(parts)[:10])) + ", …" * (len(parts) > 10)
    raise InputError(f"{name} holds {held}. Name the one to read, as in {name}:NAME.")


def _rank(value: Any) -> int:
    """How many directions are longer than one."""
    if isinstance(value, list):
        return (len(value) > 1) + (bool(value) and isinstance(value[0], list) and len(value[0]) > 1)
    return sum(length > 1 for length in np.shape(value))
