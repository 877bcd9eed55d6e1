from pathlib import Path

import pytest

from exactgbs import InputError
from exactgbs.files import write_atomically


def test_a_failed_write_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    write_atomically(tmp_path / "table.csv", "old\r\n")

    def full_disk(path, data):
        path.touch()
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", full_disk)
    with pytest.raises(InputError, match="No space left"):
        write_atomically(tmp_path / "table.csv", "new")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old\r\n"]
