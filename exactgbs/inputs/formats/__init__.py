"""Reading a matrix or a list from a file, whichever program wrote it. Nothing is ever unpickled."""
