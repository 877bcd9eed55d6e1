"""How large an input may be. Each limit lies well above what users bring."""

MAX_FILE_BYTES = 2**30  # also once it is unpacked
MAX_MODES = 5_000
MAX_CELLS = MAX_MODES**2
MAX_LISTED_MODES = 100_000  # squeezing alone, which needs no matrix
MAX_SQUEEZING = 100  # |r|
