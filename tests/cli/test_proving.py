import json
import subprocess
import sys

import pytest

import exactgbs
from exactgbs.checking.certificates import store_certificates

CLAIMS = """
from exactgbs.claims import at_most, equal, provable, summation

@provable("mine:odd", where=lambda n: n >= 1)
def odd_numbers(n):
    return equal(summation(lambda j: 2 * j - 1, 1, n), n**2)

@provable("mine:square", where=lambda n: n >= 1)
def square(n):
    return at_most(n, n**2)
"""


def test_the_example_is_proved(cli):
    run = cli("check", "Lambda(m,N,2) <= 2/m**2", "--for", "m>=2, N>=1", "--json")
    assert (run.code, run.json["status"], run.json["counterexample"]) == (0, "proved", None)
    assert run.json["scope"] == "for all integers m, N with 2 <= m, 1 <= N"


@pytest.mark.parametrize(
    ("relation", "conditions", "smallest"),
    [
        ("Lambda(m,N,2) <= 1/m**2", "m>=2, N>=1", {"m": "2", "N": "1"}),
        ("n**2 <= 2**n", "n >= 0", {"n": "3"}),
        ("-n <= 5", "", {"n": "-6"}),
        ("factorial(n) <= 1000**n", "n >= 0", {"n": "2714"}),
        ("Sum(1/j, (j,1,n)) <= 8", "n >= 1", {"n": "1674"}),
        ("n**2 - 2000001*n + 1000001000000 > 0", "n >= 0", {"n": "1000000"}),
        ("n**2 < 10**30 + m", "n >= 0, m >= 0", {"n": str(10**15), "m": "0"}),
        ("(-1)**n * n < 10**13", "n >= 0", {"n": str(10**13)}),
        ("D(m,n) < 10**9", "m == 3, n >= 0", {"m": "3", "n": "44720"}),
        ("binomial(n,2) != 10**6 * 999999 / 2", "n >= 0", {"n": "1000000"}),
        ("(n-m-5000)**2 + (n+m-77778)**2 > 0", "n >= 0, m >= 0", {"n": "41389", "m": "36389"}),
        ("sqrt(2) == sqrt(2) + 1/10**50", "", {}),
    ],
)
def test_the_smallest_counterexample_is_found_near_or_far(cli, relation, conditions, smallest):
    run = cli("check", relation, "--for", conditions, "--json")
    assert (run.code, run.json["status"], run.json["counterexample"]) == (1, "refuted", smallest)


@pytest.mark.parametrize(
    ("relation", "conditions", "said"),
    [
        ("(n**2 - 1)/(n - 1) == n + 1", "n >= 0", "undefined at n = 1: division by zero"),
        ("(n - 123456)/(n - 123456) == 1", "n >= 0", "undefined at n = 123456"),
        ("factorial(m - 3) >= 1", "m >= 2", "undefined at m = 2"),
        ("Lambda(m,N,2) > 0", "m >= 1, N >= 1", "undefined at m = 1"),
        ("n == n + 1", "n >= 3, n <= 2", "contradict"),
        ("n == 0", "n**2 == 2", "no point"),
    ],
)
def test_what_has_no_value_or_no_domain_is_undecided(cli, relation, conditions, said):
    run = cli("check", relation, "--for", conditions)
    assert run.code == 1
    assert run.out.startswith("undecided")
    assert said in run.out


def test_without_a_proof_the_answer_gives_the_range_tried():
    verdict = exactgbs.check("n*(n+1) % 2 == 0", "n >= 0")
    assert (verdict.status, verdict.certificate) == ("exact", None)
    assert "n = 0…" in verdict.scope
    assert "further out" in verdict.scope


def test_bad_input_exits_with_two(cli):
    assert (
        cli("check", "9**9**9**9 > 0").code
        == cli("check", "n +").code
        == cli("recheck", "no-such-folder").code
        == 2
    )


def test_a_claim_that_branches_on_a_variable_is_reported_beside_the_others(cli, tmp_path):
    (tmp_path / "mine.py").write_text(CLAIMS.replace("at_most(n, n**2)", "at_most(n, n if n > 1 else 1)"))
    run = cli("verify", "--claims", tmp_path / "mine.py", "--jobs", "1", "--json")
    assert (run.code, run.json["labels"]) == (1, {"mine:odd": "proved", "mine:square": "undecided"})
    assert "no value to branch on" in run.out


@pytest.fixture
def report(tmp_path):
    (tmp_path / "mine.py").write_text(CLAIMS)
    store_certificates(exactgbs.verify(claims=tmp_path / "mine.py", jobs=1).certificates(), tmp_path)
    return tmp_path


