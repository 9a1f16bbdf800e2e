"""Names with a year that cite no work: the authority of a species, a law, a case, a maker, a title, the author."""

import re
from itertools import pairwise

from docxcite.word.citations import Citation, CitedWork, Form
from docxcite.word.citations.prose import Passage
from docxcite.word.citations.vocabulary import (
    BEFORE_TITLE,
    JOINERS,
    ORGANISATIONS,
    OWN_SOURCE,
    PARTICLES,
    PLACES,
    TAXONOMY,
    THINGS,
)
from docxcite.word.citations.words import Role, Word, cut, has, names_in

_OWN_SOURCE = re.compile(OWN_SOURCE)
_CASE = re.compile(r"\w vs?\.? [A-Z]")  # Roe v. Wade
_MAKER = re.compile(r"[a-z.], [A-Z][\w ]+, (?:[A-Z]{2}|USA)$")  # StataCorp, College Station, TX
_BORN_OR_DIED = re.compile(r"\((?:[bd]\.|born|died|c\.|ca\.)\s")
_NUMBERED = re.compile(r"^[A-Z]\d$|\s(?:\d+|II+|IV)$")  # Q3 (2019), World War II (1945)
_ERA = re.compile(r"\b(?:[Pp]re|[Pp]ost)[-‐‑]([A-Z]\w+)")
_REACH = 80
_SENTENCE_REACH = 300
_MODERN = 1950
"""A name with a later year is more often a citation than an authority, even straight after a species."""
_LATIN_NAME = re.compile(r"[A-Z][a-z]{2,}(?:a|ae|us|um|is|es|on|ops|x|ini)|[A-Z]\.")
_HIGHER_TAXON = re.compile(r"[A-Z][a-z]+(?:idae|inae|oidea|aceae|ales|formes|ptera|morpha|poda)")
_EPITHET = re.compile(r"[a-z]{2,}(?:a|ae|us|um|is|e|es|i|ens|ans|or|er|x)")


def _name_start(citation: Citation, item: CitedWork) -> int:
    return citation.name[0] if citation.name else item.start


def _lead(passage: Passage, start: int) -> list[Word]:
    return cut(passage.text, max(0, start - _REACH), start)


def follows_taxon(passage: Passage, citation: Citation, item: CitedWork) -> bool:
    """ "Conus sewalli (Maury, 1917)", "Silphidae Latreille, 1806", or "Aclypea Varga, 1885" in talk of genera."""
    start = _name_start(citation, item)
    words = cut(passage.text, start, start + len(item.author))
    lead = _lead(passage, start)[-2:]
    if lead and passage.text[lead[-1].end : start].strip(" \u00a0()."):
        lead = []
    if len(words) > 1 and words[1].role in (Role.NAME, Role.PARTICLE) and words[0].end + 1 == words[1].start:
        lead = [*lead[-1:], words[0]]  # the genus was taken for a given name
    if not lead:
        return False
    last = lead[-1]
    if _HIGHER_TAXON.fullmatch(last.text):
        return True
    is_binomial = len(lead) == 2 and lead[0].text[0].isupper() and _EPITHET.fullmatch(last.text)
    if not (is_binomial or _LATIN_NAME.fullmatch(last.text)):
        return False
    is_italic = any(a <= last.start < b for a, b in passage.paragraph.text.emphasis)
    around = cut(passage.text, max(0, start - _SENTENCE_REACH), citation.end + _SENTENCE_REACH)
    return is_italic or any(word.key in TAXONOMY for word in around)


def _is_authority(passage: Passage, citation: Citation, item: CitedWork) -> bool:
    """An authority has no page. Its bracket holds nothing else, or it has none."""
    if item.locator or not item.year.isdecimal() or not follows_taxon(passage, citation, item):
        return False
    return int(item.year) < _MODERN or citation.form is Form.BARE


def cites_no_work(passage: Passage, citation: Citation, item: CitedWork) -> bool:
    """For a name that no entry has."""
    words, start = cut(item.author), _name_start(citation, item)
    if has(words, Role.ET_AL):
        return False
    if _OWN_SOURCE.search(item.author) or _CASE.search(item.author) or _MAKER.search(item.author):
        return True
    if item.locator:
        return False
    lead = _lead(passage, start)
    is_title = bool(lead) and lead[-1].key in BEFORE_TITLE and lead[-1].end + 1 == start and citation.name
    is_credit = passage.text[max(0, start - 2) : start].strip() == "©"
    is_life = _BORN_OR_DIED.match(passage.text, citation.start)
    is_label = citation.form is Form.NARRATIVE and _NUMBERED.search(item.author)
    if is_title or is_credit or is_life or is_label:
        return True
    return _is_authority(passage, citation, item) or _is_thing(passage, start, words)


def _is_thing(passage: Passage, start: int, words: list[Word]) -> bool:
    """ "the Declaration of Helsinki (1964)" and "(Mental Health Act, 2007)", but not "the Law Commission (2019)"."""
    name = list(words)
    for word in reversed(_lead(passage, start)):  # the rest of a title, whose last words were taken for a name
        is_link = word.key in JOINERS or word.key in PARTICLES or word.key in ("the", "and")
        if passage.text[word.end : start].strip() or not (is_link or word.text[0].isupper() or word.key in THINGS):
            break
        name, start = [word, *name], word.start
    keys = [word.key for word in names_in(name)]
    if len(keys) < 2 or THINGS.isdisjoint(keys) or (has(words, Role.AND) and len(keys) == 2):  # Law and Roy (2019)
        return False
    heads = [word.key for word, after in pairwise(name) if after.key in JOINERS][:1] or keys[-1:]
    return heads[0] in THINGS or ORGANISATIONS.isdisjoint(keys)


def eras_in(text: str) -> set[str]:
    """The names that the text dates things by, as in "post-Brexit"."""
    return set(_ERA.findall(text))


def is_place(item: CitedWork) -> bool:
    """ "(Brazil, 2019)" is an occasion as often as a government's work."""
    return " ".join(word.key for word in cut(item.author)) in PLACES
