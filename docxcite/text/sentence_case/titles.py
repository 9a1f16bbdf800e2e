"""A whole title: whether it needs recasing, in which language, and where its sentences begin."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from docxcite.model import Span, StyledText
from docxcite.text.letter_case import OPAQUE, is_english
from docxcite.text.lexicon import loose_word_set, word_set
from docxcite.text.sentence_case import english, names
from docxcite.text.sentence_case.dictionary import EVERYDAY, FAMILIAR
from docxcite.text.sentence_case.usage import WORD, Usage, main_words, stem_of
from docxcite.text.sentence_case.word import Word
from docxcite.text.sentence_case.word_lists import WordLists, shipped_lists
from docxcite.text.spelling import fold

_NAMES_GERMAN = re.compile(r"(?i)^de(?![a-z])|^deu|^n?ger|austrian|allemand|alem[aã]")
_GERMAN_WORD = re.compile(r".*(?:ß.*|ungen|[^o]ung|keit|heit|schaft(?:en)?|ische[nrs]?|liche[nrs]?|tät|ismus|buch)")
_GERMAN_ADJECTIVE = re.compile(r".{3,}(?:isch|lich|ig|al|iv)e[mnrs]?")
_ONE_LETTER_WORD = re.compile("[авиксоуяій]")
_ADDRESS = re.compile(r"(?i)(?:https?://|www\.)\S+|\S+@\S+")
_SUBTITLE = re.compile(r":|[—–]\s|\s[-–—]+\s|—|--")
_END_OF_SENTENCE = re.compile(r"[?!]|\.\W*\s")
_ABBREVIATIONS = frozenset(
    {"vs", "v", "al", "sp", "spp", "var", "subsp", "cv", "nov", "comb", "gen", "no", "vol", "st", "etc"}
)
_PROTEIN = re.compile(r"(?:P|Gp)\d\d\d?")  # p53, gp120
_NO_VOWEL = re.compile(r"[b-df-hj-np-tv-xz]+")
_LONGEST_ACRONYM = 4
_WORDS_TO_TELL_A_LANGUAGE = 20
_NO_PROSE = Usage()


class SentenceCased(NamedTuple):
    text: str
    """As long as the title was, so that its italics stay where they are."""
    unsure: tuple[Span, ...] = ()
    """The words whose case is a guess."""


def flipped(text: str, word: Span) -> str:
    """With the other case for one word: "turkey" and "Turkey" give each other, and "WHO" gives "who"."""
    typed = text[slice(*word)]
    return (
        text[: word[0]]
        + _same_length(typed, typed.capitalize() if typed.islower() else typed.lower())
        + text[word[1] :]
    )


def is_shouted(text: str) -> bool:
    """So is "TIDES OF YORK", while "ACM TOMS" and "UNESCO" are acronyms."""
    words = WORD.findall(_ADDRESS.sub("", text))
    is_phrase = any(len(word) > _LONGEST_ACRONYM or word.lower() in word_set("title_telling") for word in words)
    return len(words) > 1 and is_phrase and "".join(words).isupper()


def sentence_case(
    title: StyledText | str,
    *,
    language: str = "",
    prose: Usage = _NO_PROSE,
    capital_after_colon: bool = False,
    lists: WordLists | None = None,
) -> SentenceCased:
    """A title that is in sentence case already stays as it is, and so does German that is not all in capitals.

    `language` is what the record says, if anything.
    """
    title, lists = StyledText(title) if isinstance(title, str) else title, lists or shipped_lists()
    main, colon, subtitle = title.text.partition(": ")
    at = len(main + colon) if is_shouted(main) and subtitle != subtitle.upper() else 0  # "SALT AND SILT: A history"
    first, rest = (
        _recased(part, language, prose, capital_after_colon, lists) for part in (title.slice(0, at), title.slice(at))
    )
    return SentenceCased(
        first.text + rest.text, (*first.unsure, *((start + at, end + at) for start, end in rest.unsure))
    )


def _recased(
    title: StyledText, language: str, prose: Usage, capital_after_colon: bool, lists: WordLists
) -> SentenceCased:
    words, shouted = words_of(title), is_shouted(title.text)
    is_german = _is_german(words, language, lists)
    if not shouted and (is_german or not _is_in_title_case(title.text, lists)):
        return SentenceCased(title.text)
    decide_what_is_known(words, lists, prose, shouted=shouted, is_german=is_german)
    if shouted:
        for word in words:
            _keep_if_acronym(word, lists, prose)
    if not is_german and _is_english(title.text, words, language, lists):
        english.decide_unknown(words, lists)
        english.reconsider_common(words, lists)
        names.keep_names_of_the_list(words, lists, prose)
        names.join_names(words, lists, prose)
        names.keep_names_of_bodies(words, lists)
        names.extend_names(words, lists)
        names.doubt_lowered_names(words, lists, prose)
    elif is_german or shouted or language or not is_english(title.text):
        _decide_foreign(words, prose, is_german)
    else:  # no word of it is known, so it may be German, or all one name
        return SentenceCased(title.text)
    _begin_sentences(words, capital_after_colon or is_german)
    return _written(title.text, words)


def decide_what_is_known(
    words: Sequence[Word], lists: WordLists, prose: Usage, *, shouted: bool = False, is_german: bool = False
) -> None:
    for at, word in enumerate(words):
        _decide_by_shape(words, at, shouted, lists)
        if not word.spelling and not is_german:
            english.decide_known(word, lists, prose)
    if not is_german:
        english.decide_phrases(words, lists, prose)


def words_of(title: StyledText) -> list[Word]:
    text = _ADDRESS.sub(lambda address: OPAQUE * len(address[0]), title.text)
    is_partly_italic = 2 * sum(end - start for start, end in title.italic) < len(text)
    words, at = [], 0
    for found in WORD.finditer(text):
        stem, start = stem_of(found[0]), found.start()
        is_italic = is_partly_italic and any(first <= start < last for first, last in title.italic)
        words.append(Word(start, stem, fold(stem), text[at:start], stem != found[0], is_italic))
        at = found.end()
    return words


def _is_in_title_case(text: str, lists: WordLists) -> bool:
    """Mostly, at least: "Salt in The Marsh Soils near towns"."""
    main = main_words(_ADDRESS.sub("", text))
    lower = sum(word.islower() and word not in loose_word_set("function_word") for word in main)
    return not lower or sum(word.istitle() and word.lower() in lists.common for word in main) > 2 * lower


def _is_german(words: Sequence[Word], language: str, lists: WordLists) -> bool:
    if _NAMES_GERMAN.search(language):
        return True
    signs = sum(
        (word.key in lists.kinds["german"] and word.key != "des") or bool(_GERMAN_WORD.fullmatch(word.typed.lower()))
        for word in words
        if word.key not in lists.common or (word.key in lists.kinds["german"] and not word.ranks.word)
    )
    return signs > sum(word.key in word_set("title_telling") for word in words)


def _is_english(text: str, words: Sequence[Word], language: str, lists: WordLists) -> bool:
    known = sum(lists.is_common(word.key) for word in words if len(word.key) > 2)
    is_known = known > 0 or all(word.ranks.word in (EVERYDAY, FAMILIAR) for word in words if len(word.key) > 2)
    return (is_english(text, language) and is_known) or (not language and 2 * known > len(words))


def _decide_by_shape(words: Sequence[Word], at: int, shouted: bool, lists: WordLists) -> None:
    """mRNA, H1N1, U.S. and the X of "X-ray" are spelt as they are meant to be."""
    word = words[at]
    typed, plain = word.typed, re.sub("['’]", "", word.typed)
    if word.key == "a" and typed == "A":
        is_label = at and word.gap in (" ", "-") and words[at - 1].key in lists.kinds["labelled"]
        is_article = at + 1 < len(words) and words[at + 1].gap.startswith(" ") and not word.gap.endswith(("-", "/"))
        word.decide(bool(is_label) or not is_article, is_sure=not is_label)
    elif typed[:1].isdigit() and shouted and re.fullmatch(r"\d+(?:ST|ND|RD|TH|S)", typed):
        word.decide(False)
    elif _PROTEIN.fullmatch(typed):
        word.decide(False, is_sure=False)
    elif len(typed) == 1 and _is_a_foreign_word(words, at):
        word.decide(False)
    elif len(typed) == 1 or not plain.isalpha() or not (shouted or (typed[0].isupper() and typed[1:].islower())):
        word.spelling = typed


def _is_a_foreign_word(words: Sequence[Word], at: int) -> bool:
    """As a lone "Y" is in Spanish, while in English it is a symbol."""
    if at + 1 == len(words) or words[at + 1].gap != " ":
        return False
    if words[at].key not in loose_word_set("function_word", "and"):
        return bool(_ONE_LETTER_WORD.fullmatch(words[at].typed.lower()))
    near = words[max(at - _WORDS_TO_TELL_A_LANGUAGE, 0) : at + _WORDS_TO_TELL_A_LANGUAGE]
    return not is_english(" ".join(word.typed.lower() for word in near if len(word.typed) > 1))


def _keep_if_acronym(word: Word, lists: WordLists, prose: Usage) -> None:
    is_word = lists.is_common(word.key) or word.key in loose_word_set("function_word", "and") | lists.kinds["german"]
    is_word = is_word or word.ranks.word in (EVERYDAY, FAMILIAR) or bool(word.ranks.name and not word.ranks.acronym)
    is_short = len(word.key) < _LONGEST_ACRONYM or _NO_VOWEL.fullmatch(word.key)
    is_only_an_acronym = word.ranks.acronym and not word.ranks.word and not word.ranks.name
    may_be_one = (is_short or is_only_an_acronym) and word.typed.isascii() and not is_word
    if not word.spelling and may_be_one and not prose.usual(word.typed.lower()):
        word.spelling, word.is_sure = word.typed, bool(_NO_VOWEL.fullmatch(word.key))


def _decide_foreign(words: Sequence[Word], prose: Usage, is_german: bool) -> None:
    """German gives every noun a capital, and most other languages only names."""
    for word in words:
        if word.spelling:
            continue
        lower = word.typed.lower()
        if usual := prose.usual(lower):
            word.spelling = usual
        elif lower in loose_word_set("function_word", "and", "in") or word.key in shipped_lists().kinds["german"]:
            word.decide(False)
        else:
            word.decide(is_german and not _GERMAN_ADJECTIVE.fullmatch(lower), is_sure=False)


def _begin_sentences(words: Sequence[Word], capital_after_colon: bool) -> None:
    for at, word in enumerate(words):
        before = words[at - 1] if at else None
        follows_abbreviation = before and (before.key in _ABBREVIATIONS or len(before.key) == 1 or "." in before.key)
        is_numbered = before and before.typed in ("I", "V", "X", *"123456789")  # "Tides. I. The north"
        ends_sentence = _END_OF_SENTENCE.search(word.gap) and (
            "." not in word.gap or is_numbered or not follows_abbreviation
        )
        if before is None or ends_sentence or (capital_after_colon and _SUBTITLE.search(word.gap)):
            if word.spelling.islower() and word.typed[0].isupper():
                word.spelling = word.spelling.capitalize()
            word.is_sure = word.is_sure or not word.spelling.isupper()


def _written(text: str, words: Sequence[Word]) -> SentenceCased:
    letters = list(text)
    for word in words:
        end = word.start + len(word.typed)
        if OPAQUE not in word.typed:
            letters[word.start : end] = _same_length(word.typed, word.spelling)
        if word.is_possessive:
            letters[end + 1] = "s"
    unsure = tuple((word.start, word.start + len(word.typed)) for word in words if not word.is_sure)
    return SentenceCased("".join(letters), unsure)


def _same_length(typed: str, spelling: str) -> str:
    """The Turkish "İ" has two characters in lower case, of which the second is only its dot."""
    spelling = spelling.replace("i\u0307", "i")
    return spelling if len(spelling) == len(typed) else typed
