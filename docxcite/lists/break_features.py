"""What can be seen at the break between two lines, as names that `boundaries.json` has weights for.

After a change here, or in the cues and habits that these go by, learn the weights again.
"""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence

from docxcite.lists import entry_signs
from docxcite.lists.endings import ends_in_address, is_closed, is_left_open
from docxcite.lists.entry_signs import Opening
from docxcite.lists.habits import Habits, sort_key
from docxcite.lists.lines import Line
from docxcite.lists.shapes import IN
from docxcite.lists.words import leading_phrase

_RECENT = 8
_LENGTHS = (15, 30, 45, 60, 72, 85, 100, 115, 135, 200)
_LIKENESSES = (0, 1, 2, 4, 6)
_SHARES = (0.01, 0.25, 0.6)
_ROOM = (-0.15, 0.03, 0.12, 0.25, 0.5)
_STARTS_WITH_IN = re.compile(rf"{IN}(?::| [A-Z])|[\[(][A-Za-z ]{{3,20}}[\]).]|//")


def clues(line: Line, entry: Sequence[Line], following: Sequence[Line], habits: Habits) -> list[str]:
    """Each clue by itself, and the chief ones again with the kind of list, where they mean different things."""
    kind = "numbered" if habits.labelled and entry[0].label else habits.kind
    so_far = " ".join(part.shape for part in entry[-_RECENT:])
    start, end = _start(line), _end(entry[-1])
    chief = [
        "any",
        f"start {start}",
        f"end {end}",
        f"start {start} end {end}",
        *_of_content(line, entry, so_far, start, end),
        *_of_layout(line, entry, habits, start, end),
        *_of_neighbours(line, entry, following, habits),
    ]
    return [*chief, *[f"{kind}: {clue}" for clue in chief], *_of_words(line, entry[-1])]


def _start(line: Line) -> str:
    if line.opening >= Opening.NAME:
        return line.opening.name
    if entry_signs.starts_with_address(line.body):
        return "doi" if "doi" in line.body[:20] else "address"
    if leading_phrase(line.body, "cannot_start") or _STARTS_WITH_IN.match(line.shape):
        return "continuing"
    if line.opening:
        return line.opening.name
    if entry_signs.is_imprint(line.shape):
        return "imprint"
    if entry_signs.starts_with_year(line.shape):
        return "year"
    first = line.shape[:1]
    return "capital" if first.isupper() or first in "\"'¤-_*" else "small" if first.islower() else "other"


def _end(line: Line) -> str:
    if ends_in_address(line):
        return "address"
    return "open" if is_left_open(line) else "closed" if is_closed(line) else "word"


def _held(shaped: str) -> str:
    return f"{'date' * entry_signs.has_date(shaped)}+{'address' * bool(entry_signs.ADDRESS.search(shaped))}"


def _of_content(line: Line, entry: Sequence[Line], so_far: str, start: str, end: str) -> Iterator[str]:
    held, holds = _held(so_far), _held(line.shape)
    yield f"held {held} holds {holds}"
    yield f"held {held} start {start}"
    yield f"held {held} end {end}"
    yield f"holds {holds} start {start}"
    yield f"likeness {bisect(_LIKENESSES, line.likeness)} end {end}"
    yield f"likeness before {bisect(_LIKENESSES, entry[-1].likeness)} first {len(entry) == 1}"
    yield f"entry starts {_start(entry[0])} start {start}"
    yield f"entry ends {entry_signs.ends_as_entry(so_far)} line ends {entry_signs.ends_as_entry(line.shape)}"
    yield f"length {bisect(_LENGTHS, len(line.text))} ends {_end(line)}"
    yield f"length so far {bisect(_LENGTHS, len(so_far))}"
    if entry_signs.is_only_names(so_far):
        yield f"only names held {held} start {start}"
        yield f"only names, then named {line.opening >= Opening.NAME}"
    if so_far.count("(") > so_far.count(")") or so_far.count("[") > so_far.count("]") or so_far.count('"') % 2:
        yield f"unclosed, and {line.shape.count(')') > line.shape.count('(') or line.shape.count(chr(34)) % 2 > 0}"


