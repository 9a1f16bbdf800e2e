"""The text of a .bib file as a row of blocks, with nothing lost: each begins where the one before it ends.

An entry is whole if BibTeX or biber takes all of it, or if it can mean only one thing, as with a doubled comma or no
key. Where they would drop some of its fields, it is broken. `%` begins a comment outside values, as it does for biber.

bibtexparser's splitter is several times slower than these patterns, and takes a missing comma for part of a value.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

_MAX_DEPTH = 30
"""Without a limit, each unclosed brace would be read to the end of the file."""
_LONGEST_LABEL = 60


@dataclass(slots=True)
class FieldPlace:
    """`name = value`, both as written. The value has its delimiters, @string names and # signs."""

    name: str
    value: str
    start: int
    end: int

    @property
    def name_end(self) -> int:
        return self.start + len(self.name)

    @property
    def value_start(self) -> int:
        return self.end - len(self.value)


@dataclass(slots=True)
class Block:
    start: int
    end: int


@dataclass(slots=True)
class LooseText(Block):
    """What stands between entries, % comments included."""


@dataclass(slots=True)
class CommentBlock(Block):
    """`@comment{...}`"""


@dataclass(slots=True)
class StringBlock(Block):
    """`@string{jgr = "Journal of Geophysical Research"}`"""

    fields: list[FieldPlace]


@dataclass(slots=True)
class PreambleBlock(Block):
    """`@preamble{"..."}`, whose one field has no name."""

    fields: list[FieldPlace]


@dataclass(slots=True)
class EntryBlock(Block):
    line: int
    type: str
    type_start: int
    opener: str
    key: str
    key_start: int
    fields: list[FieldPlace]

    @property
    def key_end(self) -> int:
        return self.key_start + len(self.key)


@dataclass(slots=True)
class BrokenBlock(Block):
    """From an @ that cannot be read up to the next block that begins with one."""

    line: int
    label: str
    """Such as "@book{lee2020"."""
    key: str
    """The one that it will have once it is mended, if that can be told."""
    cause: str
    """Such as "its braces do not pair up"."""


def _braced(depth: int) -> str:
    """BibTeX counts a brace even after a backslash."""
    return r"\{[^{}]*+\}" if not depth else rf"\{{[^{{}}]*+(?:{_braced(depth - 1)}[^{{}}]*+)*+\}}"


