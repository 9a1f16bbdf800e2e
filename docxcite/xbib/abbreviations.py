"""The `abbreviate` action on the names of journals, meetings, series and publishers."""

import re

from docxcite.text.abbreviations import Abbreviations
from docxcite.xbib.casing import title_case
from docxcite.xbib.declutter import without_company
from docxcite.xbib.tex import OPAQUE, Letters, inside_wrapping

_BY_WORD = frozenset({"journal", "journaltitle", "booktitle", "series", "eventtitle", "school"})


def shorten(text: str, table: Abbreviations, field: str, ampersand: str = "&") -> str:
    """`ampersand` is how the text has to spell one."""
    return inside_wrapping(text, lambda inner: _shorten(inner, table, field, ampersand))


def _shorten(text: str, table: Abbreviations, field: str, ampersand: str) -> str:
    letters = Letters(text)
    plain = re.sub(OPAQUE, lambda opaque: letters.units[opaque.start()], letters.view)
    if table.is_short_form(text.replace(ampersand, "&")):
        return text
    if whole := table.of_whole(plain) or table.of_whole(without_company(plain)):
        return whole.replace("&", ampersand)
    # Part of a journal's name is often another journal's whole name.
    phrases = [] if field.startswith("journal") else table.of_phrases(letters.view)
    words = table.of_words(letters.view, phrases) if field in _BY_WORD else []
    for start, end, short in phrases:
        letters.replace(start, end, short.replace("&", ampersand))
    for replacement in words:
        letters.replace(*replacement)
    return title_case(str(letters)) if words else str(letters)
