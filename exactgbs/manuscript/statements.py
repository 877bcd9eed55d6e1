"""The labelled statements of a manuscript, each in one spelling, and the running text between them."""

import hashlib
import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from exactgbs.errors import LimitError
from exactgbs.manuscript.prose import sentences, unpunctuated
from exactgbs.manuscript.scanner import EQUATION, Block, Scanner
from exactgbs.manuscript.spelling import Words, canonical
from exactgbs.manuscript.tokens import Token

MAX_LABELS = 5_000
MAX_LABELS_A_STATEMENT = 100


@dataclass(frozen=True)
class Labelled:
    """`line` is that of the label. `within` names the theorem around it, if there is one.

    `conditions` are the relations in the sentence around an equation. `doubt` says why LaTeX might not
    typeset what `words` say.
    """

    label: str
    kind: str
    number: str
    file: str
    line: int
    section: str
    words: Words
    within: str
    conditions: frozenset[Words]
    doubt: str


@dataclass(frozen=True)
class Passage:
    """Running text from line `first` to line `last`."""

    file: str
    first: int
    last: int
    words: Words


@dataclass(frozen=True)
class Manuscript:
    """`given` are the files that were named. `digests` pairs the name of each file read with its SHA-256."""

    statements: tuple[Labelled, ...]
    passages: tuple[Passage, ...]
    given: tuple[Path, ...]
    digests: tuple[tuple[str, str], ...]
    notes: tuple[str, ...]


def read_manuscript(paths: Sequence[Path]) -> Manuscript:
    """Read the main text and the supplement, from one file or several."""
    scanner = Scanner(paths)
    statements: list[Labelled] = []
    passages: list[Passage] = []
    for document in scanner.documents:
        blocks = [item for item in document.items if isinstance(item, Block) and _has_labels(item)]
        texts = _between(document, blocks)
        around = [sentences(_words(text)) for text in texts]
        for block, (before, after) in zip(blocks, itertools.pairwise(around), strict=True):
            ends_sentence = canonical(_words(block.items))[-1:] == (".",)
            conditions = before[-1] | (set() if ends_sentence else after[0])
            statements += _statements(block, "", conditions if block.kind == EQUATION else set())
            if len(statements) > MAX_LABELS:
                raise LimitError(f"A manuscript may have {MAX_LABELS:,} labelled statements.")
        passages += filter(None, map(_passage, texts))
    digests = tuple((file.name, hashlib.sha256(file.read_bytes()).hexdigest()) for file in scanner.files)
    return Manuscript(tuple(statements), tuple(passages), tuple(paths), digests, tuple(scanner.notes))


def _has_labels(block: Block) -> bool:
    return bool(block.labels) or any(isinstance(item, Block) and _has_labels(item) for item in block.items)


def _between(document: Block, blocks: list[Block]) -> list[list[Token | Block]]:
    texts: list[list[Token | Block]] = [[]]
    for item in document.items:
        if len(texts) <= len(blocks) and item is blocks[len(texts) - 1]:
            texts.append([])
        else:
            texts[-1].append(item)
    return texts


def _words(items: Sequence[Token | Block]) -> list[str]:
    """A labelled statement inside another is judged by itself, and only its label stands here."""
    words = []
    for item in items:
        if isinstance(item, Token):
            words.append(item.text)
        elif item.labels:
            words.append(f"\\statement {item.labels[0][0].text}")
        else:
            words += [r"\[", *_words(item.items), r"\]"]
    return words


def _statements(block: Block, within: str, conditions: set[Words]) -> Iterator[Labelled]:
    words = unpunctuated(canonical(_words(block.items)))
    if len(block.labels) > MAX_LABELS_A_STATEMENT:
        raise LimitError(f"{block.labels[0][0].place}: a statement may have {MAX_LABELS_A_STATEMENT} labels.")
    for label, number in block.labels:
        place = label.file, label.line, block.section
        yield Labelled(
            label.text, block.kind, number, *place, words, within, frozenset(conditions), block.doubt
        )
    name = block.labels[0][0].text if block.labels else f"an unlabelled {block.kind}"
    for item in block.items:
        if isinstance(item, Block):
            yield from _statements(item, name, set())


def _passage(text: list[Token | Block]) -> Passage | None:
    tokens = [item for item in text if isinstance(item, Token)]
    if not tokens:
        return None
    lines = [token.line for token in tokens if token.file == tokens[-1].file]
    return Passage(tokens[-1].file, min(lines), max(lines), canonical(_words(text)))
