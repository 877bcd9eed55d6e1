"""The further methods that `check` tries. Each plans a whole proof, where the search feels its way."""
