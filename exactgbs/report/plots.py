"""Figures fit for a paper, and the plot of a spectrum."""

import functools
import io
import math
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import matplotlib
from flint import fmpq
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from exactgbs.arithmetic.enclosure import Number, bounds
from exactgbs.errors import InputError
from exactgbs.files import write_atomically
from exactgbs.formulas.envelopes import endpoint_envelope, envelope, optimal_level

# Okabe and Ito's colours, which survive colour blindness; the markers survive grey print.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00")
MARKERS = ("o", "s", "^", "D", "v")
FORMATS = ("pdf", "png", "svg")
STYLE: dict[Any, Any] = {
    "font.family": "STIXGeneral",
    "mathtext.fontset": "stix",
    "font.size": 9,
    "legend.fontsize": 8,
    "legend.frameon": False,
    "lines.linewidth": 1,
    "lines.markersize": 3,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "pdf.fonttype": 42,
    "svg.hashsalt": "exactgbs",
}


def render(draw: Callable[[Axes], None], suffix: str, keywords: str = "") -> bytes:
    """One journal column wide, with no date in the file and no regard to the user's own settings."""
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(STYLE)
        figure = Figure(figsize=(3.4, 2.7), layout="constrained")
        draw(figure.add_subplot())
        undated = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}.get(suffix, {})
        content = io.BytesIO()
        figure.savefig(content, format=suffix, dpi=300, metadata={"Keywords": keywords, **undated})
        return content.getvalue()


def log10(value: fmpq) -> float:
    """Without passing through a float, since Λ falls far below the smallest one."""
    return math.log10(int(value.p)) - math.log10(int(value.q))


def spectrum_curves(
    modes: int, pairs: int, spectra: Mapping[str, Sequence[Number]]
) -> dict[str, dict[int, float]]:
    """log10 of each nonzero Λ by its order, and then of the two envelopes."""
    curves = {
        name: {k: log10(upper) for k, value in enumerate(values) if (upper := bounds(value)[1]) > 0}
        for name, values in spectra.items()
    }
    m, n, count = modes, 2 * pairs, max(map(len, spectra.values())) if modes > 1 else 0
    orders = sorted({*range(0, count, 1 + count // 200), *range(count)[-1:]})
    return curves | {
        r"envelope, $\ell = k$": {k: log10(endpoint_envelope(m, n, k)) for k in orders},
        r"envelope, $\ell = \ell_\star$": {
            k: log10(envelope(m, n, k, optimal_level(m, n, k))) for k in orders
        },
    }


def draw_spectrum(title: str, curves: Mapping[str, Mapping[int, float]], axes: Axes) -> None:
    *spectra, endpoint, optimal = (
        (name, list(curve), list(curve.values())) for name, curve in curves.items()
    )
    for (name, orders, values), colour, marker in zip(spectra, COLOURS, MARKERS, strict=False):
        axes.plot(orders, values, marker, color=colour, markersize=2 if len(orders) < 80 else 0.7, label=name)
    for (name, orders, values), style in ((endpoint, ":"), (optimal, "-")):
        axes.plot(orders, values, style, color="0.25", label=name, zorder=1)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10], min_n_ticks=1))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda power, _: f"$10^{{{power:g}}}$"))
    axes.set(xlabel="correlation order $k$", ylabel=r"nonzero weights $\Lambda_{2N,k}$")
    axes.set_title(title, fontsize=9)
    axes.legend(loc="best")


def save_spectrum(path: Path, modes: int, pairs: int, values: Sequence[Number]) -> None:
    if (suffix := path.suffix[1:].lower()) not in FORMATS:
        raise InputError(
            f"Cannot tell the format of {path}. End its name with one of .{', .'.join(FORMATS)}."
        )
    curves = spectrum_curves(modes, pairs, {"this input": values})
    write_atomically(
        path, render(functools.partial(draw_spectrum, f"$m = {modes}$, $N = {pairs}$", curves), suffix)
    )
