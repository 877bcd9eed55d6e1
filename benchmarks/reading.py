"""Reading matrices, finding their polar factors, and evaluating expressions."""

import functools
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
from flint import ctx

import exactgbs
from benchmarks.timing import timed
from exactgbs.arithmetic.domains import BALLS
from exactgbs.arithmetic.floats import Complexes
from exactgbs.inputs.arrays import as_matrix
from exactgbs.inputs.functions import as_outcome
from exactgbs.optics.interferometer import Interferometer

SIZES = (500, 1000, 2000)
WEIGHTS = list(range(2, 102))
EXPRESSIONS = ("(-1)**sum(s[:50])", "sum(s > 0)/m >= 0.4", f"cos(pi*sum(s**2/{WEIGHTS}))")
REFUSED = ("9**9**9**9", "(" * 5000 + "1" + ")" * 5000, "s.__class__", "__import__('os')")


def fourier(size: int) -> Complexes:
    """A dense unitary that costs nothing to make."""
    return np.asarray(np.exp(2j * np.pi * np.outer(range(size), range(size)) / size) / np.sqrt(size))


def write_numpy(path: Path, matrix: Complexes) -> None:
    np.savetxt(path, matrix)


def write_matlab(path: Path, matrix: Complexes) -> None:
    rows = (
        "   ".join(f"{z.real:7.4f} {'-+'[z.imag >= 0]} {abs(z.imag):.4f}i" for z in row)
        for row in matrix.tolist()
    )
    path.write_text("\n".join(rows), encoding="utf-8")


def write_spreadsheet(path: Path, matrix: Complexes) -> None:
    rows = (";".join(f"{x:.10f}" for x in row).replace(".", ",") for row in matrix.real.tolist())
    path.write_text("\r\n".join(rows), encoding="utf-16")


def reading(path: Path, style: str, write: Callable[[Path, Complexes], None]) -> None:
    rates = []
    for size in SIZES:
        write(path, fourier(size))
        megabytes = path.stat().st_size / 1e6
        title = f"{style}, {size} x {size}, {megabytes:.0f} MB"
        rates.append(timed(title, lambda: as_matrix(path, "U"), 15 if size == 2000 else None) / megabytes)
    print(f"  time per MB, largest over smallest file: {rates[-1] / rates[0]:.2f}  (1 is linear)")


def refuse_all() -> None:
    for text in REFUSED:
        try:
            as_outcome(text)
        except exactgbs.ExactGBSError:
            continue
        raise AssertionError(f"{text} was accepted")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "matrix.txt"
        reading(path, "spreadsheet, real, UTF-16", write_spreadsheet)
        reading(path, "MATLAB, complex, 4 decimals", write_matlab)
        reading(path, "savetxt, complex", write_numpy)
        timed("a device from the last file", lambda: exactgbs.device(squeezing=1, unitary=path), 15)
    timed("float polar factor, m = 1000, 4 decimals", Interferometer(fourier(1000).round(4)).floats)
    with ctx.workprec(140):
        timed("polar factor in balls, m = 200", lambda: Interferometer(fourier(200)).matrix(BALLS))
    patterns = np.random.default_rng(0).poisson(0.5, (10**6, 100))
    for text in EXPRESSIONS:
        timed(
            f"10^6 values of {text[:24]} at m = 100", functools.partial(as_outcome(text).values, patterns), 2
        )
    timed("refusing four costly or forbidden expressions", refuse_all, 1)


if __name__ == "__main__":
    main()
