"""Lines that hold more than one thing: several entries, or an entry and its annotation."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from docxcite.lists import entry_signs
from docxcite.lists.entry_signs import Opening
from docxcite.lists.lines import Line
from docxcite.lists.shapes import EDITOR, UNDATED, shape
from docxcite.lists.words import number_marks
from docxcite.text.lexicon import any_of
from docxcite.text.years import ANY_YEAR, ANY_YEAR_WITH_LETTER, RECENT_YEAR

_YEAR = re.compile(rf"[ (]{RECENT_YEAR}[a-z]?[ ).,;:]|\({any_of('no_date')}\.\)")
# After a full stop that ends no initial, or after a number or an address.
_POSSIBLE_END = re.compile(
    r"""(?:[a-z\d)\]"/]{2}\.|\d-\d+|://\S+)(?: +|(?<=\.)(?=[A-Z][a-z]+, [A-Z]))(?=[A-Z_-]|[dv][aeo])"""
)
_INITIALS = re.compile(r"[\w' -]{2,40}(?:, ?[A-Z]\.| [A-Z]{1,3}[, ])")
_EDITORS = re.compile(rf"\({EDITOR}[.,)]")
_ORGANISATION_AND_DATE = re.compile(
    rf"[A-Z][A-Za-z &'-]{{2,60}}\.? \((?:{ANY_YEAR_WITH_LETTER}|{UNDATED})[^()]{{0,20}}\)\.? [A-Z][^\d]{{20}}"
)
_NAMES_AND_TITLE = re.compile(r"[^\d:]{8,}?[a-zA-Z]\. [\"A-Z][^\d]{20}")
_COUNTING_WORD = re.compile(rf"(?i)(?:\b(?:{'|'.join(sorted(number_marks()))}|[a-z]\.? pp?)\.|[-–:,])\s*$")
# "2. Aufl.", "3. März 2020", "19. Jahrhundert". "Ed", with its capital, is a name.
_AFTER_AN_ORDINAL = re.compile(rf"(?!Ed\b){any_of('edition')}|[A-Za-zä]+\.? {ANY_YEAR}|Jahrh|[a-z]{{4}}")
_SHORTEST_ENTRY = 30
_HEAD = 400


def separate_entries(lines: Sequence[Line]) -> Iterator[Line]:
    for line, following in zip(lines, [*lines[1:], None], strict=False):
        cuts = _numbered_cuts(line, following) if line.label else []
        if not cuts and len(line.text) > 3 * _SHORTEST_ENTRY and not line.label_kind.startswith(("bracket", "dot")):
            cuts = _named_cuts(line)
        if cuts:
            yield from (line.part(start, end) for start, end in pairwise([0, *cuts, len(line.text)]))
        else:
            yield line


def _numbered_cuts(line: Line, following: Line | None) -> list[int]:
    """Where the next numbers stand within the line, typed as its own is."""
    number = line.number
    if number is None or line.label_kind == "bare" or (following and following.number == number + 1):
        return []
    cuts: list[int] = []
    at = len(line.text) - len(line.body)
    label = line.label.replace(str(number), "\0")
    while (at := line.text.find(typed := label.replace("\0", str(number + 1)), at + 1)) > 0:
        before, rest = line.text[max(0, at - 12) : at], line.text[at + len(typed) : at + _HEAD].lstrip()
        shaped = shape(rest)
        if line.label_kind == "bracket":
            fits = not shaped[:1].islower() and shaped[:1] not in ".,;"
        else:
            is_set_off = before[-1].isspace() or before[-1] == "."
            is_entry = entry_signs.opening(rest, shaped) or (before[-1].isspace() and (cuts or len(rest) > _HEAD // 2))
            fits = bool(is_set_off and is_entry) and not shaped[:1].isdigit() and not _COUNTING_WORD.search(before)
            so_far = line.text[cuts[-1] if cuts else 0 : at]
            is_in_title = so_far.rstrip()[-1].isalpha() and not (
                _YEAR.search(so_far) or entry_signs.ADDRESS.search(so_far)
            )
            fits = fits and not (_AFTER_AN_ORDINAL.match(rest) or (is_in_title and not cuts))  # Game Wisdom 4. Boston
        if fits and len(rest) >= _SHORTEST_ENTRY // 2 and at - (cuts[-1] if cuts else 0) >= _SHORTEST_ENTRY // 2:
            cuts.append(at)
            number += 1
    return cuts


def _named_cuts(line: Line) -> list[int]:
    """Where a whole reference is followed by the authors of another."""
    years = _YEAR.findall(f"{line.text} ")
    if len(years) < 2 or line.likeness < entry_signs.POSSIBLE - 4 * (len(years) > 5):
        return []
    text, shaped = line.body, line.shape
    cuts = [0]
    for end in _POSSIBLE_END.finditer(shaped, max(0, line.body.find(years[0]))):
        at = end.end()
        if at - cuts[-1] < _SHORTEST_ENTRY or len(shaped) - at < _SHORTEST_ENTRY:
            continue
        before = shaped[max(cuts[-1], at - 4 * _HEAD) : at]
        if _is_another_entry(line, before, text[at : at + _HEAD], shaped[at : at + _HEAD]):
            cuts.append(at)
    return [at + len(line.text) - len(text) for at in cuts[1:]]


def _is_another_entry(line: Line, before: str, text: str, after: str) -> bool:
    opening = entry_signs.opening(text, after)
    if (
        not opening
        or not entry_signs.has_date(before)
        or entry_signs.is_only_names(before.rstrip())
        or entry_signs.is_only_names(entry_signs.ADDRESS.split(after, maxsplit=1)[0].rstrip())  # Springer, Cham. 2023.
    ):
        return False
    if _EDITORS.search(after, 0, 80):
        return False
    if opening == Opening.NAME_AND_DATE:
        return line.opening >= Opening.NAME and (bool(_INITIALS.match(after)) or entry_signs.ends_as_entry(before))
    if line.opening == Opening.NAME_AND_DATE:
        return bool(_ORGANISATION_AND_DATE.match(after)) and entry_signs.ends_as_entry(before)
    # With the date at the end, it takes more to tell an entry from a book's editors or a place.
    is_closed = len(line.text) > _HEAD // 2 and entry_signs.ends_as_entry(before, publisher=False)
    return (
        is_closed
        and entry_signs.starts_with_name(after)
        and bool(_NAMES_AND_TITLE.match(after))
        and entry_signs.has_date(after)
    )


def separate_annotation(line: Line) -> tuple[Line, Line | None]:
    """An entry's line, and the annotation that was typed straight after it."""
    if not (end := entry_signs.annotation_start(line.body, line.shape)):
        return line, None
    end += len(line.text) - len(line.body)
    return line.part(0, end), line.part(end, len(line.text))
