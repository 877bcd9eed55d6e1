import contextlib
import io
from fractions import Fraction as F

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exactgbs
from exactgbs import ExactGBSError, InputError
from exactgbs.arithmetic.rationals import as_fraction
from exactgbs.inputs.arrays import as_listing, as_matrix
from exactgbs.inputs.formats.cells import decode
from exactgbs.inputs.formats.text import read_text


@pytest.fixture
def file(tmp_path):
    def write(content):
        (path := tmp_path / "data.txt").write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


def fractions(values):
    return [(as_fraction(z.re), as_fraction(z.im)) for z in values]


CLEAN = "0.6,-0.8\n0.8,0.6\n"
ROTATIONS = [
    "0.6 -0.8\n0.8  0.6",
    "   0.6000   -0.8000\n   0.8000    0.6000\n",
    "0.6\t-0.8\r\n0.8\t0.6\r\n",
    "0.6,-0.8\r0.8,0.6\r",
    "0,6;-0,8\n0,8;0,6\n",
    "0,6\t-0,8\n0,8\t0,6\n",
    "0,6 -0,8\n0,8 0,6\n",
    '"0,6","-0,8"\n"0,8","0,6"\n',
    "sep=;\n0,6;-0,8;\n;;\n0,8;0,6;\n",
    ",,\n,0.6,-0.8,,\n,0.8,0.6,,\n",
    "0.6, −0.8\n\n\n0.8,\u00a00.6\n",
    "# run 7, 0.5 K\n% a, b\n0.6,-0.8 # first\n0.8,0.6 % second\n// end\n",
    "Transfer matrix, run 7\n2024-01-05 12:00\u2009 by the lab\nin0,in1\n-------\n" + CLEAN,
    ",0,1\n0,0.6,-0.8\n1,0.8,0.6\n",
    "Unnamed: 0,a,b\n1,0.6,-0.8\n2,0.8,0.6\n",
    "     0    1\n0  0.6 -0.8\n1  0.8  0.6\n",
    '"V1" "V2"\n"1" 0.6 -0.8\n"2" 0.8 0.6\n',
    "0,1\n" + CLEAN,
    "0,0.6,-0.8\n1,0.8,0.6\n",
    "\tin 0\tin 1\nout 0\t0.6\t-0.8\nout 1\t0.8\t0.6\n",
    "U =\n\n   0.6  -0.8\n   0.8   0.6\n",
    "U = [0.6, -0.8; 0.8, 0.6];",
    "[0.6 -0.8\n 0.8 0.6]",
    "(* made by\n a notebook *)\n{{3/5, -4/5},\n {4/5, 6.*^-1}}\n",
    "array([[ 0.6, -0.8],\n       [ 0.8,  0.6]], dtype=float64)",
    "[[ 0.6 -0.8]\n [ 0.8  0.6]]",
    "```\n" + CLEAN + "```\n",
    *(CLEAN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
    "Größe 25 °C\n0,6;–0,8\n0,8;0,6\n".encode("cp1252"),
    ("Матрица\n" + CLEAN).encode("cp1251"),
    ("行列\n" + CLEAN).encode("cp932"),
]


@pytest.mark.parametrize("content", [CLEAN, *ROTATIONS])
def test_a_matrix_in_any_layout(file, content):
    table = as_matrix(file(content), "U")
    assert [fractions(row) for row in table] == [[(F(3, 5), 0), (F(-4, 5), 0)], [(F(4, 5), 0), (F(3, 5), 0)]]
    assert table.floats.tolist() == [[0.6, -0.8], [0.8, 0.6]]


@pytest.mark.parametrize(
    "content",
    [
        " (0.5+0.25j)  (0-1j)\n (-0.001+0j)  (2-3j)\n",
        " (0.5+0.25j), (0+-1j)\n (-1e-3+0j), (2+-3j)\n",
        ",0,1\n0,(0.5+0.25j),-1j\n1,(-0.001+0j),(2-3j)\n",
        "   0.5000 + 0.2500i   0.0000 - 1.0000i\n  -0.0010 + 0.0000i   2.0000 - 3.0000i\n",
        "0.5+0.25i,-0-1i\n-0.001+0i,2-3i\n",
        "0,5 + 0,25i;-i\n-0,001;2 - 3i\n",
        "0.5 + 0.25i\t0 - 1i\n-0.001\t2 - 3i\n",
        "{{1/2 + I/4, -I}, {-1.*^-3, 2 - 3*I}}",
        '"1/2 + I/4","-I"\n"-1/1000","2 - 3 I"\n',
        "1/2 + I/4 -I\n-1.*^-3 2 - 3 I\n",
        "[[ 0.5  +0.25j  0.   -1.j  ]\n [-0.001+0.j    2.   -3.j  ]]",
    ],
)
def test_complex_entries(file, content):
    table = as_matrix(file(content), "U")
    assert [fractions(row) for row in table] == [[(F(1, 2), F(1, 4)), (0, -1)], [(F(-1, 1000), 0), (2, -3)]]
    assert table.floats.tolist() == [[0.5 + 0.25j, -1j], [-0.001, 2 - 3j]]


@pytest.mark.parametrize(
    "content",
    [
        "0.5\n-0.25\n1",
        "0.5,-0.25,1\n",
        "0.5 -0.25 1",
        "0,5\n-0,25\n1\n",
        "r\n0,5\n-0,25\n1,0\n",
        "0,5;-0,25;1",
        "Squeezing of 3 modes\n\nr (nepers)\n0.5\n-0.25\n1\n",
        "3 modes\n0.5\n-0.25\n1\n",
        ",0\n0,0.5\n1,-0.25\n2,1.0\n",
        "mode;r\n1;0,5\n2;-0,25\n3;1\n",
        "0.0 0.5\n1.0 -0.25\n2.0 1\n",
        "0,1,2\n0.5,-0.25,1\n",
        "r0,r1,r2\n0.5,-0.25,1\n",
        "r,0.5,-0.25,1\n",
        "a: 0.5\nb: -0.25\nc: 1\n",
        "{1/2, -1/4,\n 1}",
        "[ 0.5  -0.25\n  1.  ]",
        "r = [0.5; -0.25; 1]",
        "50%\n-25 %\n100%\n",
    ],
)
def test_a_list_in_any_layout(file, content):
    assert fractions(as_listing(file(content), "r").values) == [(F(1, 2), 0), (F(-1, 4), 0), (1, 0)]


def test_a_column_by_its_header(file):
    path = file("Run 7\nr,phi,remarks\n0.5,0.1,new\n0.25,0.2,\n")
    assert fractions(as_listing(f"{path}:phi", "x").values) == [(F(1, 10), 0), (F(1, 5), 0)]
    with pytest.raises(InputError, match="no single column with the header 'theta'"):
        as_listing(f"{path}:theta", "x")
    with pytest.raises(InputError, match="row 3 ends at column 3"):
        as_listing(f"{file('r,phi' + chr(10) + '1,2' + chr(10) + '0,5,1')}:phi", "x")


@pytest.mark.parametrize("content", ["0,1\n1,0\n", "0 1 0\n1 0 0\n0 0 1\n", "1,2,3\n2,0,1\n3,1,0\n", "1\n"])
def test_a_square_matrix_keeps_a_row_that_looks_like_numbering(file, content):
    expected = np.loadtxt(io.StringIO(content.replace(",", " ")), ndmin=2)
    assert as_matrix(file(content), "U").floats.tolist() == expected.tolist()


@pytest.mark.parametrize(
    "damaged",
    ["NaN", "nan+nanj", "-inf", "n/a", "#N/A", "#DIV/0!", "O.5", "0.5x", "Ð0.5", "(0.5)", "0.5-",
     "about 0.5", "?", "Sqrt[2]/2", "1/Sqrt[2]", "pi/4", "1e999", "TRUE"],
)  # fmt: skip
@pytest.mark.parametrize(
    ("layout", "where"),
    [
        ("{}\n0.25\n0.75\n", "row 1, column 1"),
        ("r\n{}\n0.25\n", "row 2, column 1"),
        ("{},0.25,0.75\n", "row 1, column 1"),
        ("mode,r\n0,{}\n1,0.25\n", "row 2, column 2"),
        ("0.25;0.75;{}\n", "row 1, column 3"),
    ],
)
def test_a_damaged_value_is_never_dropped_as_a_heading(file, damaged, layout, where):
    with pytest.raises(InputError, match=where):
        as_listing(file(layout.format(damaged)), "r")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("0,5\n", "row 1, column 1: '0,5' may be a number with a decimal comma"),
        ("0,5\n1,2\n", "decimal comma"),
        ("1,234;0.5\n", "comma within a number in row 1 and a point in row 1"),
        ("0.5,,0.25\n", "row 1, column 2 is empty"),
        (",0.5,0.25\n", "row 1, column 1 is empty"),
        ('r\n0.5\n""\n0.25\n', "row 3, column 1 is empty"),
        ("mode,r\n0,\n1,0.5\n2,0.5\n", "row 2"),
        ("mode,r\n0,\n1,\n", "row 2, column 2 is empty"),
        (",r\n1,0.5\n0,0.25\n", "index column"),
        ("r,phi\n0.5,0.1\n0.25,0.2\n", "is 2 × 2. Choose a column"),
        ("0.5 -0.25j\n", "one value or two"),
        ("0.5\n0.25\nend\n", "row 3, column 1"),
        ("0.5 dB\n0.25 dB\n", "row 1, column 2"),
        ("0\n0.5\n0.25\n", "header that pandas writes"),
        ("# nothing\n", "no numbers"),
        (b"\x00\x00\x01\x02\x00\x00", "not text"),
    ],
)
def test_an_ambiguous_list_is_refused(file, content, cause):
    with pytest.raises(InputError, match=cause):
        as_listing(file(content), "r")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("1,0\n\n0\n0,1\n", "row 3 ends at column 1, but row 1 at column 2"),
        ("x,0.8\n0.8,0.6\n", "row 1, column 1: 'x'"),
        ("1.0e-03 *\n1 0\n0 1\n", "row 1, column 2"),
        ("[1 2; 3 4]'", "closing bracket"),
        ("[1 2; 3 4]/5", "closing bracket"),
        ("{{1/Sqrt[2], 0}, {0, 1}}", "brackets"),
        ("[[1 0 ... 0]\n [0 1 ... 0]]", "row 1, column 3"),
        ("[[[1, 0], [0, 1]]]", "brackets"),
    ],
)
def test_an_unclear_matrix_is_refused(file, content, cause):
    with pytest.raises(InputError, match=cause):
        as_matrix(file(content), "U")


