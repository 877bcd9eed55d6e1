"""The fast method: full sums over small sectors, and samples of the others in floats with error bounds."""
