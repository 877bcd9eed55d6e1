"""How many textbook statements `check` proves and how quickly, with SymPy beside it on the identities.

    python -m benchmarks.lemmas [FILE]

FILE is a JSON list of objects with the keys "relation" and "conditions".
"""

import json
import multiprocessing
import operator
import statistics
import sys
import time
from collections.abc import Callable, Mapping
from pathlib import Path

import sympy

import exactgbs
from exactgbs.inputs.statements import parse_statement
from exactgbs.kernel.checker import Checker
from exactgbs.kernel.limits import Allowance
from exactgbs.kernel.statements import Goal
from exactgbs.kernel.terms import Term, variable

MEDIAN_TARGET, LONGEST_TARGET = 2, 20  # seconds; SymPy is stopped after the second

STATEMENTS = [
    ("Sum(binomial(m,k)*binomial(n,k), (k,0,n)) == binomial(m+n,n)", "m >= 0, n >= 0"),
    ("Sum((-1)**k*binomial(2*n,k)**3, (k,0,2*n)) == (-1)**n*factorial(3*n)/factorial(n)**3", "n >= 0"),
    ("Sum(binomial(k,a)*binomial(n-k,b), (k,0,n)) == binomial(n+1,a+b+1)", "n >= 0, a >= 0, b >= 0"),
    ("Sum(binomial(n,2*k), (k,0,floor(n/2))) == 2**(n-1)", "n >= 1"),
    ("Sum((-1)**(k+1)*binomial(n,k)/k, (k,1,n)) == Sum(1/k, (k,1,n))", "n >= 1"),
    ("Sum(binomial(n-k,k), (k,0,n)) == Sum(binomial(n+1,2*k+1)*5**k, (k,0,n))/2**n", "n >= 0"),
    ("Sum(Sum(2**j, (j,0,k)), (k,0,n)) == 2**(n+2) - n - 3", "n >= 0"),
    ("Sum(Sum(binomial(n,j), (j,0,k)), (k,0,n)) == (n+2)*2**(n-1)", "n >= 0"),
    ("binomial(1/2,n) == (-1)**(n+1)*binomial(2*n,n)/(4**n*(2*n-1))", "n >= 0"),
    ("factorial(n) <= ((n+1)/2)**n", "n >= 1"),
    ("(1+1/n)**n < (1+1/(n+1))**(n+1)", "n >= 1"),
    ("(n/k)**k <= binomial(n,k)", "1 <= k <= n"),
    ("binomial(2*n,n) >= 4**n/sqrt(pi*(n+1/2))", "n >= 0"),
    ("Sum(sqrt(k), (k,1,n)) >= 2*n*sqrt(n)/3", "n >= 1"),
    ("Sum(1/k**2, (k,1,n)) < 7/4", "n >= 1"),
]

OPERATIONS: dict[str, Callable[..., sympy.Expr]] = {
    **{name: getattr(operator, name) for name in ("add", "sub", "mul", "neg", "pow")},
    **{name: getattr(sympy, name) for name in ("factorial", "binomial", "gamma", "exp", "log", "floor")},
    "div": operator.truediv,
    "rising": sympy.RisingFactorial,
    "falling": sympy.FallingFactorial,
    "pi": lambda: sympy.pi,
    "sum": lambda body, *limits: sympy.Sum(body, limits),
    "product": lambda body, *limits: sympy.Product(body, limits),
}


def translated(tree: Term, symbols: Mapping[str, sympy.Symbol]) -> sympy.Expr:
    if tree.op == "number":
        return sympy.Rational(str(tree.leaf))
    if tree.op == "variable":
        return symbols.get(str(tree.leaf), sympy.Symbol(str(tree.leaf), integer=True))
    return OPERATIONS[tree.op](*(translated(arg, symbols) for arg in tree.args))


def sympy_closes(relation: str, conditions: str) -> bool:
    """Whether SymPy simplifies the difference to zero. Of the conditions it is told each variable's sign."""
    statement = parse_statement(relation, conditions)
    (identity,) = statement.conclusions
    domain = Checker(Allowance(100_000)).region(Goal(statement.sorts, statement.hypotheses, identity))
    symbols = {
        name: sympy.Symbol(
            name,
            integer=True,
            positive=domain.holds(variable(name) > 0) or None,
            nonnegative=domain.holds(variable(name) >= 0) or None,
        )
        for name in statement.sorts
    }
    gap = translated(identity.args[1] - identity.args[0], symbols).doit()
    return bool(sympy.simplify(gap) == 0 or sympy.simplify(sympy.combsimp(sympy.hyperexpand(gap))) == 0)


def beside(relation: str, conditions: str) -> tuple[str, float]:
    """SymPy's answer and its seconds, from a process that can be stopped."""
    with multiprocessing.Pool(1) as pool:
        pool.apply(sympy_closes, ("n == n", "n >= 0"))  # start-up is counted on neither side
        start = time.perf_counter()
        try:
            closed = pool.apply_async(sympy_closes, (relation, conditions)).get(LONGEST_TARGET)
            answer = "closed" if closed else "open"
        except multiprocessing.TimeoutError:
            answer = "stopped"
        except Exception as error:  # SymPy gives up in many ways
            answer = type(error).__name__
        return answer, time.perf_counter() - start


def main() -> None:
    listed = [json.loads(Path(name).read_text(encoding="utf-8")) for name in sys.argv[1:]]
    statements = [(item["relation"], item["conditions"]) for items in listed for item in items] or STATEMENTS
    exactgbs.check("n == n", "n >= 0")
    ours, identities, theirs = [], [], []
    for relation, conditions in statements:
        start = time.perf_counter()
        status = exactgbs.check(relation, conditions).status
        ours.append((str(status), time.perf_counter() - start))
        if [part.op for part in parse_statement(relation, conditions).conclusions] == ["=="]:
            identities.append(ours[-1])
            theirs.append(beside(relation, conditions))
            other = "SymPy {:8}{:5.1f} s".format(*theirs[-1])
        else:
            other = ""
        print(f"{status:9}{ours[-1][1]:5.1f} s  {other:23}{relation[:70]}", flush=True)
    for title, answers, success in (
        ("check, all statements", ours, "proved"),
        ("check, identities", identities, "proved"),
        ("SymPy, identities", theirs, "closed"),
    ):
        count = sum(answer == success for answer, _ in answers)
        print(f"{title}: {count} of {len(answers)} {success} in {sum(s for _, s in answers):.1f} s")
    times = [seconds for _, seconds in ours]
    figures = (("Median", statistics.median(times), MEDIAN_TARGET), ("Longest", max(times), LONGEST_TARGET))
    for title, seconds, target in figures:
        verdict = "met" if seconds <= target else "MISSED"
        print(f"{title} answer: {seconds:.2f} s  (target {target} s: {verdict})")


if __name__ == "__main__":
    main()
