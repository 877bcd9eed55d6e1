"""Claims, verdicts, the runner and the wrong variants that show a check can fail."""
