"""A .bib file as entries that can be changed and moved, each with its comments, and the text between them."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from docxcite.formats.bibtex import scanner
from docxcite.formats.bibtex.scanner import BrokenBlock, EntryBlock, PreambleBlock, StringBlock, comments_in, pieces
from docxcite.formats.bibtex.syntax import is_string_name, latex_of
from docxcite.formats.imported import Problem

# Definitions that each double the one before would otherwise fill the memory.
_LONGEST_STRING = 10_000
_TRAILING_COMMENT = re.compile(r"[ \t]*%[^\n]*")
_FILE_HEADER = re.compile(r"%+\s*(encoding|!|-\*-|this file|this bibtex|created|saved with)", re.IGNORECASE)


@dataclass(slots=True)
class Field:
    name: str
    value: str
    """As written: with its delimiters, @string names and # signs."""
    comments: str = ""
    """What followed it up to the next field, beginning with a space or a line break."""
    lower_name: str = field(init=False)

    def __post_init__(self) -> None:
        self.lower_name = self.name.lower()


@dataclass(slots=True, eq=False)
class BibEntry:
    type: str
    key: str
    fields: list[Field]
    strings: Mapping[str, str]
    """The @string definitions in force where it stands, by lower-case name."""
    line: int = 0
    opener: str = "{"
    above: str = ""
    """The comment lines directly above it, which move with it."""
    key_comments: str = ""
    beside: str = ""


@dataclass(slots=True)
class Definition:
    """An @string or @preamble."""

    values: list[str]
    around: list[str]
    """The text before each value, and after the last."""


Block = BibEntry | Definition | str


@dataclass(slots=True)
class BibFile:
    blocks: list[Block] = field(default_factory=list)
    strings: dict[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)

    @property
    def entries(self) -> list[BibEntry]:
        return [block for block in self.blocks if isinstance(block, BibEntry)]


def expand(value: str, strings: Mapping[str, str]) -> str | None:
    """The LaTeX text of a value, or None if it uses an @string from elsewhere (such as a month's name)."""
    if value[0] in '{"' and "#" not in value:
        return value[1:-1]
    if undefined_strings(value, strings):
        return None
    return latex_of(value, lambda name: strings[name.lower()])


def undefined_strings(value: str, strings: Mapping[str, str]) -> list[str]:
    return [piece for piece in pieces(value) if is_string_name(piece) and piece.lower() not in strings]


def read_bib(text: str, name: str) -> BibFile:
    """`text` has "\\n" for line ends. What cannot be read stays among the blocks as text."""
    bib, done = BibFile(), 0
    for block in scanner.scan_blocks(text):
        if isinstance(block, EntryBlock):
            entry, between = _entry(text, block, bib.strings), text[done : block.start]
            entry.above = _comments_above(between, first=done == 0)
            entry.beside = beside[0] if (beside := _TRAILING_COMMENT.match(text, block.end)) else ""
            bib.blocks += [between.removesuffix(entry.above), entry]
            done = block.end + len(entry.beside)
        elif isinstance(block, StringBlock | PreambleBlock):
            bib.blocks += [text[done : block.start], _definition(text, block)]
            done = block.end
            for each in block.fields if isinstance(block, StringBlock) else ():
                _define(bib, each.name.lower(), each.value)
        elif isinstance(block, BrokenBlock):
            bib.problems.append(Problem(name, block.line, f"{block.label} is kept as it was: {block.cause}."))
    bib.blocks.append(text[done:])
    return bib


def _entry(text: str, block: EntryBlock, strings: Mapping[str, str]) -> BibEntry:
    fields = [Field(each.name, each.value) for each in block.fields]
    entry = BibEntry(block.type, block.key, fields, strings, block.line, block.opener)
    if text.find("%", block.start, block.end) < 0:
        return entry
    # A comment inside a field, as in `title = % why`, moves behind it.
    ends = [*(each.start for each in block.fields), block.end]
    before_key = text[block.type_start : block.key_start].partition(block.opener)[2]
    entry.key_comments = _comments(before_key, text[block.key_end : ends[0]])
    for each, place, end in zip(fields, block.fields, ends[1:], strict=True):
        each.comments = _comments(text[place.start : place.end], text[place.end : end])
        if comments_in(each.value):
            each.value = " # ".join(pieces(each.value))
    return entry


def _comments(inside: str, gap: str) -> str:
    """Each on a line of its own, but for a first one that stood on the line of its key or field."""
    within = comments_in(inside)
    lines = "".join(f"\n{comment}" for comment in (*within, *comments_in(gap)))
    return " " + lines[1:] if within or "%" in gap.partition("\n")[0] else lines


def _definition(text: str, block: StringBlock | PreambleBlock) -> Definition:
    starts = [block.start, *(each.end for each in block.fields)]
    ends = [*(each.value_start for each in block.fields), block.end]
    around = [text[start:end] for start, end in zip(starts, ends, strict=True)]
    return Definition([each.value for each in block.fields], around)


def _define(bib: BibFile, name: str, value: str) -> None:
    text = expand(value, bib.strings)
    if name in bib.strings:
        # Earlier entries keep the earlier meaning.
        bib.strings = {other: meaning for other, meaning in bib.strings.items() if other != name}
    if text is not None and len(text) <= max(len(value), _LONGEST_STRING):
        bib.strings[name] = text


def _comments_above(between: str, first: bool) -> str:
    if "%" not in between:
        return ""
    *lines, indent = between.split("\n")
    taken = list(_until_blank(lines if first else lines[1:]))
    return "".join(f"{line}\n" for line in reversed(taken)) + indent if taken and not indent.strip() else ""


def _until_blank(lines: list[str]) -> Iterator[str]:
    for line in reversed(lines):
        if not line.lstrip().startswith("%") or _FILE_HEADER.match(line):
            return
        yield line
