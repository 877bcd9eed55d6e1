"""Proofs of inequalities in real variables: by derivatives, by bisection in balls, and by squares."""
