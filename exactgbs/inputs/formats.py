"""Reading a table of numbers from a file."""

from pathlib import Path

import numpy as np

from exactgbs.errors import InputError
from exactgbs.inputs.tables import Table, table_of


def read_table(path: str, is_list: bool) -> Table:
    try:
        if path.endswith(".npy"):
            return table_of(np.load(path, allow_pickle=False), path)
        return table_of(
            [line.replace(",", " ").split() for line in Path(path).read_text().splitlines()], path
        )
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error
