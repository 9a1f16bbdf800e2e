"""What a list's rhythm says of its annotations: an entry, a remark, an entry, a remark."""

import re
from itertools import pairwise
from statistics import median_low

from docxcite.lists import entry_signs
from docxcite.lists.blocks import MAY_HIDE_ANOTHER, Block
from docxcite.lists.entry_signs import LIKELY, LONG_ENTRY, POSSIBLE, Opening
from docxcite.lists.lines import Line

_FEWEST_ANNOTATED, _SHARE_ANNOTATED = 3, 0.7
# The end of an entry's authors or title: "Harbour Board. Tides", "Lee, Ann"
_EARLY_PART = re.compile(r""".{3,60}?[A-Za-z¤)"'][.,:] *["'(A-Z¤]""")


def with_annotations_settled(blocks: list[Block]) -> list[Block]:
    """Remarks go to their entries, and an entry whose annotation may hide another gets a doubt."""
    if _is_annotated(blocks):
        blocks = _with_remarks_joined(blocks)
    usual = median_low([len(block.annotation) for block in blocks]) if blocks else 0
    for block in blocks:
        is_usual = len(block.annotation) <= usual
        if any(_may_be_an_entry(line, block, is_usual=is_usual) for line in block.annotation):
            block.warning = MAY_HIDE_ANOTHER
    return blocks


def _is_annotated(blocks: list[Block]) -> bool:
    """Something that is no reference follows nearly every sure entry. This holds in any language."""
    sure = [(block, after) for block, after in pairwise([*blocks, None]) if block and not _may_be_remark(block)]
    followed = sum(bool(block.annotation or (after and _may_be_remark(after))) for block, after in sure)
    return followed >= max(_FEWEST_ANNOTATED, len(sure) * _SHARE_ANNOTATED)


def _with_remarks_joined(blocks: list[Block]) -> list[Block]:
    joined = blocks[:1]
    for block, after in pairwise([*blocks[1:], None]):
        assert block
        above, first = joined[-1], block.lines[0]
        is_listed_alike = first.label and first.label_kind == above.lines[0].label_kind
        has_own_remark = block.annotation or (after and _may_be_remark(after) and after.likeness < POSSIBLE)
        is_in_turn = above.annotation and has_own_remark and block.likeness >= POSSIBLE
        if block.heading or is_listed_alike or is_in_turn or not _may_be_remark(block) or above.likeness < POSSIBLE:
            joined.append(block)
        else:
            above.annotation += [*block.lines, *block.annotation]
            above.aside += block.aside
    return joined


def _may_be_remark(block: Block) -> bool:
    first, likeness = block.lines[0], block.likeness
    if (
        likeness >= LIKELY
        or first.opening >= Opening.NAME
        or first.is_marked
        or (first.opening and likeness >= POSSIBLE)
    ):
        return False
    return not any(entry_signs.ADDRESS.search(line.text) for line in block.lines)


def _may_be_an_entry(remark: Line, entry: Block, *, is_usual: bool) -> bool:
    """Where the entry has more lines of annotation than the others, it takes less."""
    shaped, cell = remark.shape, remark.paragraph.cell
    if len(shaped) > 2 * LONG_ENTRY or (cell and cell[2] and cell != entry.lines[0].paragraph.cell):
        return False
    if not (entry_signs.has_date(shaped) or entry_signs.ADDRESS.search(shaped)):
        return False
    starts_as_entry = bool(_EARLY_PART.match(shaped)) and not entry_signs.starts_as_sentence(remark.body)
    ends_as_entry = remark.likeness >= POSSIBLE and len(shaped) < LONG_ENTRY and entry_signs.ends_as_entry(shaped)
    if is_usual:
        return starts_as_entry and ends_as_entry and remark.likeness > POSSIBLE
    return starts_as_entry or ends_as_entry
