"""How large an input may be. Each limit lies well above what users bring."""

MAX_FILE_BYTES = 2**30  # also once it is unpacked
MAX_MODES = 5_000
MAX_CELLS = MAX_MODES**2
MAX_LISTED_MODES = 100_000  # squeezing alone, which needs no matrix
MAX_DIGITS = 10_000  # of one typed number, and the size of its decimal exponent
MAX_SQUEEZING = 100  # |r|

MAX_EXPRESSION_LENGTH = 200_000
MAX_DEPTH = 50
MAX_BITS = 2**18  # of any value within an expression
MAX_STEPS = 400_000  # of one evaluation: an operation on small numbers is one step
