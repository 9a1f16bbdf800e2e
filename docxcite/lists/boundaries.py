"""Whether a line goes on with the entry above it.

Plain cases are settled by rule. The rest are weighed by a logistic regression over named clues, whose weights
`python -m tools.training.train_boundaries` learns.
"""

import json
import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from docxcite.lists import entry_signs
from docxcite.lists.break_features import clues
from docxcite.lists.endings import ends_in_address, has_ended, is_cut_name, is_fragment, is_left_open, is_tail_of
from docxcite.lists.entry_signs import Opening
from docxcite.lists.habits import Habits
from docxcite.lists.lines import Line
from docxcite.lists.shapes import IN, shape
from docxcite.lists.words import WORD, is_made_of, leading_phrase
from docxcite.text.lexicon import word_set
from docxcite.text.years import YEAR_WITH_LETTER

WEIGHTS = Path(__file__).with_name("boundaries.json")
DECISIVE = 20.0
_LEANING = -1.0
_TELLING_MARKS, _TITLE_WORDS = 6, 4
_IN_A_BOOK = re.compile(rf"{IN}(?::| [A-Z]\.)")
# Without a colon, "En" and "Em" start titles as often as they introduce a book.
_IN_ANYWHERE = re.compile(rf"\bIn\b|[.,] in\b|\b{IN}:")
_INDEXES = re.compile("Scholar|PubMed|Cross ?[Rr]ef|View Article")
_NUMBER = re.compile(r"\d+")
_DOMAIN = re.compile(r"[\w.-]+\.[a-z]{2,3}/")
_EARLY_DATE = re.compile(
    rf"""[A-Za-z][^\d()"]{{3,150}}(?:\({YEAR_WITH_LETTER}\)[.:,;]?|[,.] {YEAR_WITH_LETTER}[.:]) +["'A-Z]\D{{12}}"""
)
_PAGES_AND_STOP = re.compile(r"\d-\d+\.$")


@cache
def _weights() -> dict[str, float]:
    weights: dict[str, float] = json.loads(WEIGHTS.read_text(encoding="utf-8"))["weights"]
    return weights


def odds_of_break(line: Line, entry: Sequence[Line], following: Sequence[Line], habits: Habits) -> float:
    """The log-odds that the line is no part of `entry`, the one so far. `following` is the next few lines."""
    if settled := settled_odds(line, entry, habits):
        return settled
    weights = _weights()
    odds = sum([weights.get(clue, 0.0) for clue in clues(line, entry, following, habits)])
    return min(odds, _LEANING) if _is_lone_address(line, entry, following) else odds


def _is_lone_address(line: Line, entry: Sequence[Line], following: Sequence[Line]) -> bool:
    """Between two authors' works, it more often belongs to the first than stands for a work itself."""
    if line.gap or not following or not entry_signs.starts_with_address(line.body):
        return False
    is_between = bool(entry[0].opening and following[0].opening)
    return is_between and not any(entry_signs.ADDRESS.search(part.text) for part in entry)


def settled_odds(line: Line, entry: Sequence[Line], habits: Habits) -> float:
    """Zero where no rule applies."""
    before = entry[-1]
    if runs_on(before, line):
        return -DECISIVE
    if line.label or is_plainly_next(line, entry, habits):
        return DECISIVE
    cell, cell_before = line.paragraph.cell, before.paragraph.cell
    if (cell and cell[:2]) != (cell_before and cell_before[:2]):
        return -DECISIVE if _is_address_in_next_row(line, entry) else DECISIVE
    if _plainly_goes_on(line, entry, habits):
        return -DECISIVE
    return DECISIVE if _plainly_stands_alone(line, entry, habits) else 0


def _is_address_in_next_row(line: Line, entry: Sequence[Line]) -> bool:
    """A row that holds only "DOI: …" belongs to the row above. So does a bare address, if that row has none."""
    cell, above = line.paragraph.cell, entry[0].paragraph.cell
    if not (cell and above) or (cell[0], cell[2]) != (above[0], above[2]) or entry[0].likeness < entry_signs.LIKELY:
        return False
    is_only_address = entry_signs.starts_with_address(line.body) and " " not in line.body
    return _locates(line, entry[-1]) or (is_only_address and not entry_signs.ADDRESS.search(entry[-1].text))


