"""How far a list reaches."""

import re
from collections.abc import Sequence

from docxcite.lists import entry_signs, headings
from docxcite.lists.blocks import MAY_BE_A_PART, MAY_GO_ON, Block
from docxcite.lists.boundaries import is_title_and_address
from docxcite.lists.endings import has_ended
from docxcite.lists.entry_signs import LIKELY, POSSIBLE, Opening
from docxcite.lists.extra_lines import is_in_brackets, is_title_in_order
from docxcite.lists.lines import Line
from docxcite.lists.words import leading_phrase

# How much other text may stand between two references. A heading or the edge of a table counts as several lines.
PATIENCE_UNDER_HEADING, PATIENCE_WITHOUT_HEADING = 30, 8
_BREAK = 3
_ANNOTATION_LINES = 16
_TERSE = re.compile(r"""["A-Z][^.]{3,100}\."? +["A-Z].{3,150}\."?""")
_COUNT = re.compile(r": ?[\d,]+$")


def reach(lines: Sequence[Line], start: int, heading: Line | None) -> int:
    """A generous end for the list that starts here. `trimmed` takes off what is too much."""
    patience = PATIENCE_UNDER_HEADING if heading else PATIENCE_WITHOUT_HEADING
    last: Line | None = None
    strain, interrupted = 0.0, False
    for position in range(start, len(lines)):
        line = lines[position]
        ends = line.likeness < entry_signs.CERTAIN and _ends_list(line, lines[position + 1 : position + 5], heading)
        ends = ends and not (last and _resumes(last, line, lines[position + 1 : position + 2]))
        ends = ends and not (last and _recurs(line, lines[position + 1 : position + _ANNOTATION_LINES]))
        if ends and (position == start or not _goes_on_from(lines[position - 1], line)):
            return position
        if _belongs(line, last, interrupted):
            last, strain, interrupted = line, 0, False
            continue
        is_break = line.stands_out or (
            last is not None and _table(line) not in (_table(last), _table(lines[position - 1]))
        )
        strain += _BREAK if is_break else _weight(line, lines[position - 1])
        interrupted = interrupted or is_break or line.is_prose
        if strain > patience:
            return position
    return len(lines)


def _weight(line: Line, before: Line) -> float:
    if len(line.text) > 100 or _table(line):
        return 1
    return 0.1 if _is_wrapped_onto(before, line) else 0.5


def _is_wrapped_onto(before: Line, line: Line) -> bool:
    is_full = 50 < len(before.text) <= 100 and " " in before.text and before.text[-1] not in ".:;?!"
    return is_full and not (line.gap or line.label)


def _row(line: Line) -> tuple[int, int] | None:
    return line.paragraph.cell and line.paragraph.cell[:2]


def _table(line: Line) -> int:
    return line.paragraph.cell[0] if line.paragraph.cell else 0


def _goes_on_from(before: Line, line: Line) -> bool:
    """A broken entry's last line may be "Publications." or "Index 12: 3-4"."""
    if line.gap or line.is_formatted_apart or has_ended(before):
        return False
    if _is_wrapped_onto(before, line) and len(line.text) > 50 and before.likeness < POSSIBLE:
        return True
    return not headings.is_caption(line.text) and (line.text.endswith(".") or line.likeness > 0)


def _ends_list(line: Line, following: Sequence[Line], heading: Line | None) -> bool:
    if headings.names_a_list(line.text):
        return line.stands_out or line.gap > 0 or not line.text.endswith(".")
    end = leading_phrase(line.text, "after_list")
    is_run_in_heading = line.text.startswith("©") or (end and line.text[end : end + 1] == ":" and not line.label)
    if is_run_in_heading and not any(other.likeness >= LIKELY for other in following) and not _is_abstract(line):
        return True
    if line.likeness >= 3 or line.opening == Opening.NAME_AND_DATE:
        return False
    if headings.is_caption(line.text) and not (line.label_kind == "bullet" and heading):
        return not any(other.likeness >= entry_signs.CERTAIN and not _table(other) for other in following[:2])
    if headings.names_what_follows(line.text):
        is_sentence = line.text.endswith(".") and " " in line.body and not line.is_formatted_apart
        if is_sentence and any(other.likeness >= LIKELY and other.opening for other in following):
            return False  # Copyright Act 1968.
        return bool(line.paragraph.outline) or not _is_abstract(line)
    if line.paragraph.outline and not (heading and 0 < heading.paragraph.outline < line.paragraph.outline):
        is_part = heading and (headings.names_a_part_of_a_list(line.text) or _are_addresses(following[:2]))
        if heading and line.paragraph.outline < heading.paragraph.outline and not is_part:  # the next chapter
            return not all(other.likeness >= LIKELY for other in following[:2])
        least = POSSIBLE if is_part else LIKELY
        return not any(other.likeness >= least or other.opening >= Opening.NAME for other in following[:2])
    return False


