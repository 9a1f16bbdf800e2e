"""Citations by author and year."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from docxcite.word.citations import vocabulary
from docxcite.word.citations.linking import Link, Linker
from docxcite.word.citations.mentions import Mention, find_mentions
from docxcite.word.citations.model import Form, Problem
from docxcite.word.citations.prose import Passage
from docxcite.word.citations.words import Role, Word, cut, has, joined, names_in

_SECOND_HAND = re.compile(rf"[\s,;]*(?:as\s+|como se\s+)?{vocabulary.SECOND_HAND}")
_NOT_LISTED = re.compile(vocabulary.NOT_LISTED)
_ENDS_ITEM = re.compile(rf"\s*(?:[,;:.)\]，；）&]|$|{vocabulary.PLAIN_AND_PATTERN}\b|for\b)")
_QUOTED = re.compile(r"""[“"„«‘][^;“"„«‘]+[”"“»’],?\s*$""")
_CLOSES_TITLE = re.compile(r"[”’»],|,[”’]")
_IMPRINT_REACH, _IMPRINT_WORDS = 160, 8
_A_HABIT = 5
"""So many works cited by author and year show that the text cites in this way."""
_TELLING_TITLE = 15
"""How many letters of a title it takes to be more than a common phrase."""


class AuthorYearFinder:
    def __init__(self, linker: Linker, passages: Sequence[Passage]) -> None:
        self._linker, self._naming = linker, linker.naming
        self._mentions = [m for passage in passages if not passage.is_code for m in find_mentions(passage)]
        self._passages = passages
        self._found: list[Link] = []
        self._exact = [linker.exact(mention) for mention in self._mentions]
        self._full_notes = _notes_with_full_references(linker, passages)
        linked = [link for link in self._exact if link]
        self._brackets = {(link.mention.passage.index, link.mention.bracket) for link in linked if link.mention.bracket}
        enclosed = [link.mention for link in linked if link.mention.is_enclosed and not link.mention.continues]
        self._uses_comma = len(enclosed) > 2 and sum(map(_has_comma, enclosed)) > 0.8 * len(enclosed)
        self.count = len({link.work for link in linked if link.mention.bracket or link.item.sure})
        """How many entries are cited exactly in this way."""

    def find(self, *, is_main_style: bool) -> list[Link]:
        """In a document that cites in another way, a name and a year need more evidence to be a citation."""
        links: list[Link] = []
        for mention, link in zip(self._mentions, self._exact, strict=True):
            follows = bool(links) and links[-1].mention.words is mention.words
            if link and follows and (link.work, link.item.year) == (links[-1].work, links[-1].item.year):
                links[-1] = _with_second_year(links[-1], link)
                continue
            if not link and (follows or not mention.continues) and not self._is_excused(mention):
                link = self._doubtful(mention, is_main_style, links[-1] if follows else None)
            if link and (is_main_style or mention.is_enclosed or mention.is_in_field or not link.item.reference):
                links.append(link)
        self._found = links
        return links

    def _is_excused(self, mention: Mention) -> bool:
        in_full = mention.passage.index in self._full_notes or (
            self.count < _A_HABIT and _follows_title_in_note(mention)
        )
        return in_full or _ends_imprint_in_note(mention) or _needs_no_entry(mention)

    def passed_over(self) -> Iterator[Link]:
        """The dates that `find` took for no citation, though they may mean an entry."""
        found = {id(link.mention.date) for link in self._found}
        in_code = (mention for passage in self._passages if passage.is_code for mention in find_mentions(passage))
        for mention, link in (*zip(self._mentions, self._exact, strict=True), *((each, None) for each in in_code)):
            if id(mention.date) not in found and (link := link or self._linker.remote(mention)):
                yield link

    def _doubtful(self, mention: Mention, is_main_style: bool, before: Link | None) -> Link | None:
        first = self._naming.guess(mention)
        link = self._linker.distant(mention) if mention.form is Form.NARRATIVE else None
        if link and (first is None or link.item.sure or not self._is_narrative(mention, first)):
            return link
        if mention.date and mention.date.is_range:
            return None
        if before:
            return self._linker.nearest(mention, first) if mention.bracket else None
        if mention.form is Form.BARE and not (mention.is_marked or self._is_introduced(mention, first)):
            return None
        if mention.is_enclosed:
            first = self._whole_item(mention, first, is_main_style)
        if mention.is_enclosed and not mention.is_in_field and _is_imprint(mention):
            return None
        link = self._linker.nearest(mention, first)
        if not link or _opens_an_entry(link):
            return None
        if link.item.problem is Problem.AUTHORS and self._naming.is_no_name(mention.words):  # (March 2013)
            return None
        if link.item.problem is not Problem.MISSING or first is None:
            return link if is_main_style or mention.is_enclosed else None
        return link if self._is_citation(mention, first, is_main_style) else None

    def _is_introduced(self, mention: Mention, first: int | None) -> bool:
        """ "Vgl. Lee 2020" in a note."""
        lead = mention.words[: first or 0]
        return mention.passage.is_note and first is not None and all(word.key in vocabulary.SIGNALS for word in lead)

    def _whole_item(self, mention: Mention, first: int | None, is_main_style: bool) -> int | None:
        """A title in place of authors has words in lower case. Quotes, italics or a field show what it is."""
        words, passage = mention.words, mention.passage
        if not words or not mention.date or not mention.touches_date:
            return first
        start = max((i for i in range(1, len(words)) if ";" in mention.gap(i)), default=0)
        italic = any(a <= words[start].start and words[-1].end <= b for a, b in passage.paragraph.text.emphasis)
        quoted = _QUOTED.match(passage.text, words[start].start - 1, mention.date.start)
        titled = (quoted or italic) and is_main_style and words[start].text[0].isupper() and _has_comma(mention)
        return min(start, first or start) if titled or (mention.is_in_field and first is None) else first

    def _is_citation(self, mention: Mention, first: int, is_main_style: bool) -> bool:
        """Whether a name that is not in the list is cited all the same."""
        words = mention.words[first:]
        if mention.is_in_field or (has(words, Role.ET_AL) and (is_main_style or mention.is_enclosed)):
            return True
        if self._naming.is_no_name(words) or not _ENDS_ITEM.match(mention.passage.text, mention.locator.end):
            return False
        if not mention.is_enclosed:
            return is_main_style and (mention.is_marked or self._is_narrative(mention, first))
        if mention.is_marked or (mention.passage.index, mention.bracket) in self._brackets:
            return True
        if _is_a_thing(words):
            return False
        first -= bool(first) and mention.words[first - 1].text == "The"
        lead = mention.words[:first]
        opens_item = not lead or ";" in mention.gap(first) or lead[-1].key in vocabulary.SIGNALS - {"in", "to", "and"}
        several = has(words, Role.AND)
        if not is_main_style:
            return opens_item and several and _has_comma(mention)
        return opens_item and (several or _has_comma(mention) or not self._uses_comma)

    def _is_narrative(self, mention: Mention, first: int) -> bool:
        """ "The Treaty (1992)" and a table's "Income (2019)" cite nothing."""
        words, passage = mention.words[first:], mention.passage
        if has(words, Role.ET_AL) or mention.form is Form.BARE:
            return True
        if passage.paragraph.outline or self._naming.is_no_name(words) or _is_a_thing(words):
            return False
        if any(a <= words[-1].start < b for a, b in passage.paragraph.text.emphasis):  # a title
            return False
        lead_in = mention.words[first - 1].key if first else ""
        if lead_in in ("in", "at", "for") and " ".join(word.key for word in words) in vocabulary.PLACES:
            return False
        if lead_in in vocabulary.ARTICLES and not mention.gap(first).strip():
            possessive = words[-1].role is Role.FILLER or has(words, Role.AND)
            return possessive or any(word.key in vocabulary.ORGANISATIONS for word in words[1:])
        goes_on = mention.bracket and re.match(
            r" [a-zß-ÿа-я]", passage.text[mention.bracket[1] : mention.bracket[1] + 2]
        )
        names = names_in(words)
        return not all(map(self._naming.is_common, names)) or bool(goes_on and not passage.paragraph.cell)