BRACED = _braced(_MAX_DEPTH)
"""A pattern for a group whose braces pair up: {The {B}altic}."""
_COMMENT = r"%[^\n]*+"
_GAP = rf"\s*+(?:{_COMMENT}\s*+)*+"
_COMMAS = rf"[\s,]*+(?:{_COMMENT}[\s,]*+)*+"
_NAME = r"""[^\s"#%'(),={}@]++"""
# The quote of "M\"uller" is an accent, but that of "C:\", ends the value.
_QUOTED = rf'"(?:[^"{{}}\\]++|\\"(?!\s*+(?:[,}}#]|\Z))|\\|{BRACED})*+"'
_PIECE = rf"(?:{BRACED}|{_QUOTED}|{_NAME})"
_VALUE = rf"{_PIECE}(?:{_GAP}\#{_GAP}{_PIECE})*+"  # jan # "~4"
_ASSIGNED = rf"{_NAME}{_GAP}={_GAP}"
# The first group is the comma that must stand between two fields.
_FIELD = re.compile(rf"{_GAP}(,?+){_COMMAS}({_NAME}){_GAP}={_GAP}({_VALUE})")
_PREAMBLE = re.compile(rf"{_GAP}({_VALUE})")
_CLOSE = re.compile(rf"{_COMMAS}[}})]")
_NEXT_COMMA = re.compile(rf"{_GAP},")
_BEFORE_FIELD = re.compile(_COMMAS)
_FIELD_START = re.compile(_COMMAS + _ASSIGNED)
# What is left over when a stray brace ends an entry early: `, year =` or `year = 1999}`.
_REST_OF_AN_ENTRY = re.compile(rf"{_GAP},{_COMMAS}{_ASSIGNED}|(?:{_COMMAS}{_ASSIGNED}{_VALUE})++{_COMMAS}[}})]")
_KEY_AND_COMMA = r"\s*+[^\s,={}()]*+\s*+,"
_HEAD = re.compile(
    rf"""(?=[%@]) (?: (?<![^\s}})]) {_COMMENT}                           # % @book{{old,      but not 50%
        | @ (?: (?<!\w@) [\ \t]*+                                        # not me@home (any time)
              | (?= \s*+ \w++ \s*+ [{{(] {_KEY_AND_COMMA} {_GAP} {_ASSIGNED} ) \s*+ )  # x@book{{lee, title =
          (?P<type>\w++) \s*+ (?P<opener>[{{(])? )""",
    re.VERBOSE,
)
_ENTRY_OPENING = re.compile(rf"{_KEY_AND_COMMA}|\s*+{_ASSIGNED}")
_KEY_LETTER = {"{": r"[^\s,={}]", "(": r"(?:[^\s,={}()]|\([^\s,={}()]*+\))"}
_KEY = {
    opener: re.compile(
        rf"""{_GAP} ( {letter}*+ (?: [^\S\n]++ (?!%) {letter}++ )*+ ) (?= {_GAP} [,{closers}] )   # lee2020,
           | \s*+ ( {letter}++ (?: [^\S\n]++ {letter}++ )*+ ) (?= \s*+ , )                        # top %5,
           | () (?= {_GAP} [\w-]++ {_GAP} = )                                                     # title =""",
        re.VERBOSE,
    )
    for (opener, letter), closers in zip(_KEY_LETTER.items(), ("}", "})"), strict=True)
}
_FIRST_WORD = re.compile(rf"{_GAP}([^\s,={{}}]++)(?!\s*+=)")
_PIECE_OR_COMMENT = re.compile(rf"({_COMMENT})|{_PIECE}")
_GROUP = re.compile(BRACED)
_WHOLE_NAME = re.compile(_NAME)
_ENTRY_TYPE = re.compile(r"(?!(?:comment|string|preamble)\Z)\w+", re.IGNORECASE)
_LONE_RETURNS = re.compile(r"(?<!\r)\r++(?!\n)")


class _Unreadable(Exception):
    def __init__(self, at: int) -> None:
        self.at = at


def scan_blocks(text: str) -> Iterator[Block]:
    if "\r" in text:  # the line ends of an old Mac
        text = _LONE_RETURNS.sub(lambda returns: "\n" * len(returns[0]), text)
    done = counted = 0
    line = 1
    while head := _next_head(text, done):
        start = head.start()
        if done < start:
            yield LooseText(done, start)
        line, counted = line + text.count("\n", counted, start), start
        try:
            block = _block(text, head, line)
        except _Unreadable as unreadable:
            block = _broken(text, head, line, unreadable.at)
        yield block
        done = block.end
    if done < len(text):
        yield LooseText(done, len(text))


def pieces(value: str) -> list[str]:
    """What # joins: `jan # "~4"` has `jan` and `"~4"`."""
    if "#" not in value:
        return [value]
    return [found[0] for found in _PIECE_OR_COMMENT.finditer(value) if not found[1]]


def with_pieces(value: str, change: Callable[[str], str]) -> str:
    """The value with each piece changed, and what is between them as it was."""
    return _PIECE_OR_COMMENT.sub(lambda found: found[1] or change(found[0]), value)


def comments_in(stretch: str) -> list[str]:
    """Those in a part of an entry, such as a field. The % of {50% off} begins none."""
    return [found[1] for found in _PIECE_OR_COMMENT.finditer(stretch) if found[1]] if "%" in stretch else []


def past_comma(text: str, at: int) -> int:
    """Where the comma ends that follows a key or value ending at `at`. That is `at` itself if there is none."""
    comma = _NEXT_COMMA.match(text, at)
    return comma.end() if comma else at


def is_balanced(latex: str) -> bool:
    return _GROUP.fullmatch(f"{{{latex}}}") is not None