def runs_on(before: Line, line: Line) -> bool:
    """The paragraph mark between them is deleted, so Word shows them as one."""
    return before.paragraph.runs_on and before.index != line.index and not line.gap


def starts_cut_entry(line: Line, entry: Sequence[Line], following: Sequence[Line], habits: Habits) -> bool:
    """An entry that was broken within its first names. Alone, its first line would pass for a subheading."""
    if not following or habits.wrapped or line.label or (line.soft and habits.paragraphed):
        return False
    is_finished = not entry or (_may_be_whole(entry) and not _IN_ANYWHERE.search(entry[-1].shape[-40:]))
    return is_finished and is_cut_name(line, following[0])


def _plainly_goes_on(line: Line, entry: Sequence[Line], habits: Habits) -> bool:
    before = entry[-1]
    if before.text.endswith((" In", " In:", " in:")):
        return True
    if line.gap < 3 and (_IN_A_BOOK.match(line.shape) or _locates(line, before)):
        return True
    if _is_next_column(line, entry) or _translates(line, entry):
        return True
    if line.gap or line.is_formatted_apart:
        return False
    if is_tail_of(before, line) or (len(entry) == 1 and is_cut_name(before, line)):
        return True
    if line.soft and habits.breaks_within and not _is_next_in_paragraph(line, entry):
        return True
    if (
        len(entry) == 1
        and len(before.body) < 20
        and before.body[-1:].isalpha()
        and is_fragment(line)
        and not habits.loose
    ):
        return not entry_signs.ADDRESS.search(before.text + line.text[:20])
    is_rest = before.text[-1] in "-_=?&" or entry_signs.REST_OF_ADDRESS.match(line.text)
    if (
        is_rest
        and ends_in_address(before)
        and not (line.opening or entry_signs.starts_with_address(line.text) or _DOMAIN.match(line.text))
    ):
        return True
    is_imprint = len(line.text) < 50 and line.opening < Opening.NAME and entry_signs.is_imprint(line.shape)
    if (
        is_imprint
        and entry[0].opening == Opening.NAME_AND_DATE
        and not any(entry_signs.has_imprint(part.shape) for part in entry)
    ):
        return True
    is_numbered_and_wrapped = habits.labelled and habits.wrapped and bool(entry[0].label)
    return habits.stanzas or (
        is_numbered_and_wrapped and not (has_ended(before) and entry_signs.ends_as_entry(before.shape, publisher=False))
    )


def _is_next_column(line: Line, entry: Sequence[Line]) -> bool:
    """A row with a number in its first cell is one work, whose title, author and year may each have a cell."""
    return bool(entry[0].label_line and line.paragraph.cell) and line.paragraph.cell != entry[-1].paragraph.cell


def _translates(line: Line, entry: Sequence[Line]) -> bool:
    """Chinese journals repeat a numbered entry in English, with the same year and pages."""
    first = entry[0]
    if len(entry) > 1 or not first.label or "¤" not in first.shape or "¤" in line.shape:
        return False
    numbers = _NUMBER.findall(first.shape)
    return bool(numbers) and numbers[-3:] == _NUMBER.findall(line.shape)[-3:]


def is_copied_link(line: Line) -> bool:
    """ "[PubMed] [Google Scholar]"."""
    return len(line.text) < 80 and bool(_INDEXES.search(line.text)) and is_made_of(line.text, "index_link")


