"""Numbers: rationals, complex pairs, balls, series and matrices."""
