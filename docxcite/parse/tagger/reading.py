"""From a label for each word to a candidate: field spans and a type."""

import re
from itertools import groupby

from docxcite.model import Candidate, FieldSpan
from docxcite.parse.kinds import infer_type
from docxcite.parse.tagger.features import LABELS
from docxcite.text.lexicon import any_of, proper_names
from docxcite.text.tokens import Tokens
from docxcite.text.years import first_year

# Punctuation that belongs to the word before it, or after it. The builder trims what it does not want.
_CLOSING = re.compile(r"""(?:[.,]?[)\]”’"'»«“)）》>+#*%]|\ ?[?!？]|\.\.\.|…|\.)*""")
_OPENING = re.compile(r"""(?:(?<![^\s.,:;])[(\[“‘„"'«»¿¡《（#$]+)?$""")
_DATABASES = frozenset(proper_names("database"))
_NEVER_A_DATABASE = {"thesis": ("publisher-place", "publisher", "container-title", "collection-title")}
# MLA's seventh edition puts a book's series after the medium.
_SERIES_AFTER_MEDIUM = re.compile(r"\W*Print\. ((?!Rpt|Orig|ISBN|DOI)[A-Z][\w’' &-]{3,80})\.?\s*")
# APA: (Publication No. 1016) [Doctoral dissertation, ...]
_THESIS_NUMBER = re.compile(r"\(([^()]*\d)\) (?=\[)")
_PAGE_COUNT = re.compile(rf"\d+\.?\s?{any_of('page')}(?!\W*\d)")
_REPORT_NUMBER = re.compile(rf"(?<=\s){any_of('issue')}\W+.*\d\S*$|(?:#\s?|(?<=\s))(?=\S*\d)\S+(?:\s\S*\d\S*)?$")


def candidate_from(text: str, tokens: Tokens, labels: list[int]) -> Candidate:
    spans: list[FieldSpan] = []
    last = -1
    for label, run in groupby(labels):
        first, last = last + 1, last + len(list(run))
        if label:
            start, end = tokens.starts[first], tokens.ends[last]
            if LABELS[label] == "periodical" and first and _begins_a_name(tokens, labels, first - 1):
                start = tokens.starts[first - 1]
            elif len(before := tokens.gaps[first]) > (first > 0) and (opening := _OPENING.search(before)):
                start = max(start - len(opening[0]), spans[-1].end if spans else 0)
            if closing := _CLOSING.match(tokens.gaps[last + 1]):
                end += closing.end()
            spans.append(FieldSpan(LABELS[label], start, end))
    if spans and (series := _SERIES_AFTER_MEDIUM.fullmatch(text, spans[-1].end)):
        spans.append(FieldSpan("collection-title", *series.span(1)))
    kind = infer_type(text, spans)
    return Candidate(kind, tuple(_refined(text, spans, kind)), "tagger")


def _begins_a_name(tokens: Tokens, labels: list[int], word: int) -> bool:
    """Before a periodical, Portuguese puts "In:". A bare "Em" is part of its name, as in "Em Aberto"."""
    return not labels[word] and tokens.words[word] == "Em" and tokens.gaps[word + 1].isspace()


def _refined(text: str, spans: list[FieldSpan], kind: str) -> list[FieldSpan]:
    """Tells apart the fields that share a label."""
    refined: list[FieldSpan] = []
    year = ""
    for span in spans:
        field, start, end = span
        if field in _NEVER_A_DATABASE.get(kind, ("publisher-place",)) and text[start:end].strip(" .,") in _DATABASES:
            span = FieldSpan("note", start, end)
        elif field == "periodical":
            span = FieldSpan("container-title", start, end)
        elif field == "issued" and (found := first_year(text[start:end])):
            if year and kind == "paper-conference" and any(map(str.isalpha, text[start:end])):
                span = FieldSpan("event-date", start, end)
            elif year and found != year:
                span = FieldSpan("note", start, end)
            year = year or found
        elif field == "page" and not kind.startswith("article-") and _PAGE_COUNT.match(text, start):
            span = FieldSpan("number-of-pages", start, end)
        elif field == "genre" and kind in ("report", "patent") and (number := _REPORT_NUMBER.search(text[start:end])):
            refined.append(FieldSpan("genre", start, start + number.start()))
            span = FieldSpan("number", start + number.start(), end)
        elif field == "genre" and (number := _THESIS_NUMBER.match(text, start, end)):
            refined.append(FieldSpan("number", *number.span(1)))
            span = FieldSpan("genre", number.end(), end)
        refined.append(span)
    return refined
