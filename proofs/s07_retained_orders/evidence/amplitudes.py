from exactgbs.checking.statements import searched

from .. import amplitudes as stated

searched(stated.single_mode_amplitude)
