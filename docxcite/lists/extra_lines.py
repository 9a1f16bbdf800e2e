"""The lines in a list that are no part of an entry: subheadings, annotations and running heads."""

import re
from collections.abc import Sequence
from itertools import takewhile

from docxcite.lists import entry_signs, headings
from docxcite.lists.blocks import LOOK_AHEAD, Block
from docxcite.lists.endings import ends_in_address, has_ended, is_fragment, is_left_open
from docxcite.lists.entry_signs import LIKELY, POSSIBLE, Opening
from docxcite.lists.habits import Habits, is_comment_on, is_tagged_remark, sort_key
from docxcite.lists.lines import Line
from docxcite.lists.shapes import UNDATED
from docxcite.lists.words import leading_phrase
from docxcite.text.years import ANY_YEAR, ANY_YEAR_WITH_LETTER

_RUNNING_HEAD = re.compile(r"(?:[A-Z][A-Za-z'-]+ +){0,3}\d{1,3}(?: of \d+)?")
_QUOTATION = re.compile(rf'" ?\((?:[A-Za-z&., ]+(?:{ANY_YEAR}, )?)?(?:pp?\. ?)?\d{{1,3}}(?:-\d+)?\)\.?$')
_CITING_SENTENCE = re.compile(rf'[A-Z][^.:"()]{{40,300}} \([^()]{{0,60}}{ANY_YEAR}[^()]{{0,40}}\)\.')
_IN_BRACKETS = re.compile(r"\([^()]+\)\.?|\[[^\[\]]+ [^\[\]]+\]")
_OPEN_PERIOD = re.compile(rf" {ANY_YEAR} ?-$")  # Lecturer, Leeds, 2015-
_COLON = re.compile(r" ?\d{0,2}:")
_CITATION_ALONE = re.compile(rf"\([A-Z][^()\d]{{1,50}},? (?:{ANY_YEAR_WITH_LETTER}|{UNDATED})\)\.?")


def is_running_head(line: Line, habits: Habits) -> bool:
    """A page's number, its running head ("Lee 8"), a date, a word count or a note to oneself in brackets."""
    if not line.label and line.likeness < entry_signs.CERTAIN and is_stray(line):
        return True
    if is_in_brackets(line) and not (line.likeness > 0 or entry_signs.has_date(line.shape)):
        return True
    is_full_date = entry_signs.is_date_alone(line.shape) and sum(map(str.isdigit, line.text)) > 4
    return (is_full_date or is_page_head(line)) and not (line.label or habits.loose)


def is_in_brackets(line: Line) -> bool:
    """ "(Required by the faculty)", or "[Check the page numbers]"."""
    return bool(_IN_BRACKETS.fullmatch(line.text))


def is_page_head(line: Line) -> bool:
    return bool(_RUNNING_HEAD.fullmatch(line.shape))


def is_stray(line: Line) -> bool:
    """ "Word count: 2,480"."""
    end = (
        leading_phrase(line.text, "stray_label")
        if ":" in line.text[:20] and not entry_signs.ADDRESS.search(line.text)
        else 0
    )
    return bool(end and _COLON.match(line.text, end)) and not entry_signs.has_imprint(line.shape)


def is_subheading(
    line: Line, current: Block | None, following: Sequence[Line], habits: Habits, may_break: bool
) -> bool:
    after = following[0] if following else None
    if after and ((not line.label and headings.is_section(line.text)) or line in habits.sections):
        return True
    if current and _is_beside(line, current):
        return False
    if (
        after
        and not (current and is_left_open(current.lines[-1]))
        and _heads_what_follows(line, current, following, habits)
    ):
        return True
    if current and line.is_formatted_apart and _OPEN_PERIOD.search(current.lines[-1].shape[-8:]):
        return is_bare_phrase(line)
    if not (may_break or _follows_a_whole_entry(line, current, habits)) or _cannot_head(line, after):
        return False
    if current and _is_set_like(line, current.lines[0]) and _is_listed_like(line, current.lines[0]):
        return headings.names_a_part_of_a_list(line.text)
    if line.is_formatted_apart and current and not current.lines[0].is_formatted_apart and is_bare_phrase(line):
        return bool(line.paragraph.outline) or not (after and after.is_prose)
    if after and _is_set_above(line, after):
        return True
    if after and not after.label and leading_phrase(after.body, "cannot_start"):
        return False
    if line.paragraph.outline and line.likeness <= POSSIBLE and not entry_signs.has_date(line.shape):
        return True
    return _reads_as_subheading(line, current, after, habits)


