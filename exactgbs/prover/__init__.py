"""Certificate search. Nothing here is trusted: the kernel decides."""
