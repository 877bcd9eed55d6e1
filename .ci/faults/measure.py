"""How many planted faults does `verify` catch, and how many do the tests add? See docs/faults.md."""

import argparse
import ast
import compileall
import json
import os
import re
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from planting import Fault, shuffled_faults, target_files, written_faults

HERE = Path(__file__).resolve().parent
MEMORY = 4 * 2**30
NO_CHECKSUM = -1
TEST_SECONDS = 1800


class Copy:
    """A scratch copy of the checkout, in which one process runs at a time."""

    def __init__(self, root: Path) -> None:
        self.root, self.package, checkout = root, root / "exactgbs", HERE.parents[1]
        listed = subprocess.check_output(
            ["git", "ls-files", "-co", "--exclude-standard"], cwd=checkout, text=True
        )
        for name in listed.splitlines():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(checkout / name, root / name)
        compileall.compile_dir(root, quiet=1)

    def python(
        self, *arguments: str, given: object = None, seconds: float | None = None
    ) -> tuple[int, str] | None:
        """The exit code and the output, or None if it does not end in time."""
        threads = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")
        with subprocess.Popen(
            [sys.executable, *arguments],
            cwd=self.root,
            env=os.environ | threads | {"PYTHONPATH": str(self.root), "PYTHONDONTWRITEBYTECODE": "1"},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if seconds is None else subprocess.DEVNULL,
            text=True,
            start_new_session=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY)),
        ) as process:
            try:
                output, _ = process.communicate(json.dumps(given), timeout=seconds)
            except subprocess.TimeoutExpired:
                return None
            finally:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGKILL)
        return process.returncode, output


class Judge:
    """The battery or the claims, with the lines that each step runs when no fault is planted."""

    def __init__(self, copy: Copy, kind: str) -> None:
        self._copy, self._kind = copy, kind
        files = [str(file.resolve()) for file in target_files(copy.package)]
        code, output = copy.python(str(HERE / "probe.py"), "record", kind, given=files)
        if code:
            raise SystemExit(f"The {kind} cannot run, even with no fault planted.")
        recorded = json.loads(output)
        self._loading = recorded["loading"]
        self._steps = dict(sorted(recorded["steps"].items(), key=lambda item: item[1]["seconds"]))
        for name in [name for name, step in self._steps.items() if kind == "claims" and not step["value"][0]]:
            self._leave_out(name)

    def concerned(self, fault: Fault) -> list[str]:
        """The steps that run the fault's statement, cheapest first."""
        lines, function = statement_lines(fault), function_name(fault)
        runs = {name: step["lines"] for name, step in self._steps.items()}
        if function and not lines.intersection(self._loading.get(fault.path, ())):
            return [name for name in runs if lines.intersection(runs[name].get(fault.path, ()))]
        # What runs on loading may concern any step. Outside formulas/, only one that runs such code.
        if fault.path.startswith("formulas/"):
            return sorted(runs, key=lambda name: function not in self._steps[name]["names"])
        users = [
            name for name in runs if any(runs[name][p] for p in runs[name] if not p.startswith("formulas/"))
        ]
        return sorted(users, key=lambda name: not runs[name].get(fault.path))

    def notices(self, fault: Fault) -> list[str] | None:
        """How the first step that notices the fault does so, and its name."""
        if not (names := self.concerned(fault)):
            return None
        with fault.planted(self._copy.package):
            found = self._run({name: self._steps[name]["value"] for name in names})
        # A changed formula has its statements proved again, which the recording did not try.
        is_proof = found and self._kind == "claims" and fault.path.startswith("formulas/")
        if is_proof and found[1] in self._steps and self._run({found[1]: [True, NO_CHECKSUM]}):
            self._leave_out(found[1])
            return self.notices(fault)
        return found

    def _run(self, expected: dict[str, list[float]]) -> list[str] | None:
        seconds = 120 + 10 * sum(self._steps[name]["seconds"] for name in expected)
        ended = self._copy.python(str(HERE / "probe.py"), "run", self._kind, given=expected, seconds=seconds)
        if ended is None:
            return ["hangs", "some step"]
        return ["raises", "some step"] if ended[0] else json.loads(ended[1])

    def _leave_out(self, name: str) -> None:
        print(f"Left out, since it fails with no fault planted: {name}", file=sys.stderr)
        del self._steps[name]


