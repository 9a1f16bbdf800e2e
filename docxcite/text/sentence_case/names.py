"""Names of several words, and those that a reference list itself shows. Every word has been decided once before."""

from collections.abc import Sequence
from itertools import pairwise, takewhile

from docxcite.text.lexicon import word_set
from docxcite.text.sentence_case.dictionary import EVERYDAY, FAMILIAR
from docxcite.text.sentence_case.usage import Usage
from docxcite.text.sentence_case.word import Word
from docxcite.text.sentence_case.word_lists import WordLists

_LONGEST_NAME = 8


def _is_everyday(word: Word, lists: WordLists) -> bool:
    return word.ranks.word == EVERYDAY or word.key in lists.common or word.key in word_set("title_minor")


def _is_open(word: Word, prose: Usage) -> bool:
    """In lower case, but not because the document's prose has it so."""
    return word.spelling.islower() and not prose.usual(word.spelling).islower()


def keep_names_of_the_list(words: Sequence[Word], lists: WordLists, prose: Usage) -> None:
    """ "BBC News" is a name if it is an author, and so is "Sable" if the Sable Valley Courier is cited."""
    for at, word in enumerate(words):
        for end in range(at + 2, min(at + _LONGEST_NAME, len(words)) + 1):
            run = words[at:end]
            keys = tuple(each.key for each in run)
            is_a_subject = keys not in prose.people and all(each.spelling.islower() for each in run)
            if (keys in prose.people or keys in prose.bodies) and not is_a_subject:  # as "Child Development" is
                for each in run:
                    if each.spelling.islower() and each.key not in word_set("title_minor"):
                        each.decide(True, is_sure=False)
        if _is_open(word, prose) and word.key not in word_set("title_minor"):
            is_a_place = not lists.kinds["after_a_name"].isdisjoint(prose.next_in_a_name.get(word.key, ()))
            if (is_a_place or (word.key,) in prose.people) and not _is_everyday(word, lists):
                word.decide(True, is_sure=False)
            elif (word.key,) in prose.people:
                word.is_sure = False


def join_names(words: Sequence[Word], lists: WordLists, prose: Usage) -> None:
    """ "Laurie Baker", "Amartya Sen" and "Tanner Falls" have a word that is both a name and a common word."""
    for first, second in pairwise(words):
        if second.gap != " " or first.is_possessive:
            continue
        is_given = first.key in lists.given_names and not first.ranks.word
        is_a_guess = first.key not in lists.spellings and not first.ranks.word
        if first.is_name and _is_open(second, prose) and _may_be_a_name(second):
            if (is_given or is_a_guess) and second.ranks.word != EVERYDAY and not second.is_italic:
                second.decide(True, is_sure=False)
                first.is_sure = first.is_sure and is_given
            elif is_given or first.key not in lists.spellings:
                second.is_sure = False
        is_a_doubt = _is_open(second, prose) and not second.is_sure and second.ranks.word not in (EVERYDAY, FAMILIAR)
        if first.key in lists.kinds["before_a_name"] and is_a_doubt and not _is_everyday(second, lists):  # Fort Quoin
            second.decide(True, is_sure=False)
        is_before_a_place = second.key in lists.kinds["after_a_name"]
        if is_before_a_place and _is_open(first, prose) and _may_be_a_name(first):
            first.decide(not _is_everyday(first, lists), is_sure=False)


def _may_be_a_name(word: Word) -> bool:
    return word.ranks.name in (EVERYDAY, FAMILIAR) and word.key not in word_set("title_minor")


def keep_names_of_bodies(words: Sequence[Word], lists: WordLists) -> None:
    """Such as "the National Rivers Survey" and "the Ohio Heart Study"."""
    for at, (article, first) in enumerate(pairwise(words), 1):
        if article.key != "the" or not (first.is_name or first.key in lists.kinds["official"]):
            continue
        rest = list(takewhile(_continues_a_name, words[at + 1 : at + _LONGEST_NAME]))
        last = max((n for n, word in enumerate(rest) if word.key in lists.kinds["body"]), default=0)
        if last:  # two words, as in "the national survey", are too little to go by
            for word in (first, *rest[: last + 1]):
                if word.spelling.islower():
                    word.decide(True, is_sure=False)


def _continues_a_name(word: Word) -> bool:
    return word.gap == " " and word.key not in word_set("title_minor")


def extend_names(words: Sequence[Word], lists: WordLists) -> None:
    """To "Lake Victoria", "Hudson Bay", "Gulf of Maine" and "the Upper Nile"."""
    names = [word.is_name for word in words]
    for at, word in enumerate(words):
        following = words[at + 1 : at + 3]
        if not word.spelling.islower():
            continue
        follows = at and names[at - 1] and word.gap == " " and not words[at - 1].is_possessive
        leads = [each.gap for each in following[:1]] == [" "] and names[at + 1]
        leads_with_of = len(following) == 2 and following[0].key == "of" and names[at + 2]
        places = (
            ("after_a_name", follows),
            ("before_a_name", leads),
            ("before_of", leads_with_of),
            ("between_the_and_a_name", leads and at and words[at - 1].key == "the"),
        )
        if any(holds and word.key in lists.kinds[kind] for kind, holds in places):
            word.decide(True, is_sure=False)


def doubt_lowered_names(words: Sequence[Word], lists: WordLists, prose: Usage) -> None:
    """Such as "tanner", which is no more usual as a word than as a name."""
    for word in words:
        if _is_open(word, prose) and _may_be_a_name(word) and not _is_everyday(word, lists):
            word.is_sure = False
