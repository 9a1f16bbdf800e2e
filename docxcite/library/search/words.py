"""Text reduced to what a search compares: plain words with single spaces between them."""

import re
import unicodedata

from docxcite.text.spelling import fold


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


_DIGRAPHS = {"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"}
_DIGRAPHS |= {letter.upper(): pair.capitalize() for letter, pair in _DIGRAPHS.items()}
_SPELT_OUT = str.maketrans(_DIGRAPHS)
_APOSTROPHE_IN_WORD = re.compile(r"(?<=[^\W\d_])['’‘ʼ`´](?=[^\W\d_])")  # O’Driscoll
_PLAIN = _Plain()
_NEARLY_PLAIN = _Plain({ord(letter): letter for letter in _DIGRAPHS})


def without_latex(text: str) -> str:
    if "\\" not in text:
        return text
    from docxcite.formats.bibtex import to_unicode

    return to_unicode(text)


def _letters(text: str) -> str:
    return unicodedata.normalize("NFC", without_latex(text))


def plain(text: str, match_case: bool) -> str:
    """`M{\\"u}ller-Lyer,` becomes "muller lyer"."""
    words = " ".join(_letters(text).translate(_PLAIN).split())
    return words if match_case else words.casefold()


def nearly_plain_words(text: str) -> list[str]:
    """Plain words with their case, and with the letters that `spelt_out` changes."""
    return _letters(text).translate(_NEARLY_PLAIN).split()


def spelt_out(text: str) -> str:
    """As it is typed where umlauts are not to be had: Müller becomes Mueller."""
    spelt = _letters(text).translate(_SPELT_OUT)
    return spelt.upper() if text.isupper() else spelt


def without_apostrophes(text: str) -> str:
    """O’Driscoll becomes ODriscoll."""
    return _APOSTROPHE_IN_WORD.sub("", text)


def spelt_words(text: str) -> list[str]:
    """The spellings of each word. Those that an apostrophe joins are also one word: "O ODriscoll", "Driscoll"."""
    words = nearly_plain_words(text)
    spelt = [_spellings(word) for word in words]
    if len(words) > 1 and (joined := without_apostrophes(text)) != text:
        at = 0
        for whole in nearly_plain_words(joined):
            first, length = at, 0
            while length < len(whole) and at < len(words):
                length, at = length + len(words[at]), at + 1
            if at - first > 1:
                spelt[first] += f" {_spellings(whole)}"
    return spelt


def _spellings(word: str) -> str:
    """The plain forms that find a nearly plain word, with a space between them: "Muller Mueller"."""
    spelt = word if word.isascii() else spelt_out(word)
    return word if spelt == word else f"{word.translate(_PLAIN)} {spelt}"