def _notes_with_full_references(linker: Linker, passages: Sequence[Passage]) -> set[int]:
    """Their years follow journals and publishers. They are known by the titles that they share with the list."""
    titles = {title for work in linker.catalogue.works if len(title := "".join(work.title[:5])) > _TELLING_TITLE}
    notes = {p.index: joined(names_in(cut(p.text))) for p in passages if p.is_note}
    full = {index for index, text in notes.items() if any(title in text for title in titles)}
    return set(notes) if len(full) > max(2, len(notes) / 3) else full


def _follows_title_in_note(mention: Mention) -> bool:
    """As the year does in "Roy, *Eels*, Leeds, Tern, 2001"."""
    passage, at = mention.passage, mention.locator.end
    if not passage.is_note or mention.is_in_field or has(mention.words[-1:], Role.ET_AL):
        return False
    start = max(0, at - _IMPRINT_REACH)
    is_italic = any(start < end < at for _, end in passage.paragraph.text.emphasis)
    return is_italic or bool(_CLOSES_TITLE.search(passage.text, start, at))


def _ends_imprint_in_note(mention: Mention) -> bool:
    """As the year does in "Boyer, Porus, Paris, Augustin Courbé, 1648, p. 3"."""
    words = mention.words[-_IMPRINT_WORDS:]
    if not mention.passage.is_note or mention.form is not Form.BARE or has(words, Role.ET_AL):
        return False
    text = mention.passage.text
    return any(word.key in vocabulary.PLACES and text.startswith((",", ":", " :"), word.end) for word in words[:-1])


