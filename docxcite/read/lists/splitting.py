"""The lines of one list, grouped into entries."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import takewhile

from docxcite.read.lists import cues, headings
from docxcite.read.lists.boundaries import (
    has_ended,
    is_attached,
    is_plainly_next,
    shares_the_author_above,
    start_points,
    starts_with_address,
)
from docxcite.read.lists.cues import LIKELY, POSSIBLE, Opening
from docxcite.read.lists.habits import Habits
from docxcite.read.lists.lines import Line
from docxcite.read.lists.run_ons import separate_annotation, separate_entries
from docxcite.read.lists.words import leading_phrase

MAY_BE_A_PART = "This may be the rest of the entry above."
MAY_BE_TWO = "This may be two entries."
MAY_BE_NO_REFERENCE = "This stands in the list, but does not look like a reference."
LACKS_ITS_AUTHOR = "This starts with a year, so its author may be the one above."
_CLOSE_CALL = 0.75
_LOOK_AHEAD = 8
_NOTE_LABEL = re.compile(r"(?:Annotation|Summary|Abstract|Notes?|Comments?|Keywords|Evaluation|Relevance)\s?:")


@dataclass(slots=True)
class Block:
    """An entry in the making."""

    lines: list[Line]
    annotation: list[Line] = field(default_factory=list)
    aside: list[Line] = field(default_factory=list)
    """Lines after it that are probably subheadings. They are kept with the annotation in case they are not."""
    warning: str = ""
    heading: Line | None = None
    """The subheading just before it."""
    attached: int = 1
    """How many of its lines something ties together. The rest only have nowhere else to go."""

    @property
    def likeness(self) -> int:
        first = self.lines[0]
        if len(self.lines) == 1 or first.likeness >= cues.CERTAIN:
            return first.likeness
        text = " ".join(line.body for line in self.lines[:_LOOK_AHEAD])
        shaped = cues.shape(text)
        return cues.likeness(text, shaped, cues.opening(text, shaped)) + 2 * first.is_marked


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
        if current and is_plainly_next(line, current.lines, habits) and len(line.text) < cues.LONG_ENTRY:
            blocks.append(Block([line]))
            continue
        following = lines[position + 1 : position + 1 + _LOOK_AHEAD]
        if line.likeness < LIKELY and _is_subheading(line, current, following, habits):
            heading = line
            if not line.is_formatted_apart and not headings.names_a_part_of_a_list(line.text):
                _keep_in_case(line, blocks)
        elif current and line.likeness < cues.CERTAIN and _is_annotation(line, current, following, habits):
            current.annotation.append(line)
        elif (
            current and not current.annotation and (points := start_points(line, current.lines, following, habits)) <= 0
        ):
            if current.attached == len(current.lines) and is_attached(line, current.lines[-1], habits):
                current.attached += 1
            elif line.shape[:1].isupper() and habits.whole and not current.lines[0].label:
                current.warning = MAY_BE_TWO
            current.lines.append(line)
            current.warning = current.warning or (MAY_BE_TWO if points > -_CLOSE_CALL else "")
        else:
            entry, annotation = separate_annotation(line)
            blocks.append(Block([entry], [annotation] if annotation else [], heading=heading))
            if current and not line.label and line.opening < Opening.NAME:
                is_close = not current.annotation and points < _CLOSE_CALL
                blocks[-1].warning = LACKS_ITS_AUTHOR if shares_the_author_above(line) else MAY_BE_A_PART * is_close
            heading = None
    return blocks


def _keep_in_case(subheading: Line, blocks: list[Block]) -> None:
    """A line that is only guessed to be a subheading must not vanish."""
    if blocks:
        blocks[-1].aside.append(subheading)
    else:
        blocks.append(Block([subheading]))


def _is_subheading(line: Line, current: Block | None, following: Sequence[Line], habits: Habits) -> bool:
    if len(line.body) > 2 * headings.LONGEST or line.opening >= Opening.NAME or cues.ADDRESS.search(line.body):
        return False
    if line.paragraph.outline and line.likeness <= POSSIBLE and not cues.has_date(line.shape):
        return True
    if leading_phrase(line.body, "continuing") or line.shape[:1].islower() or cues.has_date(line.shape):
        return False
    before = (current.annotation or current.lines)[-1] if current else None
    if before and not line.gap and not line.is_formatted_apart and (habits.wrapped or not has_ended(before)):
        return False
    if headings.names_a_part_of_a_list(line.text):
        return True
    if not following or following[0].is_prose or (starts_with_address(following[0]) and not line.is_formatted_apart):
        return False
    after = following[0]
    if not (after.label or after.opening or after.likeness >= LIKELY or after.stands_out):
        return False
    if line.label and line.label_kind == after.label_kind and not _restarts(line, after):
        return False
    is_bare_phrase = len(line.body) < 50 and not re.search(r"[.,\d]", line.body) and not (line.label or line.soft)
    return line.stands_out or (is_bare_phrase and not habits.loose)


def _restarts(line: Line, after: Line) -> bool:
    return after.number is None or line.number is None or after.number != line.number + 1


def _is_annotation(line: Line, current: Block, following: Sequence[Line], habits: Habits) -> bool:
    first = current.lines[0]
    is_under = line.indent > first.indent + 150
    if line.label and habits.labelled and line.label_kind == first.label_kind and not is_under:
        return False
    if not line.label and line.paragraph.region == "bibliography" and _is_set_like(line, first) and line.likeness >= 0:
        return False
    if habits.wrapped and len(line.text) < habits.width * 1.2 and not line.body.isdigit():
        return _is_wrapped_annotation(line, current, following, habits)
    if current.annotation:
        if habits.labelled and not (line.label and line.label_kind == first.label_kind):
            return line.likeness < LIKELY or not line.opening
        is_named = line.opening >= Opening.NAME or (line.opening and _is_set_like(line, first))
        is_brief = len(line.body) < 250 and cues.has_date(line.shape) and not line.soft
        return line.likeness < (POSSIBLE if is_named or is_brief else 3)
    if _NOTE_LABEL.match(line.body):
        return True
    if line.label and (is_under or not first.label):
        return line.likeness < POSSIBLE and not cues.has_date(line.shape)
    if line.body.isdigit():  # a page's number, in text that was copied from a PDF
        return len(line.body) < 4 and current.lines[-1].text.endswith(".") and line.gap > 0
    is_finished = current.likeness >= 3 and not cues.is_only_names(
        " ".join(part.shape for part in current.lines[:_LOOK_AHEAD])
    )
    if line.likeness >= 0 and not habits.annotated:
        return False
    if line.is_prose:
        return len(line.body) > 120 or (is_finished and not line.shape[:1].islower())
    is_sentence = line.likeness <= 0 and line.shape[:1].isupper() and len(line.body.split()) > 12
    introduces = line.likeness <= 0 and line.stands_out and bool(following) and following[0].is_prose
    return is_finished and (introduces or (is_sentence and has_ended(current.lines[-1])))


def _is_wrapped_annotation(line: Line, current: Block, following: Sequence[Line], habits: Habits) -> bool:
    """One short line says little, so it is judged together with the next few."""
    before = (current.annotation or current.lines)[-1]
    is_set_off = line.gap > 0 or (len(before.text) < habits.width * 0.8 and not habits.spaced and has_ended(before))
    if not is_set_off and not current.annotation:
        return False
    if not is_set_off and (habits.spaced or line.opening < Opening.NAME):
        return True
    passage = Block([line, *takewhile(lambda other: not other.gap and other.opening < Opening.NAME, following)])
    if current.annotation:
        return passage.likeness < 3
    return passage.likeness <= 0 and sum(len(part.text) for part in passage.lines) > 100 and current.likeness >= 3


def _is_set_like(line: Line, other: Line) -> bool:
    return (line.paragraph.style, line.indent, line.soft) == (other.paragraph.style, other.indent, other.soft)
