"""Documents written as text, with their true entries marked.

"== " names a document. A line that starts with "+ " starts an entry, "| " goes on with it, "? " may be taken for an
entry or not, and any other line is in no entry. "..." stands for some prose. Words in braces at the start of a line
format its paragraph, and ‹these marks› enclose italics.
"""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from docxcite.model import StyledText
from docxcite.read import Document, Paragraph

_FORMATS: dict[str, dict[str, Any]] = {
    "heading": {"outline": 1},
    "heading2": {"outline": 2},
    "centered": {"centered": True},
    "bullet": {"label": "•"},
    "field": {"region": "bibliography"},
    "hanging": {"left": 720, "first_line": -720},
    "indent": {"left": 720},
}
_FORMATTED = re.compile(r"((?:\{\w+\})*)(.*)", re.DOTALL)


class Layout(NamedTuple):
    document: Document
    entries: list[str]
    optional: list[str]


def read_cases(path: Path) -> dict[str, list[str]]:
    _, *cases = re.split(r"^== ", path.read_text(encoding="utf-8"), flags=re.MULTILINE)
    return {name: lines for name, *lines in map(str.splitlines, cases)}


def built(lines: Sequence[str], prose: Sequence[str]) -> Layout:
    paragraphs: list[Paragraph] = []
    entries: list[str] = []
    optional: list[str] = []
    row = column = count = 0
    for line in lines:
        if line == "  ...":
            paragraphs += [Paragraph(StyledText(text)) for text in prose]
            continue
        found = _FORMATTED.fullmatch(line[2:].replace("{tab}", "\t").replace("{break}", "\n"))
        assert found
        names = re.findall(r"\w+", found[1])
        options = {key: value for name in names for key, value in _FORMATS.get(name, {}).items()}
        if "number" in names:
            count += 1
            options["label"] = f"{count}."
        if {"cell", "next", "same"}.intersection(names):
            row, column = (row + 1, 0) if "cell" in names else (row, column + ("next" in names))
            options["cell"] = (1, row, column)
        text = _styled(f"‹{found[2]}›" if "italic" in names else found[2], bold="bold" in names)
        paragraphs.append(Paragraph(text, **options))
        if line.startswith("|"):
            entries[-1] += " " + text.text
        elif line.startswith(("+", "?")):
            (entries if line[0] == "+" else optional).append(text.text)
    return Layout(Document("a.docx", tuple(paragraphs)), entries, optional)


def _styled(marked: str, *, bold: bool) -> StyledText:
    parts = []
    for number, part in enumerate(re.split("[‹›]", marked)):
        whole = ((0, len(part)),)
        parts.append(StyledText(part, italic=whole * (number % 2), bold=whole * bold))
    return StyledText.join(parts)
