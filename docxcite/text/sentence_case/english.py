"""Which of an English title's words are names."""

from collections.abc import Sequence

from docxcite.text.lexicon import word_set
from docxcite.text.sentence_case.dictionary import EVERYDAY, FAMILIAR
from docxcite.text.sentence_case.signs import LATIN, signs, signs_around
from docxcite.text.sentence_case.usage import Usage
from docxcite.text.sentence_case.word import Word
from docxcite.text.sentence_case.word_lists import WordLists

_SURE_ODDS = 25
"""In tenths of a natural logarithm, as the weights are: about 12 to 1."""
_SURE_ODDS_OF_A_COMMON_WORD = 18
"""About 6 to 1. They are so many that a wider doubt would bury the marks that matter."""
_TIMES_TO_BE_SURE = 2


def decide_known(word: Word, lists: WordLists, prose: Usage) -> None:
    """The document's own prose counts for most, and then the lists."""
    lower = word.typed.lower()
    usual, listed = prose.usual(lower), lists.spellings.get(word.key, "")
    if not word.typed.isupper() and listed.isupper() and (word.key not in lists.acronyms or lists.is_common(word.key)):
        listed = ""  # "Hearing Aids" and "Shrimp" are no acronyms, but "Hiv" is
    is_common = word.key in lists.common and not listed
    if usual == lower:
        word.decide(False, is_sure=not listed and not prose.alone[lower])
    elif usual and not is_common:
        word.spelling = usual
    elif usual.istitle() and prose.alone[lower] >= _TIMES_TO_BE_SURE:  # Apple, Python
        word.decide(True, is_sure=False)
    elif listed:
        word.spelling = listed if len(listed) == len(lower) and not listed.istitle() else lower.capitalize()
    elif lower in word_set("title_minor"):
        word.decide(False)
    elif is_common or (word.ranks.word in (EVERYDAY, FAMILIAR) and not word.ranks.name and not word.is_italic):
        word.decide(False)
        word.is_presumed = True


def decide_phrases(words: Sequence[Word], lists: WordLists, prose: Usage) -> None:
    """ "New York" and "Cold War" are names, though their words are not."""
    for at, word in enumerate(words):
        for end in range(at + 2, min(at + lists.longest_phrase, len(words)) + 1):
            run = words[at:end]
            if run[-1].gap != " ":
                break
            in_prose = prose.pairs[word.typed.lower(), run[1].typed.lower()]
            if (phrase := lists.phrases.get(tuple(each.key for each in run))) and in_prose >= 0:
                for each, spelling in zip(run, phrase, strict=True):
                    each.decide(not spelling.islower())
            elif len(run) == 2 and in_prose >= (_TIMES_TO_BE_SURE if all(w.key in lists.common for w in run) else 1):
                for each in run:
                    if each.spelling.islower() or not each.spelling:
                        each.decide(True, is_sure=False)


def decide_unknown(words: Sequence[Word], lists: WordLists) -> None:
    """By their letters and their neighbours, with learned weights. Italics, where a title has some, show a species."""
    for at, word in enumerate(words):
        if word.spelling:
            continue
        if word.is_italic and LATIN.fullmatch(word.key):
            word.decide(not (at and words[at - 1].is_italic and word.gap in (" ", ". ")))
        else:
            odds = sum(lists.weights.get(sign, 0) for sign in signs(words, at, lists))
            word.decide(odds > 0, is_sure=abs(odds) >= _SURE_ODDS)


def reconsider_common(words: Sequence[Word], lists: WordLists) -> None:
    """A common word may be part of a name, as "Survey" is in "the Framingham Survey"."""
    odds = {
        at: sum(lists.weights.get(sign, 0) for sign in signs_around(words, at, lists))
        for at, word in enumerate(words)
        if word.is_presumed
    }
    names = [word.is_name or odds.get(at, 0) > 0 for at, word in enumerate(words)]
    for at, each in odds.items():
        has_company = any(names[max(at - 1, 0) : at] + names[at + 1 : at + 2])  # alone, "creek" is just a creek
        words[at].decide(each > 0 and has_company, is_sure=each <= -_SURE_ODDS_OF_A_COMMON_WORD)
