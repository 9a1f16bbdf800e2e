"""Writing a .bib file in the layout that a script's `format` asks for."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import regex

from docxcite.formats.bibtex.scanner import BRACED, with_pieces
from docxcite.xbib.bibfile import BibEntry, BibFile, Block, Definition, Field, expand

VERBATIM_FIELDS = frozenset({"url", "doi", "file", "pdf", "eprint", "ee", "biburl", "verba", "verbb", "verbc"})
_BARE_QUOTE = regex.compile(rf'{BRACED}(*SKIP)(*FAIL)|\\"\s*(?:{BRACED}|\\[a-zA-Z]+|\w)|\\?"')
# A line that began with @ or % would look like a new entry or a comment to some readers.
_BREAKABLE_SPACE = re.compile(r"(?<!\\) (?![@%])")
_LINE_END = re.compile(r"[ \t]*\n")
_SPACES = re.compile(r"[ \t\n]+")
_PARAGRAPH_BREAK = re.compile(r"[ \t]*\n[ \t]*\n\s*")


@dataclass(frozen=True, slots=True)
class Layout:
    indent: str = "    "
    delimiters: str = ""
    """Either "quotes" or "braces", or nothing to leave them as they are."""
    width: int = 0
    last_comma: bool = True


def write_bib(bib: BibFile, entries: Sequence[BibEntry], layout: Layout) -> str:
    """The file with only these of its entries, in this order."""
    return "".join(_block_text(block, layout) for block in _arranged(bib, entries))


def has_bare_quote(text: str) -> bool:
    return '"' in text and bool(_BARE_QUOTE.search(text))


def _arranged(bib: BibFile, entries: Sequence[BibEntry]) -> list[Block]:
    """Entries change places among themselves. Loose comments stay where they are."""
    kept = set(entries)
    blocks: list[Block] = []
    after_gap = False
    for block in bib.blocks:
        if isinstance(block, BibEntry) and block not in kept:
            comments = (block.above + block.beside.strip()).strip()
            blocks += [comments + "\n\n"] if comments else []
            after_gap = True
        else:
            blocks.append(block.lstrip() if after_gap and isinstance(block, str) else block)
            after_gap = False
    if list(entries) != [block for block in blocks if isinstance(block, BibEntry)]:
        blocks = _definitions_first(blocks)
        for entry in entries:
            _pin_strings(entry, bib)
        order = iter(entries)
        blocks = [next(order) if isinstance(block, BibEntry) else block for block in blocks]
    return _spaced(blocks)


def _definitions_first(blocks: list[Block]) -> list[Block]:
    """An @string has to come before the entries that use it, wherever they move."""
    first = next(at for at, block in enumerate(blocks) if isinstance(block, BibEntry))
    top, rest = blocks[:first], list[Block]()
    after_gap = False
    for block in blocks[first:]:
        if isinstance(block, Definition):
            top += [block, "\n\n"]
        else:
            rest.append(block.lstrip() if after_gap and isinstance(block, str) else block)
        after_gap = isinstance(block, Definition)
    return top + rest


def _pin_strings(entry: BibEntry, bib: BibFile) -> None:
    """Spell out any @string that the file defines again later, since the entry is now below both definitions."""
    if entry.strings is not bib.strings:
        for field in entry.fields:
            text = expand(field.value, entry.strings)
            if text is not None and text != expand(field.value, bib.strings):
                field.value = f"{{{text}}}"


def _spaced(blocks: list[Block]) -> list[Block]:
    """Each entry ends its line, and the file ends with one line break."""
    spaced: list[Block] = []
    for block in filter(None, blocks):
        if spaced and isinstance(spaced[-1], BibEntry) and not (isinstance(block, str) and _LINE_END.match(block)):
            spaced.append("\n")
        if isinstance(block, BibEntry) and spaced and isinstance(spaced[-1], str):
            spaced[-1] = spaced[-1].rstrip(" \t")
        spaced.append(block)
    tail = ""
    while spaced and isinstance(last := spaced[-1], str):
        tail = last + tail
        spaced.pop()
    return [*spaced, tail.rstrip() + "\n"] if spaced or tail.strip() else []


def _block_text(block: Block, layout: Layout) -> str:
    if isinstance(block, str):
        return block
    if isinstance(block, Definition):
        values = [_delimited(value, layout.delimiters) for value in block.values]
        return "".join(around + value for around, value in zip(block.around, [*values, ""], strict=True))
    indented = "\n" + layout.indent
    lines = [f"{block.above}@{block.type}{block.opener}{block.key}," + block.key_comments.replace("\n", indented)]
    for field in block.fields:
        comma = "," if layout.last_comma or field is not block.fields[-1] else ""
        lines.append(_field_text(field, comma, layout) + field.comments.replace("\n", indented))
    lines.append(("}" if block.opener == "{" else ")") + block.beside)
    return "\n".join(lines)


def _field_text(field: Field, comma: str, layout: Layout) -> str:
    verbatim = field.lower_name in VERBATIM_FIELDS
    value = (
        field.value if verbatim and has_bare_quote(field.value[1:-1]) else _delimited(field.value, layout.delimiters)
    )
    head = f"{layout.indent}{field.name} = "
    text = head + value + comma
    if not layout.width or verbatim or len(text) <= layout.width or max(map(len, text.split("\n"))) <= layout.width:
        return text
    return _wrapped(head, value + comma, layout)


def _delimited(value: str, delimiters: str) -> str:
    if not delimiters or (value[0] == ("{" if delimiters == "braces" else '"') and "#" not in value):
        return value

    def convert(piece: str) -> str:
        if piece[0] not in '{"':
            return piece
        text = piece[1:-1]
        if delimiters == "braces":
            return f"{{{text}}}"
        # Only inside braces does a quote, even that of \"u, not end a quoted value.
        return '"' + (_BARE_QUOTE.sub(r"{\g<0>}", text) if '"' in text else text) + '"'

    return with_pieces(value, convert)


def _wrapped(head: str, value: str, layout: Layout) -> str:
    """Breaks only at spaces, which BibTeX treats as it does line breaks. Blank lines stay."""
    indent = layout.indent * 2
    lines: list[str] = []
    for paragraph in _PARAGRAPH_BREAK.split(value):
        first, *words = _BREAKABLE_SPACE.split(_SPACES.sub(" ", paragraph))
        lines += ["", indent + first] if lines else [head + first]
        for word in words:
            if len(lines[-1]) + 1 + len(word) <= layout.width:
                lines[-1] += " " + word
            else:
                lines.append(indent + word)
    return "\n".join(lines)