def _of_layout(line: Line, entry: Sequence[Line], habits: Habits, start: str, end: str) -> Iterator[str]:
    first, before, paragraph = entry[0], entry[-1], line.paragraph
    gap = f"gap {min(line.gap, 2)} spaced {habits.spaced}"
    yield gap
    yield f"{gap} end {end}"
    yield f"gap {bool(line.gap)} gap above {bool(first.gap)} gap within {len(entry) > 1 and bool(before.gap)}"
    yield f"soft {line.soft} soft before {before.soft} paragraphed {habits.paragraphed} gap {bool(line.gap)}"
    yield f"soft {line.soft} paragraphed {habits.paragraphed} start {start}"
    yield f"indent {_step(line, first)} from last {_step(line, before)}"
    yield f"margin {habits.is_at_margin(line)} aligned {habits.aligned} hangs {habits.hangs} soft {line.soft}"
    yield f"length before {bisect(_LENGTHS, len(before.text))} end {end}"
    # Had the line gone on, would its first word have fitted on the line before?
    room = 1 - (len(before.text) + len(line.text.split(maxsplit=1)[0])) / max(1, habits.width)
    yield f"room {bisect(_ROOM, room)} end {end}"
    if not line.soft and paragraph.first_line < 0:
        yield f"hanging end {end}"
    if not line.soft and paragraph.region == "bibliography":
        yield f"field end {end}"
    if paragraph.cell:
        yield f"same cell {paragraph.cell == before.paragraph.cell}"
    if line.is_formatted_apart and not before.is_formatted_apart:
        yield "set apart"


def _step(line: Line, other: Line) -> str:
    return "same" if abs(line.indent - other.indent) < 150 else "deeper" if line.indent > other.indent else "less"


def _of_neighbours(line: Line, entry: Sequence[Line], following: Sequence[Line], habits: Habits) -> Iterator[str]:
    yield f"common start {bisect(_SHARES, habits.share_of_start(line))} named {line.opening > 0}"
    yield f"common end {bisect(_SHARES, habits.share_of_end(entry[-1]))}"
    end, is_full = _end(entry[-1]), 55 < len(entry[-1].text) < 125
    yield f"stops {habits.stops} end {end} full {is_full} named {line.opening > 0}"
    if is_full and line.opening < Opening.NAME and not line.gap:
        # The commonest break of all: Enter was pressed at the edge of the page.
        is_complete = entry_signs.ends_as_entry(entry[-1].shape.rstrip(".") + ".")
        yield f"at the edge, end {end} complete {is_complete}"
        yield f"at the edge, end {end} complete {is_complete} stops {habits.stops}"
        is_dated = entry_signs.has_date(line.shape[:80])
        yield f"at the edge, end {end} complete {is_complete} dated {habits.dated} {is_dated}"
    if entry_signs.starts_with_address(line.body):
        yield f"addresses below {habits.addresses_below} has one {bool(entry_signs.ADDRESS.search(entry[-1].text))}"
    yield f"dated {habits.dated} opening {line.opening}"
    yield f"next {_start(following[0]) if following else 'nothing'} ends {_end(line)} named {line.opening > 0}"
    if line.opening < Opening.NAME_AND_DATE and following and not is_closed(line):
        # A long run of authors puts the date on a later line.
        run = [line, *following[:3]]
        joined = entry_signs.opening(" ".join(part.body for part in run), " ".join(part.shape for part in run))
        yield f"opening {line.opening} joined {joined}"
    if number := entry[0].number:
        resumed = next((other.number for other in following if other.label), None)
        yield f"skipped {resumed and max(-1, min(2, resumed - number - 1))} {entry[0].label_kind == 'automatic'}"
    if habits.sorted and (key := sort_key(line)):
        upper = next((sort_key(other) for other in following if other.opening >= Opening.NAME), "")
        yield f"in order {sort_key(entry[0]) <= key <= (upper or key)}"


def _of_words(line: Line, before: Line) -> Iterator[str]:
    head, tail = entry_signs.head_pattern(line.shape), entry_signs.tail_pattern(before.shape)
    yield from (f"head {head[:count]}" for count in (1, 2, 3, 4, 6))
    yield from (f"tail {tail[-count:]}" for count in (1, 2, 3, 5))
    yield f"across {tail[-2:]} {head[:2]}"
    yield f"own tail {entry_signs.tail_pattern(line.shape)[-3:]}"
    yield f"first word {line.text.split(maxsplit=1)[0][:12].lower()}"
    yield f"last word {before.text.rsplit(maxsplit=1)[-1][-12:].lower()}"
