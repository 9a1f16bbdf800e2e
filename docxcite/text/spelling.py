"""One spelling for text that Unicode can write in several ways, and plainer ones for comparing."""

import re
import unicodedata

# Letters that Unicode does not decompose into a base and an accent.
_PLAIN_LETTERS = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"})
_ACCENTS = re.compile("[\u0300-\u036f]")
_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")


def composed(text: str) -> str:
    """With each accent joined to its letter (NFC). All text is put so as it comes in, and nowhere after that."""
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def fold(text: str) -> str:
    """The text without case or accents, for comparing."""
    if text.isascii():
        return text.lower()
    return _ACCENTS.sub("", unicodedata.normalize("NFKD", text).casefold()).translate(_PLAIN_LETTERS)


def bare(text: str) -> str:
    """Only the folded letters and digits."""
    return _NOT_ALPHANUMERIC.sub("", fold(text))
