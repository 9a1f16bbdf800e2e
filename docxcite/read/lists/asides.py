"""The lines in a list that are no part of an entry: subheadings, annotations and running heads."""

import re
from collections.abc import Sequence
from itertools import takewhile

from docxcite.read.lists import cues, headings
from docxcite.read.lists.blocks import LOOK_AHEAD, Block
from docxcite.read.lists.cues import LIKELY, POSSIBLE, Opening
from docxcite.read.lists.endings import ends_in_address, has_ended
from docxcite.read.lists.habits import Habits
from docxcite.read.lists.lines import Line
from docxcite.read.lists.words import leading_phrase

_RUNNING_HEAD = re.compile(r"(?:[A-Z][A-Za-z'-]+ +){0,3}\d{1,3}(?: of \d+)?")
_QUOTATION = re.compile(r'" ?\((?:[A-Za-z&., ]+(?:\d{4}, )?)?(?:pp?\. ?)?\d{1,3}(?:-\d+)?\)\.?$')
_NOTE_LABEL = re.compile(r"(?:Annotation|Summary|Abstract|Notes?|Comments?|Keywords|Evaluation|Relevance)\s?:")


def is_running_head(line: Line, habits: Habits) -> bool:
    """A page's number or running head: "Lee 8"."""
    return not line.label and bool(_RUNNING_HEAD.fullmatch(line.shape)) and not habits.loose


def is_subheading(
    line: Line, current: Block | None, following: Sequence[Line], habits: Habits, may_break: bool
) -> bool:
    if not (may_break or (line.text.endswith(":") and headings.names_a_part_of_a_list(line.text))):
        return False
    if line.paragraph.runs_on or (line.label_kind == "bracket" and not line.paragraph.outline):
        return False
    if len(line.body) > 2 * headings.LONGEST or line.opening >= Opening.NAME or cues.ADDRESS.search(line.body):
        return False
    if current and _is_set_like(line, current.lines[0]) and _is_listed_like(line, current.lines[0]):
        return headings.names_a_part_of_a_list(line.text)
    if line.is_formatted_apart and current and not current.lines[0].is_formatted_apart and _is_bare_phrase(line):
        return bool(line.paragraph.outline) or not (following and following[0].is_prose)
    if (
        line.is_formatted_apart
        and following
        and following[0].opening >= Opening.NAME
        and not (line.opening or following[0].is_formatted_apart or line.text.endswith("."))
    ):
        return True
    if following and not following[0].label and leading_phrase(following[0].body, "continuing"):
        return False
    if line.paragraph.outline and line.likeness <= POSSIBLE and not cues.has_date(line.shape):
        return True
    if leading_phrase(line.body, "continuing") or line.shape[:1].islower() or cues.has_date(line.shape):
        return False
    before = (current.annotation or current.lines)[-1] if current else None
    is_set_off = line.gap or line.is_formatted_apart or line.text.endswith(":")
    if before and not is_set_off and (habits.wrapped or not has_ended(before)):
        return False
    if headings.names_a_part_of_a_list(line.text):
        return True
    if (
        not following
        or following[0].is_prose
        or (cues.starts_with_address(following[0].body) and not line.is_formatted_apart)
    ):
        return False
    after = following[0]
    if not (after.label or after.opening or after.likeness >= LIKELY or after.stands_out):
        return False
    if line.label and line.label_kind == after.label_kind and not _restarts(line, after):
        return False
    return line.stands_out or (_is_bare_phrase(line) and not (habits.loose or habits.stanzas))


def _is_listed_like(line: Line, entry: Line) -> bool:
    """It shares with an entry what would otherwise set it apart, or a bibliography field."""
    if line.is_formatted_apart:
        return (
            entry.is_formatted_apart
            and not line.paragraph.outline
            and line.paragraph.centered == entry.paragraph.centered
            and not _is_bare_phrase(line)
        )
    return line.paragraph.region == entry.paragraph.region == "bibliography" and not line.stands_out


def _is_bare_phrase(line: Line) -> bool:
    return len(line.body) < 50 and not re.search(r"[.,\d]", line.body) and not (line.label or line.soft)


def _restarts(line: Line, after: Line) -> bool:
    return after.number is None or line.number is None or after.number != line.number + 1


def is_annotation(line: Line, current: Block, following: Sequence[Line], habits: Habits, breaks: bool) -> bool:
    first = current.lines[0]
    is_under = line.indent > first.indent + 150
    if line.label and habits.labelled and line.label_kind == first.label_kind and not is_under:
        return False
    if (
        not line.label
        and line.paragraph.region == "bibliography"
        and _is_set_like(line, first)
        and (line.likeness >= 0 or len(line.text) < 100)
    ):
        return False
    if line.number and line.likeness >= LIKELY and not is_under:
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
    is_finished = current.likeness >= 3 and not cues.is_only_names(
        " ".join(part.shape for part in current.lines[:LOOK_AHEAD])
    )
    if is_finished and line.shape.startswith('"') and _QUOTATION.search(line.shape):
        return True
    if line.likeness >= 0 and not habits.annotated:
        return False
    if habits.annotated and breaks and line.likeness < LIKELY and not ends_in_address(line):
        if cues.has_prose_word(line.body) and not cues.ends_as_entry(line.shape, publisher=False):
            return True
        if line.likeness < POSSIBLE and not (line.opening or line.shape.startswith('"')):
            return True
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
