"""Writing a file so that a failure leaves the old one intact."""

import contextlib
import secrets
from pathlib import Path

from exactgbs.errors import InputError


def write_atomically(path: Path, content: str | bytes) -> None:
    """Write beside `path`, then rename over it. Text is UTF-8 with its line ends untouched."""
    data = content.encode() if isinstance(content, str) else content
    temporary = path.parent / f".{path.name}.{secrets.token_hex(4)}.tmp"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        temporary.write_bytes(data)
        temporary.replace(path)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}. Choose another place.") from error
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()
