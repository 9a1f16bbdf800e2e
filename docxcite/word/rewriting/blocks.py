"""The paragraphs or the row that go with an entry."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest

from docxcite.files.safe_xml import Element
from docxcite.model import Place
from docxcite.read.ooxml import W
from docxcite.text.spelling import bare
from docxcite.word.editing import nodes
from docxcite.word.editing.blocks import block_of
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting.edits import Block
from docxcite.word.rewriting.listed import Listed


def elements_of(draft: WorkingCopy, block: Block) -> list[Element]:
    """Empty if other text shares its paragraphs."""
    if block.whole:
        return [next(draft.element(block.first.paragraph).iterancestors(W + block.whole))]
    elements = block_of(draft, [block.first, block.last])
    if elements and elements[0].tag == W + "tr":  # the paragraphs are meant, even where they are all that a row has
        ends = [draft.element(block.first.paragraph), draft.element(block.last.paragraph, max(block.last.end - 1, 0))]
        return nodes.siblings(*ends) if ends[0].getparent() is ends[1].getparent() else []
    return elements


def extents_of(draft: WorkingCopy, entries: Sequence[Listed]) -> dict[Listed, tuple[Place, ...]]:
    """Each entry's places, with its annotation and whatever else its paragraphs hold but other entries."""
    extents = {}
    for listed, following in zip_longest(entries, entries[1:]):
        places, last = list(listed.entry.places), _last_paragraph(draft, listed, following)
        places += [Place(index, 0, 0) for index in range(listed.last + 1, last + 1)]
        if not (listed.above and listed.above.last >= listed.first):
            places[0] = replace(places[0], start=0)
        is_shared = following is not None and following.first <= last
        if not is_shared:
            places[-1] = replace(places[-1], end=len(draft.document.paragraphs[last].text))
        extents[listed] = tuple(places)
    return extents


def runs_of(
    draft: WorkingCopy, entries: Sequence[Listed], extents: Mapping[Listed, tuple[Place, ...]]
) -> list[list[tuple[Listed, Block]]]:
    """Runs of entries that can change places, each with what would move.

    A subheading or other text ends a run. An entry that shares a paragraph is a run of its own.
    """
    rows = [next(draft.element(listed.first).iterancestors(W + "tr"), None) for listed in entries]
    entries_in_row = Counter(rows)
    runs: list[list[tuple[Listed, Block]]] = []
    above: list[Element] = []
    for listed, row in zip(entries, rows, strict=True):
        block = Block(
            extents[listed][0], extents[listed][-1], "tr" if row is not None and entries_in_row[row] == 1 else ""
        )
        elements = elements_of(draft, block) if listed.paragraph.story == "body" else []
        elements = elements if len({element.getparent() for element in elements}) == 1 else []
        if not (elements and above and _are_neighbours(above[-1], elements[0])):
            runs.append([])
        runs[-1].append((listed, block))
        above = elements
    return runs


def _last_paragraph(draft: WorkingCopy, listed: Listed, following: Listed | None) -> int:
    """The last of an entry's own paragraphs and those of its annotation."""
    paragraphs = draft.document.paragraphs
    last = listed.last
    tail = bare(paragraphs[last].text.text[listed.entry.places[-1].end :])
    annotation = bare(listed.entry.annotation).removeprefix(tail)
    for index in range(last + 1, following.first if following else len(paragraphs)):
        text = bare(paragraphs[index].text.text)
        if not annotation or text not in annotation:
            break
        if text:
            last, annotation = index, annotation.partition(text)[2]
    return last


def _are_neighbours(above: Element, below: Element) -> bool:
    if above.getparent() is not below.getparent():
        return False
    between = nodes.siblings(above, below)[1:-1]
    has_text = any((text.text or "").strip() for element in between for text in nodes.within(element, "t"))
    return not has_text and not any(nodes.within(element, "drawing", "pict", "sectPr", "tbl") for element in between)
