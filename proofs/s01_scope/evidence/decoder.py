from flint import fmpq

from exactgbs.arithmetic.complexes import Complex
from exactgbs.checking.grids import Grid
from exactgbs.checking.statements import proof, untried
from exactgbs.prover.deduction import Proof
from exactgbs.quantities.means import outcome_mean
from exactgbs.quantities.objects import Intensities, unitary_example
from exactgbs.symbolic.sorts import examples

from .. import decoder as stated

untried(
    stated.decoder_expectation,
    Grid(
        D=examples("pattern -> real")[:1],
        h=examples("real -> real")[:1],
        x=[Intensities.of("vacuum", [Complex(fmpq(0))] * 2)],
        U=[unitary_example(2)],
    ),
)


@proof(stated.decoder_expectation, restates=True)
def _by_the_definition(p: Proof) -> None:
    p.unfold(outcome_mean)
