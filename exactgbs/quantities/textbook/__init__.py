"""General notions that the textbook facts need. None is a quantity of the paper."""
