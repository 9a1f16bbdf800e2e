"""Taking a CSL-JSON file apart item by item, so that a broken one does not cost the rest."""

import json
import re
from collections.abc import Iterator

from docxcite.errors import DocxciteError
from docxcite.formats.csl.reading import from_item
from docxcite.formats.imported import Imported, Problem

_BETWEEN_ITEMS = re.compile(r"(?:[\s,]|(?://|#|```)[^\n]*)*+")  # with comment lines, and the fence of pasted code


def read(data: bytes, name: str) -> Imported:
    from docxcite.files.decoding import decode

    imported = Imported([], [])
    for line, item in _values(decode(data, name), name, imported.problems):
        if isinstance(item, dict) and not item.keys().isdisjoint(("id", "type", "title", "author")):
            imported.references.append(from_item(item, name))
        else:
            reason = "this is not a CSL item, so it was left out. An item has a type and a title."
            imported.problems.append(Problem(name, line, reason, json.dumps(item)))
    return imported


def _values(text: str, name: str, problems: list[Problem]) -> Iterator[tuple[int, object]]:
    """The items with their lines, from an array, a lone item or one item a line. A broken one is skipped."""
    at = _skip(text, 0)
    if text[at : at + 1] not in ("[", "{"):
        raise DocxciteError(f"{name}: this is not CSL-JSON, which begins with [. Export the references again.")
    in_array = text[at] == "["
    at += in_array
    decoder, line, counted = json.JSONDecoder(strict=False), 1, 0
    while (at := _skip(text, at)) < len(text):
        if text[at] in "[]":  # files that were joined have several arrays
            in_array, at = text[at] == "[", at + 1
            continue
        line, counted = line + text.count("\n", counted, at), at
        try:
            value, end = decoder.raw_decode(text, at)
        except (ValueError, RecursionError) as error:
            end = _next_item(text, at)
            where = (
                f"{error.msg.lower()}: line {error.lineno}" if isinstance(error, json.JSONDecodeError) else "too big"
            )
            problems.append(Problem(name, line, f"this item is broken ({where}), so it was left out.", text[at:end]))
            in_array = in_array and end < len(text)
        else:
            yield from ((line, item) for item in _unwrapped(value))
        at = end
    if in_array:
        problems.append(Problem(name, text.count("\n") + 1, "the file ends early, so items may be missing."))


def _unwrapped(value: object) -> list[object]:
    """The items in the envelopes of Crossref ("message"), Better BibTeX ("items") and pandoc ("references")."""
    for key in ("message", "items", "references"):
        if isinstance(value, dict) and "type" not in value and isinstance(value.get(key), dict | list):
            value = value[key]
    return value if isinstance(value, list) else [value]


def _skip(text: str, at: int) -> int:
    gap = _BETWEEN_ITEMS.match(text, at)
    return gap.end() if gap else at


def _next_item(text: str, start: int) -> int:
    """Where the item after a broken one begins: at the same indent, or else at an object that starts with an id."""
    indent = text[text.rfind("\n", 0, start) + 1 : start]
    begins = rf"(?<=\n{indent})\{{" if not indent.strip() and "\n" in text else r'\{(?=\s*"(?:id|type)")'
    following = re.compile(begins).search(text, start + 1)
    return following.start() if following else len(text)
