"""Whether a line ends as an entry does, or plainly has more to come."""

import re

from docxcite.read.lists import cues
from docxcite.read.lists.lines import Line
from docxcite.read.lists.words import words

_LAST_WORD = re.compile(r"(?<![\w/.-])(\w+)(\.?)$")
_PAGE_COUNT = re.compile(r" \d{2,3} ?pp\.$")
_CLOSED = re.compile(r"""(?:(?:\w\w|¤|\d [a-z]|n\.d|[\d)\]"'/>.-]) ?\.|[\d)\]>])["']?$""")


def has_ended(line: Line) -> bool:
    return is_closed(line) and not is_left_open(line)


def is_closed(line: Line) -> bool:
    return bool(_CLOSED.search(line.shape[-6:])) or ends_in_address(line)


def ends_in_address(line: Line) -> bool:
    return bool(cues.ADDRESS.search(line.text.rsplit(maxsplit=1)[-1]))


def is_fragment(line: Line) -> bool:
    """It starts in the middle of a word or a sentence."""
    return line.shape[:1].islower() or line.text[0] in ",.;:)"


def is_left_open(line: Line) -> bool:
    if line.shape.endswith((",", ":", ";", "&", "-", "(", ',"', " /")):
        return True
    last = _LAST_WORD.search(line.body[-12:])
    if last and last[2]:
        return last[1] in ("pp", "vol", "Vol", "no", "No") and not _PAGE_COUNT.search(line.body[-12:])
    return bool(last and (last[1] in words("joining") or last[1] == "In"))
