"""CSL's text-case rules. citeproc-py's own miss hyphens, quotation marks and styled text."""

import re

_MINOR_WORDS = frozenset(
    """a about above across after against along among an and around as at before behind below beneath beside between
    beyond but by de despite down during et for from in inside into near nor of on onto or out over per since so than
    the through throughout till to toward towards under until up upon v van versus via von vs with within without
    yet""".split()  # noqa: SIM905
)
_FOREIGN_WORDS = frozenset(
    """das dem den der des die ein eine für im und von zu zum zur au aux dans du et la le les pour sur un une con del el
    en las los para por una y da do dos em na uma di della il het een och og""".split()  # noqa: SIM905
)
_WORD = re.compile(r"[^\W_]+(?:['’.][^\W_]+)*")
_STARTS_ANEW = re.compile(r"[:?!—]\W*\Z|\w{3}\.\s\W*\Z")


def is_english(text: str) -> bool:
    """Only English has title case, and a typed reference does not say what language it is in."""
    words = set(_WORD.findall(text.lower()))
    if not words.isdisjoint(("the", "of", "and", "for", "with", "from", "to")):
        return True
    accented = any(not letter.isascii() and letter.isalpha() for letter in text)
    return not accented and words.isdisjoint(_FOREIGN_WORDS - {"et", "do"})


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
    if is_symbol or "." in word[0] or (word[0] in _MINOR_WORDS and not at_an_end):
        return word[0]
    return _capital(word[0])


def _capital(word: str) -> str:
    return word[0].upper() + word[1:] if word.islower() else word
