"""The device and what follows from it exactly: sector law, spectrum, moments, weights, full sums."""
