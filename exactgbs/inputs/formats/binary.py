"""The formats of NumPy and MATLAB. Sizes are checked before anything is allocated."""

import faulthandler
import importlib.util
import io
import math
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from exactgbs.errors import ExactGBSError, InputError, LimitError
from exactgbs.inputs.limits import MAX_FILE_BYTES
from exactgbs.inputs.tables import require_size

Array: TypeAlias = NDArray[Any]


@contextmanager
def _reading(name: str, kind: str) -> Iterator[None]:
    """The libraries raise errors of a dozen kinds on a damaged file."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except ExactGBSError:
        raise
    except Exception as error:
        raise InputError(f"{name} is a damaged or incomplete {kind} file. Save it again.") from error


def _header(stream: io.BytesIO) -> tuple[tuple[int, ...], bool, np.dtype[Any]]:
    version = npy.read_magic(stream)
    return (npy.read_array_header_1_0 if version == (1, 0) else npy.read_array_header_2_0)(stream)


def read_npy(data: bytes, name: str) -> Array:
    with _reading(name, ".npy"):
        shape, is_fortran, dtype = _header(stream := io.BytesIO(data))
        if dtype.hasobject:
            raise InputError(
                f"{name} holds pickled Python objects, which could run code. Save array.astype(complex)."
            )
        if math.prod(shape) * dtype.itemsize != len(data) - stream.tell() or min(shape, default=0) < 0:
            raise ValueError("The data do not fill the shape.")
        return np.frombuffer(data, dtype, offset=stream.tell()).reshape(
            shape, order="F" if is_fortran else "C"
        )


def read_npz(data: bytes, name: str) -> dict[str, Array]:
    with _reading(name, ".npz"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
        if not all(member.filename.endswith(".npy") for member in members):
            raise InputError(f"{name} is a spreadsheet or a zip archive, not an .npz file. Save it as CSV.")
        if (size := sum(member.file_size for member in members)) > MAX_FILE_BYTES:
            raise LimitError(f"{name} unpacks to {size:,} bytes, and the limit is {MAX_FILE_BYTES:,}.")
        files = {m.filename.removesuffix(".npy"): archive.open(m).read(m.file_size + 1) for m in members}
        # Pickled metadata beside the numbers does no harm as long as it is left alone.
        plain = {key: file for key, file in files.items() if not _header(io.BytesIO(file))[2].hasobject}
        arrays = {key: read_npy(file, f"{name}:{key}") for key, file in (plain or files).items()}
        return {"matrix": _dense(arrays, name)} if {"format", "shape", "data"} <= set(arrays) else arrays


def _dense(parts: dict[str, Array], name: str) -> Array:
    """The layouts of scipy.sparse.save_npz, without SciPy."""
    layout, data = parts["format"].astype(str).item(), parts["data"]
    height, width = (1, *map(int, parts["shape"]))[-2:]
    require_size(height, width, name)
    if layout == "coo":
        rows, columns = (parts["row"], parts["col"]) if "row" in parts else (0, *parts["coords"])[-2:]
    elif layout == "dia":
        columns = np.broadcast_to(np.arange(data.shape[1]), data.shape)
        rows = columns - parts["offsets"][:, None]
        inside = (rows >= 0) & (rows < height) & (columns < width)
        rows, columns, data = rows[inside], columns[inside], data[inside]
    else:
        pointers, minor = parts["indptr"], parts["indices"]
        if pointers[0] != 0 or pointers[-1] != len(minor) or (np.diff(pointers) < 0).any():
            raise ValueError("The row pointers do not fit the entries.")
        major = np.repeat(np.arange(len(pointers) - 1), np.diff(pointers))
        rows, columns = {"csr": (major, minor), "bsr": (major, minor), "csc": (minor, major)}[layout]
        if layout == "bsr":
            _, tall, wide = data.shape
            rows = rows[:, None, None] * tall + np.arange(tall)[:, None]
            columns = columns[:, None, None] * wide + np.arange(wide)
    dense = np.zeros(height * width, data.dtype)
    np.add.at(dense, np.ravel_multi_index((rows, columns), (height, width)), data)
    return dense.reshape(height, width)


def read_mat(data: bytes, name: str) -> dict[str, Array]:
    """The numeric variables, with those in a struct under STRUCT.FIELD."""
    if importlib.util.find_spec("scipy") is None:
        raise InputError(
            f"Reading {name} needs SciPy: run pip install '.[matlab]' in the checkout. Or save it as text."
        )
    import loky

    # In a process of its own, because SciPy crashes on some damaged files.
    with _reading(name, ".mat"), loky.ProcessPoolExecutor(1) as pool:
        return dict(pool.submit(_load_mat, data, name).result())


def _load_mat(data: bytes, name: str) -> list[tuple[str, Array]]:
    from scipy.io import loadmat, whosmat

    faulthandler.disable()
    with _reading(name, ".mat"):
        for variable, shape, _ in whosmat(io.BytesIO(data)):
            require_size(shape[0], math.prod(shape[1:]), f"{name}:{variable}")
        return list(_numeric(loadmat(io.BytesIO(data)), "", name))


def _numeric(variables: dict[str, Any], prefix: str, name: str) -> Iterator[tuple[str, Array]]:
    for key, value in variables.items():
        if hasattr(value, "tocsc"):
            sparse = value.tocsc()
            parts = {
                part: np.asarray(getattr(sparse, part))
                for part in ("format", "shape", "data", "indptr", "indices")
            }
            yield prefix + key, _dense(parts, name)
        elif isinstance(value, np.ndarray) and value.dtype.kind in "biufc":
            yield prefix + key, value
        elif isinstance(value, np.ndarray) and value.dtype.names and value.size == 1:
            yield from _numeric(
                {field: value[field].item() for field in value.dtype.names}, f"{prefix}{key}.", name
            )
