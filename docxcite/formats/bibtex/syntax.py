"""The entries of a .bib file as records, with their @string names filled in, and records as text."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from docxcite.errors import DocxciteError
from docxcite.formats.bibtex.scanner import (
    BrokenBlock,
    EntryBlock,
    FieldPlace,
    PreambleBlock,
    StringBlock,
    is_balanced,
    is_entry_type,
    is_name,
    pieces,
    scan_blocks,
)
from docxcite.formats.imported import Problem
from docxcite.model.date import MONTH_NAMES

__all__ = [
    "Record",
    "field_names",
    "format_file",
    "format_record",
    "format_value",
    "is_balanced",
    "is_portable_field_name",
    "is_string_name",
    "is_type_of_work",
    "latex_of",
    "left_out",
    "records_of",
    "scan",
]

MAX_GROWTH = 20
"""Strings made of strings can double at every step."""
_MONTH_STRINGS = {name[:3].lower(): name for name in MONTH_NAMES}
"""The @string names that every style defines."""
_PORTABLE_FIELD_NAME = re.compile(r"[a-z][a-z0-9_:.+-]{0,59}")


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


def scan(text: str, name: str) -> tuple[list[Record], list[Problem]]:
    """The entries in order, and a problem for each that is broken."""
    records, broken = records_of(text, name)
    return records, [left_out(block, text, name) for block in broken]


def records_of(text: str, name: str) -> tuple[list[Record], list[BrokenBlock]]:
    strings, preamble = _Strings(name, MAX_GROWTH * len(text)), ""
    records, broken = [], []
    for block in scan_blocks(text):
        if isinstance(block, EntryBlock):
            strings.undefined = []
            fields, place = _values(block.fields, strings.meaning), (block.line, block.start, block.end)
            records.append(Record(block.type.lower(), block.key, fields, tuple(strings.undefined), preamble, *place))
            preamble = ""
        elif isinstance(block, StringBlock):
            for field in block.fields:
                strings.defined[field.name.lower()] = latex_of(field.value, strings.meaning)
        elif isinstance(block, PreambleBlock):
            preamble += latex_of(block.fields[0].value, strings.meaning)
        elif isinstance(block, BrokenBlock):
            broken.append(block)
    return records, broken


def left_out(block: BrokenBlock, text: str, name: str) -> Problem:
    reason = f"{block.label} was left out: {block.cause}. Mend it and retry."
    return Problem(name, block.line, reason, text[block.start : block.end])


def is_type_of_work(word: str) -> bool:
    """True of "book" and of any made-up type, but not of "string" or "xdata"."""
    return is_entry_type(word) and word.lower() != "xdata"


def is_portable_field_name(word: str) -> bool:
    """Such as "shelf-mark". More is read, such as "größe" and "2nd", but not by every program."""
    return _PORTABLE_FIELD_NAME.fullmatch(word) is not None


def is_string_name(piece: str) -> bool:
    """True of `jgr`, but not of `{jgr}`, `"jgr"` or `1999`."""
    return piece[0] not in '{"' and not piece[0].isdigit()


def latex_of(value: str, meaning: Callable[[str], str]) -> str:
    """`jan # "~4"` is "January~4", where `meaning` gives what an @string name stands for."""
    return "".join(
        meaning(piece) if is_string_name(piece) else piece[1:-1] if piece[0] in '{"' else piece
        for piece in pieces(value)
    )


class _Strings:
    def __init__(self, file_name: str, room: int) -> None:
        self.defined = dict(_MONTH_STRINGS)
        self.undefined: list[str] = []
        self._file_name, self._room = file_name, room

    def meaning(self, word: str) -> str:
        if (latex := self.defined.get(word.lower())) is None:
            if word.title() not in MONTH_NAMES and word.lower() != "sept":
                self.undefined.append(word)
            return word
        self._room -= len(latex)
        if self._room < 0:
            raise DocxciteError(
                f"{self._file_name}: its @string definitions expand to over {MAX_GROWTH} times its size. Shorten them."
            )
        return latex


def _values(fields: Iterable[FieldPlace], meaning: Callable[[str], str]) -> dict[str, str]:
    values: dict[str, str] = {}
    for field in fields:
        name, value = field.name.lower(), field.value
        latex = value[1:-1] if value[0] == "{" and "#" not in value else latex_of(value, meaning)
        if name not in values:
            values[name] = latex
        elif latex.strip() != values[name].strip():  # BibTeX uses the first, and the other is kept beside it
            values[_repeated(name, len(values))] = latex
    return values


def _repeated(name: str, position: int) -> str:
    return f"{name}-{position}"


def field_names(block: EntryBlock, record: Record) -> list[str]:
    """What the entry's record calls each field: "note", "note-3" for a second note, "" if that only repeats it."""
    known, names, position = list(record.fields), [], 0
    for field in block.fields:
        name, following = field.name.lower(), known[position] if position < len(known) else ""
        is_in_record = following in (name, _repeated(name, position))
        names.append(following if is_in_record else "")
        position += is_in_record
    return names


def format_value(record: Record, name: str) -> str:
    value = record.fields[name]
    if name == "month" and value in MONTH_NAMES:
        return value[:3].lower()
    return value if value in record.macros and is_name(value) else f"{{{value}}}"


def format_record(record: Record) -> str:
    lines = [f"    {name} = {format_value(record, name)},\n" for name in record.fields]
    return f"@{record.type}{{{record.key},\n{''.join(lines)}}}\n"


def format_file(records: Iterable[Record]) -> bytes:
    preambles, entries = {}, []
    for record in records:
        if record.preamble:
            preambles[f"@preamble{{{{{record.preamble}}}}}\n"] = True
        entries.append(format_record(record))
    return "\n".join([*preambles, *entries]).encode(errors="replace")
