"""Joining the lines of a paragraph: with a space, without one, or without the hyphen that the break brought."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from docxcite.model import StyledText
from docxcite.model.styled_text import merge_spans
from docxcite.read.pdf.text_layer import Line
from docxcite.text.identifiers import ADDRESS_START, DOI_START

_HYPHENS = ("-", "‐")
_SOFT_HYPHEN = "\xad"
_WORD = re.compile(r"[^\W\d_]+(?:[-‐][^\W\d_]+)*")
_LETTERS = re.compile(r"[^\W\d_]+")
_LAST_LETTERS = re.compile(r"([^\W\d_]+)[-‐]\Z")
_LINK = re.compile(rf"(?i){ADDRESS_START}|{DOI_START}|\bdoi:\s?10\.|https?:|\w\.[a-z]{2, 4}/")
_CUT_LINK = tuple("/-_=?&%.#:~+")
_NO_PART_OF_A_LINK = re.compile(r"[(\[]|https?:|www\.|(?i:doi\b|pmid|isbn|issn)")
_PATH = re.compile(r"\S*\w[/_=%#?]|[a-z0-9]\S*(?:[.-]\w|[0-9])|(?:html?|pdf|php|aspx?)\b")
_STRETCHED_LINK = re.compile(r"(?:https? : ?/ ?/ ?|\b10 \. [0-9]{4,9})(?:(?: [:/._=?&%#-])++ ?|\S)++")
_NAME_PREFIXES = ("Mc", "Mac")
_CLOSED_DASH = re.compile(r"\S[–—/]\Z")
_UNSPACED = re.compile("[\u0e00-\u0e7f\u2e80-\u9fff\uff00-\uffef]")
_CONJUNCTION = re.compile(r"(?:and|or|to|und|oder|en|og|och) ")  # pre- and post-war
_SHORTEST_WORD = 3
_TELLING_SHARE = 0.25
_HYPHENATED_SHARE = 0.08
"""Fewer lines than this end in a hyphen that was typed."""
_LONGEST_WORD = 2000


class Joiner:
    """It has no dictionary, so it goes by how the rest of the document spells a word."""

    def __init__(self, lines: Sequence[Line]) -> None:
        texts = [line.text.text.lower() for line in lines]
        self.doubtful_links: list[str] = []
        """Those with a hyphen at the end of a line that may be no part of them, up to the word after it."""
        self._words: Counter[str] = Counter()
        for above, text in zip(["", *texts], texts, strict=False):
            words = _WORD.findall(text.replace("‐", "-"))
            whole = words[above.endswith(_HYPHENS) : len(words) - text.endswith(_HYPHENS)]
            self._words.update(whole)
            self._words.update(
                f"{one}-{other}" for word in whole if word.count("-") > 1 for one, other in pairwise(word.split("-"))
            )
        spellings = Counter(self._spelt_with_hyphen(*halves) for pair in pairwise(texts) if (halves := _halves(*pair)))
        self._hyphenates = spellings[False] > spellings[True] / 2 or spellings.total() > _HYPHENATED_SHARE * len(lines)
        # Word processors draw the space at which they break a line, so its absence means that there was none.
        self._draws_spaces = sum(line.ends_in_space for line in lines) > _TELLING_SHARE * len(lines)

    def joined(self, lines: Sequence[Line]) -> StyledText:
        parts, last_word = [lines[0].text], ""
        for above, line in pairwise(lines):
            words = above.text.text.rsplit(" ", 1)
            last_word = words[-1] if len(words) > 1 else (last_word + words[-1])[-_LONGEST_WORD:]
            if self._is_breaking_hyphen(last_word, line.text.text):
                parts[-1], last_word = parts[-1].slice(0, len(parts[-1]) - 1), last_word[:-1]
            elif self._has_space(above, last_word, line.text.text):
                parts.append(_space_between(above.text, line.text))
                last_word = ""
            parts.append(line.text)
        return _with_links_closed_up(StyledText.join(parts))

    def _spelt_with_hyphen(self, first: str, second: str) -> bool | None:
        with_hyphen, without = self._words[f"{first}-{second}"], self._words[first + second]
        return with_hyphen > without if with_hyphen or without else None

    def _is_breaking_hyphen(self, last_word: str, text: str) -> bool:
        if last_word.endswith(_SOFT_HYPHEN):
            return True
        if not (halves := _halves(last_word, text)):
            return False
        first, second = halves
        if (known := self._spelt_with_hyphen(first.lower(), second.lower())) is not None:
            return not known
        if _LINK.search(last_word):
            self.doubtful_links += [last_word + second] * (self._hyphenates and second.islower())
            return False
        if _CONJUNCTION.match(text) or len(first) == 1:
            return False
        if second[0].isupper() != first.isupper():  # Lloyd-Jones, DNA-based
            return first in _NAME_PREFIXES
        are_words = all(len(half) >= _SHORTEST_WORD and self._words[half.lower()] for half in halves)
        return self._hyphenates and not are_words

    def _has_space(self, above: Line, last_word: str, text: str) -> bool:
        if above.ends_in_space:
            return True
        if last_word.endswith(_HYPHENS):
            return len(last_word) == 1 or bool(_CONJUNCTION.match(text))
        if _LINK.search(last_word):
            return not self._goes_on(last_word, text.split(" ", 1)[0], fills_line=" " not in above.text.text)
        return not (_CLOSED_DASH.search(last_word) or (_UNSPACED.match(last_word[-1]) and _UNSPACED.match(text)))

    def _goes_on(self, link: str, word: str, *, fills_line: bool) -> bool:
        """Whether the word is the rest of the link. One that is longer than a line is cut anywhere."""
        if link.endswith(("//", ":")):
            return True
        if _NO_PART_OF_A_LINK.match(word):
            return False
        is_plain_word = word.rstrip(".,:").isalpha() and word.istitle()
        if link.endswith(_CUT_LINK) and _PATH.match(word):
            return True
        return (fills_line or self._draws_spaces) and not is_plain_word and not link.endswith((",", ";"))


def _with_links_closed_up(text: StyledText) -> StyledText:
    """To fill a line, BibLaTeX stretches a link at its marks: "https : / / example . org / tides"."""
    links = _STRETCHED_LINK.finditer(text.text)
    spaces = [at for link in links for at in range(*link.span()) if text.text[at] == " "]
    edges = [-1, *spaces, len(text)]
    return StyledText.join(text.slice(before + 1, after) for before, after in pairwise(edges)) if spaces else text


def _halves(before: str, after: str) -> tuple[str, str] | None:
    """The letters on either side of a hyphen at the end of a line."""
    first = _LAST_LETTERS.search(before[-40:]) if before.endswith(_HYPHENS) else None
    second = _LETTERS.match(after)
    return (first[1], second[0]) if first and second else None


def _space_between(above: StyledText, below: StyledText) -> StyledText:
    def is_within(spans: str) -> bool:
        return any(end == len(above) for _, end in above.spans(spans)) and any(
            not start for start, _ in below.spans(spans)
        )

    return StyledText(" ", **{style: merge_spans([(0, int(is_within(style)))]) for style in ("italic", "bold")})
