"""Which of an English title's words are names."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from docxcite.text.lexicon import word_set
from docxcite.text.sentence_case.usage import Usage
from docxcite.text.sentence_case.word_lists import WordLists

_TAXON = re.compile(r".{3,}(?:idae|aceae|inae|oidea|ptera|formes|ales|phyta|mycota|poda|zoa)")
_LATIN = re.compile(r".{2,}(?:a|ae|us|um|is|i|es|ens|ans|on|ex|ix|or|er|ys|as|ops|o|e)")
_SURELY_LATIN = re.compile(r".{2,}(?:a|ae|us|um|is|ii|ens)")
_LETTERS_IN_A_SIGN = (1, 2, 3, 4)
_LONG_WORD = 12
_SURE_ODDS = 25
"""In tenths of a natural logarithm, as the weights are: about 12 to 1."""
_TIMES_TO_BE_SURE = 2


@dataclass(slots=True)
class Word:
    start: int
    typed: str
    """Without a possessive "'s"."""
    key: str
    """In lower case, without accents."""
    gap: str
    """What stands between it and the word before."""
    is_possessive: bool
    is_italic: bool
    spelling: str = ""
    """Empty until it is decided."""
    is_sure: bool = True

    @property
    def is_name(self) -> bool:
        return self.spelling.istitle() and len(self.spelling) > 1

    def decide(self, is_name: bool, is_sure: bool = True) -> None:
        self.spelling, self.is_sure = self.typed.capitalize() if is_name else self.typed.lower(), is_sure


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
    elif is_common or lower in word_set("title_minor"):
        word.decide(False)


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
        if word.is_italic and _LATIN.fullmatch(word.key):
            word.decide(not (at and words[at - 1].is_italic and word.gap in (" ", ". ")))
        else:
            odds = sum(lists.weights.get(sign, 0) for sign in signs(words, at, lists))
            word.decide(odds > 0, is_sure=abs(odds) >= _SURE_ODDS)


def letter_signs(key: str) -> list[str]:
    """ "kac" gives "<k", "ka", "ac", "c>", "<ka" and so on."""
    padded = f"<{key}>"
    return [padded[at : at + n] for n in _LETTERS_IN_A_SIGN for at in range(len(padded) - n + 1)]


def signs(words: Sequence[Word], at: int, lists: WordLists) -> list[str]:
    """What may tell whether an unknown word is a name. The words before it have been decided."""
    word = words[at]
    before, after = (words[n] if 0 <= n < len(words) else None for n in (at - 1, at + 1))
    shape = _shape(word, lists)
    found = ["in-a-title", f"shape:{shape}", f"length:{min(len(word.key), _LONG_WORD)}"]
    found += ["possessive"] * word.is_possessive + ["accented"] * (not word.typed.isascii())
    found += ["taxon"] * bool(_TAXON.fullmatch(word.key))
    if before:
        gap, kind = word.gap.strip() or "_", "name" if before.is_name else "other"
        found += [f"after:{before.key}", f"after:{gap}:{kind}", f"after:{gap}:{kind}:{_shape(before, lists)}:{shape}"]
        found += ["after-a-given-name"] * (before.is_name and before.key in lists.given_names)
        found += ["in:before_a_name"] * (before.key in lists.kinds["before_a_name"])
    if after:
        gap, kind = after.gap.strip() or "_", "name" if after.is_name else "other" if after.spelling else "unknown"
        found += [f"before:{after.key}", f"before:{gap}:{kind}", f"before:{gap}:{kind}:{_shape(after, lists)}:{shape}"]
        found += [f"in:{kind}" for kind in ("after_a_name", "named_after") if after.key in lists.kinds[kind]]
    if not after or after.gap not in (" ", "-"):
        found += ["ends-a-phrase", f"ends-a-phrase-after:{before.key if before else ''}"]
    return [*letter_signs(word.key), *found]


def _shape(word: Word, lists: WordLists) -> str:
    if len(word.key) == 1:
        return "letter"
    if lists.is_common(word.key):
        return "english"
    return "latin" if _SURELY_LATIN.fullmatch(word.key) else "latinate" if _LATIN.fullmatch(word.key) else "other"


def extend_names(words: Sequence[Word], lists: WordLists) -> None:
    """To "Lake Victoria", "Hudson Bay" and "Gulf of Maine"."""
    names = [word.is_name for word in words]
    for at, word in enumerate(words):
        following = words[at + 1 : at + 3]
        if not word.spelling.islower():
            continue
        follows = at and names[at - 1] and word.gap == " " and not words[at - 1].is_possessive
        leads = [each.gap for each in following[:1]] == [" "] and names[at + 1]
        leads_with_of = len(following) == 2 and following[0].key == "of" and names[at + 2]
        places = (("after_a_name", follows), ("before_a_name", leads), ("before_of", leads_with_of))
        if any(holds and word.key in lists.kinds[kind] for kind, holds in places):
            word.decide(True, is_sure=False)
