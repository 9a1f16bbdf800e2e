"""Text reduced to what a search compares: plain words with single spaces between them."""

import unicodedata

from docxcite.model.text import fold


class _Plain(dict[int, str]):
    """A table for str.translate that fills itself. It drops accents and punctuation, and keeps case."""

    def __missing__(self, code: int) -> str:
        self[code] = letters = _plain_character(chr(code))
        return letters


def _plain_character(character: str) -> str:
    category = unicodedata.category(character)
    if character in "{}" or category == "Cf":  # BibTeX's braces and soft hyphens stand inside words
        return ""
    if character in "+#":  # C, C++ and C# differ
        return f" {character} "
    if category[0] not in "LNM" or character == "ʼ":
        return " "
    if unicodedata.east_asian_width(character) == "W":  # no spaces between words there
        return f" {fold(character)} "
    return fold(character).capitalize() if character.isupper() else fold(character)


_PLAIN = _Plain()


def without_latex(text: str) -> str:
    if "\\" not in text:
        return text
    from docxcite.formats.bibtex import to_unicode

    return to_unicode(text)


def plain(text: str, match_case: bool) -> str:
    """`M{\\"u}ller-Lyer,` becomes "muller lyer"."""
    words = " ".join(without_latex(text).translate(_PLAIN).split())
    return words if match_case else words.casefold()