def test_the_mode_count_settles_a_lone_zero(file):
    path = file("0\n0.5\n0.25\n")
    assert exactgbs.squeezed(tanh=path, modes=3) == exactgbs.squeezed(tanh="0,1/2,1/4")
    state = exactgbs.squeezed(tanh=path, modes=2)
    assert state == exactgbs.squeezed(tanh="1/2,1/4")
    assert "header" in state.notes[0]


ENTRIES = st.floats(-1e300, 1e300, allow_nan=False)


@given(st.data(), st.integers(1, 4), st.sampled_from([" ", ",", "\t", ";", ", "]), st.booleans())
def test_whatever_savetxt_writes_comes_back(data, size, separator, is_complex):
    entries = st.builds(complex, ENTRIES, ENTRIES) if is_complex else ENTRIES
    matrix = np.array(data.draw(st.lists(entries, min_size=size**2, max_size=size**2))).reshape(size, size)
    np.savetxt(stream := io.StringIO(), matrix, delimiter=separator, header="a title\n1 2 3")
    assert (read_text(stream.getvalue(), "U", is_list=False).floats == matrix).all()


PIECES = [
    *"01 ,;\t\n\n\"'[]{}()#%|-+.jIr",
    "0.5",
    "2",
    "(*",
    "*)",
    " + ",
    "\r",
    "nan",
    "mode",
    "\x00",
    "é",
    "=",
]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=16).map("".join)


