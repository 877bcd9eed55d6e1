"""Text with $LaTeX$ in it, as HTML, Markdown or plain text. Whatever it holds, it stays text."""

# ruff: noqa: SIM905  (long lists of words)
import functools
import html
import re
import unicodedata
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from latex2mathml.symbols_parser import convert_symbol
from markupsafe import Markup, escape

MAX_FORMULA = 6_000  # characters

_FORMULA = re.compile(r"(?<!\\)\$((?:[^$\\]|\\.)+)\$")
_TAGS = frozenset(
    """math mrow mi mn mo mtext mspace mfrac msqrt mroot msub msup msubsup munder mover munderover mtable mtr
    mtd mstyle mpadded mphantom""".split()
)
_ATTRIBUTES = frozenset(
    """display displaystyle scriptlevel mathvariant stretchy fence form separator accent accentunder largeop
    movablelimits symmetric linethickness minsize maxsize width height depth lspace rspace columnalign
    columnspacing rowspacing linebreak""".split()
)
_FUNCTIONS = ("log", "ln", "exp", "cos", "sin", "tanh", "sinh", "cosh", "arctan", "arg", "dim", "ker", "det")
_FONT = re.compile(r"\\(?:math(?:cal|rm|sf|bb|bf)|operatorname|text)(?![a-zA-Z]) ?(?:\{([^{}]*)\})?")
_SCRIPTS = {"msub": 1, "msup": 1, "msubsup": 2}
_BEFORE_A_SIGN = frozenset("=≤≥<>([{,")
# Browsers know no mathvariant but "normal", so these go by their own characters.
_ALPHABETS = {"bold": "BOLD", "bold-italic": "BOLD ITALIC", "sans-serif": "SANS-SERIF"}


class TypesettingError(ValueError):
    """The formula uses something that is unknown, or more than typesetting."""


def pieces(text: str) -> Iterator[tuple[str, bool]]:
    """The stretches of `text`, each with whether it is a formula."""
    for position, piece in enumerate(_FORMULA.split(" ".join(text.split()))):
        yield piece, position % 2 == 1


@functools.lru_cache(maxsize=4096)
def mathml(latex: str, display: bool = False) -> Markup:
    """Written out afresh from known elements only, since latex2mathml passes links and markup through."""
    if len(latex) > MAX_FORMULA:
        raise TypesettingError("the formula is too long")
    try:
        return _element(convert_to_element(latex, display="block" if display else "inline"))
    except Exception as error:  # latex2mathml has a dozen errors of its own and lets others out
        raise TypesettingError(f"{type(error).__name__}: {error}") from error


def _element(element: Element, before: str = "") -> Markup:
    attributes = {name: value for name, value in element.attrib.items() if name != "xmlns"}
    text = html.unescape(element.text or "")
    if element.tag not in _TAGS or not _ATTRIBUTES.issuperset(attributes) or re.search(r"\\[a-zA-Z]", text):
        raise TypesettingError(f"{text or element.tag} is not supported")
    if alphabet := _ALPHABETS.get(attributes.get("mathvariant", "")):
        text = "".join(_styled(letter, alphabet) for letter in text)
    tag = "mo" if text in _FUNCTIONS else element.tag
    attributes = _as_in_tex(tag, text, html.unescape(before)) | attributes
    neighbours = ["", *((child.text or "x") for child in element)]
    parts = list(map(_element, element, neighbours))
    if (base := len(parts) - _SCRIPTS.get(tag, len(parts))) > 1:  # a binomial comes in three parts
        parts[:base] = [Markup("<mrow>{}</mrow>").format(Markup("").join(parts[:base]))]
    children = Markup("").join(parts)
    opening = Markup("").join(Markup(' {}="{}"').format(*pair) for pair in attributes.items())
    return Markup("<{0}{1}>{2}{3}</{0}>").format(tag, opening, text, children)


def _as_in_tex(tag: str, text: str, before: str) -> dict[str, str]:
    """The attributes without which a browser spaces or slants a symbol otherwise than TeX."""
    if tag == "mi" and len(text) == 1 and "Α" <= text <= "Ω":
        return {"mathvariant": "normal"}
    if tag == "mo" and text.isalpha():
        return {"lspace": "0.15em", "rspace": "0.15em"}
    if tag == "mo" and (text in ("|", "‖", "/") or (text in ("−", "+") and before in _BEFORE_A_SIGN)):
        return {"lspace": "0", "rspace": "0"}
    return {}


def _styled(letter: str, alphabet: str) -> str:
    name = re.sub(r"^(LATIN|GREEK) (\w+) LETTER", r"\2", unicodedata.name(letter, ""))
    try:
        return unicodedata.lookup(f"MATHEMATICAL {alphabet} {name}")
    except KeyError:
        return letter


def formula_html(latex: str, display: bool = False) -> Markup:
    try:
        return mathml(latex, display)
    except TypesettingError:
        return Markup("<code>{}</code>").format(latex)


def prose_html(text: str) -> Markup:
    return Markup("").join(
        Markup('<span class="math">{}</span>').format(formula_html(piece)) if is_formula else escape(piece)
        for piece, is_formula in pieces(text)
    )


def prose_terminal(text: str) -> str:
    """Formulas keep LaTeX's braces, which plain text needs too, and get their symbols."""

    def symbol(match: re.Match[str]) -> str:
        if match[0][1:] in (*_FUNCTIONS, "min", "max"):
            return match[0][1:]
        letter = chr(int(convert_symbol(match[0]) or "0", 16))
        return letter if unicodedata.category(letter) in ("Ll", "Lu", "Sm", "Ps", "Pe") else match[0]

    def formula(latex: str) -> str:
        latex = re.sub(r"\\(left|right)(?![a-z])", "", re.sub(r"\\[,;! ] ?", " ", latex)).replace("\\|", "‖")
        return _FONT.sub(r"\1", re.sub(r"\\[a-zA-Z]+", symbol, latex))

    return "".join(formula(piece) if is_formula else piece for piece, is_formula in pieces(text))


def plain_markdown(text: object) -> str:
    """On one line, with nothing that Markdown would act on."""
    escaped = re.sub(r"[\\`*_\[\]<>|&$~#]|(?<=http):|(?<=https):", r"\\\g<0>", " ".join(str(text).split()))
    return re.sub(r"^(\d*)([-+=]|(?<=\d)[.)](?= |$))", r"\1\\\2", escaped)


def code_markdown(text: str) -> str:
    """A code span. Not for a table's cell, which a bar would end."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    padding = " " * (len(fence) > 1)
    return f"{fence}{padding}{' '.join(text.split())}{padding}{fence}"


def formula_markdown(latex: str) -> str:
    """Harmless too where the reader's Markdown knows no formulas and takes this one for text."""
    try:
        mathml(latex)
    except TypesettingError:
        return code_markdown(latex)
    if re.search(r"[`$]|\\[<>]", latex):
        return code_markdown(latex)
    safe = latex.replace("<", r"\lt ").replace(">", r"\gt ").replace("](", "]{}(").replace("*", r"\ast ")
    return f"${safe.strip()}$"


def prose_markdown(text: str) -> str:
    parts = []
    for piece, is_formula in pieces(text):
        padded = " " * piece.startswith(" "), " " * (piece.endswith(" ") and piece != " ")
        parts.append(formula_markdown(piece) if is_formula else padded[0] + plain_markdown(piece) + padded[1])
    return "".join(parts)
