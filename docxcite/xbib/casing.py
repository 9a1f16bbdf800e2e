"""The `capitalize` and `lowercase` actions on running text."""

from docxcite.formats.bibtex.latex import to_unicode
from docxcite.text.letter_case import TIDYING, is_english, title_recasings
from docxcite.xbib.tex import Letters, inside_wrapping


def english_title_case(text: str, language: str = "") -> str:
    """Text in another language stays as it is."""
    return title_case(text) if is_english(to_unicode(text) if "\\" in text else text, language) else text


def title_case(text: str) -> str:
    return inside_wrapping(text, _title_case)


def lower_case(text: str) -> str:
    return inside_wrapping(text, all_lower)


def all_lower(text: str) -> str:
    letters = Letters(text)
    letters.recase(0, len(letters.view), upper=False)
    return str(letters)


def _title_case(text: str) -> str:
    letters = Letters(text)
    for recasing in title_recasings(letters.view, TIDYING):
        letters.recase(*recasing)
    return str(letters)
