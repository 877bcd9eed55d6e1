"""The paper's quantities: each with its sorts, domain, spelling, and a definition or a meaning."""
