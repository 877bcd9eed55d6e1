"""No empty cell shifts or drops a mode."""

import itertools
import json

import pytest

import exactgbs
from exactgbs import InputError
from exactgbs.inputs.arrays import as_listing, as_matrix

VALUES = ["0.31", "0.62", "1.25"]
# Each layout makes a file of its cells, and says which row holds value j.
LISTS = {
    "row": (lambda c, s: s.join(c), lambda j: 1),
    "row under names": (lambda c, s: f"r0{s}r1{s}r2\n{s.join(c)}", lambda j: 2),
    "row under numbers": (lambda c, s: f"{s}0{s}1{s}2\n0{s}{s.join(c)}", lambda j: 2),
    "labelled row": (lambda c, s: s.join(["r", *c]), lambda j: 1),
    "labels": (lambda c, s: column("abc", c, s), lambda j: j + 1),
    "long labels": (lambda c, s: column(["north", "by east", "sun"], c, s), lambda j: j + 1),
    "labels under names": (lambda c, s: f"source{s}r\n" + column("abc", c, s), lambda j: j + 2),
    "title": (lambda c, s: f"Run{s}\nsource{s}r\n" + column(["in8", "in9", "in10"], c, s), lambda j: j + 3),
    "index": (lambda c, s: column("012", c, s), lambda j: j + 1),
    "index under names": (lambda c, s: f"mode{s}r\n" + column("123", c, s), lambda j: j + 2),
    "ending in separators": (lambda c, s: "\n".join(cell + s for cell in ["r", *c]), lambda j: j + 2),
}


def column(labels, cells, separator):
    return "\n".join(f"{label}{separator}{cell}" for label, cell in zip(labels, cells, strict=True))


def emptied(j, empty=""):
    return [empty if i == j else value for i, value in enumerate(VALUES)]


@pytest.fixture
def file(tmp_path):
    def write(content, name="data.csv"):
        (path := tmp_path / name).write_text(content + "\n")
        return path

    return write


def read(source, expected=None):
    return [f"{float(z.re):g}" for z in as_listing(source, "r", expected).values]


@pytest.mark.parametrize("separator", [",", ";", "\t", ", "])
@pytest.mark.parametrize("layout", LISTS)
def test_a_list(file, layout, separator):
    text, row = LISTS[layout]
    assert read(file(text(VALUES, separator))) == VALUES
    for j, empty, expected in itertools.product(range(3), ["", " ", '""'], [None, 3]):
        with pytest.raises(InputError, match=rf"row {row(j)}\b"):
            read(file(text(emptied(j, empty), separator)), expected)


@pytest.mark.parametrize("j", range(3))
@pytest.mark.parametrize("header", ["", "source r\n"])
@pytest.mark.parametrize("labels", ["abc", "012", "123", ["a:", "b:", "c:"], ["in8", "in9", "in10"]])
def test_columns_that_spaces_separate(file, labels, header, j):
    assert read(file(header + column(labels, VALUES, " "), "r.txt")) == VALUES
    with pytest.raises(InputError, match=rf"row {j + 1 + bool(header)}\b"):
        read(file(header + column(labels, emptied(j), " "), "r.txt"))


@pytest.mark.parametrize("j", range(3))
@pytest.mark.parametrize("separator", [",", "\t", " "])
def test_a_column_chosen_by_name(file, separator, j):
    for others in (VALUES, emptied(j) if separator != " " else VALUES):
        path = file(f"r{separator}phi\n" + column(emptied(j), others, separator))
        with pytest.raises(InputError, match=rf"row {j + 2}\b"):
            read(f"{path}:r")


@pytest.mark.parametrize("text", ["r\n\n0.62\n1.25", "r\n0.62\n\n1.25", "0.62\n\n1.25", "0.62\n---\n1.25"])
def test_a_blank_line_in_one_column_is_a_spreadsheets_empty_cell(file, text):
    with pytest.raises(InputError, match=r"row [23] is empty"):
        read(file(text))
    with pytest.raises(InputError, match="is empty"):
        exactgbs.squeezed(squeezing=file(text), modes=3, pad_vacuum=True)
    assert exactgbs.squeezed(squeezing=file(text), modes=2) == exactgbs.squeezed(squeezing="0.62,1.25")
    (note,) = exactgbs.squeezed(squeezing=file(text, "r.txt")).notes
    assert "is empty, and was not counted" in note


@pytest.mark.parametrize(
    "text",
    [
        "0.31\n0.62\n1.25\n\n",
        "0.31\n\n0.62\n\n1.25",
        "0.31\n\n# the others\n0.62\n1.25",
        "[0.31, 0.62, 1.25,]",
    ],
)
def test_plain_layout_is_no_empty_cell(file, text):
    assert (read(file(text)), as_listing(file(text), "r").notes) == (VALUES, ())


@pytest.mark.parametrize("text", ["0.5,", ",0.5", "0.5;", ";0.5", "0.5\t", "\t0.5", "a,b\n0.5,", "a,\nb,0.5"])
def test_the_one_value_left_does_not_stand_for_every_mode(file, text):
    with pytest.raises(InputError, match="is empty"):
        exactgbs.squeezed(squeezing=file(text), modes=2)


@pytest.mark.parametrize("j", range(3))
def test_brackets_and_json(file, j):
    files = [
        (f"[{', '.join(emptied(j))},]", "r.txt"),
        (f"[{'; '.join(emptied(j))};]", "r.txt"),
        *((json.dumps(emptied(j, empty)), name) for empty in ("", None) for name in ("r.txt", "r.json")),
        (json.dumps(dict(enumerate(emptied(j, None)))), "r.json"),
        (json.dumps({"re": emptied(j), "im": VALUES}), "r.json"),
        (json.dumps([[cell] if cell else [] for cell in emptied(j)]), "r.json"),
    ]
    for text, name in files:
        with pytest.raises(InputError, match="row"):
            read(file(text, name))


@pytest.mark.parametrize("separator", [",", ";", "\t"])
@pytest.mark.parametrize("header", [None, "in0 in1 in2"])
@pytest.mark.parametrize(("height", "labels"), [(3, None), (4, None), (3, "abc"), (4, "abcd"), (3, "012")])
def test_a_matrix(file, height, labels, header, separator):
    def matrix(empty):
        rows = [["" if empty(i, j) else value for j, value in enumerate(VALUES)] for i in range(height)]
        rows = [[labels[i], *row] if labels else row for i, row in enumerate(rows)]
        top = [[""] * bool(labels) + header.split()] if header else []
        return as_matrix(file("\n".join(map(separator.join, top + rows))), "U")

    assert matrix(lambda i, j: False).shape == (height, 3)
    for row, place in itertools.product(range(height), [0, 1, 2, None]):
        if (height, labels, place) != (4, None, None):  # what is left of that one is a whole square
            with pytest.raises(InputError, match=rf"row {row + 1 + bool(header)}\b"):
                matrix(lambda i, j, row=row, place=place: i == row and place in (j, None))


def test_among_labelled_rows_only_a_label_makes_a_mode(file):
    listing = as_listing(file("a,0.31\n,\nb,0.62"), "r")
    assert (len(listing.values), "row 2 is empty" in listing.notes[-1]) == (2, True)
    with pytest.raises(InputError, match="row 3, column 1 is 'Total'"):
        read(file("a,0.31\nb,0.62\nTotal,0.93"))
