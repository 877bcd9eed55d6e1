"""A table, and the three forms in which it is written."""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass

from exactgbs.tabulation.cells import Cell, escaped


@dataclass(frozen=True)
class Table:
    """`columns` maps each CSV name to its heading. Headings and `caption` are text with $LaTeX$ in it.

    A `wide` table spans both columns of a two-column page.
    """

    caption: str
    columns: dict[str, str]
    rows: Sequence[Sequence[Cell]]
    wide: bool = False

    def __post_init__(self) -> None:
        if not self.rows or any(len(row) != len(self.columns) for row in self.rows):
            raise ValueError("A table needs rows, each with one cell a column.")

    def is_numeric(self, column: int) -> bool:
        return any(row[column].math is not None for row in self.rows)


def _prose(text: str) -> str:
    """Escape what lies outside the dollar signs."""
    return "$".join(part if i % 2 else escaped(part) for i, part in enumerate(text.split("$")))


def _latex_row(row: Sequence[Cell]) -> str:
    line = " & ".join(cell.latex for cell in row) + r" \\"
    return rf"\addlinespace {line}" if r"\dfrac" in line else line


def latex(table: Table, name: str) -> str:
    environment = "table*" if table.wide else "table"
    alignment = "".join("r" if table.is_numeric(i) else "l" for i in range(len(table.columns)))
    lines = [
        r"% Written by `exactgbs tables`. Needs \usepackage{amsmath,booktabs}.",
        rf"\begin{{{environment}}}",
        rf"\caption{{{_prose(table.caption)}}}",
        rf"\label{{tab:exactgbs-{name}}}",
        r"\centering\footnotesize\setlength{\tabcolsep}{4pt}",
        rf"\begin{{tabular}}{{{alignment}}}",
        r"\toprule",
        " & ".join(map(_prose, table.columns.values())) + r" \\",
        r"\midrule",
        *map(_latex_row, table.rows),
        r"\bottomrule",
        r"\end{tabular}",
        rf"\end{{{environment}}}",
    ]
    return "\n".join(lines) + "\n"


def markdown(table: Table) -> str:
    def text(cell: Cell) -> str:
        return cell.latex if r"\dfrac" in cell.latex else cell.text.replace("|", r"\|")

    rule = ["--:" if table.is_numeric(i) else ":--" for i in range(len(table.columns))]
    lines = [table.columns.values(), rule, *(map(text, row) for row in table.rows)]
    return f"{table.caption}\n\n" + "".join(f"| {' | '.join(line)} |\n" for line in lines)


def comma_separated(table: Table) -> str:
    sheet = io.StringIO()
    writer = csv.writer(sheet, lineterminator="\n")
    writer.writerow(table.columns)
    writer.writerows([cell.text for cell in row] for row in table.rows)
    return sheet.getvalue()
