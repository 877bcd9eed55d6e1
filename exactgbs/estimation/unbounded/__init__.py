"""The mean of an unbounded f, from the means of bounded functions."""
