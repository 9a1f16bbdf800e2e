"""What a heading's words say about the text under it."""

import re
from functools import cache, lru_cache

from docxcite.lists.words import WORD, leading_phrase
from docxcite.text.lexicon import word_set
from docxcite.text.spelling import bare

LONGEST = 90
_CAREER_WORDS = 5
_NUMBER = re.compile(
    r"\W*(?:(?:[IVX]+|[A-Z])[.):]?\s+(?=\w\w)|第.{1,3}[章节節]|[一二三四五六七八九十]+[、.．\s])?[\W\d]*"
)
_CONTENTS_LINE = re.compile(r"(?:\t|\.{3}|…|\. \. |\s{3})\W*(?:\d{1,3}|[ivx]+)\W*$")
_ASIDE = re.compile(r"[(（\[].*|\b(?:\d+|[IVX]+|[A-Z])\W*$")
_SEPARATOR = re.compile(r"[:/|–—]|\s-\s")
_CAPTION_NUMBER = re.compile(r"\.?\s*[A-Z]?\.?[\dIVX]+(?![a-z]{2})")
_SUPPLEMENT = re.compile(r"S\d{1,2} (?:Fig|Table|File|Text|Appendix|Data|Video|Movie)|Additional file \d")
_SECTION = re.compile(r"\d{1,2}(?:\.\d{1,2}){1,2}\.?(?:\s+[^\W\d]+){1,5}:?")
_LETTERED_SECTION = re.compile(r"([A-H]|[IVX]{1,4})[.)](?:\s+[^\W\d]+(?:-\w+)?){1,5}:?")
_LETTERS = re.compile(r"[-–— ]*\w(?: ?[-–] ?[^\W\d])?[-–— ]*")
_ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"]
_NO_DIGITS = str.maketrans("", "", "0123456789")


@cache
def _vocabulary() -> dict[str, bool]:
    """Each word that a list's heading may hold, and whether it names a list by itself."""
    return dict.fromkeys(map(bare, word_set("heading_filler")), False) | dict.fromkeys(
        map(bare, word_set("list_heading")), True
    )


@cache
def _beginnings() -> frozenset[str]:
    return frozenset(word[:length] for word in _vocabulary() for length in range(1, len(word) + 1))


def _reading(text: str) -> bool | None:
    """None unless the text is all heading words, else whether one names a list.

    Spaces are ignored, which serves German compounds, Chinese and s p a c e d letters alike.
    """
    letters, vocabulary, beginnings = bare(text).translate(_NO_DIGITS), _vocabulary(), _beginnings()
    reached = {0: False}
    for start in range(len(letters)):
        end = start + 1
        while start in reached and end <= len(letters) and letters[start:end] in beginnings:
            if letters[start:end] in vocabulary:
                reached[end] = reached.get(end, False) or reached[start] or vocabulary[letters[start:end]]
            end += 1
        if start >= max(reached):
            break
    return reached.get(len(letters)) if letters else None


def _unnumbered(text: str) -> str:
    return _NUMBER.sub("", text, count=1)


@lru_cache(maxsize=4096)  # the cells of a table repeat, and a list's lines are asked about several times
def names_a_list(text: str) -> bool:
    """ "7. References", "Works Cited (MLA)", "Appendix B: Bibliography"; not "References ..... 84"."""
    if len(text) > LONGEST:
        return False
    title = _unnumbered(text)
    parts = {text, title, _ASIDE.sub("", title), _SEPARATOR.split(title, maxsplit=1)[-1]}
    return any(_reading(part) for part in parts) and not _CONTENTS_LINE.search(text)


def is_vague(text: str) -> bool:
    """ "Resources" and "Literature" may head a list, or a chapter."""
    return bare(_unnumbered(text)) in _vague()


def mentions_a_list(text: str) -> bool:
    """ "Bibliography on urban heat", or "Refrences", which need references under them to be believed."""
    if len(text) > LONGEST or _CONTENTS_LINE.search(text):
        return False
    leading = text[: leading_phrase(text, "list_heading")]
    found = (word for word in map(bare, [leading, *text.split()[:8]]) if len(word) > 3 and word not in _vague())
    return any(_reading(word) or not _misspellings().isdisjoint(_shortened(word)) for word in found)


@cache
def _vague() -> frozenset[str]:
    return frozenset(map(bare, word_set("vague_heading")))


@cache
def _misspellings() -> frozenset[str]:
    long_words = (word for word in map(bare, word_set("list_heading")) if len(word) > 9 and word not in _vague())
    return frozenset(short for word in long_words for short in _shortened(word))


def _shortened(word: str) -> list[str]:
    """Two words that differ by one slip, after their first letter, share one of these."""
    return [word[:at] + word[at + 1 :] for at in range(1, len(word) + 1)]


def names_a_part_of_a_list(text: str) -> bool:
    """ "Books and articles", "Internetquellen", or letters of the alphabet: "A", "- B -", "C–D"."""
    is_letters = text.isupper() and bool(_LETTERS.fullmatch(text))
    return is_letters or (len(text) <= LONGEST and _is_all_heading_words(_unnumbered(text)))


def names_a_career(text: str) -> bool:
    """ "Honors and Awards" or "B. Invited talks:", which head parts of a CV."""
    title = _unnumbered(text) if len(text) <= LONGEST else ""
    if not title or title[0].islower() or title.endswith(".") or any(map(str.isdigit, title.partition("(")[0])):
        return False
    found = WORD.findall(title.partition("(")[0])
    return len(found) <= _CAREER_WORDS and not _careers().isdisjoint(map(bare, found)) and not mentions_a_list(text)


@cache
def _careers() -> frozenset[str]:
    return frozenset(map(bare, word_set("career_heading")))


def is_section(text: str) -> bool:
    """ "7.2 Newspapers and magazines"."""
    return bool(_SECTION.fullmatch(text))


def section_rank(text: str) -> set[int]:
    """Which in a series "B. Laws and decrees" or "II. Books" may be."""
    if not (found := _LETTERED_SECTION.fullmatch(text)):
        return set()
    mark = found[1]
    return {series.index(mark) for series in (list("ABCDEFGH"), _ROMAN) if mark in series}


def _is_all_heading_words(title: str) -> bool:
    """ "de 5 de" and "Print." are scraps of entries."""
    if title.endswith((".", ",", "]")):
        return False
    return _reading(title) is not None and (max(map(len, title.split())) > 3 or title[0] >= "\u3000" or title == "Web")


def names_what_follows(text: str) -> bool:
    """ "Appendix A: Questionnaire", "Acknowledgements", "Figure legends"."""
    title = _unnumbered(text)
    if len(text) > 2 * LONGEST or title[:1].islower():
        return False
    if not title.isascii() and _unspaced_after().match("".join(title.split())):
        return True
    end = leading_phrase(title, "after_list")
    return bool(end) and (len(title[end:].split()) <= 3 or not re.match(r",|\s+[a-z]", title[end:]))


@cache
def _unspaced_after() -> re.Pattern[str]:
    """Chinese has no spaces. A phrase of four characters is plain enough even after a few others."""
    phrases = [word for word in word_set("after_list") if word >= "\u3000"]
    return re.compile("|".join(rf"\w{{0,8}}{phrase}" if len(phrase) > 3 else phrase for phrase in phrases))


def is_caption(text: str) -> bool:
    if _SUPPLEMENT.match(text):
        return True
    end = leading_phrase(text, "caption", "figure", "table")
    return bool(end and _CAPTION_NUMBER.match(text, end)) and not text[0].islower()
