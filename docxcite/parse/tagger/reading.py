"""From a label for each word to the spans of the fields."""

import re
from itertools import groupby

from docxcite.model import FieldSpan
from docxcite.parse.tagger.features import LABELS
from docxcite.text.tokens import Tokens

# Punctuation that belongs to the word before it, or after it. The builder trims what it does not want.
_CLOSING = re.compile(r"""(?:[.,]?[)\]”’"'»«“)）》>+#*%]|\ ?[?!？]|\.\.\.|…|\.)*""")
_OPENING = re.compile(r"""(?:(?<![^\s.,:;])[(\[“‘„"'«»¿¡《（#$]+)?$""")
# MLA's seventh edition puts a book's series after the medium.
_SERIES_AFTER_MEDIUM = re.compile(r"\W*Print\. ((?!Rpt|Orig|ISBN|DOI)[A-Z][\w’' &-]{3,80})\.?\s*")


def spans_from(text: str, tokens: Tokens, labels: list[int]) -> list[FieldSpan]:
    """Under the tagger's own labels."""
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
    return spans


def _begins_a_name(tokens: Tokens, labels: list[int], word: int) -> bool:
    """Before a periodical, Portuguese puts "In:". A bare "Em" is part of its name, as in "Em Aberto"."""
    return not labels[word] and tokens.words[word] == "Em" and tokens.gaps[word + 1].isspace()