def _plainly_stands_alone(line: Line, entry: Sequence[Line], habits: Habits) -> bool:
    before = entry[-1]
    if habits.stanzas or (not habits.labelled and _is_next_in_field(line, before)):
        return True
    if (
        entry_signs.starts_with_address(line.body)
        and entry_signs.starts_with_address(entry[0].body)
        and not is_left_open(before)
    ):
        return True
    if not line.soft and habits.breaks_within and "\n" in line.paragraph.text.text and _is_whole_paragraph(line, entry):
        return True
    if line.opening == Opening.NAME_AND_DATE and _is_second_dated_work(line, entry):
        return True
    if habits.dated and not (habits.wrapped or line.soft) and _repeats_early_date(line, entry):
        return True
    if len(entry) == 1 and not (habits.wrapped or line.soft) and _is_next_of_its_kind(line, before):
        return True
    if not has_ended(before):
        return False
    if line.is_formatted_apart and not (line.soft or line.likeness > 0 or entry[0].is_formatted_apart):
        return before.likeness >= entry_signs.CERTAIN and not line.text.endswith(".")
    if len(entry) == 1 and not (habits.wrapped or line.soft) and _is_built_alike(line, before):
        return True
    if entry_signs.starts_with_year(line.shape):  # the next work under one author
        is_under_author = entry_signs.starts_with_year(entry[0].shape) or (
            len(entry) > 1 and entry_signs.is_only_names(entry[0].shape)
        )
        return is_under_author and any(entry_signs.starts_with_year(part.shape) for part in entry)
    is_complete = before.likeness >= entry_signs.CERTAIN and bool(_PAGES_AND_STOP.search(before.shape[-12:]))
    is_idle = line.likeness <= 0 and line.shape[:1].islower() and not leading_phrase(line.body, "cannot_start")
    is_idle = is_idle or entry_signs.is_date_alone(line.shape)
    return is_complete and is_idle and not (line.soft or habits.wrapped or ends_in_address(before))


def _is_next_of_its_kind(line: Line, before: Line) -> bool:
    """It is punctuated just as the dated line above, or is a title and its address after a whole entry."""
    if is_left_open(before) or not line.shape[:1].isupper():
        return False
    marks = entry_signs.punctuation(line.shape)
    if "Y" in marks and len(marks) >= _TELLING_MARKS and marks == entry_signs.punctuation(before.shape):
        return True
    is_whole = before.likeness >= entry_signs.LIKELY and entry_signs.ends_as_entry(before.shape, publisher=False)
    return (is_whole or is_title_and_address(before)) and is_title_and_address(line)


def is_title_and_address(line: Line) -> bool:
    """ "Pathfinding on Grid Maps https://…", but not "Journal of Maps, 3(2), 1-9. https://…"."""
    address = entry_signs.ADDRESS.search(line.body)
    title = line.shape[: address.start()] if address else ""
    if len(title.split()) < _TITLE_WORDS or any(map(str.isdigit, title)) or not title[0].isupper():
        return False
    is_imprint = not word_set("imprint").isdisjoint(WORD.findall(line.body[: len(title)].lower()))
    return not (is_imprint or leading_phrase(line.body, "cannot_start", "in") or line.is_prose)


def _is_whole_paragraph(line: Line, entry: Sequence[Line]) -> bool:
    """Without its line breaks, the paragraph that this line starts is a reference, and so is the entry above."""
    text = line.paragraph.text.text[line.start :].replace("\n", "")
    shaped = shape(text)
    opening = entry_signs.opening(text, shaped)
    if opening == Opening.NAME_AND_DATE:
        return _may_be_whole(entry) or any(entry_signs.has_date(part.shape) for part in entry[-8:])
    return _may_be_whole(entry) and (
        opening >= Opening.NAME or (opening > 0 and entry_signs.likeness(text, shaped, opening) >= entry_signs.LIKELY)
    )


def _is_second_dated_work(line: Line, entry: Sequence[Line]) -> bool:
    """Authors and a date, after authors, a date and a title. They may be the editors of a book, though."""
    so_far = " ".join(part.shape for part in entry[:8])
    is_titled = entry_signs.opening(so_far, so_far) == Opening.NAME_AND_DATE and not entry_signs.is_only_names(so_far)
    may_be_editors = bool(_IN_ANYWHERE.search(so_far[-120:])) and not has_ended(entry[-1])
    return is_titled and not (may_be_editors or entry[-1].text.endswith(("&", " and", " from", " of")))


