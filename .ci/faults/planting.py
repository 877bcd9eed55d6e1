"""One-line faults: those that cosmic-ray's operators can make, and five that are written out."""

import ast
import random
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.operators.provider import OperatorProvider

TARGETS = (
    "formulas/**/*.py",
    "optics/**/*.py",
    "estimation/**/*.py",
    "outcomes/applications.py",
    "outcomes/outcome.py",
)
# Slips that a person could make. The others, such as + for <<, nearly all raise at once and would flatter.
_ARITHMETIC = ("Add_Sub", "Sub_Add", "Mul_Div", "Div_Mul", "FloorDiv_Mul", "Mod_FloorDiv", "Pow_Mul")
_COMPARISONS = (
    "Lt_LtE",
    "LtE_Lt",
    "Gt_GtE",
    "GtE_Gt",
    "Lt_Gt",
    "Gt_Lt",
    "LtE_GtE",
    "GtE_LtE",
    "Eq_NotEq",
    "NotEq_Eq",
)
OPERATORS = (
    *(f"ReplaceBinaryOperator_{pair}" for pair in _ARITHMETIC),
    *(f"ReplaceComparisonOperator_{pair}" for pair in _COMPARISONS),
    *(f"Replace{pair}" for pair in ("TrueWithFalse", "FalseWithTrue", "AndWithOr", "OrWithAnd")),
    "ReplaceUnaryOperator_Delete_USub",
    "ReplaceUnaryOperator_Delete_Not",
    "AddNot",
    "NumberReplacer",
)
# Each leaves a run that looks right: unsigned weights, a truncation part times √δ, too low a threshold for
# rare sectors, the first group in place of the median, and too small an η.
WRITTEN = (
    (
        "estimation/fast/sampling.py",
        "piece.scale * weights * values",
        "piece.scale * np.abs(weights) * values",
    ),
    ("estimation/paper/plan.py", "rms / arb(failure).sqrt()", "rms * arb(failure).sqrt()"),
    ("estimation/paper/plan.py", ">= 2 * tau", ">= tau / 2"),
    ("estimation/paper/median.py", "sorted(means)[len(means) // 2]", "means[0]"),
    ("formulas/phases.py", "eps / (1024 * R)", "eps / (1024 * R**2)"),
)


@dataclass(frozen=True)
class Fault:
    """The file at `path` within the package, whose text becomes `source` by a change to `line`."""

    path: str
    line: int
    source: str

    @staticmethod
    def between(path: str, before: str, after: str) -> "Fault":
        pairs = zip(before.splitlines(), after.splitlines(), strict=False)
        return Fault(path, next(i for i, (old, new) in enumerate(pairs, start=1) if old != new), after)

    def __str__(self) -> str:
        return f"{self.path}:{self.line}: {self.source.splitlines()[self.line - 1].strip()}"

    @contextmanager
    def planted(self, package: Path) -> Iterator[None]:
        file = package / self.path
        before = file.read_text(encoding="utf-8")
        # A compiled file is trusted by its source's size and second, which a fault may leave as they were.
        for compiled in file.parent.glob(f"__pycache__/{file.stem}.*.pyc"):
            compiled.unlink()
        file.write_text(self.source, encoding="utf-8")
        try:
            yield
        finally:
            file.write_text(before, encoding="utf-8")


def target_files(package: Path) -> list[Path]:
    return sorted(file for pattern in TARGETS for file in package.glob(pattern))


def shuffled_faults(package: Path, seed: int) -> Iterator[Fault]:
    """Every fault that the operators can make, each as likely as any other to come next."""
    operators = {name: OperatorProvider()[name]() for name in OPERATORS}
    sources = {
        file.relative_to(package).as_posix(): file.read_text(encoding="utf-8")
        for file in target_files(package)
    }
    sites = []
    for path, source in sources.items():
        nodes = list(ast_nodes(get_ast(source)))
        for name, operator in operators.items():
            count = sum(1 for node in nodes for _ in operator.mutation_positions(node))
            sites += [(path, name, occurrence) for occurrence in range(count)]
    random.Random(seed).shuffle(sites)
    for path, name, occurrence in sites:
        source = mutate_code(sources[path], operators[name], occurrence)
        try:
            ast.parse(source)
        except SyntaxError:
            continue
        yield Fault.between(path, sources[path], source)


def written_faults(package: Path) -> Iterator[Fault]:
    for path, old, new in WRITTEN:
        source = (package / path).read_text(encoding="utf-8")
        if source.count(old) != 1:
            raise SystemExit(f"{path} no longer holds {old!r} once. Bring WRITTEN up to date.")
        yield Fault.between(path, source, source.replace(old, new))
