"""Whether a line ends as an entry does, or plainly has more to come."""

import re

from docxcite.lists import entry_signs
from docxcite.lists.entry_signs import Opening
from docxcite.lists.lines import Line
from docxcite.lists.words import number_marks
from docxcite.text.lexicon import word_set
from docxcite.text.years import ANY_YEAR

_LAST_WORD = re.compile(r"(?<![\w/.-])(\w+)(\.?)$")
_PAGE_COUNT = re.compile(r" \d{2,3} ?pp\.$")
_REST_OF_NAME = re.compile(rf"[a-z,.;]|-[A-Za-z]|[A-Z]{{1,2}}(?:[,;]| \(?{ANY_YEAR})")
# Not a page's number or a date, which may stand between entries.
_NUMBERS_ALONE = re.compile(r"(?!\d{1,4}$|\d\d?[./-]\d\d?[./-]\d{2,4}$)(?:[.-]\w|\d)\S*(?:[ ]\d+\.?)?$")
_CLOSED = re.compile(r"""(?:(?:\w\w|¤|\d [a-z]|n\.d|[\d)\]"'/>.-]) ?\.|[\d)\]>])["']?$""")


def has_ended(line: Line) -> bool:
    return is_closed(line) and not is_left_open(line)


def is_closed(line: Line) -> bool:
    return bool(_CLOSED.search(line.shape[-6:])) or ends_in_address(line)


def ends_in_address(line: Line) -> bool:
    return bool(entry_signs.ADDRESS.search(line.text.rsplit(maxsplit=1)[-1]))


def is_fragment(line: Line) -> bool:
    """It starts in the middle of a word or a sentence."""
    return line.shape[:1].islower() or line.text[0] in ",.;:)"


def is_cut_name(line: Line, after: Line) -> bool:
    """The line is the start of a name that the next one finishes: "Lee" and "AB, Wu C (2020)"."""
    if len(line.body) > 60 or after.gap or after.label or line.is_formatted_apart or not line.shape[:1].isupper():
        return False
    if (
        any(map(str.isdigit, line.body))
        or not _REST_OF_NAME.match(after.shape)
        or entry_signs.starts_with_address(after.text)
    ):
        return False
    if after.shape[0].islower() and entry_signs.starts_with_name(after.shape):
        return False  # van der Meer, J.
    if after.shape[0].islower() and (len(line.body) > 20 or line.shape[-1] in ".:" or "." in after.shape[:4]):
        return False
    joints = ("", " ") if after.shape[0].isupper() else ("",)
    return any(
        entry_signs.opening(line.body + j + after.body, line.shape + j + after.shape) >= Opening.NAME for j in joints
    )


def is_tail_of(before: Line, line: Line) -> bool:
    """No entry could start so, and the line before stops where this would fit."""
    if line.text[0] in ",.;:" and not has_ended(before):
        return True
    if not (before.text[-1].isdigit() or ends_in_address(before) or before.text.endswith(" 10.")):
        return False
    is_doi = line.text.startswith("10.") and before.text.endswith(("doi.org/", "doi/"))
    return is_doi or (bool(_NUMBERS_ALONE.match(line.shape)) and not entry_signs.starts_with_address(line.text))


def is_left_open(line: Line) -> bool:
    if line.shape.endswith((",", ":", ";", "&", "-", "(", ',"', " /")):
        return True
    last = _LAST_WORD.search(line.body[-12:])
    if last and last[2]:
        return last[1] in number_marks() and not _PAGE_COUNT.search(line.body[-12:])
    return bool(last and (last[1] in word_set("cannot_end") or last[1] == "In"))