def _repeats_early_date(line: Line, entry: Sequence[Line]) -> bool:
    """Both have a few words, a year and a title. This holds when a slip has spoilt the names."""
    so_far = " ".join(part.shape for part in entry[:8])
    start = shape(line.paragraph.text.text[line.start : line.start + 200].replace("\n", ""))
    if not (start[:1].isupper() and _EARLY_DATE.match(start) and _EARLY_DATE.match(so_far)):
        return False
    is_cut_short = entry[-1].text[-1].isalpha() or entry[-1].text[-1] == "&"
    return not (is_cut_short or _IN_ANYWHERE.search(so_far[-60:]) or leading_phrase(line.body, "cannot_start"))


def _is_next_in_paragraph(line: Line, entry: Sequence[Line]) -> bool:
    """Whether there is strong evidence that a line break starts another entry."""
    if line.opening == Opening.NAME_AND_DATE and line.shape[:1].isupper():
        return len(entry) > 1 or len(entry[0].text) > 30
    return _may_be_whole(entry) and (
        line.likeness >= entry_signs.LIKELY or bool(line.opening) or entry_signs.starts_with_address(line.body)
    )


def _may_be_whole(entry: Sequence[Line]) -> bool:
    is_cited = any(entry_signs.has_date(line.shape) or entry_signs.ADDRESS.search(line.shape) for line in entry[-8:])
    return (
        is_cited
        and not is_left_open(entry[-1])
        and (has_ended(entry[-1]) or entry[-1].soft or len(entry[-1].text) > 60)
    )


def _is_built_alike(line: Line, before: Line) -> bool:
    """Two dated lines in one house style: "MEMO 1 / Berg / Ice / 2001" and "MEMO 2 / Holm / Mud / 2002"."""
    if line.text[:4] != before.text[:4] or not (
        entry_signs.has_date(line.shape) and entry_signs.has_date(before.shape)
    ):
        return False
    return entry_signs.head_pattern(line.shape)[:5] == entry_signs.head_pattern(before.shape)[:5]


def _locates(line: Line, before: Line) -> bool:
    """It says where or when the work above was found: "Retrieved from ...", or a DOI."""
    if line.opening >= Opening.NAME:
        return False
    address = entry_signs.ADDRESS.search(line.body)
    if address and entry_signs.ADDRESS.search(before.text):
        return line.body[:4].lower() == "doi:" != before.body[:4].lower()
    if address and address.start() < 25 and ("doi" in line.body[:20] or leading_phrase(line.body, "cannot_start")):
        return not line.body.startswith(("Source", "Link", "URL-"))
    return bool(leading_phrase(line.body, "locating"))


def _is_next_in_field(line: Line, before: Line) -> bool:
    """A reference manager gives each work one paragraph."""
    is_in_field = line.paragraph.region == before.paragraph.region == "bibliography" and not line.soft
    is_set_alike = (line.paragraph.style, line.paragraph.left) == (before.paragraph.style, before.paragraph.left)
    return (
        is_in_field
        and is_set_alike
        and has_ended(before)
        and not (entry_signs.starts_with_address(line.body) or leading_phrase(line.body, "cannot_start"))
    )


def is_plainly_next(line: Line, entry: Sequence[Line], habits: Habits) -> bool:
    """One whole reference after another, which is nearly every case and needs no weighing."""
    before = entry[-1]
    if line.likeness < entry_signs.LIKELY or before.paragraph.runs_on:
        return False
    if line.label or habits.labelled:
        return bool(line.label) and line.likeness >= entry_signs.CERTAIN
    if len(entry) > 1 or len(before.text) < 50 or line.soft or not habits.whole or not line.opening:
        return False
    if before.text[-1] not in ".0123456789" and not ends_in_address(before):
        return False
    if line.opening >= Opening.NAME and min(line.likeness, before.likeness) >= entry_signs.CERTAIN:
        return True
    is_dated = entry_signs.has_date(line.shape) and entry_signs.has_date(before.shape) and len(line.text) > 60
    return (
        is_dated
        and before.likeness >= entry_signs.LIKELY
        and entry_signs.ends_as_entry(before.shape)
        and not entry_signs.is_only_names(before.shape)
    )
