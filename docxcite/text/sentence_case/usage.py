"""How a body of text writes each word where no rule gives it a capital."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import pairwise

from docxcite.model import Reference
from docxcite.text.letter_case import OPAQUE
from docxcite.text.lexicon import word_set
from docxcite.text.spelling import fold

WORD = re.compile(rf"[\w{OPAQUE}]+(?:['’.][\w{OPAQUE}]+)*")  # it's, U.S, Node.js
_POSSESSIVE = re.compile(r"(?i)['’]s\Z")
_WITHIN_A_SENTENCE = frozenset({" ", ", ", "-", "\xa0", "–", "/"})
_SHORTEST_MAIN_WORD = 4


def stem_of(word: str) -> str:
    return _POSSESSIVE.sub("", word)


def main_words(text: str) -> list[str]:
    """Those that tell title case from sentence case: not the first, "with", "mRNA" or the "term" of "Long-term"."""
    return [
        word[0]
        for before, word in pairwise(WORD.finditer(text))
        if text[before.end() : word.start()] in (" ", ", ", "\xa0")
        and len(word[0]) >= _SHORTEST_MAIN_WORD
        and word[0][1:].islower()
        and stem_of(word[0]).isalpha()
        and word[0].lower() not in word_set("title_minor")
    ]


class Usage:
    """Give it a document's paragraphs, without its reference list, and the list's works for the names in them.

    Headings in title case are passed over.
    """

    def __init__(self, texts: Iterable[str] = (), works: Iterable[Reference] = ()) -> None:
        self.spellings: dict[str, Counter[str]] = defaultdict(Counter)
        """For each word in lower case, how often it is written in each way."""
        self.alone: Counter[str] = Counter()
        """How often it has a capital while its neighbours have none, as "Health" in "World Health Day" has not."""
        self.pairs: Counter[tuple[str, str]] = Counter()
        """How much more often two words in a row both have a capital than both have none."""
        self.people: set[tuple[str, ...]] = set()
        """The keys of the words of each author, editor and place, and of each person's surname alone."""
        self.bodies: set[tuple[str, ...]] = set()
        """Those of each publisher and periodical, which may be called after a mere subject."""
        self.next_in_a_name: dict[str, set[str]] = defaultdict(set)
        for work in works:
            self._note_names(work)
        for text in texts:
            main = main_words(text)
            if 2 * sum(word.islower() for word in main) > len(main):
                self._count(text)

    def _note_names(self, work: Reference) -> None:
        people = [person for role in work.names.values() for person in role]
        names = [name for person in people for name in (person.surname, f"{person.given} {person.family}")]
        names += re.split("[,;]", work.text_of("publisher-place"))
        bodies = [work.text_of("publisher"), "" if work.type == "chapter" else work.text_of("container-title")]
        for known, texts in ((self.people, names), (self.bodies, bodies)):
            for text in texts:
                keys = tuple(fold(stem_of(word)) for word in WORD.findall(text))
                known.add(keys)
                for key, following in pairwise(keys):
                    self.next_in_a_name[key].add(following)

    def _count(self, text: str) -> None:
        words = list(WORD.finditer(text))
        stems = [stem_of(word[0]) for word in words]
        gaps = ["", *(text[before.end() : word.start()] for before, word in pairwise(words)), ""]
        for at, stem in enumerate(stems):
            after = stems[at + 1] if gaps[at + 1] == " " else ""
            is_free = gaps[at] in _WITHIN_A_SENTENCE and not after.isdecimal()  # not "Table 2"
            if stem[1:] != stem[1:].lower() or stem.islower() or is_free:
                self.spellings[stem.lower()][stem] += 1
            if stem.islower():
                if after.islower():
                    self.pairs[stem, after] -= 1
            elif is_free and stem.istitle():
                if after.istitle():
                    self.pairs[stem.lower(), after.lower()] += 1
                elif gaps[at] != " " or not stems[at - 1].istitle():
                    self.alone[stem.lower()] += 1

    def usual(self, word: str) -> str:
        """The commonest spelling of a word, given in lower case, or "" if it never occurs. Lower case wins a tie."""
        counts = self.spellings.get(word)
        return max(counts, key=lambda spelling: (counts[spelling], spelling == word)) if counts else ""
