"""Whether a line starts an entry or goes on with the one before: points for a start, against points for going on."""

import re
from collections.abc import Sequence

from docxcite.read.lists import cues
from docxcite.read.lists.cues import LIKELY, Opening
from docxcite.read.lists.habits import Habits, sort_key
from docxcite.read.lists.lines import Line
from docxcite.read.lists.words import leading_phrase, words

DECISIVE = 10.0
_LOOK_AHEAD = 8
_STARTS_WITH_ADDRESS = re.compile(r"[<(\[]?(?:https?:|www\.|ftp:|10\.\d{4,5}/)", re.IGNORECASE)
_STARTS_WITH_IN = re.compile(r"(?:In|En|Em|Dans)(?::| [A-Z]\.)|[\[(][A-Za-z ]{3,20}[\]).]|//")
_STARTS_WITH_YEAR = re.compile(r"\(?(?:1[5-9]|20)\d\d[a-z]?\)?[.:,]? +[\"'A-Z][^\d]{12}")
_IMPRINT = re.compile(r"[A-Z][A-Za-z.,/& -]{2,35}: ?[A-Z][^.:\d]{1,60}\.?$")
_LAST_WORD = re.compile(r"(?<![\w/.-])(\w+)(\.?)$")
_CLOSED = re.compile(r"""(?:(?:\w\w|\d [a-z]|[\d)\]"'/>.-]) ?\.|[\d)\]>])["']?$""")


def start_points(line: Line, entry: Sequence[Line], following: Sequence[Line], habits: Habits) -> float:
    """Above zero for a new entry. `entry` is the one so far, and `following` the next few lines."""
    before = entry[-1]
    if before.paragraph.runs_on and before.index != line.index and not line.gap:
        return -DECISIVE
    if line.label or is_plainly_next(line, entry, habits):
        return DECISIVE
    if before.text.endswith((" In", " In:", " in:")):
        return -DECISIVE
    so_far = " ".join(part.shape for part in entry[-_LOOK_AHEAD:])
    if starts_with_address(line):
        return _address_points(line, entry, so_far, habits)
    points = _own_points(line, habits) + _points_from_before(line, before, so_far, habits)
    points += _layout_points(line, before, habits)
    if habits.wrapped and habits.dated and line.opening < Opening.NAME_AND_DATE:
        # A long run of authors puts the date on a later line.
        is_dated = _joined_opening([line, *following[:4]]) >= max(Opening.NAME, line.opening + 1)
        points += 2 if is_dated else -3 * (line.opening < Opening.NAME)
    if habits.labelled and entry[0].label:
        resumed = next((other.number for other in following if other.label), None)
        skipped = resumed - entry[0].number - 1 if resumed and entry[0].number else None
        points -= 1 if skipped == 1 else DECISIVE if skipped == 0 or habits.wrapped else 6
    if habits.sorted and abs(points) < 4 and (key := sort_key(line)):
        upper = next((sort_key(other) for other in following if other.opening >= Opening.NAME), "")
        points += 1.5 * _is_closed(before) if sort_key(entry[0]) <= key <= (upper or key) else -1.5
    return points


def is_attached(line: Line, before: Line, habits: Habits) -> bool:
    """Whether something shows that the line goes on from the one before. After the last entry, nothing less will do."""
    if not line.gap and (line.soft or before.paragraph.runs_on or (habits.hangs and not habits.is_at_margin(line))):
        return True
    if line.paragraph.region == "bibliography" or (line.paragraph.cell and before.paragraph.cell):
        return True
    if line.gap > before.gap + 1 or line.paragraph.cell or before.paragraph.cell:
        return False
    if _is_left_open(before) or starts_with_address(line) or leading_phrase(line.body, "continuing"):
        return True
    if line.gap and habits.spaced:
        return False
    if cues.ADDRESS.search(before.text.rsplit(maxsplit=1)[-1]) and cues.REST_OF_ADDRESS.match(line.text):
        return True
    is_full = habits.wrapped and len(before.text) + len(line.text.split(maxsplit=1)[0]) > habits.width * 0.85
    is_unfinished = not _is_closed(before) or cues.is_only_names(before.shape)
    has_second_date = cues.has_date(line.shape) and cues.has_date(before.shape)
    is_imprint = line.likeness >= cues.POSSIBLE + has_second_date or bool(_IMPRINT.match(line.shape))
    return is_full or is_imprint or (is_unfinished and line.likeness >= 0)


def shares_the_author_above(line: Line) -> bool:
    """Some styles give the author once, and start each further work with its year."""
    return bool(_STARTS_WITH_YEAR.match(line.shape))


def _joined_opening(lines: Sequence[Line]) -> Opening:
    return cues.opening(" ".join(line.body for line in lines), " ".join(line.shape for line in lines))


def is_plainly_next(line: Line, entry: Sequence[Line], habits: Habits) -> bool:
    """One whole reference after another, which is nearly every case and needs no weighing."""
    before = entry[-1]
    if line.likeness < cues.CERTAIN or before.paragraph.runs_on:
        return False
    if line.label or habits.labelled:
        return bool(line.label)
    is_whole = len(entry) == 1 and len(before.text) > 60 and before.text[-1] in ".0123456789" and not line.soft
    return is_whole and habits.whole and line.opening >= Opening.NAME and before.likeness >= cues.CERTAIN


