"""Reading a LaTeX manuscript and comparing it with the one that the claims were written for."""
