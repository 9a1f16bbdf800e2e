"""From linked mentions to whole citations."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from docxcite.model import Span
from docxcite.word.citations.linking import Link
from docxcite.word.citations.model import Citation, CitedWork, Form
from docxcite.word.citations.vocabulary import PLAIN_AND

_MAX_ASIDE = 80


def assemble(links: Sequence[Link], *, whole: bool = True) -> Iterator[Citation]:
    """One citation for each bracket, with the words around its items as their prefixes and suffixes.

    Unless `whole`, the bracket is left out, since the rest of it is not understood.
    """
    links = sorted(links, key=lambda link: (link.mention.passage.index, link.item.start))
    runs = groupby(links, lambda link: (link.mention.passage.index, link.mention.bracket or id(link.mention.words)))
    for _, run in runs:
        group = list(run)
        passage, bracket = group[0].mention.passage, group[0].mention.bracket
        if whole and bracket and (items := _with_affixes(passage.text, bracket, [link.item for link in group])):
            name = group[0].name if group[0].mention.form is Form.NARRATIVE else None
            dated = any(link.mention.date for link in group)
            form = Form.AUTHOR_PAGE if not dated else Form.NARRATIVE if name else Form.PARENTHETICAL
            yield Citation(passage.index, *bracket, form, items, name, passage.manager(*bracket))
            continue
        for _, same_authors in groupby(group, lambda link: id(link.mention.words)):
            yield _without_bracket(list(same_authors))


def _without_bracket(links: list[Link]) -> Citation:
    passage, start, end = links[0].mention.passage, links[0].item.start, links[-1].item.end
    name = links[0].name if links[0].mention.form is Form.NARRATIVE else None
    items = tuple(link.item for link in links)
    return Citation(passage.index, start, end, Form.BARE, items, name, passage.manager(start, end))


def _with_affixes(text: str, bracket: Span, items: list[CitedWork]) -> tuple[CitedWork, ...]:
    """Nothing if the bracket is an aside of its own that merely holds citations."""
    start, end = bracket
    edges = [start + 1, *(edge for item in items for edge in (item.start, item.end)), end - 1]
    gaps = [text[a:b] for a, b in zip(edges[::2], edges[1::2], strict=True)]
    if any(len(gap) > _MAX_ASIDE or re.search(r"[()\[\]]", gap) for gap in gaps):
        return ()
    prefixes, suffixes = [gaps[0].lstrip()], []
    for gap in gaps[1:-1]:
        suffix, *rest = re.split("[;；]", gap, maxsplit=1)
        suffixes.append(suffix.rstrip() if rest else "")
        prefix = (rest[0] if rest else gap).lstrip(" \u00a0,，、/")
        prefixes.append("" if prefix.strip() in (*PLAIN_AND, "-", "–") else prefix)
    suffixes.append(gaps[-1].rstrip())
    return tuple(replace(item, prefix=a, suffix=b) for item, a, b in zip(items, prefixes, suffixes, strict=True))
