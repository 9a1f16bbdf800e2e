"""MLA's citations, by author and page: (Lee 45), (Lee, "Title" 45), (Lee), or (45) after the name."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from docxcite.formats.provenance import typed_text
from docxcite.model import Span
from docxcite.text.spelling import bare
from docxcite.word.citations.dates import MARKED_LOCATOR, PAGES, UNDATED, Locator
from docxcite.word.citations.linking import Link, Linker
from docxcite.word.citations.mentions import Mention
from docxcite.word.citations.model import Citation, CitedWork, Form, Problem
from docxcite.word.citations.prose import Passage
from docxcite.word.citations.vocabulary import PLACES, SIGNALS
from docxcite.word.citations.words import Role, cut, has, names_in

_PART = re.compile(r"[^;]+")
_PIECE = re.compile(r"[^,]+")
_PAGES_AT_END = re.compile(rf"(?:^|[\s,:]+|(?<=[^\W\d]\.))(?P<pages>{PAGES})\s*$")
_ENDS_QUOTATION = re.compile(r"[”\"’»]\.?\s*$")
_ENDS_CLAUSE = re.compile(r"\s*(?:[.,;:?]|$)")
_MAX_PART = 200


class AuthorPageFinder:
    def __init__(
        self, linker: Linker, passages: Sequence[Passage], numeric: Sequence[Citation], dated: Sequence[Link]
    ) -> None:
        self._linker = linker
        self._passed_over: list[Link] = []
        taken = {(citation.paragraph, citation.start) for citation in numeric}
        self._dated: dict[tuple[int, Span | None], list[CitedWork]] = defaultdict(list)
        for link in dated:
            self._dated[link.mention.passage.index, link.mention.bracket].append(link.item)
        self._mentions = [
            mention
            for passage in passages
            for bracket in (() if passage.is_code else passage.brackets)
            if passage.text[bracket[0]] in "(（" or (passage.index, bracket) in self._dated
            if (passage.index, bracket[0]) not in taken and not self._holds_dated_bracket(passage, bracket)
            for mention in _mentions(passage, bracket, self._dated.get((passage.index, bracket), ()))
        ]
        self._exact = [self._link(mention) for mention in self._mentions]
        self._omits_pages = any(link and not link.mention.locator.text for link in self._exact)
        self.count = len({link.work for link in self._exact if link and not _is_undated(link)})
        """How many entries are cited exactly in this way, and could have been cited by year."""

    def _holds_dated_bracket(self, passage: Passage, outer: Span) -> bool:
        """In "(see (Lee, 2020; Roy, 2019))", the inner bracket is the citation."""
        inner = passage.brackets[bisect_right(passage.brackets, outer) : bisect_right(passage.brackets, (outer[1], 0))]
        return any((passage.index, bracket) in self._dated for bracket in inner)

    def _link(self, mention: Mention) -> Link | None:
        link = self._linker.exact(mention) if mention.words else None
        if link and not mention.locator.text:
            if _defines_abbreviation(link):
                return None
            if not (mention.is_in_field or _names_its_entry(link)):
                link = link._replace(item=replace(link.item, sure=False))
        return link if link and _opens_its_part(mention, link.name[0]) else None

    def find(self, *, is_main_style: bool) -> list[Link]:
        """Styles with years cite an undated work in this way too."""
        links = []
        for mention, link in zip(self._mentions, self._exact, strict=True):
            exact = link
            among_years = (mention.passage.index, mention.bracket) in self._dated
            if link and link.item.others and not is_main_style:
                link = self._linker.exact(mention, undated=True) or link
            if (is_main_style or mention.is_in_field) and not among_years:
                link = link or self._doubtful(mention)
            elif link and not _is_undated(link):
                link = _without_its_year(link) if mention.locator.text else None
            if link:
                links.append(link)
            elif possible := exact or (is_main_style and not mention.words and self._linker.distant(mention)):
                self._passed_over.append(possible)
        return links

    def passed_over(self) -> list[Link]:
        """The brackets that `find` took for no citation, though they or their sentence name an entry."""
        return self._passed_over

    def _doubtful(self, mention: Mention) -> Link | None:
        naming, words = self._linker.naming, mention.words
        ends_clause = mention.bracket and _ENDS_CLAUSE.match(mention.passage.text, mention.bracket[1])
        if not words:
            quotes = mention.bracket and _ENDS_QUOTATION.search(
                mention.passage.text[max(0, mention.bracket[0] - 4) : mention.bracket[0]]
            )
            link = self._linker.distant(mention)
            follows_name = link and mention.bracket and mention.bracket[0] - link.name[1] < 2  # Okafor (88) denies it
            return link if quotes or ends_clause or follows_name else None
        quoted = mention.passage.text[words[0].start - 1] in '“"‘'
        first = 0 if quoted else naming.guess(mention)
        if first is None or not _opens_its_part(mention, words[first].start) or naming.is_no_name(words):
            return None
        link = self._linker.nearest(mention, first)
        if not link or mention.is_in_field or has(words, Role.ET_AL):
            return link
        if words[first].text.isupper() or not ends_clause:
            return None
        near = link.item.problem is not Problem.MISSING
        named = quoted or not all(map(naming.is_common, names_in(words[first:])))
        if named and (near or self._is_source_without_pages(mention)):
            return link
        return link if mention.locator.text and (named or len(words) == 1) else None

    def _is_source_without_pages(self, mention: Mention) -> bool:
        """A bare (Lee) that closes a quotation, or a sentence in a text that cites other works so."""
        text, (start, end) = mention.passage.text, mention.bracket or (0, 0)
        if " ".join(word.key for word in mention.words) in PLACES:
            return False
        return bool(_ENDS_QUOTATION.search(text[:start][-4:])) or (self._omits_pages and text.startswith(".", end))


def _without_its_year(link: Link) -> Link:
    """Among citations by year, (Lee, p. 4) repeats an earlier one, and (Lee, 202) is a slip."""
    from rapidfuzz.distance import OSA

    item = replace(link.item, sure=False, problem=None)
    for reference in (item.reference, *item.others):
        near = reference and OSA.distance(item.locator, str(reference.issued.year)) == 1
        if near and link.mention.passage.text[link.name[1] : item.end].strip(", ") == item.locator:
            item = replace(item, reference=reference, problem=Problem.YEAR, others=(), year=item.locator, locator="")
            break
    return link._replace(item=item)


def _is_undated(link: Link) -> bool:
    return bool(link.work and UNDATED in link.work.years)


def _parts(text: str, start: int, end: int, dated: Sequence[CitedWork]) -> Iterator[re.Match[str]]:
    """What stands between semicolons, or between commas beside a dated work."""

    def is_free(part: re.Match[str]) -> bool:
        return not any(item.start < part.end() and part.start() < item.end for item in dated)

    for part in _PART.finditer(text, start, end):
        pieces = [part] if is_free(part) else filter(is_free, _PIECE.finditer(text, *part.span()))
        yield from (piece for piece in pieces if len(piece[0]) <= _MAX_PART)


def _mentions(passage: Passage, bracket: Span, dated: Sequence[CitedWork]) -> Iterator[Mention]:
    start, end = bracket
    text = passage.text
    for part in _parts(text, start + 1, end - 1, dated):
        pages = _PAGES_AT_END.search(part[0])
        stop = part.start() + (pages.start() if pages else len(part[0].rstrip()))
        locator = Locator(part.start() + pages.end("pages"), pages["pages"], "page") if pages else Locator(stop)
        marked = next((m for m in MARKED_LOCATOR.finditer(text, part.start(), part.end()) if m.start() < stop), None)
        if marked and pages and marked.end() >= stop and (marked.start() > part.start() or marked["page"]):
            stop = marked.start()
            locator = locator._replace(kind=next(kind for kind, word in marked.groupdict().items() if word))
        words = cut(text, part.start(), stop)
        if words or (pages and part.start() == start + 1):
            yield Mention(passage, words, Form.AUTHOR_PAGE, None, locator, bracket)


def _opens_its_part(mention: Mention, start: int) -> bool:
    return all(word.key in SIGNALS for word in mention.words if word.end <= start)


def _names_its_entry(link: Link) -> bool:
    """In "Microsoft Azure (Azure)" the bracket only happens to hold a word of an entry."""
    text, reference = link.mention.passage.paragraph.text, link.item.reference
    name = text.slice(*link.name)
    if not reference or re.search(rf"\b[A-Z]\w+ {re.escape(name.text)} \(\Z", text.text[: link.name[0]][-_MAX_PART:]):
        return False
    is_title = bool(name.emphasis or re.search('[“”"„«]', name.text))
    is_author = any(bare(person.surname) in bare(name.text) for person in reference.creators[:1])
    opens_entry = bare(typed_text(reference).partition(".")[0]) == bare(name.text)
    return is_title or is_author or (opens_entry and not name.text.isupper())  # capitals may define an abbreviation


def _defines_abbreviation(link: Link) -> bool:
    """ "the World Health Organization (WHO)"."""
    mention = link.mention
    if not mention.bracket or not link.item.author.isupper():
        return False
    before = mention.passage.text[max(0, mention.bracket[0] - 100) : mention.bracket[0]]
    return link.item.author[:2] in "".join(word.text[0] for word in cut(before) if word.text[0].isupper())