def _with_second_year(first: Link, second: Link) -> Link:
    """(Water Act 2003, 2003) is one work. "Lee 2003: 4, 2003: 9" is too, but one item cannot hold both pages."""
    if first.item.locator:
        return first._replace(item=replace(first.item, end=second.item.end, sure=False))
    return first._replace(item=replace(second.item, start=first.item.start))


def _is_a_thing(words: Sequence[Word]) -> bool:
    """An event or a law, unless it is part of an organisation's name or has a co-author."""
    keys = {word.key for word in names_in(words)}
    named = len(keys) > 1 and keys & vocabulary.THINGS
    return bool(named) and not has(words, Role.AND) and not keys & vocabulary.ORGANISATIONS


def _is_imprint(mention: Mention) -> bool:
    """A place and a publisher, as in "(Amsterdam, H. Desbordes, 1686, p. 11)" or "(Boston: Harbor Press, 2016)"."""
    words = mention.words
    opening = max((at for at in range(1, len(words)) if ";" in mention.gap(at)), default=0)
    after = next((at for at in range(opening + 1, len(words)) if re.search("[,:]", mention.gap(at))), 0)
    if not after or not names_in(words[after:]):
        return False
    place = " ".join(word.key for word in words[opening:after])
    if place in vocabulary.PLACES:
        return ":" in mention.gap(after) or not has(words[after:], Role.AND, Role.ET_AL)
    return mention.passage.is_note and ":" in mention.gap(after) and words[opening].key not in vocabulary.SIGNALS


def _has_comma(mention: Mention) -> bool:
    return bool(mention.date and re.search("[,，]", mention.passage.text[mention.words[-1].end : mention.date.start]))


def _needs_no_entry(mention: Mention) -> bool:
    """A personal communication, or a work that is cited through another."""
    text, end = mention.passage.text, mention.locator.end
    start, stop = mention.bracket or (end, end)
    own_part = text[start:end].rpartition(";")[2] + text[end:stop].partition(";")[0]
    return bool(_SECOND_HAND.match(text, end + text.startswith(")", end)) or _NOT_LISTED.search(own_part))


def _opens_an_entry(link: Link) -> bool:
    """ "Lee, A. (2020). Title" is an entry that was not taken into the list, or was deleted from it."""
    mention = link.mention
    ends_in_initial = mention.words[-1].role is Role.INITIAL and not mention.is_enclosed
    return ends_in_initial and bool(mention.bracket) and mention.passage.text.startswith((").", "):"), link.item.end)
