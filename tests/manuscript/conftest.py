import pytest

from exactgbs.manuscript.statements import read_manuscript


@pytest.fixture
def read(tmp_path):
    """Read LaTeX given as text or bytes, one argument a file."""

    def read(*sources):
        paths = [tmp_path / f"part{number}.tex" for number in range(len(sources))]
        for path, source in zip(paths, sources, strict=True):
            path.write_bytes(source.encode() if isinstance(source, str) else source)
        return read_manuscript(paths)

    return read
