"""References that stand outside every list. They are not taken, but the user is told of them."""

from collections.abc import Iterable

from docxcite.lists import entry_signs
from docxcite.lists.blocks import Block
from docxcite.lists.lines import Line
from docxcite.lists.shapes import shape
from docxcite.text.spelling import bare

_LENGTHS = range(45, 600)
_COMPARED = 40


def warn_of_leftovers(name: str, lines: Iterable[Line], blocks: Iterable[Block]) -> tuple[str, ...]:
    if not (texts := _left_out(lines, blocks)):
        return ()
    start = f"“{' '.join(texts[0][:_COMPARED].split())}…”"
    what = f"a reference outside any list, {start}, which was"
    if len(texts) > 1:
        what = f"{len(texts)} references outside any list, from {start} on, which were"
    return (f"{name} seems to have {what} not read. Put the heading “References” above any that you need.",)


def _left_out(lines: Iterable[Line], blocks: Iterable[Block]) -> list[str]:
    """Those that repeat an entry, as a chapter's own short list may, are passed over."""
    listed = list(blocks)
    taken = {line.index for block in listed for line in (*block.lines, *block.annotation, *block.aside)}
    found = [line for line in lines if line.index not in taken and _is_reference(line)]
    if not found:
        return []
    known = {_start(block.lines[0]) for block in listed}
    return list({_start(line): line.text for line in found if _start(line) not in known}.values())


def _is_reference(line: Line) -> bool:
    if len(line.body) not in _LENGTHS or not entry_signs.starts_with_name(shape(line.body[:80])):
        return False
    is_cited = entry_signs.has_date(line.shape) and not entry_signs.is_only_names(line.shape)
    return is_cited and line.opening > 0 and line.likeness >= entry_signs.CERTAIN


def _start(line: Line) -> str:
    return bare(line.body)[:_COMPARED]
