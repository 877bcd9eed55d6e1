"""The certificate checker. It imports python-flint and the standard library, nothing else."""
