"""The entries that a stretch of lines holds, and whether they are worth calling a list."""

from collections.abc import Sequence
from itertools import takewhile

from docxcite.lists import entry_signs
from docxcite.lists.blocks import MAY_GO_ON, Block
from docxcite.lists.entry_signs import POSSIBLE
from docxcite.lists.extent import reach, trimmed
from docxcite.lists.lines import Line
from docxcite.lists.splitting import split


def blocks_under(heading: Line, lines: Sequence[Line], start: int) -> list[Block]:
    end = reach(lines, start, heading)
    blocks = split(lines[start:end])
    kept = trimmed(blocks, headed=True)
    if kept and (start, end) == (1, len(lines)):
        # Where a heading and a list are all there is, an odd last line was meant as an entry too.
        after = next(number for number, block in enumerate(blocks, 1) if block is kept[-1])
        odd = list(takewhile(_is_odd_entry, blocks[after:]))
        if odd and kept[-1].warning == MAY_GO_ON:
            kept[-1].warning = ""
        kept += odd
    return kept


def _is_odd_entry(block: Block) -> bool:
    return not (block.heading or block.lines[0].is_formatted_apart or block.lines[0].is_prose)


def may_be_entry(block: Block) -> bool:
    return block.likeness >= POSSIBLE or (block.likeness >= 0 and block.lines[0].label_kind == "bracket")


def is_mostly_remarks(blocks: list[Block]) -> bool:
    """Advice on citing, with examples. In an annotated list the remarks come regularly, after each entry."""
    annotated = sum(bool(block.annotation) for block in blocks)
    remarks = sum(len(block.annotation) + (not may_be_entry(block)) for block in blocks)
    return remarks * 3 > len(blocks) * 2 and annotated < len(blocks) * 0.7


def position_after(blocks: list[Block], lines: Sequence[Line], position: int) -> int:
    last = (blocks[-1].annotation or blocks[-1].lines)[-1]
    while position < len(lines) and (lines[position].index, lines[position].start) < (last.index, last.end):
        position += 1
    return position


def is_table_of_studies(blocks: list[Block]) -> bool:
    """A table with "Lee et al. (2020)" in one column cites works; it does not list them."""
    firsts = [block.lines[0] for block in blocks[:50]]
    return sum(bool(line.paragraph.cell) and _only_cites(line) for line in firsts) * 2 > len(firsts)


def _only_cites(line: Line) -> bool:
    return (len(line.body) < 45 and not entry_signs.has_imprint(line.shape)) or entry_signs.is_only_names(line.shape)