def _holding(fault: Fault) -> list[ast.stmt]:
    """The statements around the fault, outermost first."""
    statements = (node for node in ast.walk(ast.parse(fault.source)) if isinstance(node, ast.stmt))
    return [node for node in statements if node.lineno <= fault.line <= node.end_lineno]


def statement_lines(fault: Fault) -> set[int]:
    """A tracer may report any line of a statement that spans several."""
    return set(range(max((node.lineno for node in _holding(fault)), default=fault.line), fault.line + 1))


def function_name(fault: Fault) -> str | None:
    """Of the outermost function whose body holds the fault."""
    return next((node.name for node in _holding(fault)[:-1] if isinstance(node, ast.FunctionDef)), None)


def failing_test(copy: Copy, fault: Fault) -> str | None:
    """A test that fails with the fault and passes without it. Those nearest to its file run first."""
    near = {*Path(fault.path).with_suffix("").parts, f"test_{Path(fault.path).name}"}
    files = sorted(file.relative_to(copy.root) for file in copy.root.glob("tests/**/test_*.py"))
    files.sort(key=lambda file: -len(near.intersection(file.parts)))
    pytest, unrelated = ("-m", "pytest", "-xq", "--tb=no", "-rfE", "-p", "no:cacheprovider"), []
    while True:
        with fault.planted(copy.package):
            ended = copy.python(*pytest, *map(str, files), *unrelated, seconds=TEST_SECONDS)
        if ended is None or not (
            found := re.search(r"^(?:FAILED|ERROR) (.*?)(?: - .*)?$", ended[1], re.MULTILINE)
        ):
            return None
        if (alone := copy.python(*pytest, found[1], seconds=TEST_SECONDS)) and alone[0] == 0:
            return found[1]
        unrelated.append(f"--deselect={found[1]}")


def measure(
    battery: Judge, claims: Judge, faults: Iterable[Fault], wanted: int
) -> tuple[Counter[str], list[Fault]]:
    """The counts, and the faults that change a result while `verify` passes."""
    tally, missed = Counter(), []
    for fault in faults:
        tally["planted"] += 1
        change = battery.notices(fault)
        caught = change and claims.notices(fault)
        if not change:
            tally["discarded, since no result changed"] += 1
            tally["discarded, of them on lines that the battery never runs"] += not battery.concerned(fault)
            continue
        fate = f"caught by {caught[1]}, which {caught[0]}" if caught else "MISSED by verify"
        print(f"{fault}\n    {change[1]} {change[0]}; {fate}", flush=True)
        missed += [] if caught else [fault]
        for kind in ("changed a result", *["changed a number silently"] * (change[0] == "differs")):
            tally[kind] += 1
            tally[f"{kind}, caught by verify"] += bool(caught)
        if tally["changed a result"] == wanted:
            break
    return tally, missed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, help="plant a random sample of faults")
    parser.add_argument("--written", action="store_true", help="plant the five faults that planting.py lists")
    parser.add_argument("--faults", type=int, default=60, help="stop after this many have changed a result")
    parser.add_argument("--no-tests", action="store_true", help="do not run the tests on what verify misses")
    options = parser.parse_args()
    if options.seed is None and not options.written:
        parser.error("give --seed, --written or both")
    os.nice(10)
    with tempfile.TemporaryDirectory() as scratch:
        copy = Copy(Path(scratch))
        judges, missed = (Judge(copy, "battery"), Judge(copy, "claims")), []
        samples = [written_faults(copy.package)] if options.written else []
        samples += [] if options.seed is None else [shuffled_faults(copy.package, options.seed)]
        for faults in samples:
            tally, passed = measure(*judges, faults, options.faults)
            missed += passed
            print(
                "".join(f"\n{count:4}  {what}" for what, count in sorted(tally.items())),
                end="\n\n",
                flush=True,
            )
        for fault in [] if options.no_tests else missed:
            print(f"{fault}\n    {failing_test(copy, fault) or 'MISSED by the tests too'}", flush=True)


if __name__ == "__main__":
    main()
