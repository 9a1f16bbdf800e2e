"""The text of a .bib file to records, and back.

bibtexparser's splitter is several times slower than these patterns, and takes a missing comma for part of a value.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from docxcite.errors import DocxciteError
from docxcite.formats.imported import Problem
from docxcite.model.date import MONTH_NAMES

MAX_DEPTH = 30
MAX_GROWTH = 20
"""Strings made of strings can double at every step."""


@dataclass(slots=True)
class Record:
    """One entry. Its type and field names are in lower case, and its values are LaTeX with every @string filled in."""

    type: str
    key: str
    fields: dict[str, str]
    macros: tuple[str, ...] = ()
    """The @string names that it uses and the file does not define. Each stands for itself in `fields`."""
    preamble: str = ""
    """The @preamble text before it."""
    line: int = 0
    start: int = 0
    end: int = 0


def _balanced(depth: int) -> str:
    """Text whose braces pair up. BibTeX counts a brace even after a backslash."""
    return r"[^{}]*+" if not depth else rf"[^{{}}]*+(?:\{{{_balanced(depth - 1)}\}}[^{{}}]*+)*+"


_BALANCED = _balanced(MAX_DEPTH)
_GAP = r"\s*+(?:%[^\n]*+\s*+)*+"
_NAME = r"""[^\s"#%'(),={}@]++"""
_PIECE = rf"""(?:\{{({_BALANCED})\}}|"((?:[^"{{}}\\]++|\\"(?!\s*+[,}}#])|\\|\{{{_BALANCED}\}})*+)"|({_NAME}))"""
_NEXT_PIECE = re.compile(rf"{_GAP}{_PIECE}{_GAP}([,#]?)")
_FIELD = re.compile(rf"[\s,]*+{_GAP}({_NAME})\s*+={_GAP}{_PIECE}{_GAP}([,#]?)")
_CLOSE = re.compile(rf"[\s,]*+{_GAP}[}})]")
_KEY = re.compile(r"\s*+([^,{}=\n]*+)(?:\s*+,|(?=\s*+\}))|(?=\s*+[\w-]++\s*+=)")
_KEY_ALONE = re.compile(r"[^\s,={}()]++(?=\s)")
_START = re.compile(r"^[ \t]*%[^\n]*|(?<!\w)@[ \t]*+(\w++)\s*+([{(])?", re.MULTILINE)
_ENTRY_START = r"@[ \t]*+\w++\s*+[{(]\s*+[^\s,={}]*+\s*+[,=]"
_NEXT_LINE_ENTRY = re.compile(rf"\n[ \t]*+{_ENTRY_START}")
_NEXT_ENTRY = re.compile(rf"(?:(?<=[\s}}]){_ENTRY_START}|(?<=\n)@\w)")
_GROUP = re.compile(rf"{_BALANCED}\}}")
_WHOLE_VALUE = re.compile(_BALANCED)
_PLAIN_NAME = re.compile(_NAME)
_MONTH_MACROS = {name[:3].lower(): name for name in MONTH_NAMES}


class _Broken(Exception):
    """With the offset at which the entry stopped making sense."""


def scan(text: str, name: str) -> tuple[list[Record], list[Problem]]:
    """The entries in order, and a problem for each that is broken."""
    if text.count("\r") > 2 * text.count("\n"):
        text = text.replace("\r", "\n")
    scanner = _Scanner(text, name)
    return list(scanner.records()), scanner.problems


class _Scanner:
    def __init__(self, text: str, name: str) -> None:
        self.text, self.name = text, name
        self.problems: list[Problem] = []
        self.strings = dict(_MONTH_MACROS)
        self.undefined: list[str] = []
        self.room = MAX_GROWTH * len(text)
        self.limit = 0
        """Where the next entry starts a line. A value that is not closed must not swallow it."""

    def records(self) -> Iterator[Record]:
        text, at, line, counted, preamble = self.text, 0, 1, 0, ""
        while head := _START.search(text, at):
            start, at = head.span()
            if head[1] is None:
                continue
            line, counted, kind = line + text.count("\n", counted, start), start, head[1].lower()
            if self.limit < at:
                following = _NEXT_LINE_ENTRY.search(text, at)
                self.limit = following.start() if following else len(text)
            self.undefined = []
            try:
                if kind == "comment":
                    group = _GROUP.match(text, at) if head[2] == "{" else None
                    at = group.end() if group else at
                elif not head[2]:
                    if _FIELD.match(text, text.find("\n", start) + 1, self.limit) and text[start - 1 : start] in "\n":
                        raise _Broken(at)
                elif kind == "preamble":
                    value, at, _ = self._joined_value("", at)
                    preamble, at = preamble + value, self._closed(at)
                elif kind == "string":
                    strings, at = self._fields(at)
                    self.strings |= strings
                else:
                    key, at = self._key(at, head[2])
                    fields, at = self._fields(at)
                    yield Record(kind, key, fields, tuple(self.undefined), preamble, line, start, at)
                    preamble = ""
            except _Broken as broken:
                at = self._report(start, broken.args[0], line)

    def _key(self, at: int, bracket: str) -> tuple[str, int]:
        if key := _KEY.match(self.text, at, self.limit):
            return (key[1] or "").strip(), key.end()
        if without_comma := _KEY_ALONE.match(self.text, at, self.limit):
            raise _Broken(without_comma.end())
        close = self.text.find(")", at, min(at + 200, self.limit)) if bracket == "(" else -1
        if close < 0 or "=" in self.text[at:close]:
            raise _Broken(at)
        return self.text[at:close].strip(), close

    def _fields(self, at: int) -> tuple[dict[str, str], int]:
        fields: dict[str, str] = {}
        text, limit, mark = self.text, self.limit, ","
        while mark and (field := _FIELD.match(text, at, limit)):
            name, value, quoted, word, mark = field.groups()
            name, at = name.lower(), field.end()
            if value is None:
                value = self._expanded(word) if quoted is None else quoted
            if mark == "#":
                value, at, mark = self._joined_value(value, at)
            if name not in fields:
                fields[name] = value
            elif value.strip() != fields[name].strip():  # BibTeX uses the first, and the other is kept beside it
                fields[f"{name}-{len(fields)}"] = value
        return fields, self._closed(at)

    def _joined_value(self, value: str, at: int) -> tuple[str, int, str]:
        mark = "#"
        while mark == "#":
            if not (piece := _NEXT_PIECE.match(self.text, at, self.limit)):
                raise _Broken(at)
            braced, quoted, word, mark = piece.groups()
            value, at = value + (self._expanded(word) if word else braced or quoted or ""), piece.end()
        return value, at, mark

    def _expanded(self, word: str) -> str:
        if word[0].isdigit():
            return word
        if (value := self.strings.get(word.lower())) is not None:
            self.room -= len(value)
            if self.room < 0:
                raise DocxciteError(
                    f"{self.name}: its @string definitions expand to over {MAX_GROWTH} times its size. Shorten them."
                )
            return value
        if word.title() not in MONTH_NAMES and word.lower() != "sept":
            self.undefined.append(word)
        return word

    def _closed(self, at: int) -> int:
        close = _CLOSE.match(self.text, at, self.limit)
        # A field after the end means that a stray brace closed the entry early.
        if not close or _FIELD.match(self.text, close.end(), self.limit):
            raise _Broken(at)
        return close.end()

    def _report(self, start: int, at: int, line: int) -> int:
        following = _NEXT_ENTRY.search(self.text, start + 1)
        end = following.start() if following else len(self.text)
        entry = self.text[start:end].strip()
        if entry.count("{") != entry.count("}"):
            cause = "its braces do not pair up"
        elif _FIELD.match(self.text, at, end):
            cause = "a comma is missing before line " + str(line + self._lines(start, at, end))
        else:
            cause = f"line {line + self._lines(start, at, end)} is not of the form “name = {{value}},”"
        label = " ".join(re.split("[,\n]", entry[:60])[0].split())
        self.problems.append(Problem(self.name, line, f"{label} was left out: {cause}. Mend it and retry.", entry))
        return end

    def _lines(self, start: int, at: int, end: int) -> int:
        rest = self.text[at:end]
        return self.text.count("\n", start, at + len(rest) - len(rest.lstrip(" \t\r\n,")))


def is_balanced(value: str) -> bool:
    return _WHOLE_VALUE.fullmatch(value) is not None


def format_record(record: Record) -> str:
    lines = [f"@{record.type}{{{record.key},"]
    for name, value in record.fields.items():
        if name == "month" and value in MONTH_NAMES:
            lines.append(f"    month = {value[:3].lower()},")
        elif value in record.macros and _PLAIN_NAME.fullmatch(value):
            lines.append(f"    {name} = {value},")
        else:
            lines.append(f"    {name} = {{{value}}},")
    return "\n".join([*lines, "}\n"])


def format_file(records: Iterable[Record]) -> bytes:
    preambles, entries = {}, []
    for record in records:
        if record.preamble:
            preambles[f"@preamble{{{{{record.preamble}}}}}\n"] = True
        entries.append(format_record(record))
    return "\n".join([*preambles, *entries]).encode(errors="replace")
