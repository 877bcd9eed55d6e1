"""The result of `verify` in the terminal: the statements in the paper's order, and then what matters most."""

import textwrap

from rich.console import Console
from rich.text import Text

from exactgbs.checking.claims import FINDINGS
from exactgbs.checking.mutants import Fate
from exactgbs.checking.verdict import Status
from exactgbs.decoding import printable
from exactgbs.report.outline import Item, Outline, claim_status, counted, home, left_out
from exactgbs.report.record import Record
from exactgbs.report.typesetting import prose_terminal

FEW = 12  # up to this many claims, each is shown with its statement
MOST_FAILURES = 30  # repeated at the end

FAILED = "bold red"
COLOURS: dict[str, str] = {
    Status.PROVED: "bold green",
    Status.EXACT: "green",
    Status.ENCLOSED: "cyan",
    Status.SAMPLED: "blue",
    Status.ARGUED: "yellow",
    Status.DEFINITION: "dim",
    "not judged": "dim",
    **dict.fromkeys(("finding", *FINDINGS), "bold"),
}
_COLUMN = 19  # where the text starts, after the status


def print_record(record: Record, console: Console) -> None:
    _Printer(Outline(record), console).print()


def _mention(claim: Record, label: str) -> str:
    words = left_out(claim, label)
    return f"{claim['id']} ({claim_status(claim, label)}{f'; leaves out: {words}' if words else ''})"


class _Printer:
    def __init__(self, outline: Outline, console: Console) -> None:
        self.outline = outline
        self.console = console
        self.few = len(outline.checks) + len(outline.lemmas) <= FEW

    def print(self) -> None:
        for section, items in self.outline.sections:
            self._line((f"{section['title']}", "bold"), (f"  ({section['name']})", "dim"))
            for item in items:
                self._statement(item)
            self._line()
        if self.outline.lemmas and not self.outline.record["whole"]:
            self._line(("Lemmas", "bold"))
            for claim in self.outline.lemmas:
                self._claim(claim)
            self._line()
        self._findings()
        if self.outline.manuscript:
            self._line(("Manuscript", "bold"))
            for sentence in self.outline.manuscript:
                self._paragraph(2, sentence)
            self._line()
        self._failures()
        self._closing()

    def _statement(self, item: Item) -> None:
        self._heading(item, self.outline.status(item.label))
        if item.note:
            self._paragraph(_COLUMN, item.note, "dim")
        if basis := self.outline.basis(item.label):
            leaves = item.rests_on["labels"] if item.rests_on else ()
            brief = f"deduced from {counted(len(leaves), 'label')} known only on grids"
            self._paragraph(_COLUMN, basis if self.few or len(leaves) < 4 else brief)
        for claim in item.claims:
            if self.few or claim["status"] != Status.DEFINITION:
                self._claim(claim)
        if others := [_mention(c, item.label) for c in item.elsewhere if c["status"] != Status.DEFINITION]:
            self._paragraph(_COLUMN, f"{'and by' if item.claims else 'by'} {', '.join(others)}", "dim")

    def _heading(self, item: Item | None, status: str) -> None:
        style = COLOURS.get(status.removesuffix(" in part"), FAILED)
        rest = "  ".join(filter(None, (item.citation, item.label, item.place))) if item else "a lemma"
        self._line((f"  {status}".ljust(_COLUMN), style), (rest, ""))

    def _claim(self, claim: Record) -> None:
        style = "dim" if claim["passed"] else "red"
        name = "manuscript" if claim["about_manuscript"] else claim["id"]
        label = home(claim)
        self._paragraph(_COLUMN, f"{name}, {claim_status(claim, label)}: {claim['scope']}", style)
        lines = [claim["statement"]] if self.few and not claim["about_manuscript"] else []
        if claim["text"] and (self.few or self.outline.record["run"]["claims_file"]):
            shown = claim["text"].removeprefix(f"{claim['scope']}: ")
            self._paragraph(_COLUMN + 2, f"states: {shown}", verbatim=True)
        if claim["book"]:
            lines.append(f"a textbook fact: {claim['book']}")
        if words := left_out(claim, label):
            lines.append(f"leaves out: {words}")
        lines.append(claim["detail"])
        if claim["uses"] and (self.few or claim["status"] == Status.ARGUED):
            lines.append(f"premises: {', '.join(claim['uses'])}")
        for line in filter(None, lines):
            self._paragraph(_COLUMN + 2, line, "" if line == claim["statement"] else style)
        if "mutants" in claim:
            self._variants(claim["mutants"])

    def _variants(self, mutants: list[Record]) -> None:
        rejected = sum(mutant["fate"] == Fate.REJECTED for mutant in mutants)
        self._paragraph(
            _COLUMN + 2, f"rejected {counted(rejected, 'wrong variant')}", "dim" if rejected else FAILED
        )
        for mutant in mutants:
            if mutant["fate"] in (Fate.EXPLAINED, Fate.SURVIVED) or not rejected:
                line = f"{mutant['fate']}: {mutant['description']} ({mutant['reason']})"
                self._paragraph(_COLUMN + 2, line, "dim" if mutant["fate"] == Fate.EXPLAINED else "red")

    def _findings(self) -> None:
        if self.outline.findings:
            self._line(("Findings", "bold"))
            for claim in self.outline.findings:
                self._heading(self.outline.items[claim["labels"][0]], claim["paper_is"] or "finding")
                evidence = f"{claim['id']}, {'' if claim['passed'] else 'not confirmed: '}{claim['status']}"
                self._paragraph(_COLUMN, f"{claim['remark']} (Evidence: {evidence}.)")
            self._line()

    def _failures(self) -> None:
        failures = self.outline.failures
        if failures or self.outline.unclaimed:
            self._line(("Failures", FAILED))
            for claim in failures[:MOST_FAILURES]:
                failed = Status(claim["status"]).is_failure
                self._heading(self.outline.items.get(home(claim)), claim["status"] if failed else "too weak")
                self._claim(claim)
            if len(failures) > MOST_FAILURES:
                self._paragraph(2, f"… and {len(failures) - MOST_FAILURES} more, shown above.")
            if self.outline.unclaimed:
                self._paragraph(2, f"No claim deals with {', '.join(self.outline.unclaimed)}.")
            self._line()

    def _closing(self) -> None:
        outline = self.outline
        for group, noun, words in (
            ("paper", "label", " of the paper"),
            ("other", "other label", ""),
            ("claims", "claim", ""),
        ):
            if counts := outline.counts[group]:
                self._paragraph(0, f"{counted(sum(counts.values()), noun)}{words}: {counts}")
        for line in filter(None, (outline.deductions, outline.variants)):
            self._paragraph(0, line)
        self._paragraph(
            0, f"{outline.verdict}. {outline.grounds}", "bold" if outline.record["passed"] else FAILED
        )

    def _paragraph(self, indent: int, text: str, style: str = "", verbatim: bool = False) -> None:
        """Wrapped here, as Rich would pad the lines, and between words only, so that labels stay whole."""
        lines = textwrap.wrap(
            text if verbatim else prose_terminal(text),
            max(self.console.width, 40),
            initial_indent=" " * indent,
            subsequent_indent=" " * (indent + 2),
            break_long_words=False,
            break_on_hyphens=False,
        )
        for line in lines:
            self._line((line, style))

    def _line(self, *pieces: tuple[str, str]) -> None:
        shown = [(printable(text).replace("\n", " "), style) for text, style in pieces]
        self.console.print(Text.assemble(*shown), soft_wrap=True)