def is_name(word: str) -> bool:
    """Whether it can name a field or an @string."""
    return _WHOLE_NAME.fullmatch(word) is not None


def is_entry_type(word: str) -> bool:
    return _ENTRY_TYPE.fullmatch(word) is not None


def _next_head(text: str, at: int) -> re.Match[str] | None:
    while head := _HEAD.search(text, at):
        if head["opener"] or (head["type"] and _lacks_its_opener(text, head)):
            return head
        at = head.end()
    return None


def _head_after_broken(text: str, at: int) -> re.Match[str] | None:
    """It starts a line, or goes on as an entry does. The "@home (live)" in a broken entry's title does neither."""
    while head := _next_head(text, at):
        before = head.start()
        while text[before - 1] in " \t":
            before -= 1
        if text[before - 1] == "\n" or _ENTRY_OPENING.match(text, head.end()):
            return head
        group = _GROUP.match(text, head.end() - 1) if head["type"].lower() == "comment" else None
        at = group.end() if group else head.end()
    return None


def _lacks_its_opener(text: str, head: re.Match[str]) -> bool:
    """As "@book lee2020," does, when it starts a line and the next line is a field."""
    start = head.start()
    if head["type"].lower() == "comment" or text[start - 1 : start] not in "\n":
        return False
    line_end = text.find("\n", start)
    return (
        line_end > 0 and "@" not in text[head.end("type") : line_end] and _FIELD_START.match(text, line_end) is not None
    )


def _block(text: str, head: re.Match[str], line: int) -> Block:
    (start, at), kind, opener = head.span(), head["type"].lower(), head["opener"]
    if not opener:
        raise _Unreadable(at)
    if kind == "comment":
        group = _GROUP.match(text, at - 1)
        return CommentBlock(start, group.end() if group else at)
    if kind == "preamble":
        if not (value := _PREAMBLE.match(text, at)):
            raise _Unreadable(at)
        return PreambleBlock(start, _end(text, value.end()), [FieldPlace("", value[1], *value.span(1))])
    if kind == "string":
        return StringBlock(start, *_end_and_fields(text, at))
    if not (key := _KEY[opener].match(text, at)):
        word = _FIRST_WORD.match(text, at)
        raise _Unreadable(word.end() if word else at)
    end, fields = _end_and_fields(text, key.end())
    found = key.lastindex or 0
    return EntryBlock(start, end, line, head["type"], head.start("type"), opener, key[found], key.start(found), fields)


def _end_and_fields(text: str, at: int) -> tuple[int, list[FieldPlace]]:
    fields: list[FieldPlace] = []
    while field := _FIELD.match(text, at):
        comma, name, value = field.groups()
        if fields and not comma:
            break
        at = field.end()
        fields.append(FieldPlace(name, value, field.start(2), at))
    return _end(text, at), fields


def _end(text: str, at: int) -> int:
    close = _CLOSE.match(text, at)
    if not close or _REST_OF_AN_ENTRY.match(text, close.end()):
        raise _Unreadable(at)
    return close.end()


def _broken(text: str, head: re.Match[str], line: int, at: int) -> BrokenBlock:
    start, following = head.start(), _head_after_broken(text, head.end())
    written = text[start : following.start() if following else len(text)].rstrip()
    end = start + len(written)
    at = min(at, end)
    gap = _BEFORE_FIELD.match(text, at, end)
    faulty_line = line + text.count("\n", start, gap.end() if gap else at)
    if written.count("{") != written.count("}"):
        cause = "its braces do not pair up"
    elif head["opener"] and _FIELD.match(text, at, end):
        cause = f"a comma is missing before line {faulty_line}"
    else:
        cause = f"line {faulty_line} is not of the form “name = {{value}},”"
    label = " ".join(re.split("[,\n]", written[:_LONGEST_LABEL])[0].split())
    key = _FIRST_WORD.match(text, head.end(), end) if is_entry_type(head["type"]) else None
    return BrokenBlock(start, end, line, label, key[1] if key else "", cause)