def _are_addresses(lines: Sequence[Line]) -> bool:
    return len(lines) > 1 and all(entry_signs.starts_with_address(line.body) for line in lines)


def _resumes(last: Line, line: Line, following: Sequence[Line]) -> bool:
    """The list goes on after a stray line, such as a caption or a word count."""
    if not following or headings.names_a_list(line.text) or _table(following[0]) != _table(last):
        return False
    after = following[0]
    if after.number and after.number - 1 == last.number and after.label_kind == last.label_kind:
        return after.likeness >= POSSIBLE
    is_stray = headings.is_caption(line.text) or bool(_COUNT.search(line.text))
    return (
        is_stray
        and not line.paragraph.outline
        and after.likeness >= LIKELY
        and not headings.is_caption(after.text)
        and not entry_signs.has_prose_word(after.body[:30])
        and after.opening > 0
    )


def _recurs(line: Line, following: Sequence[Line]) -> bool:
    """A heading such as "Funding" that comes again after another entry is a part of each annotation."""
    again = next((at for at, other in enumerate(following) if other.text == line.text), 0)
    is_entry_between = any(other.likeness >= entry_signs.CERTAIN and other.opening for other in following[:again])
    return is_entry_between and not headings.names_a_list(line.text)


def _is_abstract(line: Line) -> bool:
    """An annotated list may give each work one."""
    return line.text.lower().startswith(("abstract", "contents"))


def _belongs(line: Line, last: Line | None, interrupted: bool) -> bool:
    if line.likeness >= LIKELY + (interrupted and not line.opening):
        return True
    if last and line.label and line.label_kind == last.label_kind and (line.number or 0) - 1 == last.number:
        return True
    return not interrupted and (line.likeness >= POSSIBLE or line.opening >= Opening.NAME)


def trimmed(blocks: list[Block], *, headed: bool) -> list[Block]:
    """The blocks without the remarks before the first entry, and without what merely follows the last."""
    sure = [position for position, block in enumerate(blocks) if block.likeness >= LIKELY]
    if headed and not sure:
        sure = _first_possible(blocks)
    if not sure:
        return []
    first, last = sure[0], _last_of_list(blocks, sure)
    model = blocks[first].lines[0]
    while first and _may_come_first(blocks[first - 1], blocks[first], model, headed=headed):
        first -= 1
    for position in range(last + 1, len(blocks)):
        block, model = blocks[position], blocks[last].lines[0]
        if _is_next_section(block, blocks[:position]):
            last = position
            continue
        if not (_goes_on(blocks[position - 1], block) or _heads_addresses(blocks[position : position + 2])):
            break
        is_final_title = position == len(blocks) - 1 and _may_be_a_title(block, model)
        if _fits(block, model) or (headed and (is_final_title or _is_terse_entry(block, model))):
            last = position
        elif position > last + 1 or not _may_be_a_title(block, model):
            break
    kept = [
        block
        for block in blocks[first : last + 1]
        if not (block.heading and block.lines[0].is_prose and not block.lines[0].label)
    ]
    if kept:
        kept[-1].aside.clear()
    if kept and last + 1 < len(blocks) and blocks[last + 1].warning == MAY_BE_A_PART:
        kept[-1].warning = kept[-1].warning or MAY_GO_ON
    if kept and sum(bool(block.annotation) for block in kept[:-1]) * 3 < len(kept) - 1:
        # With no annotations elsewhere, text after the last entry is no annotation either.
        kept[-1].annotation[:] = [line for line in kept[-1].annotation if line.index == kept[-1].lines[-1].index]
    return kept


def _first_possible(blocks: list[Block]) -> list[int]:
    """It must come at once, or after nothing but numbered titles."""
    for position, block in enumerate(blocks):
        if block.likeness >= POSSIBLE:
            return [position]
        first = block.lines[0]
        is_header_row = _row(first) is not None and _row(first) == _row(blocks[0].lines[0])
        if position > 1 and not ((first.label or is_header_row) and block.likeness >= 0):
            break
    return []


def _is_next_section(block: Block, earlier: list[Block]) -> bool:
    """It is under "B. Laws", in a list that began with "A. Books", or under a subheading set like the others."""
    heading = block.heading
    if not (heading and block.likeness > 0):
        return False
    others = [other.heading for other in earlier if other.heading]
    if headings.section_rank(heading.text):
        return any(headings.section_rank(other.text) for other in others)
    if headings.is_section(heading.text):
        return any(headings.is_section(other.text) and other.text[:2] == heading.text[:2] for other in others)
    level = heading.paragraph.outline
    return level > 1 and block.likeness >= POSSIBLE and any(other.paragraph.outline == level for other in others)


def _heads_addresses(blocks: list[Block]) -> bool:
    """A subheading of any wording, with web pages under it."""
    return bool(blocks[0].heading) and _are_addresses([block.lines[0] for block in blocks])


