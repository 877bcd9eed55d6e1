"""A record as one self-contained HTML page, and as Markdown."""

import hashlib
import re
from typing import Any

import jinja2

from exactgbs.checking.verdict import Status
from exactgbs.decoding import printable
from exactgbs.report import typesetting
from exactgbs.report.dependencies import MAIN_GUARANTEE, MAIN_THEOREM, Dependencies
from exactgbs.report.graph import CHIP_HEIGHT, CHIP_WIDTH, HEAD_HEIGHT, draw
from exactgbs.report.outline import MEANINGS, Outline, claim_status, counted, home, left_out, standing
from exactgbs.report.record import Record

TITLE = "Classical Algorithms for Function Computation in Gaussian Boson Sampling"
AUTHORS = "Dou, Zhan, Wu, Zhang and Yao"

MODELLED = (
    "The guarantee is about a model of the paper's algorithm, and not about this package's estimator. The "
    "model takes the paper's fixed order K only from an m₀ of over a thousand digits on, as the paper's "
    "“sufficiently large m” allows. Below m₀ it keeps every order, so the deduction says nothing about "
    "truncation on a device that can be built."
)

TRUSTED = {
    "The transcription": (
        "Each claim is a model's reading of a statement, and only a reader can confirm that it says what the "
        "paper says. A fingerprint shows that the text has not changed since, not that the reading is right."
    ),
    "The kernel": (
        "A proved or deduced claim rests on exactgbs.kernel. The search that found its certificate need not "
        "be trusted: exactgbs recheck replays the certificates without it."
    ),
    "The leaves": (
        "A deduction assumes the textbook facts and the statements on grids that are listed with it, and "
        "that each opaque quantity has the domain, shape and bounds that are declared for it."
    ),
    "The two routes": (
        "An exact or enclosed claim rests on the code of both its sides, and says nothing outside its range. "
        "A constant measured on a family is evidence about that family, not a proof of an asymptotic law."
    ),
    "The arguments": (
        "No machine has checked an argued statement, or the premises that are listed for one that is "
        "not deduced."
    ),
    "The platform": "Python, and FLINT and Arb through python-flint for all exact and interval arithmetic.",
}


def html_page(record: Record) -> str:
    filters = {"prose": typesetting.prose_html, "formula": typesetting.formula_html, "anchor": _anchor}
    return _render("report.html", record, filters, autoescape=True)


def markdown_page(record: Record) -> str:
    """The template passes all that it prints through one of these filters."""
    filters = {
        "prose": typesetting.prose_markdown,
        "formula": typesetting.formula_markdown,
        "plain": typesetting.plain_markdown,
        "code": typesetting.code_markdown,
    }
    return re.sub(r"\n{3,}", "\n\n", _render("report.md", record, filters, autoescape=False))


def _anchor(name: str) -> str:
    if re.fullmatch(r"[A-Za-z0-9:_-]+", name):
        return name
    return hashlib.sha256(name.encode(errors="replace")).hexdigest()[:12]


def _render(template: str, record: Record, filters: dict[str, Any], *, autoescape: bool) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("exactgbs.report"),
        autoescape=autoescape,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    outline, dependencies = Outline(record), Dependencies(record)
    environment.filters.update(
        filters,
        counted=counted,
        status=claim_status,
        left_out=left_out,
        cited=outline.cited,
        home=home,
        standing=standing,
    )
    steps = dependencies.steps() if record["whole"] else {}
    beneath = dependencies.below(MAIN_THEOREM) if steps else set()
    page = environment.get_template(template).render(
        title=TITLE,
        authors=AUTHORS,
        record=record,
        outline=outline,
        meanings={status.value: meaning for status, meaning in MEANINGS.items()},
        failing=[status.value for status in Status if status.is_failure],
        steps=steps,
        foundation=outline.tally(beneath),
        drawing=draw(steps, MAIN_THEOREM) if steps else None,
        sizes={"head": HEAD_HEIGHT, "chip_width": CHIP_WIDTH, "chip_height": CHIP_HEIGHT},
        trusted=TRUSTED,
        modelled=MODELLED,
        guarantee=outline.items.get(MAIN_GUARANTEE),
    )
    return printable(page)