def _heads_what_follows(line: Line, current: Block | None, following: Sequence[Line], habits: Habits) -> bool:
    """A year, "Invited talks", "Websites used:", or a heading in capitals above another."""
    after, above = following[0], current.lines[0] if current else None
    if line.text[0].isdigit():
        return len(line.text) < len("2020: ") and line in habits.years
    if line.label or line.soft or line.opening or entry_signs.ADDRESS.search(line.text):
        return False
    is_finished = not current or has_ended(current.lines[-1])
    if line.text.endswith(":") and not leading_phrase(line.text, "cannot_start", "in"):
        if after.label and (not above or above.label_kind == after.label_kind):
            return len(line.text) < headings.LONGEST
        if is_finished and after.opening and after.likeness >= LIKELY and not entry_signs.has_date(line.shape):
            return (
                len(line.text) < headings.LONGEST and not habits.wrapped and (not current or current.likeness >= LIKELY)
            )
    if not is_finished or habits.wrapped or habits.loose or (above and above.label):
        return False
    if is_bare_phrase(line) and line.text.isupper() and is_bare_phrase(after) and following[1:]:
        return bool(following[1].label or following[1].opening)
    return headings.names_a_career(line.text) or (bool(after.label) and is_bare_phrase(line))


def _cannot_head(line: Line, after: Line | None) -> bool:
    if line.paragraph.runs_on or (after and _is_rest_of_paragraph(after, line)):
        return True
    if line.label_kind == "bracket" and not line.paragraph.outline:
        return True
    return (
        len(line.body) > 2 * headings.LONGEST
        or line.opening >= Opening.NAME
        or bool(entry_signs.ADDRESS.search(line.body))
    )


def _is_set_above(line: Line, entry: Line) -> bool:
    """Its formatting alone shows that it heads the entry: "Week 2 (May 3, 2019)" in bold."""
    is_apart = line.is_formatted_apart and not entry.is_formatted_apart
    return is_apart and entry.opening >= Opening.NAME and not (line.opening or line.text.endswith("."))


def _reads_as_subheading(line: Line, current: Block | None, after: Line | None, habits: Habits) -> bool:
    if leading_phrase(line.body, "cannot_start") or line.shape[:1].islower() or entry_signs.has_date(line.shape):
        return False
    before = (current.annotation or current.lines)[-1] if current else None
    is_set_off = line.gap or line.is_formatted_apart or line.text.endswith(":")
    if before and not is_set_off and (habits.wrapped or not has_ended(before)):
        return False
    if headings.names_a_part_of_a_list(line.text):
        return True
    if not after or after.is_prose or (entry_signs.starts_with_address(after.body) and not line.is_formatted_apart):
        return False
    if not (after.label or after.opening or after.likeness >= LIKELY or after.stands_out):
        return False
    if line.label and line.label_kind == after.label_kind and not _restarts(line, after):
        return False
    is_title = habits.may_be_sorted and is_title_in_order(line, current, after)
    if (
        is_title
        and current
        and line.body.isupper()
        and not line.is_formatted_apart
        and current.lines[0].body[:3].isupper()
    ):
        return False  # in a list whose entries start in capitals
    return line.stands_out or (is_bare_phrase(line) and not (habits.loose or habits.stanzas or is_title))


def _follows_a_whole_entry(line: Line, current: Block | None, habits: Habits) -> bool:
    if line.text.endswith(":") and headings.names_a_part_of_a_list(line.text):
        return True
    if not current or habits.wrapped or line.soft or line.indent > current.lines[0].indent + 150:
        return False
    last = current.lines[-1]
    is_whole = last.text.endswith(".") and entry_signs.has_date(last.shape) and current.likeness >= 3
    return is_whole and (line.stands_out or not entry_signs.is_only_names(last.shape))


def _is_rest_of_paragraph(line: Line, before: Line) -> bool:
    if line.gap or before.is_formatted_apart:
        return False
    if not line.soft:
        return is_fragment(line) and not (
            (" " in before.text and line.opening) or headings.names_a_part_of_a_list(before.text)
        )
    is_in_names = (" " not in before.text and line.text[:2].isupper()) or before.text.endswith((",", ";", "-"))
    return is_fragment(line) or is_in_names or not (line.opening or before.stands_out)


def is_title_in_order(line: Line, above: Block | None, below: Line) -> bool:
    """A few words that stand where the alphabet puts them are a work's title, and no subheading."""
    lowest = sort_key(above.lines[0]) if above else ""
    return len(line.body.split()) > 2 and not below.label and lowest <= sort_key(line) <= sort_key(below)


def _is_listed_like(line: Line, entry: Line) -> bool:
    """It shares with an entry what would otherwise set it apart, or a bibliography field."""
    if line.is_formatted_apart:
        return (
            entry.is_formatted_apart
            and not line.paragraph.outline
            and line.paragraph.centered == entry.paragraph.centered
            and not is_bare_phrase(line)
        )
    return line.paragraph.region == entry.paragraph.region == "bibliography" and not line.stands_out


