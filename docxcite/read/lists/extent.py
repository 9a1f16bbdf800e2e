"""How far a list reaches."""

from collections.abc import Sequence

from docxcite.read.lists import cues, headings
from docxcite.read.lists.boundaries import has_ended
from docxcite.read.lists.cues import LIKELY, POSSIBLE, Opening
from docxcite.read.lists.lines import Line
from docxcite.read.lists.splitting import Block

# How much other text may stand between two references. A heading or the edge of a table counts as several lines.
PATIENCE_UNDER_HEADING, PATIENCE_WITHOUT_HEADING = 30, 8
_BREAK = 3


def reach(lines: Sequence[Line], start: int, heading: Line | None) -> int:
    """A generous end for the list that starts here. `trimmed` takes off what is too much."""
    patience = PATIENCE_UNDER_HEADING if heading else PATIENCE_WITHOUT_HEADING
    last: Line | None = None
    strain, interrupted = 0.0, False
    for position in range(start, len(lines)):
        line = lines[position]
        if line.likeness < cues.CERTAIN and _ends_list(line, lines[position + 1 : position + 5], heading):
            if position == start or line.gap or line.is_formatted_apart or not _goes_on_from(lines[position - 1], line):
                return position
        if _belongs(line, last, interrupted):
            last, strain, interrupted = line, 0, False
            continue
        is_break = line.stands_out or (
            last is not None and _table(line) not in (_table(last), _table(lines[position - 1]))
        )
        strain += _BREAK if is_break else 1 if len(line.text) > 100 or _table(line) else 0.5
        interrupted = interrupted or is_break or line.is_prose
        if strain > patience:
            return position
    return len(lines)


def _table(line: Line) -> int:
    return line.paragraph.cell[0] if line.paragraph.cell else 0


def _goes_on_from(before: Line, line: Line) -> bool:
    """A broken entry's last line may be "Publications." or "Index 12: 3-4"."""
    return (
        not has_ended(before) and (line.text.endswith(".") or line.likeness > 0) and not headings.is_caption(line.text)
    )


def _ends_list(line: Line, following: Sequence[Line], heading: Line | None) -> bool:
    if headings.names_a_list(line.text):
        return line.stands_out or line.gap > 0 or not line.text.endswith(".")
    if line.likeness >= 3 or line.opening == Opening.NAME_AND_DATE:
        return False
    if headings.is_caption(line.text):
        return not any(other.likeness >= cues.CERTAIN and not _table(other) for other in following[:2])
    if headings.names_what_follows(line.text):
        # An annotated list may give each work an "Abstract:".
        return bool(line.paragraph.outline) or not line.text.lower().startswith(("abstract", "contents"))
    if line.paragraph.outline and not (heading and 0 < heading.paragraph.outline < line.paragraph.outline):
        return not any(other.likeness >= LIKELY or (other.opening >= Opening.NAME) for other in following[:2])
    return False


def _belongs(line: Line, last: Line | None, interrupted: bool) -> bool:
    if line.likeness >= LIKELY + (interrupted and not line.opening):
        return True
    if last and line.label and line.label_kind == last.label_kind and (line.number or 0) - 1 == last.number:
        return True
    return not interrupted and (line.likeness >= POSSIBLE or line.opening >= Opening.NAME)


def trimmed(blocks: list[Block], *, headed: bool) -> list[Block]:
    """The blocks without the remarks before the first entry, and without what merely follows the last."""
    sure = [position for position, block in enumerate(blocks) if block.likeness >= LIKELY]
    if not sure:
        sure = [position for position, block in enumerate(blocks[:3]) if headed and block.likeness >= POSSIBLE][:1]
    if not sure:
        return []
    first, last = sure[0], _last_of_list(blocks, sure)
    model = blocks[first].lines[0]
    while first and _fits(blocks[first - 1], model) and (headed or _leads_into(blocks[first - 1], blocks[first])):
        first -= 1
    while (
        last + 1 < len(blocks)
        and blocks[last].attached == len(blocks[last].lines)
        and _fits(blocks[last + 1], blocks[last].lines[0])
        and _goes_on(blocks[last], blocks[last + 1])
    ):
        last += 1
    kept = [
        block
        for block in blocks[first : last + 1]
        if not (block.heading and block.lines[0].is_prose and not block.lines[0].label)
    ]
    if kept and kept[-1].attached < len(kept[-1].lines):
        end = kept[-1]
        kept[-1] = Block(end.lines[: end.attached], heading=end.heading)
    if kept:
        kept[-1].aside.clear()
    if kept and sum(bool(block.annotation) for block in kept[:-1]) * 3 < len(kept) - 1:
        # With no annotations elsewhere, text after the last entry is no annotation either.
        kept[-1].annotation[:] = [line for line in kept[-1].annotation if line.index == kept[-1].lines[-1].index]
    return kept


def _last_of_list(blocks: list[Block], sure: list[int]) -> int:
    """Lone likely lines far into what follows a list, such as a source under a table, are not its end."""
    for before, after in zip(reversed(sure[:-1]), reversed(sure), strict=False):
        between = blocks[before + 1 : after]
        strangers = sum(not _fits(block, blocks[before].lines[0]) for block in between)
        is_elsewhere = _table(blocks[after].lines[0]) != _table(blocks[before].lines[0])
        if strangers < 2 and not (is_elsewhere and blocks[after].likeness < cues.CERTAIN):
            if (
                blocks[after].likeness >= cues.CERTAIN
                or not blocks[before].annotation
                or blocks[after].lines[0].opening
                or _fits(blocks[after], blocks[before].lines[0])
            ):
                return after
        elif len(sure) - sure.index(after) >= 3:
            return sure[-1]
    return sure[0]


def _fits(block: Block, model: Line) -> bool:
    """Whether a block with little to show for itself is still an entry, beside a sure one."""
    line = block.lines[0]
    if line.label and line.label_kind == model.label_kind:
        return block.likeness >= 0 or line.label_kind != "bullet"
    if model.label and block.likeness < LIKELY:
        return False
    if line.paragraph.region == "bibliography":
        return block.likeness >= 0
    is_set_alike = (line.paragraph.style, line.paragraph.first_line, _table(line)) == (
        model.paragraph.style,
        model.paragraph.first_line,
        _table(model),
    )
    is_punctuated = line.shape.count(". ") + line.shape.count(", ") > 0 and not line.stands_out
    return block.likeness >= POSSIBLE + (not is_set_alike) or (
        is_set_alike and is_punctuated and block.likeness >= (model.paragraph.first_line >= 0)
    )


def _leads_into(block: Block, after: Block) -> bool:
    """With no heading to mark the start, a title page or a line of the text must not pass for the first entry."""
    line = block.lines[0]
    if after.heading or (block.annotation and not after.annotation) or block.attached < len(block.lines):
        return False
    return bool(line.label) or (len(line.text) > 25 and not line.stands_out)


def _goes_on(before: Block, block: Block) -> bool:
    line = block.lines[0]
    if block.heading:
        return block.likeness >= POSSIBLE and headings.names_a_part_of_a_list(block.heading.text)
    if line.label:
        return line.number is None or line.number > (before.lines[0].number or 0) or block.likeness >= POSSIBLE
    return line.gap <= before.lines[0].gap + 1 or block.likeness >= POSSIBLE