def _is_terse_entry(block: Block, model: Line) -> bool:
    """ "Plato. Republic." has no date or publisher, but it has two parts and no sentence."""
    line = block.lines[0]
    if model.label or line.stands_out or block.likeness < 0 or not is_set_alike(line, model):
        return False
    return bool(_TERSE.fullmatch(line.shape)) and not entry_signs.has_prose_word(line.body)


def _may_come_first(block: Block, after: Block, model: Line, *, headed: bool) -> bool:
    line = block.lines[0]
    if len(block.lines) == 1 and is_in_brackets(line):
        return False
    if not headed:
        return _fits(block, model) and _leads_into(block, after)
    if _fits(block, model) or _is_terse_entry(block, model):
        return True
    if _may_be_a_title(block, model) and entry_signs.has_date(line.shape):
        return True
    is_plain = is_set_alike(line, model) and not (
        line.stands_out or after.heading or entry_signs.has_prose_word(line.body)
    )
    return (
        is_plain
        and block.likeness >= 0
        and not entry_signs.is_date_alone(line.shape)
        and is_title_in_order(line, None, after.lines[0])
    )


def _last_of_list(blocks: list[Block], sure: list[int]) -> int:
    """Lone likely lines far into what follows a list, such as a source under a table, are not its end."""
    for before, after in zip(reversed(sure[:-1]), reversed(sure), strict=False):
        between = blocks[before + 1 : after]
        strangers = sum(not _fits(block, blocks[before].lines[0]) for block in between)
        is_elsewhere = _table(blocks[after].lines[0]) != _table(blocks[before].lines[0])
        is_unbroken = not any(block.heading or block.annotation for block in blocks[before : after + 1][1:])
        if (
            is_unbroken
            and not (is_elsewhere or blocks[before].annotation)
            and strangers < 6
            and blocks[after].lines[0].opening >= Opening.NAME
        ):
            return after
        if strangers < 2 and not (is_elsewhere and blocks[after].likeness < entry_signs.CERTAIN):
            if (
                blocks[after].likeness >= entry_signs.CERTAIN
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
    if len(block.lines) == 1 and (not line.body or (not line.label and entry_signs.is_date_alone(line.shape))):
        return False
    if line.label and line.label_kind == model.label_kind:
        return block.likeness >= 0 or line.label_kind != "bullet"
    if model.label and block.likeness < LIKELY:
        return is_title_and_address(line)
    if (
        line.shape[:1].islower()
        and block.likeness <= POSSIBLE
        and not (line.opening or entry_signs.ADDRESS.search(line.shape))
    ):
        return False
    if line.paragraph.region == "bibliography":
        return block.likeness >= 0 or (model.paragraph.region == "bibliography" and len(line.text) < 100)
    is_alike = is_set_alike(line, model)
    is_punctuated = line.shape.count(". ") + line.shape.count(", ") > 0 and not line.stands_out
    return block.likeness >= POSSIBLE + (not is_alike) or (
        is_alike and is_punctuated and block.likeness >= (model.paragraph.first_line >= 0)
    )


def _may_be_a_title(block: Block, model: Line) -> bool:
    line = block.lines[0]
    is_plain = not (line.stands_out or model.label or block.annotation) and is_set_alike(line, model)
    return (
        is_plain
        and block.likeness >= 0
        and len(line.text.split()) > 5
        and not line.shape[:1].islower()
        and not entry_signs.has_prose_word(line.body)
    )


def is_set_alike(line: Line, model: Line) -> bool:
    first, second = line.paragraph, model.paragraph
    return (first.style, first.first_line, _table(line)) == (second.style, second.first_line, _table(model))


def _leads_into(block: Block, after: Block) -> bool:
    """With no heading to mark the start, a title page or a line of the text must not pass for the first entry."""
    line = block.lines[0]
    if after.heading or (block.annotation and not after.annotation):
        return False
    return bool(line.label) or (len(line.text) > 25 and not line.stands_out)


def _goes_on(before: Block, block: Block) -> bool:
    line = block.lines[0]
    if line.number and line.number - 1 == before.lines[0].number and line.label_kind == before.lines[0].label_kind:
        return not block.heading or block.likeness >= (POSSIBLE if block.heading.stands_out else 0)
    if block.heading:
        return block.likeness >= POSSIBLE and headings.names_a_part_of_a_list(block.heading.text)
    if line.label:
        counts_on = line.number is None or line.number > (before.lines[0].number or 0)
        return counts_on or line.label_kind == "bracket" or block.likeness >= POSSIBLE
    is_cited = block.likeness > POSSIBLE or line.opening or entry_signs.ADDRESS.search(line.text)
    if (
        line.text[-1].isdigit() and not is_cited and before.lines[0].opening
    ):  # "Draft 2, 14 March 2020", after the list's first blank line
        return line.gap <= before.lines[0].gap
    return line.gap <= before.lines[0].gap + 1 or block.likeness >= POSSIBLE