def starts_with_address(line: Line) -> bool:
    return bool(_STARTS_WITH_ADDRESS.match(line.body))


def _address_points(line: Line, entry: Sequence[Line], so_far: str, habits: Habits) -> float:
    """An address belongs to the entry before, unless that has its own or the line is set apart like an entry."""
    if _is_left_open(entry[-1]) or (habits.labelled and entry[0].label) or (line.soft and habits.paragraphed):
        return -DECISIVE
    if habits.wrapped and not line.gap and len(entry[-1].text) + len(line.text) > habits.width:
        return -3
    if cues.ADDRESS.search(so_far):
        return -3 if "doi" in line.body[:20] or (habits.spaced and not line.gap) else 3
    is_set_apart = habits.spaced and line.gap and habits.is_at_margin(line)
    return 3 if (is_set_apart and "doi" not in line.body[:20]) or line.opening >= Opening.NAME else -DECISIVE


def _own_points(line: Line, habits: Habits) -> float:
    points = (0, 1.5, 3, 4.5)[line.opening] + (1.5 if habits.whole else -1 if habits.wrapped else 0)
    points += 6 * habits.loose + (line.likeness >= LIKELY and not habits.wrapped) + 2 * (line.paragraph.region == "bibliography")
    if line.opening < Opening.NAME:
        first = line.shape[:1]
        if leading_phrase(line.body, "continuing") or _STARTS_WITH_IN.match(line.shape):
            points -= 6
        elif _IMPRINT.match(line.shape) and not habits.loose:
            points -= 4
        elif shares_the_author_above(line):
            points += 0 if habits.wrapped else 1
        elif not (first.isupper() or first in "\"'¤-_*"):
            points -= 4 if line.likeness < LIKELY or not habits.whole else 2
        elif habits.dated and not line.opening:
            points -= 1
    if not habits.wrapped and not (cues.has_date(line.shape) or cues.ADDRESS.search(line.shape)):
        points -= 0.5 if line.opening else 2
    return points - (len(line.body) < 30 and not line.opening)


def _points_from_before(line: Line, before: Line, so_far: str, habits: Habits) -> float:
    points = 0.0
    if line.opening and line.likeness >= LIKELY and cues.has_date(line.shape) and cues.has_date(so_far):
        points += 1 if habits.wrapped else 2  # a second date
    if _is_left_open(before):
        points -= 4
    elif cues.ADDRESS.search(before.shape) and (line.opening or cues.ADDRESS.search(line.shape)):
        points += 1.5  # an address comes last
    elif not _is_closed(before):
        points -= 2 if habits.wrapped or line.opening < Opening.NAME else 1
    if cues.is_only_names(so_far):
        points -= 2 if line.opening >= Opening.NAME and cues.has_date(so_far) else 7
    elif not (cues.has_date(so_far) or cues.ADDRESS.search(so_far)):
        points -= 3 if habits.wrapped else 2
    if habits.wrapped and not cues.ADDRESS.search(before.shape):
        # Had the line gone on, its first word would have fitted on the line before.
        room = habits.width - len(before.text) - len(line.text.split(maxsplit=1)[0])
        points += 3.5 if room > habits.width * 0.2 else 1.5 if room > 2 else 0
    return points


def _layout_points(line: Line, before: Line, habits: Habits) -> float:
    points = 0.0
    cell, cell_before = line.paragraph.cell, before.paragraph.cell
    if cell != cell_before:
        points += -3 if cell and cell_before and cell[:2] == cell_before[:2] else 5 if habits.labelled else 8
    elif habits.spaced:
        points += 4 if line.gap else -6 if habits.wrapped else -2 if line.opening >= Opening.NAME else -4
    elif line.gap and not before.gap:
        points += 1
    if line.soft and habits.paragraphed and not line.gap:
        points -= 3
    elif line.paragraph.first_line < 0 and line.paragraph.first_line == before.paragraph.first_line and has_ended(before):
        points += 3.5 * (not line.soft and not habits.wrapped)  # who sets a hanging indent has no need to break entries
    if habits.aligned and not habits.is_at_margin(line):
        points -= 4 if habits.hangs else 2
    elif habits.hangs and not line.soft:
        points += 4
    return points


def has_ended(line: Line) -> bool:
    return _is_closed(line) and not _is_left_open(line)


def _is_closed(line: Line) -> bool:
    return bool(_CLOSED.search(line.shape[-6:]) or cues.ADDRESS.search(line.shape))


def _is_left_open(line: Line) -> bool:
    if line.shape.endswith((",", ":", ";", "&", "-", "(", ',"', " /")):
        return True
    last = _LAST_WORD.search(line.body[-12:])
    if last and last[2]:
        return last[1] in ("pp", "vol", "Vol", "no", "No")
    return bool(last and (last[1] in words("joining") or last[1] == "In"))
