"""Text from outside: a file whose encoding nobody stated, and characters that are unsafe to show."""

import codecs
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROLS = re.compile(r"[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def decoded(data: bytes) -> str:
    """Every legacy code page is read as cp1252, which is right for ASCII. A binary file keeps its NULs."""
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), "utf-8-sig")
    head = data[:200]
    for first, wide in ((1, "utf-16-le"), (0, "utf-16-be")):
        if encoding == "utf-8-sig" and 4 * head[first::2].count(0) > len(head):
            encoding = wide
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")


def printable(text: str) -> str:
    """With ? for what a terminal would act on, or what reverses the text around it."""
    return _CONTROLS.sub("?", text)
