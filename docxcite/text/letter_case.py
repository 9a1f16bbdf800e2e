"""CSL's text-case rules. citeproc-py's own miss hyphens, quotation marks and styled text."""

import re
import tomllib
from pathlib import Path

_LISTS = tomllib.loads(Path(__file__).with_name("casing.toml").read_text(encoding="utf-8"))
_MINOR_WORDS, _ENGLISH_WORDS, _FOREIGN_WORDS = (
    frozenset(_LISTS[kind].split()) for kind in ("minor", "english", "foreign")
)
_WORD = re.compile(r"[^\W_]+(?:['’.][^\W_]+)*")
_STARTS_ANEW = re.compile(r"[:?!—]\W*\Z|\w{3}\.\s\W*\Z")


def is_english(text: str) -> bool:
    """Only English has title case, and a typed reference does not say what language it is in."""
    words = set(_WORD.findall(text.lower()))
    if not words.isdisjoint(_ENGLISH_WORDS):
        return True
    accented = any(not letter.isascii() and letter.isalpha() for letter in text)
    return not accented and words.isdisjoint(_FOREIGN_WORDS)


def with_case(text: str, case: str) -> str:
    if case in ("lowercase", "uppercase"):
        return text.lower() if case == "lowercase" else text.upper()
    if case == "title":
        return _WORD.sub(_title_word, text)
    # "sentence" raises only the first word too: nothing tells which other capitals belong to proper nouns.
    return _WORD.sub(lambda word: _capital(word[0]), text, count=0 if case == "capitalize-all" else 1)


def _title_word(word: re.Match[str]) -> str:
    before, after = word.string[: word.start()], word.string[word.end() :]
    at_an_end = not _WORD.search(before) or not _WORD.search(after) or _STARTS_ANEW.search(before)
    is_symbol = len(word[0]) == 1 and (word[0] != "a" or not after.startswith(" "))
    opens_compound = after.startswith("-") and not before.endswith("-")  # Near-Term, but Face-to-Face
    if is_symbol or "." in word[0] or (word[0] in _MINOR_WORDS and not (at_an_end or opens_compound)):
        return word[0]
    return _capital(word[0])


def _capital(word: str) -> str:
    return word[0].upper() + word[1:] if word.islower() else word
