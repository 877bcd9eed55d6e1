"""How the kernel says no, and the budget that makes it say so quickly."""


class RejectedError(Exception):
    """A step or a certificate does not establish what it should."""


class TooLargeError(RejectedError):
    """A term, a number or a computation would outgrow the limits."""


class Allowance:
    """Work that may still be done, in units of about ten microseconds. Counted, so that runs repeat."""

    def __init__(self, units: int) -> None:
        self.units = units

    def spend(self, units: int = 1) -> None:
        self.units -= units
        if self.units < 0:
            raise TooLargeError("the work limit was reached")


def need(condition: bool, what: str) -> None:
    if not condition:
        raise RejectedError(f"the rule needs {what}")
