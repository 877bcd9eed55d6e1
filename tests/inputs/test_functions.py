import pickle
from fractions import Fraction

import numpy as np
import pytest
import sympy
from flint import fmpq

import exactgbs
from exactgbs import InputError
from exactgbs.execution import Executor
from exactgbs.inputs.functions import as_outcome, file_outcome

PATTERNS = np.array([[0, 1], [2, 0], [3, 3]])
DEVICE = ["--tanh", "1/2,1/3", "--haar", 0, "--pairs", 1, "--json"]


@pytest.mark.parametrize("kind", [float, np.float32, Fraction, sympy.Rational, sympy.Float, np.array])
def test_a_callable_may_return_any_kind_of_number(kind):
    outcome = as_outcome(lambda s: kind(int(s[0]) / 4))
    assert outcome.value((3, 0)) == fmpq(3, 4)
    assert outcome.values(PATTERNS)[0].tolist() == [0, 0.5, 0.75]


def test_large_integers_keep_their_last_digit_or_say_so():
    outcome = as_outcome(lambda s: 2**200 + int(s[0]), None)
    assert outcome.value((3, 0)) == 2**200 + 3
    assert (outcome.values(PATTERNS)[1] >= 3).all()


@pytest.mark.parametrize(
    ("result", "cause"),
    [
        (lambda: 1 / 0, "ZeroDivisionError"),
        (lambda: np.nan, "finite"),
        (lambda: 1.5, r"range \[-1, 1\]"),
        (lambda: None, "NoneType"),
        (lambda: "1", "text"),
        (lambda: 1j, "real"),
        (lambda: np.ones(2), "ndarray"),
    ],
)
def test_a_bad_value_is_shown_with_its_pattern(result, cause):
    with pytest.raises(InputError, match=rf"s = \[2,0\].*{cause}"):
        as_outcome(lambda s: result() if s[0] == 2 else 0).values(PATTERNS)


def test_a_callable_cannot_change_the_patterns():
    patterns = PATTERNS.copy()
    as_outcome(lambda s: s.fill(0) or 0).values(patterns)
    assert (patterns == PATTERNS).all()


def test_ranges():
    assert as_outcome("0.3", (0, 0.3)).value((0,)) == fmpq(3, 10)
    assert as_outcome(lambda s: 0.1, np.array([0, 0.1])).value((0,)) > fmpq(1, 10)
    own = as_outcome("s[0]", (0, 5))
    assert (as_outcome(own).bounds, as_outcome(own, (0, 9)).bounds, own.bounds) == ((0, 5), (0, 9), (0, 5))
    for bad in ((1, 0), (1,), "01", 1, (0, float("inf"))):
        with pytest.raises(InputError, match="range"):
            as_outcome("0", bad)
    with pytest.raises(InputError, match=r"is 1.0000000000000001 at"):
        as_outcome("1 + 1e-30").value((0,))


def test_a_function_file_on_the_command_line(cli, tmp_path):
    (tmp_path / "beside_mine.py").write_text("BASE = -1")
    source = "from beside_mine import BASE\nprint(1)\ndef parity(s): return print(s) or BASE ** s[0]\n"
    (tmp_path / "mine.py").write_text(source, encoding="utf-16")
    run = cli("mean", *DEVICE, "-f", "(-1)**s[0]", "--function-file", f"{tmp_path}/mine.py:parity")
    typed, loaded = run.json["results"]
    assert typed["mean"] == loaded["mean"]


@pytest.mark.parametrize(
    ("source", "suffix", "cause"),
    [
        ("def f(s): return 0", "", "FILE.py:NAME"),
        ("def f(s): return 0", ":g", "no function g"),
        ("def f(s): return 0", "c:f", "Cannot read"),
        ("def f(s) return 0", ":f", "SyntaxError"),
        ("raise SystemExit(0)", ":f", "SystemExit"),
        ("def f(s): raise SystemExit(0)", ":f", "s = [2,0]"),
    ],
)
def test_a_bad_function_file(cli, tmp_path, source, suffix, cause):
    (tmp_path / "mine.py").write_text(source)
    run = cli("mean", *DEVICE, "--function-file", f"{tmp_path}/mine.py{suffix}")
    assert (run.code, run.out) == (2, "")
    assert cause in run.err


def test_workers_need_neither_the_function_file_nor_the_matrix_file(tmp_path):
    (tmp_path / "mine.py").write_text("def first(s): return s[0] / 2")
    (tmp_path / "u.txt").write_text("0.6 0.8\n-0.8 0.6")
    device = exactgbs.device(tanh="1/2,0", unitary=tmp_path / "u.txt")
    outcome = file_outcome(f"{tmp_path}/mine.py:first")
    exactgbs.mean(device, outcome, pairs=1)
    for name in ("mine.py", "u.txt"):
        (tmp_path / name).unlink()

    def work(packed):
        return exactgbs.mean(*pickle.loads(packed), pairs=1).value.exact  # noqa: S301

    assert list(Executor(2).map(work, [pickle.dumps((device, outcome))])) == [Fraction(9, 25)]
