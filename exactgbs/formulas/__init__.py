"""The paper's closed forms, each written once: to be evaluated, proved and typeset."""
