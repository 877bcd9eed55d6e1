"""How large an expression may be. Each limit lies well above what users bring."""

MAX_EXPRESSION_LENGTH = 200_000
MAX_DEPTH = 50
MAX_BITS = 2**18  # of any value within an expression
MAX_STEPS = 400_000  # of one evaluation: an operation on small numbers is one step
