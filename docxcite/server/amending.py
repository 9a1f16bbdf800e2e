"""Changing an entry's text in place. Its layout, comments and @string names stay wherever a value does."""

import re
from dataclasses import replace

from docxcite.formats import bibtex
from docxcite.xbib.bibfile import read_bib

_GAP = r"(?:%.*+|\s)"


def amended(text: str, old: bibtex.Record, new: bibtex.Record) -> str:
    """`text` is that of `old`, with "\\n" for line ends. One whose parts cannot be told apart is written afresh."""
    return _in_place(text, old, new) or bibtex.format_record(new).rstrip()


def _in_place(text: str, old: bibtex.Record, new: bibtex.Record) -> str | None:
    parsed = read_bib(text, "").entries
    head = re.match(rf"(@\s*)(\w+)(\s*[{{(]\s*){re.escape(old.key)}({_GAP}*+,)?", text)
    if not (parsed and head):
        return None
    pieces = [head[1], head[2] if new.type == old.type else new.type, head[3], new.key, head[4] or ","]
    at, indent, unseen = head.end(), "    ", list(old.fields)
    for each in parsed[0].fields:
        name, value = re.escape(each.name), re.escape(each.value)
        pattern = rf"((?:{_GAP}|,)*?)(\n[ \t]*)?({name})(\s*={_GAP}*+){value}({_GAP}*+,)?"
        if not (found := re.compile(pattern).match(text, at)):
            return None
        gap, line_start, own_name, equals, comma = found.groups("")
        at, indent = found.end(), line_start[1:] if line_start else indent
        # The reader calls a repeated field "note-3", or drops it if its value is repeated too.
        name = unseen.pop(0) if unseen and re.fullmatch(rf"(?i){name}(-\d+)?", unseen[0]) else ""
        if name in new.fields:
            value = each.value if new.fields[name] == old.fields[name] else _value(name, new)
            pieces += [gap, line_start, own_name if own_name.lower() == name else name, equals, value, comma or ","]
        else:
            pieces += [gap, line_start + comma[:-1] if "%" in comma else "\n" * ("%" in gap)]
    added = "".join(f"\n{indent}{name} = {_value(name, new)}," for name in new.fields if name not in old.fields)
    return "".join([*pieces, text[at:-1]]).rstrip() + f"{added}\n{text[-1]}"


def _value(name: str, entry: bibtex.Record) -> str:
    alone = bibtex.format_record(replace(entry, key="", fields={name: entry.fields[name]}))
    return alone.partition(" = ")[2].removesuffix(",\n}\n")
