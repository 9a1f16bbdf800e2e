"""A .bib file as its entries and the text between them, with nothing lost.

The reader in `formats.bibtex` gives what an entry means. A clean-up also has to write back how it was spelt: its
delimiters, @string names, repeated fields and comments.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from docxcite.formats.bibtex.syntax import MAX_DEPTH
from docxcite.formats.imported import Problem


def _braced(depth: int) -> str:
    """The depth is limited so that an unclosed brace cannot make every later entry read to the end of the file."""
    return r"\{[^{}]*+\}" if depth == 1 else rf"\{{(?:[^{{}}]++|{_braced(depth - 1)})*+\}}"


BRACED = _braced(MAX_DEPTH)
_NAME = r"""[^\s"#%'(),={}@]++"""
_PIECE = rf'{BRACED}|"(?:[^"{{}}\\]++|\\"(?!\s*+(?:[,}}#]|\Z))|\\|{BRACED})*+"|{_NAME}'
_GAP = r"\s*+(?:%[^\n]*+\s*+)*+"
PIECE = re.compile(_PIECE)
_START = re.compile(r"(?:^[ \t]*|(?<=[})\s]))%[^\n]*|@\s*(?P<type>[A-Za-z]\w*)\s*(?P<opener>[{(])", re.MULTILINE)
_KEY = {"{": re.compile(r"\s*+([^,={}\n]*+)(?!=)"), "(": re.compile(r"\s*+([^,={})\n]*+)(?!=)")}
_FIELD = re.compile(rf"((?:{_GAP},)*+{_GAP})({_NAME})\s*+=\s*+((?:{_PIECE})(?:\s*+\#\s*+(?:{_PIECE}))*+)")
_END = re.compile(rf"((?:{_GAP},)*+{_GAP})([}})])?")
_GROUP = re.compile(BRACED)
_NEXT_ENTRY = re.compile(r"^[ \t]*@", re.MULTILINE)
_COMMENT = re.compile(r"(\n\s*)?(%[^\n]*)")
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
    """An @string or @preamble, as the text before, of and after its value."""

    head: str
    value: str
    tail: str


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
    texts = [_piece_text(piece, strings) for piece in PIECE.findall(value)]
    return None if None in texts else "".join(filter(None, texts))


def _piece_text(piece: str, strings: Mapping[str, str]) -> str | None:
    return piece[1:-1] if piece[0] in '{"' else piece if piece.isdigit() else strings.get(piece.lower())


class _Broken(Exception):
    def __init__(self, at: int, reason: str) -> None:
        self.at, self.reason = at, reason


def read_bib(text: str, name: str) -> BibFile:
    """`text` has "\\n" for line ends. What cannot be read stays among the blocks as text."""
    bib = BibFile()
    done = at = counted = 0
    line = 1
    while start := _START.search(text, at):
        at = start.end()
        if not start["type"]:
            continue
        line += text.count("\n", counted, start.start())
        counted = start.start()
        if start["type"].lower() == "comment":
            group = _GROUP.match(text, at - 1)
            at = group.end() if group else at
            continue
        try:
            block, at = _read_block(text, start, bib)
        except _Broken as broken:
            where = line + text.count("\n", counted, broken.at)
            what = " ".join(text[counted : counted + 60].partition(",")[0].partition("\n")[0].split())
            bib.problems.append(Problem(name, line, f"{what} is kept as it was: {broken.reason} on line {where}."))
            following = _NEXT_ENTRY.search(text, at)
            at = following.start() if following else len(text)
            continue
        between = text[done : start.start()]
        if isinstance(block, BibEntry):
            block.line = line
            block.above = _comments_above(between, first=done == 0)
            between = between[: len(between) - len(block.above)]
            if beside := _TRAILING_COMMENT.match(text, at):
                block.beside, at = beside[0], beside.end()
        bib.blocks += [between, block]
        done = at
    bib.blocks.append(text[done:])
    return bib


def _read_block(text: str, start: re.Match[str], bib: BibFile) -> tuple[BibEntry | Definition, int]:
    kind, opener, at = start["type"], start["opener"], start.end()
    if kind.lower() == "preamble":
        value = _FIELD.match("preamble=" + text[at : at + 1_000_000])
        if not value:
            raise _Broken(at, "a brace or quote is not closed")
        first, last = (at - len("preamble=") + offset for offset in value.span(3))
        end = _close(text, last, opener).end()
        return Definition(text[start.start() : first], text[first:last], text[last:end]), end
    if kind.lower() == "string":
        pair = _FIELD.match(text, at)
        if not pair:
            raise _Broken(at, "name = value is expected")
        end = _close(text, pair.end(), opener).end()
        _define(bib, pair[2].lower(), pair[3])
        return Definition(text[start.start() : pair.start(3)], pair[3], text[pair.end() : end]), end
    key = _KEY[opener].match(text, at)
    if not key:
        raise _Broken(at, "the key or the comma after it is missing")
    key_text = key[1].partition(" %")[0].strip()
    entry = BibEntry(kind, key_text, [], bib.strings, opener=opener)
    at = key.start(1) + len(key_text)
    while (pair := _FIELD.match(text, at)) and "," in pair[1]:
        gap, name, written = pair.groups()
        _keep_comments(entry, gap)
        entry.fields.append(Field(name, written))
        at = pair.end()
    closing = _close(text, at, opener)
    _keep_comments(entry, closing[1])
    return entry, closing.end()


def _close(text: str, at: int, opener: str) -> re.Match[str]:
    end = _END.match(text, at)
    assert end  # every part of the pattern is optional
    if end[2] == ("}" if opener == "{" else ")"):
        return end
    if text[end.end(1) : end.end(1) + 1] in "@":
        raise _Broken(at, "a closing brace is missing")
    if _FIELD.match(text, at):
        raise _Broken(at, "a comma is missing")
    raise _Broken(end.end(1), "a brace, quote, = or value is missing")


def _define(bib: BibFile, name: str, value: str) -> None:
    text = expand(value, bib.strings)
    if name in bib.strings:
        # Earlier entries keep the earlier meaning.
        bib.strings = {other: meaning for other, meaning in bib.strings.items() if other != name}
    # Definitions that each double the one before would otherwise fill the memory.
    if text is not None and len(text) <= max(len(value), 10_000):
        bib.strings[name] = text


def _keep_comments(entry: BibEntry, gap: str) -> None:
    if "%" in gap:
        comments = "".join(("\n" if own_line else " ") + comment for own_line, comment in _COMMENT.findall(gap))
        if entry.fields:
            entry.fields[-1].comments = comments
        else:
            entry.key_comments = comments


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