@settings(max_examples=400)
@given(TEXTS.map(str.encode) | st.binary(max_size=20), st.booleans(), st.sampled_from([None, None, "r"]))
def test_any_bytes_give_a_consistent_table_or_our_error(data, is_list, column):
    table = None
    with contextlib.suppress(ExactGBSError):
        table = read_text(decode(data, "f"), "f", is_list, column)
    if table is not None:
        assert table.floats.size > 0
        assert [[complex(z) for z in row] for row in table] == table.floats.tolist()


@pytest.mark.parametrize(
    "text",
    [
        "[np.float64(0.5), np.float32(0.25)]",
        "[np.complex128(0.5+0j), np.complex128(0.25+0j)]",
        '{"r": {"1": 0.5, "2": 0.25}}',
        '{"name": null, "index": [0, 1], "data": [0.5, 0.25]}',
    ],
)
def test_lists_as_numpy_prints_them_and_pandas_saves_them(file, text):
    assert fractions(as_listing(file(text), "r").values) == [(F(1, 2), 0), (F(1, 4), 0)]


def test_json_records_are_refused_with_the_remedy(file):
    with pytest.raises(InputError, match="orient='values'"):
        as_matrix(file('[{"a": 1, "b": 0}, {"a": 0, "b": 1}]'), "U")


@pytest.mark.parametrize(
    ("text", "noted"), [("0,0.5,0.25", True), ("r\n0 0.5", True), ("0.0,0.5", False), ("a,b\n0,0.5", False)]
)
def test_a_row_that_may_start_with_its_index_gets_a_note(file, text, noted):
    listing = as_listing(file(text), "r")
    assert listing.values[0] == 0
    assert any("index" in note for note in listing.notes) == noted
