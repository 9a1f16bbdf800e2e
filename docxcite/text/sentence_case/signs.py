"""What the learned weights are given to: a word's letters, its ranks in the dictionary and its neighbours."""

import re
from collections.abc import Sequence

from docxcite.text.lexicon import word_set
from docxcite.text.sentence_case.dictionary import ranks_of
from docxcite.text.sentence_case.word import Word
from docxcite.text.sentence_case.word_lists import WordLists

_TAXON = re.compile(r".{3,}(?:idae|aceae|inae|oidea|ptera|formes|ales|phyta|mycota|poda|zoa)")
LATIN = re.compile(r".{2,}(?:a|ae|us|um|is|i|es|ens|ans|on|ex|ix|or|er|ys|as|ops|o|e)")
_SURELY_LATIN = re.compile(r".{2,}(?:a|ae|us|um|is|ii|ens)")
_LETTERS_IN_A_SIGN = (1, 2, 3, 4)
_LONG_WORD = 12
_SHORTEST_ENDING = 4


def signs_around(words: Sequence[Word], at: int, lists: WordLists) -> list[str]:
    """What may tell whether a common word is part of a name. All the words have been decided."""
    word = words[at]
    left, right = (_neighbour(words, at, step, lists) for step in (-1, 1))
    own = f"{word.ranks.word}{word.ranks.name}"
    found = ["", word.key, f"ranks:{own}", f"<{left}", f">{right}", f"<{left}>{right}", f"<{left}:{own}"]
    found += [f">{right}:{own}", f"<{left}:{word.key}", f">{right}:{word.key}"]
    found += [f"<<{_neighbour(words, at - 1, -1, lists)}<{left}"] if at else []
    for kind in ("after_a_name", "before_a_name", "body", "before_of"):
        found += [f"{kind}", f"{kind}<{left}", f"{kind}>{right}"] * (word.key in lists.kinds[kind])
    if at + 1 < len(words):
        found += [f">{right}>>{_neighbour(words, at + 1, 1, lists)}", f"next:{words[at + 1].key}"]
    if run := _named_run(words, at, lists):
        found += ["run", f"run:{run}"]
    return [f"common:{sign}" for sign in (*found, *["possessive"] * word.is_possessive)]


def _neighbour(words: Sequence[Word], at: int, step: int, lists: WordLists) -> str:
    if not 0 <= at + step < len(words):
        return "end"
    other, gap = words[at + step], words[max(at, at + step)].gap
    if gap != " ":
        return gap.strip()[:1]
    if other.key in word_set("title_minor"):
        return other.key if other.key in ("the", "of", "in", "and") else "minor"
    if other.is_possessive:
        return "possessive"
    if other.is_name:
        return "given" if other.key in lists.given_names else "name" if other.key in lists.spellings else "guess"
    return "acronym" if other.spelling.isupper() else "number" if other.key[:1].isdigit() else "word"


def _named_run(words: Sequence[Word], at: int, lists: WordLists) -> str:
    """How the main words around this one begin and end, if like "the Ohio Heart Study" or "Salt Marsh Plan (SMP)"."""

    def joined(first: int) -> bool:
        minor = any(word.key in word_set("title_minor") for word in words[first : first + 2])
        return words[first + 1].gap in (" ", "-") and not minor

    first = last = at
    while first and joined(first - 1):
        first -= 1
    while last + 1 < len(words) and joined(last):
        last += 1
    after = words[last + 1] if last + 1 < len(words) else None
    holds = {
        "the": bool(first) and words[first - 1].key == "the",
        "name": any(word.is_name or word.key in lists.kinds["official"] for word in words[first:at]),
        "body": any(word.key in lists.kinds["body"] for word in words[at : last + 1]),
        "acronym": bool(after and "(" in after.gap and after.spelling.isupper() and words[at].key[:1] in after.key),
    }
    return "+".join(sign for sign, is_so in holds.items() if is_so)


def letter_signs(key: str) -> list[str]:
    """ "kac" gives "<k", "ka", "ac", "c>", "<ka" and so on."""
    padded = f"<{key}>"
    return [padded[at : at + n] for n in _LETTERS_IN_A_SIGN for at in range(len(padded) - n + 1)]


def _dictionary_signs(key: str) -> list[str]:
    """Of the word, and of its longest ending that is a word: "phosphorylation" in "autophosphorylation"."""
    ranks = ranks_of(key)
    if ranks.word or ranks.name:
        return [f"as-a-word:{ranks.word}", f"as-a-name:{ranks.name}", f"only-a-name:{not ranks.word}"]
    endings = (key[at:] for at in range(2, len(key) - _SHORTEST_ENDING + 1))
    ending = next((each for each in endings if ranks_of(each).word), "")
    stem = ranks_of(key.removesuffix("s"))
    return [f"ending:{min(len(ending), _LONG_WORD)}", f"singular:{stem.word}{stem.name}"]


def signs(words: Sequence[Word], at: int, lists: WordLists) -> list[str]:
    """What may tell whether an unknown word is a name. The words before it have been decided."""
    word = words[at]
    before, after = (words[n] if 0 <= n < len(words) else None for n in (at - 1, at + 1))
    shape = _shape(word, lists)
    found = ["in-a-title", f"shape:{shape}", f"length:{min(len(word.key), _LONG_WORD)}"]
    found += ["possessive"] * word.is_possessive + ["accented"] * (not word.typed.isascii())
    found += [*_dictionary_signs(word.key), f"ranks-in-a-title:{word.ranks.word}{word.ranks.name}"]
    found += ["taxon"] * bool(_TAXON.fullmatch(word.key))
    if before:
        gap, kind = word.gap.strip() or "_", "name" if before.is_name else "other"
        found += [f"after:{before.key}", f"after:{gap}:{kind}", f"after:{gap}:{kind}:{_shape(before, lists)}:{shape}"]
        found += [f"after:{gap}:{kind}:ranks:{word.ranks.word}{word.ranks.name}"]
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
    if word.ranks.name and not word.ranks.word:
        return "name"
    if lists.is_common(word.key) or word.ranks.word:
        return "english"
    return "latin" if _SURELY_LATIN.fullmatch(word.key) else "latinate" if LATIN.fullmatch(word.key) else "other"
