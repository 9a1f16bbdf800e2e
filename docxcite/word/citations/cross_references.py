"""References to other entries in an entry's own text: "in [3]", "See ref. 12" or "In Lee (2020a)".

An entry is full of numbers and years of its own, so these need more evidence than a citation in prose does.
"""

import re
from collections.abc import Iterator

from docxcite.model import Reference
from docxcite.text.lexicon import word_set
from docxcite.word.citations.assembling import assemble
from docxcite.word.citations.linking import Link, Linker
from docxcite.word.citations.mentions import find_mentions
from docxcite.word.citations.model import Citation, Form, Lookalike
from docxcite.word.citations.prose import Passage
from docxcite.word.citations.vocabulary import phrases
from docxcite.word.citations.words import Role, has

_LEAD_IN = re.compile(phrases(word_set("in", "see") | {"also", "ref", "refs"}) + r"[\s.:]*\(?\Z")
_LEAD_REACH = 20
_JOINED = re.compile(r"-?[^\W_]")


def by_number(passage: Passage, candidates: list[Citation], shape: str) -> Iterator[Citation]:
    """Not the issue in "12(3)" or "12 (3)", nor a part of a name such as "calix[4]arene". `shape` is the text's."""
    text = passage.text
    for citation in candidates:
        if not any(item.reference for item in citation.items):
            continue
        is_led, is_raised = _has_lead_in(passage, citation.start), citation.form is Form.SUPERSCRIPT
        before = text[: citation.start]
        if citation.form is Form.BARE:
            yield citation
        elif _JOINED.match(text, citation.end):
            continue
        elif is_raised:
            if is_led or (shape == "raised" and re.search(r"[^\W\d_]{4}\Z|[.,;]\Z", before)):
                yield citation.doubted(Lookalike.NUMBER)
        elif text[citation.start] in "(（":
            if is_led:
                yield citation if shape == "round" else citation.doubted(Lookalike.NUMBER)
        elif is_led and citation.sure:
            yield citation
        elif is_led or not re.search(r"\w\Z|\d\s\Z", before):
            yield citation.doubted(Lookalike.NUMBER)


def by_year(passage: Passage, host: Reference, linker: Linker) -> Iterator[Citation]:
    """Without a lead-in, it may belong to a title such as "A reply to Lee (2020)", which must stay as it is."""
    led: list[Link] = []
    has_own_date = False
    for mention in find_mentions(passage):
        date = mention.date
        if not date or not (link := linker.exact(mention) or (linker.remote(mention) if date.letter else None)):
            has_own_date = has_own_date or bool(date and str(host.issued.year) in date.years)
            continue
        is_led = _has_lead_in(passage, link.name[0]) and bool(link.item.author)
        if not (is_led or has_own_date) and str(host.issued.year) in date.years:
            has_own_date = True
        elif link.item.reference and link.item.reference.id == host.id:
            continue
        elif is_led and not has([word for word in mention.words if word.start >= link.name[0]], Role.INITIAL):
            led.append(link)
        elif date.letter or mention.bracket:
            yield from (citation.doubted(Lookalike.MENTION) for citation in assemble([link], whole=False))
    yield from assemble(led)


def _has_lead_in(passage: Passage, start: int) -> bool:
    return bool(_LEAD_IN.search(passage.text, max(0, start - _LEAD_REACH), start))
