from flint import fmpq

from exactgbs.inputs.statements import parse_statement
from exactgbs.kernel.evaluation import evaluate
from exactgbs.prover.simplifying import simplified


def test_a_sum_too_long_to_add_is_closed():
    (relation,) = simplified(parse_statement("Sum(1/(j*(j+1)), (j,1,n)) < 1", "n >= 1"), 100_000).conclusions
    assert relation.op == "<"
    assert [evaluate(side, {"n": fmpq(10**30)}) for side in relation.args] == [0, fmpq(1, 10**30 + 1)]


def test_a_closed_form_that_skips_a_pole_is_not_used():
    assert simplified(parse_statement("Sum(1/((j-900)*(j-899)), (j,0,n)) < 1", "n >= 0"), 20_000) is None