def is_bare_phrase(line: Line) -> bool:
    return len(line.body) < 50 and not re.search(r"[.,\d]", line.body) and not (line.label or line.soft)


def _restarts(line: Line, after: Line) -> bool:
    return after.number is None or line.number is None or after.number != line.number + 1


def is_annotation(line: Line, current: Block, following: Sequence[Line], habits: Habits, breaks: bool) -> bool:
    first = current.lines[0]
    is_under = line.indent > first.indent + 150
    if _is_plainly_annotation(line, current, habits):
        return True
    if line.label_kind == "bracket" and habits.labelled and not first.label:
        return False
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
        if habits.labelled and first.label and line.label_kind != first.label_kind:
            return line.likeness < LIKELY or not line.opening
        is_named = line.opening >= Opening.NAME or (line.opening and _is_set_like(line, first))
        is_cited = entry_signs.has_date(line.shape) or (
            ends_in_address(line)
            and not (entry_signs.starts_with_address(line.body) or entry_signs.has_prose_word(line.body))
        )
        is_brief = len(line.body) < 250 and is_cited and not line.soft
        return line.likeness < (POSSIBLE if is_named or is_brief else 3)
    if _is_labelled_remark(line):
        return True
    if line.label and (is_under or not first.label):
        return line.likeness < POSSIBLE and not entry_signs.has_date(line.shape)
    is_finished = current.likeness >= 3 and not entry_signs.is_only_names(
        " ".join(part.shape for part in current.lines[:LOOK_AHEAD])
    )
    if not (is_finished or breaks):
        return False
    if is_finished and line.shape.startswith('"') and _QUOTATION.search(line.shape):
        return True
    if line.likeness >= 0 and not habits.annotated:
        return False
    if habits.annotated and breaks and line.likeness < LIKELY and not ends_in_address(line):
        if entry_signs.has_prose_word(line.body) and not entry_signs.ends_as_entry(line.shape, publisher=False):
            return True
        if line.likeness < POSSIBLE and not (line.opening or line.shape.startswith('"')):
            return True
    if line.is_prose:
        return len(line.body) > 120 or (is_finished and not line.shape[:1].islower())
    is_sentence = line.likeness <= 0 and line.shape[:1].isupper() and len(line.body.split()) > 12
    introduces = line.likeness <= 0 and line.stands_out and bool(following) and following[0].is_prose
    return is_finished and (introduces or (is_sentence and has_ended(current.lines[-1])))


def _is_plainly_annotation(line: Line, current: Block, habits: Habits) -> bool:
    """Its place or form shows it, though it may hold dates and pages as references do."""
    first = current.lines[0]
    if _is_beside(line, current) and (line.likeness < LIKELY or line.opening < Opening.NAME):
        return not entry_signs.starts_with_address(line.body)
    if current.likeness < 3 or (line.opening and line.likeness >= LIKELY) or entry_signs.starts_with_address(line.body):
        return False
    if line.label_kind == "bullet" and first.label_kind != "bullet":
        return line.likeness < LIKELY and bool(first.opening) and not entry_signs.ADDRESS.search(line.body)
    if _is_labelled_remark(line) and line.likeness < LIKELY and not line.label:
        return True
    if not (line.opening or line.label or habits.wrapped) and _is_citing_sentence(line):
        return has_ended(current.lines[-1])
    if _CITATION_ALONE.fullmatch(line.shape):
        return line.body[1:4].lower() == first.body[:3].lower()
    return habits.commented and (is_comment_on(current.lines[-1], line) or (is_tagged_remark(line) and not line.label))


def _is_citing_sentence(line: Line) -> bool:
    """One sentence that ends with a citation."""
    found = _CITING_SENTENCE.fullmatch(line.shape)
    return bool(found) and sum(word.islower() for word in line.body.split()) > 7


def _is_beside(line: Line, entry: Block) -> bool:
    """It is in a later cell of a row that holds a whole reference."""
    cell, first = line.paragraph.cell, entry.lines[0]
    if not (cell and first.paragraph.cell and first.paragraph.cell[:2] == cell[:2] and first.paragraph.cell < cell):
        return False
    is_whole = first.likeness >= LIKELY and len(first.body) > 50 and not entry_signs.is_only_names(first.shape)
    return is_whole and not (line.label or entry_signs.has_imprint(line.shape))


def _is_labelled_remark(line: Line) -> bool:
    end = leading_phrase(line.body, "annotation_label") if ":" in line.body[:30] else 0
    return bool(end) and line.body[end:].lstrip().startswith(":")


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
