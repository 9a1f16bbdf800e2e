"""Lists as people type them, from typed_lists.txt.

There, "==" names a document, "+" starts an entry, "|" goes on with it, and other lines are in no entry. "..." stands
for some prose, and words in braces for formatting.
"""

import re
from pathlib import Path

import pytest

from docxcite.lists import find_entries
from docxcite.model import StyledText
from docxcite.read import Document, Paragraph
from docxcite.text.spelling import bare
from tests.lists.entries import PROSE

_, *CASES = re.split(r"^== ", Path(__file__).with_name("typed_lists.txt").read_text(encoding="utf-8"), flags=re.M)
FORMATS = {
    "heading": {"outline": 1},
    "heading2": {"outline": 2},
    "centered": {"centered": True},
    "bullet": {"label": "•"},
    "field": {"region": "bibliography"},
    "hanging": {"left": 720, "first_line": -720},
}


def built(case):
    paragraphs, entries = [], []
    row = column = count = 0
    for line in case.splitlines()[1:]:
        if line == "  ...":
            paragraphs += [Paragraph(StyledText(text)) for text in PROSE * 2]
            continue
        name, text = re.fullmatch(r"(?:\{(\w+)\})?(.*)", line[2:].replace("{tab}", "\t"), re.S).groups()
        text, options = text.replace("{break}", "\n"), FORMATS.get(name, {})
        if name == "number":
            count += 1
            options = {"label": f"{count}."}
        elif name in ("cell", "next", "same"):
            row, column = (row + 1, 0) if name == "cell" else (row, column + (name == "next"))
            options = {"cell": (1, row, column)}
        paragraphs.append(Paragraph(StyledText(text, bold=((0, len(text)),) * (name == "bold")), **options))
        if line.startswith("+"):
            entries.append(text)
        elif line.startswith("|"):
            entries[-1] += " " + text
    return Document("a.docx", tuple(paragraphs)), entries


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.splitlines()[0])
def test_a_list_is_read_as_its_author_meant_it(case):
    document, entries = built(case)
    assert [bare(entry.text.text) for entry in find_entries(document)] == list(map(bare, entries))
