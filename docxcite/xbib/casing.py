"""The `capitalize`, `sentence_case` and `lowercase` actions on running text."""

from docxcite.formats.bibtex.latex import to_unicode
from docxcite.text.letter_case import TIDYING, is_english, title_recasings
from docxcite.text.sentence_case import sentence_case
from docxcite.xbib.tex import Letters, inside_wrapping


def english_title_case(text: str, language: str = "") -> str:
    """Text in another language stays as it is."""
    return title_case(text) if is_english(to_unicode(text) if "\\" in text else text, language) else text


def title_case(text: str) -> str:
    return inside_wrapping(text, _title_case)


def in_sentence_case(text: str, language: str = "") -> str:
    """A subtitle keeps its capital, which BibTeX's own styles keep too."""

    def recase(inner: str) -> str:
        letters = Letters(inner)
        cased = sentence_case(letters.view, language=language, capital_after_colon=True)
        for at, (old, new) in enumerate(zip(letters.view, cased.text, strict=True)):
            if old != new:
                letters.recase(at, at + 1, upper=new.isupper())
        return str(letters)

    return inside_wrapping(text, recase)


def unsure_words(before: str, language: str = "") -> list[str]:
    """Those whose case `in_sentence_case` guesses, as it writes them."""
    cased = sentence_case(before, language=language, capital_after_colon=True)
    return [cased.text[start:end] for start, end in cased.unsure]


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
