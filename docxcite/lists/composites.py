"""Several works under one number, as chemists list them: "[2] a) L. Holt, … 4412; b) K. Abara, … 1021."."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from docxcite.lists import entry_signs
from docxcite.lists.blocks import Block
from docxcite.lists.lines import Line
from docxcite.lists.shapes import shape
from docxcite.model import Entry

# "a) ", "(a) ", or "For reviews, see: a) "
_FIRST = re.compile(r"(?:[^()]{3,150}(?::|\bsee,?)\s*)?\(?a\)\s*(?=[^\s,.;:])")
_LATER = re.compile(r"(?:^|(?<=[;.])\s*|(?<=[\d,])\s+)(?P<mark>\(?(?P<letter>[b-z])\)\s*)(?=[^\s,.;:])")
_LETTER_BEFORE_THE_WORK = re.compile(r"(?<![^\W\d_])([a-z])\)\s*$")


def letter_of(entry: Entry) -> str:
    """ "b" for the second work under a number, and "" for an entry that has its number to itself."""
    found = _LETTER_BEFORE_THE_WORK.search(entry.text.text[: entry.start])
    return found[1] if found and any(map(str.isdigit, entry.label)) else ""


def separate_works(blocks: Sequence[Block]) -> Iterator[Block]:
    """Each lettered work becomes a block, whether it shares a paragraph with the others or has its own."""
    position = 0
    while position < len(blocks):
        block, end = blocks[position], position + 1
        if block.lines[0].number is not None and (mark := _FIRST.match(block.lines[0].body)):
            while end < len(blocks) and not blocks[end].heading and _LATER.match(blocks[end].lines[0].text):
                end += 1
            yield from _works(blocks[position:end], mark.end()) or blocks[position:end]
        else:
            yield block
        position = end


def _works(blocks: Sequence[Block], first_mark: int) -> list[Block]:
    """Empty unless the letters run on from "a)", each before something with a date or an address."""
    first = blocks[0].lines[0]
    mark = len(first.text) - len(first.body) + first_mark
    works = [Block([], heading=blocks[0].heading, label=first.label, mark=mark)]
    for block in blocks:
        for line in (*block.lines, *block.annotation):
            if line in block.annotation and not _LATER.match(line.text):
                works[-1].annotation.append(line)
            else:
                _add(line, works, first.label)
        works[-1].aside += block.aside
    return works if len(works) > 1 and all(map(_is_cited, works)) else []


def _add(line: Line, works: list[Block], label: str) -> None:
    marks: list[re.Match[str]] = []
    for found in _LATER.finditer(line.text):
        if found["letter"] == chr(ord("a") + len(works) + len(marks)):
            marks.append(found)
    cuts = [0, *(mark.start("mark") for mark in marks), len(line.text)]
    for mark, (start, end) in zip([None, *marks], pairwise(cuts), strict=True):
        if mark:
            works.append(Block([], label=label, mark=len(mark["mark"])))
        if start < end:
            works[-1].lines.append(line.part(start, end))


def _is_cited(work: Block) -> bool:
    text = " ".join(line.text for line in work.lines)[work.mark :]
    is_same_source = len(text.split()) < 8 and any(map(str.isdigit, text))  # b) ibid. 4420
    return entry_signs.has_date(shape(text)) or bool(entry_signs.ADDRESS.search(text)) or is_same_source
