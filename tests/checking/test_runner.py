import pytest

HEADER = """
import os
from exactgbs.checking.claims import argued, claim
from exactgbs.checking.grids import Grid, upto
from exactgbs.checking.relations import at_most, equal

@claim("eq:sum", over=Grid(n=upto(0, 9)))
def gauss(n):
    return equal(2 * sum(range(n + 1)), n * (n + 1))
"""


@pytest.fixture
def verify(cli, tmp_path):
    def run(text, *flags):
        (tmp_path / "mine.py").write_text(HEADER + text)
        return cli("verify", "--claims", tmp_path / "mine.py", "--json", *flags)

    return run


@pytest.mark.parametrize(("crash", "jobs"), [("1 / 0", 1), ("exit(0)", 1), ("1 / 0", 2), ("os._exit(3)", 2)])
def test_a_crash_is_undecided_and_stops_nothing(verify, crash, jobs):
    run = verify(
        f"@claim('eq:crash', over=Grid())\ndef crash():\n    return {crash}\n"
        "@claim('eq:after', over=Grid())\ndef after():\n    return equal(2 + 2, 4)\n",
        *("--jobs", jobs),
    )
    assert run.code == 1
    assert run.json["labels"] == {"eq:sum": "exact", "eq:crash": "undecided", "eq:after": "exact"}


def test_a_label_is_as_weak_as_its_weakest_claim(verify):
    run = verify("A = argued('eq:sum', says='It is quick.', reason='running time', uses=[])", "--jobs", 1)
    assert (run.code, run.json["labels"]) == (0, {"eq:sum": "argued"})


def test_a_label_is_not_reported_when_only_some_of_its_claims_ran(verify):
    run = verify("@claim('eq:sum', over=Grid())\ndef false():\n    return equal(1, 2)", "gauss", "--jobs", 1)
    assert (run.code, run.json["labels"]) == (0, {})


def test_a_refutation_gives_the_first_counterexample(verify):
    run = verify(
        "@claim('eq:b', over=Grid(n=upto(0, 9)))\ndef b(n):\n    return at_most(n * n, 3 * n)", "--jobs", 1
    )
    assert (run.code, run.json["claims"][1]["counterexample"]) == (1, {"n": "4"})


def test_mutants_fail_the_run_when_a_check_cannot_fail(verify):
    vacuous = "@claim('eq:v', over=Grid(n=upto(0, 9)))\ndef v(n):\n    return equal(n, n)"
    assert verify(vacuous, "--jobs", 1).code == 0
    assert verify(vacuous, "--mutants", "--jobs", 1).code == 1
    assert verify(vacuous, "eq:sum", "--mutants", "--jobs", 1).code == 0


@pytest.mark.parametrize(
    ("typed", "advice"), [("eq:Hahn-brige", "eq:Hahn-bridge"), ("dmn", "eq:Dmn"), ("zzz", "equal-squeezing")]
)
def test_an_unknown_label_suggests_near_ones(cli, typed, advice):
    run = cli("verify", typed)
    assert run.code == 2
    assert advice in run.err


def test_a_label_of_the_paper_runs_alone(cli):
    run = cli("verify", "eq:LR-Polya", "--json", "--jobs", 1)
    assert (run.code, run.json["labels"]) == (0, {"eq:LR-Polya": "exact"})
