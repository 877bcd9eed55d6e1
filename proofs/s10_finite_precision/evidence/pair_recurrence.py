from exactgbs.checking.statements import searched

from .. import pair_recurrence as stated

searched(stated.pair_recurrence)
