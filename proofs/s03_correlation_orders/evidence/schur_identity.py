from exactgbs.checking.statements import tried

from .. import schur_identity as stated
from .grids import HAAR_STATES, READOUTS

TRUNCATIONS = HAAR_STATES.extended(f=READOUTS, K=lambda n: range(n + 2))

tried(stated.schur_identity, TRUNCATIONS)
tried(stated.uniform_readout_reduction, TRUNCATIONS, trivial=1)
