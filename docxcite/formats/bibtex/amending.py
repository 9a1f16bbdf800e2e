"""Changing an entry's text in place. Its layout, comments and @string names stay wherever a value does."""

from docxcite.formats.bibtex.scanner import EntryBlock, comments_in, past_comma, scan_blocks
from docxcite.formats.bibtex.syntax import Record, field_names, format_value

_USUAL_INDENT = "    "


def amended(text: str, old: Record, new: Record) -> str:
    """`text` is that of `old`, with "\\n" for line ends."""
    block = next(scan_blocks(text))
    assert isinstance(block, EntryBlock)
    at, comma = _through_comma(text, block.key_end)
    result = text[: block.type_start] + (block.type if new.type == old.type else new.type)
    result += text[block.type_start + len(block.type) : block.key_start] + new.key + comma
    indent, moved = _USUAL_INDENT, _moved(old, new)
    for field, name in zip(block.fields, field_names(block, old), strict=True):
        gap, line_start = _split_off_line_start(text[at : field.start])
        indent = line_start[1:] if line_start else indent
        at, comma = _through_comma(text, field.end)
        if name in new.fields or name in moved:
            is_same = name in moved or new.fields[name] == old.fields[name]
            result += gap + line_start + moved.get(name, field.name if field.name.lower() == name else name)
            result += text[field.name_end : field.value_start]
            result += field.value if is_same else _comment_lines(field.value, indent) + format_value(new, name)
            result += comma
        else:
            remarks = _comment_lines(text[field.start : at], indent)
            result += gap + (line_start + remarks if remarks else "\n" * ("%" in gap))
    fresh = (name for name in new.fields if name not in old.fields and name not in moved.values())
    added = "".join(f"\n{indent}{name} = {format_value(new, name)}," for name in fresh)
    return (result + text[at : block.end - 1]).rstrip() + f"{added}\n{text[block.end - 1]}"


def rekeyed(text: str, key: str) -> str:
    """The text of an entry, with nothing changed but its key."""
    block = next(block for block in scan_blocks(text) if isinstance(block, EntryBlock))
    return text[: block.key_start] + key + text[block.key_end :]


def _moved(old: Record, new: Record) -> dict[str, str]:
    """The new name of each field whose value has only moved, as from "booktitle" to "journal"."""
    arrived = {value: name for name, value in new.fields.items() if name not in old.fields}
    return {
        name: arrived.pop(value) for name, value in old.fields.items() if name not in new.fields and value in arrived
    }


def _through_comma(text: str, at: int) -> tuple[int, str]:
    """Where the comma after a key or value ends, and the text up to there. A comma that is absent is supplied."""
    end = past_comma(text, at)
    return end, text[at:end] or ","


def _split_off_line_start(gap: str) -> tuple[str, str]:
    """The gap before a field, and the line break and indent with which it ends."""
    before, line_break, indent = gap.rpartition("\n")
    return (before, line_break + indent) if line_break and not indent.strip() else (gap, "")


def _comment_lines(stretch: str, indent: str) -> str:
    return "".join(f"{comment}\n{indent}" for comment in comments_in(stretch))
