"""The lines of one list, grouped into entries."""

from collections.abc import Sequence

from docxcite.lists import entry_signs, headings
from docxcite.lists.annotated import with_annotations_settled
from docxcite.lists.blocks import LACKS_ITS_AUTHOR, LOOK_AHEAD, MAY_BE_A_PART, MAY_BE_TWO, MAY_HIDE_ANOTHER, Block
from docxcite.lists.boundaries import (
    DECISIVE,
    is_copied_link,
    is_plainly_next,
    odds_of_break,
    runs_on,
    starts_cut_entry,
)
from docxcite.lists.endings import has_ended, is_left_open
from docxcite.lists.entry_signs import LIKELY
from docxcite.lists.extra_lines import is_annotation, is_running_head, is_subheading
from docxcite.lists.habits import Habits
from docxcite.lists.lines import Line
from docxcite.lists.run_ons import separate_annotation, separate_entries
from docxcite.lists.words import leading_phrase

_CLOSE_CALL = 2.0
"""In log-odds: a boundary that is less than 88% sure is shown as a doubt."""


def split(lines: Sequence[Line]) -> list[Block]:
    """Every line but subheadings ends up in a block."""
    if not lines:
        return []
    lines = list(separate_entries(lines))
    habits = Habits(lines)
    blocks: list[Block] = []
    heading = None
    for position, line in enumerate(lines):
        current = None if heading or not blocks else blocks[-1]
        is_next = current and current.lines[-1] is lines[position - 1]
        if current and is_next and (runs_on(current.lines[-1], line) or is_copied_link(line)):
            current.lines.append(line)
            continue
        if current and len(line.text) < entry_signs.LONG_ENTRY and is_plainly_next(line, current.lines, habits):
            blocks.append(Block([line]))
            continue
        following = lines[position + 1 : position + 1 + LOOK_AHEAD]
        if len(line.text) <= 60 and starts_cut_entry(line, current.lines if current else (), following, habits):
            blocks.append(Block([line], heading=heading))
            heading = None
            continue
        odds = odds_of_break(line, current.lines, following, habits) if current and _is_open(current) else DECISIVE
        if line.likeness < LIKELY and is_subheading(line, current, following, habits, odds > -_CLOSE_CALL):
            heading = line
            if not line.is_formatted_apart and not headings.names_a_part_of_a_list(line.text):
                _keep_in_case(line, blocks, habits)
        elif (
            current
            and line.likeness < entry_signs.CERTAIN
            and is_annotation(line, current, following, habits, odds > -_CLOSE_CALL)
        ):
            current.annotation.append(line)
        elif current and odds <= (_CLOSE_CALL if habits.labelled and current.lines[0].number else 0):
            current.lines.append(line)
            current.warning = current.warning or MAY_BE_TWO * (odds > -_CLOSE_CALL)
        elif current and (is_running_head(line, habits) or _is_between_items(line, current, following, odds)):
            current.aside.append(line)
        else:
            entry, annotation = separate_annotation(line)
            warning = _doubt_about_start(line, current, odds) if current else ""
            blocks.append(Block([entry], [annotation] if annotation else [], warning=warning, heading=heading))
            heading = None
    return blocks if habits.wrapped else with_annotations_settled(blocks)


def _is_open(block: Block) -> bool:
    """A page's number may fall in the middle of an entry."""
    return not block.annotation and not (block.aside and has_ended(block.lines[-1]))


def _is_between_items(line: Line, current: Block, following: Sequence[Line], odds: float) -> bool:
    """A few undated words with no number or bullet, among entries that have one: "No class on Thursday"."""
    kind = current.lines[0].label_kind
    if line.label or not kind or line.likeness > 0 or odds < _CLOSE_CALL or entry_signs.has_date(line.shape):
        return False
    resumed = next((other for other in following[:3] if other.label_kind == kind), None)
    return "." not in line.text and resumed is not None and resumed.number != 1


def _doubt_about_start(line: Line, above: Block, odds: float) -> str:
    if not line.label and entry_signs.starts_with_year(line.shape):
        return LACKS_ITS_AUTHOR
    return MAY_BE_A_PART if odds < _CLOSE_CALL and not _are_both_whole(above, line) else ""


def _are_both_whole(above: Block, line: Line) -> bool:
    """An entry has one address, and seldom two dates."""
    last = above.lines[-1]
    if is_left_open(last) or leading_phrase(line.body, "cannot_start", "in") or line.shape[:1].isdigit():
        return False
    if entry_signs.ADDRESS.search(last.text) and entry_signs.ADDRESS.search(line.text):
        return not entry_signs.starts_with_address(line.body)
    is_closed = above.likeness >= LIKELY and entry_signs.ends_as_entry(last.shape) and entry_signs.has_date(last.shape)
    is_titled = line.likeness >= LIKELY and not entry_signs.is_only_names(line.shape)
    return is_closed and is_titled and bool(line.opening or entry_signs.has_title_in_quotes(line.shape))


def _keep_in_case(subheading: Line, blocks: list[Block], habits: Habits) -> None:
    """A line that is only guessed to be a subheading must not vanish."""
    if blocks:
        blocks[-1].aside.append(subheading)
        if (
            not (subheading.stands_out or (habits.labelled and not subheading.label))
            and len(subheading.body.split()) > 3
        ):
            blocks[-1].warning = blocks[-1].warning or MAY_HIDE_ANOTHER
    elif not subheading.text[0].isdigit():
        blocks.append(Block([subheading]))
