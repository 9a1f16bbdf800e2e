"""Entries' numbers that stand where the text cites, though not in a form that can be read as a citation."""

import re
from collections.abc import Iterator

from docxcite.model import Span
from docxcite.text.lexicon import word_set
from docxcite.word.citations.labels import DASH, Labels
from docxcite.word.citations.model import Citation, CitedWork, Form, Lookalike
from docxcite.word.citations.prose import Passage
from docxcite.word.citations.vocabulary import phrases

_ROW = rf"\d{{1,3}}(?:(?:,\s?|{DASH})\d{{1,3}})*"
_UNRAISED = re.compile(rf"(?:(?<=[a-z]{{3}})|(?<=[a-z)]{{2}}[.,]))(?<!\bpp\.){_ROW}(?=[.,;]?(?:\s|$))")
_IN_ASIDE = re.compile(rf"(?:(?<=[(;])|\b(?:see|in|also)\s)\s*({_ROW})\s*(?=[;)]|,\s*[^\W\d_])")
_ODD_BRACKETS = re.compile(rf"\{{\s?({_ROW})\s?\}}|\[\s?({_ROW})(?![^\[]{{0,200}}\])|(?<![\w\[(,–-])({_ROW})\]")
_NO_CITATION = re.compile(rf"(?<=\w)\[[^\]]*[*+=]|(?<=\w)\[[a-z]\b|\d\.?\s(?:de\s)?{phrases(word_set('month'))}")
"""An index such as m[2 * i], or a date."""
_VALUES = re.compile(r"[\d\s,;]*(?:\b0\b|\d\.\d|[−-]\d|∞)[\d\s,;.∞−-]*")


def loose_numbers(passage: Passage, labels: Labels, shape: str) -> Iterator[Citation]:
    """`shape` is how the text cites: "square", "round" or "raised"."""
    for span, items in _places(passage, labels, shape):
        if items and not passage.is_surely_code:
            citation = Citation(passage.index, *span, Form.BARE, items, manager=passage.manager(*span))
            yield citation.doubted(Lookalike.NUMBER)


def _places(passage: Passage, labels: Labels, shape: str) -> Iterator[tuple[Span, tuple[CitedWork, ...]]]:
    text = passage.text
    for start, end in passage.brackets:
        if labels.numbers(passage, start + 1, end - 1) or _NO_CITATION.search(text, start, end):
            continue
        if text[start] not in "(（" and not _VALUES.fullmatch(text, start + 1, end - 1):  # [see the proof in 3]
            yield (start, end), labels.loose(passage, start + 1, end - 1)
        elif shape == "round":  # (Fig. 2; 14)
            for found in _IN_ASIDE.finditer(text, start + 1, end):
                yield found.span(1), labels.loose(passage, *found.span(1))
    if shape == "square":  # {3}, and a bracket that was left open
        for found in _ODD_BRACKETS.finditer(text):
            if not passage.bracket_around(found.end() - 1, found.end() - 1):
                yield found.span(), labels.loose(passage, *found.span())
    if shape == "raised":
        for span in passage.paragraph.text.superscript:  # ³*, or ³˒ᵃ
            if not re.match(r"[−–+-]|\d*[+−]", text[slice(*span)]) and not labels.numbers(passage, *span):
                yield span, labels.loose(passage, *span)
        for found in _UNRAISED.finditer(text):  # "as shown.12", where the raising was lost
            yield found.span(), labels.loose(passage, *found.span())
