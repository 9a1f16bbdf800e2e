"""The one reader of tagged lines: RIS, PubMed's, EndNote's, Web of Science's and RefWorks'."""

import re
import textwrap
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from docxcite.files import limits
from docxcite.files.decoding import decode
from docxcite.formats.imported import Imported, Problem
from docxcite.formats.records.record import Record
from docxcite.formats.values import TYPED_REFERENCE
from docxcite.model import Doubt, DoubtKind, Reference
from docxcite.text.tidying import tidy

_LINE_END = re.compile(r"\r*\n|\r")


@dataclass(frozen=True, slots=True)
class Syntax:
    line: re.Pattern[str]
    """Its groups are the tag and the value."""
    opening: str
    """The tag that begins a record."""
    note: str
    """The tag for a line that continues nothing."""
    closing: str = ""
    one_word: tuple[str, ...] = ()
    """A line after one of these does not continue it."""
    one_a_line: tuple[str, ...] = ()
    """A line after one of these is another value."""
    outside: tuple[str, ...] = ()
    """Tags of the file, which belong to no record."""
    indents: bool = False
    """An indented line goes on from the one above, even if it looks tagged."""
    blank_closes: bool = False
    """A blank line ends a record, even one that has its opening tag."""
    content: tuple[str, ...] = ()
    """Lines outside any record are one only if they have one of these tags."""


@dataclass(slots=True)
class _Block:
    line: int
    pairs: list[list[str]] = field(default_factory=list)
    is_opened: bool = False
    is_closed: bool = False
    has_gap: bool = False


def read_tagged(data: bytes, name: str, syntax: Syntax, to_reference: Callable[[Record], Reference]) -> Imported:
    imported = Imported([], [])
    for block in _blocks(decode(data, name), syntax, name, imported.problems):
        record = Record.of(((tag, value) for tag, value in block.pairs), block.line)
        if not (block.is_opened or block.is_closed) and syntax.content and not record.peek("|".join(syntax.content)):
            reason = f"this line is outside any record, so its tag {block.pairs[0][0]} was not used."
            imported.problems.append(Problem(name, block.line, reason))
        elif syntax.closing and all(tag == syntax.opening for tag, _ in block.pairs):
            text = "\n".join(" ".join(pair) for pair in block.pairs)
            imported.problems.append(Problem(name, block.line, "this record is empty, so it was left out.", text))
        elif syntax.closing and not (block.is_opened and block.is_closed):
            lacking = syntax.closing if block.is_opened else syntax.opening
            reason = f"this record has no {lacking} line, so it is marked for review."
            imported.problems.append(Problem(name, block.line, reason))
            doubt = Doubt.of(DoubtKind.RECORD_LACKS_TAG, line=block.line, tag=lacking)
            imported.references.append(to_reference(record).with_doubts(doubt))
        else:
            imported.references.append(to_reference(record))
    return imported


def _blocks(text: str, syntax: Syntax, name: str, problems: list[Problem]) -> Iterator[_Block]:
    block, follows_blank = _Block(0), False
    lines = _lines(text, syntax, name)
    # A word processor may have put a blank line after every line.
    is_double_spaced = not any(above[0] and below[0] for above, below in zip(lines, lines[1:], strict=False))  # noqa: RUF007
    for number, (tag, value) in enumerate(lines, 1):
        if not (tag or value):
            follows_blank = not is_double_spaced
            block.has_gap |= follows_blank and bool(block.pairs)
            continue
        opens = tag == syntax.opening and (block.is_opened or block.has_gap)
        blank_closes = syntax.blank_closes or (tag and not (syntax.closing or block.is_opened))
        block.is_closed = bool(tag) and tag == syntax.closing
        if block.pairs and (opens or block.is_closed or (follows_blank and blank_closes)):
            yield block
            block = _Block(0)
        follows_blank = False
        if tag and tag != syntax.closing and (block.pairs or tag not in syntax.outside):
            block.line = block.line or number
            block.is_opened |= tag == syntax.opening
            block.pairs.append([tag, value])
        elif not tag and block.pairs:
            _continue(block.pairs, value, syntax)
        elif not tag and TYPED_REFERENCE.match(value) and "://" not in value:
            problems.append(Problem(name, number, "this line is outside any record, so it was not read."))
    if block.pairs:
        yield block


def _lines(text: str, syntax: Syntax, name: str) -> list[tuple[str, str]]:
    """Each line's tag, or "", and its text."""
    lines = []
    for raw in _LINE_END.split(textwrap.dedent(text) if syntax.indents else text):
        if len(raw) > limits.LINE_CHARACTERS:
            raise limits.too_long(raw, "line", limits.LINE_CHARACTERS, name)
        line = tidy(raw)
        tagged = None if syntax.indents and raw[:2].isspace() else syntax.line.fullmatch(line)
        if tagged:
            lines.append((tagged[1], (tagged[2] or "").strip()))
        else:
            lines.append((line, "") if line == syntax.closing else ("", line))
    return lines


def _continue(pairs: list[list[str]], line: str, syntax: Syntax) -> None:
    tag, value = pairs[-1]
    if tag in syntax.one_a_line or len(value) > limits.ENTRY_CHARACTERS:
        pairs.append([tag, line])
    elif tag in syntax.one_word and value:
        pairs.append([syntax.note, line])
    else:
        pairs[-1][1] = f"{value} {line}".strip()
