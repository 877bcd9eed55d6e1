"""The errors that the package raises on purpose. Each message names the cause and the remedy."""


class ExactGBSError(Exception):
    """Base of every deliberate refusal."""


class InputError(ExactGBSError, ValueError):
    """The input is malformed or lies outside the model."""


class LimitError(ExactGBSError):
    """The request is valid but would take too much time, memory or precision."""


class OutOfReachError(ExactGBSError):
    """The accuracy asked for cannot be certified. The message says what can."""


def quoted(text: str) -> str:
    """Users' text for a message: short, and with no control characters."""
    return repr(text if len(text) <= 60 else text[:57] + "...")