def test_recheck_prints_each_statement(cli, report):
    run = cli("recheck", report)
    assert run.code == 0
    assert "for all integers n with 1 <= n: n <= n**2" in run.out
    assert run.out.endswith("2 accepted, 0 rejected\n")


def test_recheck_imports_neither_sympy_nor_the_prover(report):
    script = "import sys, exactgbs; print(exactgbs.recheck(sys.argv[1]).accepted, *sys.modules)"
    count, *modules = subprocess.check_output([sys.executable, "-c", script, report], text=True).split()
    assert count == "2"
    assert not [name for name in modules if name.startswith(("sympy", "exactgbs.prover", "exactgbs.proofs"))]


def rewrite(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


DAMAGE = {
    "missing": lambda path: path.unlink(),
    "cut short": lambda path: path.write_text(path.read_text()[:-40]),
    "cannot be read": lambda path: path.write_bytes(b"\xff\xfe"),
    "another statement": lambda path: path.write_text(path.with_name("square.json").read_text()),
    "goals open": lambda path: rewrite(path, ',["algebra"]]', "]"),
    "altered": lambda path: rewrite(path, '"witness":{"n":"1"}', '"witness":{"n":"2"}'),
}


@pytest.mark.parametrize("reason", DAMAGE)
def test_a_damaged_certificate_is_rejected(cli, report, reason):
    DAMAGE[reason](report / "certificates" / "odd-numbers.json")
    run = cli("recheck", report, "--json")
    assert (run.code, run.json["accepted"], run.json["rejected"]) == (1, 1, 1)
    assert reason in run.json["certificates"][0]["reason"]


def write_report(folder, *names):
    claims = [{"id": name, "status": "proved", "labels": [f"mine:{name.split('-')[0]}"]} for name in names]
    (folder / "report.json").write_text(json.dumps({"claims": claims}))


def test_the_manifests_labels_must_be_the_reports(cli, report):
    write_report(report, "odd-numbers", "square")
    rewrite(report / "certificates.json", "mine:square", "thm:main")
    run = cli("recheck", report, "--json")
    assert (run.code, run.json["accepted"]) == (1, 1)
    assert "labels" in run.json["certificates"][1]["reason"]


def test_a_claim_that_the_report_lacks_is_rejected(report):
    write_report(report, "odd-numbers")
    assert [replay.claim for replay in exactgbs.recheck(report).replays if replay.reason] == ["square"]


def test_a_byte_order_mark_is_no_damage(report):
    write_report(report, "odd-numbers", "square")
    for path in report.rglob("*.json"):
        path.write_bytes(b"\xef\xbb\xbf" + path.read_bytes())
    assert exactgbs.recheck(report).accepted == 2


def test_a_certificate_must_be_listed_and_a_proved_claim_must_have_one(report):
    folder = report / "certificates"
    (folder / "foreign.json").write_text((folder / "square.json").read_text())
    write_report(report, "odd-numbers", "square", "promised")
    assert [replay.claim for replay in exactgbs.recheck(report).replays if replay.reason] == [
        "foreign",
        "promised",
    ]


def test_a_new_run_removes_old_certificates_and_nothing_else(report):
    (report / "certificates" / "notes.json").write_text("{}")
    store_certificates(exactgbs.verify("square", claims=report / "mine.py", jobs=1).certificates(), report)
    assert sorted(path.name for path in (report / "certificates").iterdir()) == ["notes.json", "square.json"]


def test_a_damaged_manifest_is_bad_input(cli, report):
    (report / "certificates.json").write_text('{"version": 1, "certificates": [1]}')
    assert "damaged" in cli("recheck", report).err


def test_check_says_when_an_integer_has_no_room_and_takes_reals(cli):
    arguments = ("check", "y/(1-y) <= -log(1-y)", "--for", "0<=y<1")
    assert "the integer y can only be 0. For real values, add --real y" in cli(*arguments).out
    assert cli(*arguments, "--real", "y").out.startswith("refuted")
    assert "--real y" in cli("check", "y > 1", "--for", "0<y<1").out
    assert "--real" not in cli("check", "n < 2**n", "--for", "n == 3").out
    assert "no such variable" in cli(*arguments, "--real", "x").err


def test_a_certificate_names_the_papers_quantities():
    stated = json.loads(exactgbs.check("Lambda(m,N,2) <= 2/m**2", "m>=2, N>=1").certificate)["statement"]
    assert stated["conclusions"] == [["<=", ["Lambda", "m", "N", "2"], ["div", "2", ["pow", "m", "2"]]]]
