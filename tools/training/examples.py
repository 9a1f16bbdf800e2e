"""A labelled reference, and the label that each of its words gets."""

from collections.abc import Iterable
from typing import NamedTuple

from docxcite.parse.build import marker_words
from docxcite.parse.tagger.features import OTHER
from docxcite.text.lexicon import month_numbers, word_set
from docxcite.text.tokens import Tokens, is_link, words_of


class Piece(NamedTuple):
    label: str
    text: str
    italic: bool = False


Example = list[Piece]


def _words(*kinds: str) -> frozenset[str]:
    return frozenset(word for phrase in word_set(*kinds) for word in words_of(phrase))


_ROLE_WORDS = frozenset(word for word in _words("editor", "translator", "in") if len(word) > 1) - {
    "de",
    "di",
    "von",
    "la",
}
_NUMBER_WORDS = _words("volume", "issue", "page") | {"第"}
# The data sets disagree on whether "In", "pp." or "Eds." belongs to its field. Here it never does.
_MARKERS = {
    "author": frozenset({"ed", "eds", "editor", "editors", "hrsg", "hg", "org", "orgs", "dir"}),
    "editor": _ROLE_WORDS,
    "translator": _ROLE_WORDS,
    "periodical": frozenset({"in"}),
    "container-title": frozenset({"in"}),
    "collection-title": frozenset({"of", "in"}),
    "volume": _NUMBER_WORDS,
    "issue": _NUMBER_WORDS,
    "page": _NUMBER_WORDS,
    "accessed": marker_words() - month_numbers().keys(),
}


def text_of(example: Iterable[Piece]) -> str:
    return "".join(piece.text for piece in example)


def word_labels(example: Example, tokens: Tokens) -> list[str]:
    by_letter = [piece.label for piece in example for _ in piece.text]
    labels = [
        OTHER if is_link(word) else by_letter[end - 1 if by_letter[start] == OTHER else start]  # p12 is a page
        for word, start, end in zip(tokens.words, tokens.starts, tokens.ends, strict=True)
    ]
    for order in (range(len(labels)), range(len(labels) - 1, -1, -1)):
        inside = ""
        for index in order:
            label = labels[index]
            closes_title = order.step < 0 and label in ("periodical", "container-title", "collection-title")
            word = tokens.words[index]
            is_name = label in ("author", "editor") and (word.isupper() or tokens.gaps[index] == ".")  # ED, Tides.org
            if label != inside and not closes_title and not is_name and word.lower() in _MARKERS.get(label, ()):
                labels[index] = OTHER
            else:
                inside = label
    return labels
