"""Adding, removing, splitting and joining paragraphs, and setting their indents.

An entry is given by its places, from its number to the end of its annotation.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from docxcite.files.safe_xml import Element
from docxcite.model import Place, StyledText
from docxcite.read.ooxml import W
from docxcite.word.editing import nodes
from docxcite.word.editing.differences import Passage
from docxcite.word.editing.moving import is_spacer, move_page_break
from docxcite.word.editing.revisions import accept, layout_of, paragraph_like
from docxcite.word.editing.working_copy import WorkingCopy

_NOT_COPIED = ("tblHeader", "vMerge", "cellIns", "cellDel", "cellMerge")


def entry_obstacle(draft: WorkingCopy, places: Sequence[Place]) -> str:
    """Where an entry lies, if it cannot be removed or given a new neighbour: "in a comment". Empty if it can."""
    whole = Passage(draft, places[0], places[-1]).places
    kept = (
        editor.obstacle(place.start, place.end)
        if any(field.manager for field in editor.fields(place.start, place.end))
        else editor.enclosure(place.start, place.end)
        for place in whole
        for editor in [draft.editor(place.paragraph)]
    )
    return next(filter(None, kept), "")


def block_of(draft: WorkingCopy, places: Sequence[Place]) -> list[Element]:
    """The row or the paragraphs that an entry has to itself. Empty if it shares a paragraph with other text."""
    first, last = places[0], places[-1]
    if _text_before(draft, first).strip() or _text_behind(draft, last).strip():
        return []
    offsets = {first.paragraph: first.start, last.paragraph: max(last.end - 1, 0)}
    indexes = range(first.paragraph, last.paragraph + 1)
    own = [draft.element(first.paragraph, first.start), *(draft.element(n, offsets.get(n)) for n in indexes)]
    own = [each for each in own if each.getparent() is not None]  # a move has made joined paragraphs one
    row = next(own[0].iterancestors(W + "tr"), None)
    if row is not None and row in own[-1].iterancestors():
        others = (each for each in nodes.within(row, "p") if each not in own)
        if not any((text.text or "").strip() for each in others for text in nodes.within(each, "t")):
            return [row]
    return nodes.siblings(own[0], own[-1]) if own[0].getparent() is own[-1].getparent() else list(dict.fromkeys(own))


def insert_entry(draft: WorkingCopy, text: StyledText, beside: Sequence[Place], after: bool, label: str = "") -> None:
    """A new entry next to another, in its formatting. `label` is a typed number with the gap behind it: "[3]\\t".

    Those inserted at one side of one entry come in the order of the calls.
    """
    first, block = beside[0], block_of(draft, beside)
    cells = [draft.document.paragraph(place.paragraph).cell for place in beside[:2]]
    has_number_cell = bool(label) and len(set(cells)) > 1
    body = beside[1] if has_number_cell else max(beside[:2], key=lambda place: place.end - place.start > len(label))
    number = draft.editor(first.paragraph).runs_at(first.start, label.strip() if has_number_cell else label)
    runs = draft.editor(body.paragraph).runs_like(body.start, body.end, text)
    if not block:
        _insert_line(draft, [*number, *runs], beside, after)
        return
    model = next((each for each in [draft.element(body.paragraph, body.start)] if each.getparent() is not None), None)
    if block[0].tag == W + "tr":
        filled = {draft.element(first.paragraph): number} if has_number_cell else {}
        filled[block[0] if model is None else model] = runs if has_number_cell else [*number, *runs]
        new = [_row_like(block[0], filled)]
    else:
        paragraph = paragraph_like(block[0] if model is None else model)
        nodes.drop(paragraph[0], "pageBreakBefore")
        paragraph.extend([*number, *runs])
        gap = [paragraph_like(spacer) for spacer in _usual_gap(block)]
        new = [*gap, paragraph] if after else [paragraph, *gap]
    if after:
        above = draft.last_added.get(beside[-1], block[-1])
        for element in reversed(new):
            above.addnext(element)
        for section in above.findall(f"{W}pPr/{W}sectPr"):
            nodes.put(nodes.ensure(new[-1], "pPr"), section)
        draft.last_added[beside[-1]] = new[-1]
    else:
        for element in new:
            block[0].addprevious(element)
    for element in new:
        draft.revisions.mark_all(element, "ins")
    ends = (above, new[-1]) if after else (block[0], new[0])
    move_page_break(draft.revisions, *ends, at_end=after)


def remove_entry(draft: WorkingCopy, places: Sequence[Place]) -> None:
    """With its row, or its paragraphs and the blank ones that part it from the next. Call in the document's order."""
    if block := block_of(draft, places):
        gaps = [list(_spacers(block[-1], preceding=False)), list(_spacers(block[0], preceding=True))]
        size = len(_usual_gap(block)) if block[0].tag == W + "p" else 0
        # A page break belongs to the list, and not to the entry that happens to hold it.
        marks = nodes.all_within(block, "br")
        breaks = [draft.revisions.alone(mark) for mark in marks if mark.get(W + "type") in ("page", "column")]
        for element in (*block, *next((gap[:size] for gap in gaps if len(gap) >= size), ())):
            draft.revisions.mark_all(element, "del", sparing=breaks)
        return
    first, last = places[0], places[-1]
    before, behind = _text_before(draft, first), _text_behind(draft, last)
    opening, gap = first.start - len(before), first.start - len(before) + len(before.rstrip())
    if not draft.editor(first.paragraph).is_removed(opening, gap):
        first = replace(first, start=gap)
    else:
        last = replace(last, end=last.end + len(behind) - len(behind.lstrip()))
    for place in Passage(draft, first, last).places:
        draft.editor(place.paragraph).replace(place.start, place.end, StyledText(), 0)
        element = draft.element(place.paragraph, place.start)
        if not nodes.within(element, "t", "drawing", "pict", "object"):
            draft.revisions.mark_paragraph_end(element, "del")


def split(draft: WorkingCopy, place: Place) -> None:
    """Put a paragraph mark in the place of some spaces, or of nothing."""
    editor = draft.editor(place.paragraph)
    if place.start and editor.pieces(place.end, place.end + 1):
        editor.replace(place.start, place.end, StyledText(), 0)
        draft.split(place.paragraph, place.end)


def join(draft: WorkingCopy, first: Place, second: Place, separator: str = " ") -> None:
    """Put `separator` for all that lies between the end of one place and the start of another."""
    passage = Passage(draft, replace(first, start=first.end), replace(second, end=second.start))
    passage.replace_all(StyledText(separator))


def set_indents(draft: WorkingCopy, index: int, left: int, first_line: int, unnumbered: bool = False) -> None:
    """In twentieths of a point. A hanging indent is a negative first line. `unnumbered` ends Word's numbering."""
    for paragraph in draft.elements(index):
        properties = draft.revisions.before_changing(paragraph, "pPr")
        kept = {name: text for name in ("right", "end") for text in _indents(properties, name)}
        nodes.drop(properties, "ind")
        if unnumbered:
            nodes.drop(properties, "numPr")
            nodes.put(properties, nodes.make("numPr", nodes.make("ilvl", val=0), nodes.make("numId", val=0)))
        sides = {
            "start" if draft.is_strict else "left": left,
            "hanging" if first_line < 0 else "firstLine": abs(first_line),
        }
        nodes.put(properties, nodes.make("ind", **sides, **kept))


def _indents(properties: Element, side: str) -> Iterator[str]:
    return filter(None, (each.get(W + side) for each in properties.iterchildren(W + "ind")))


def _text_before(draft: WorkingCopy, place: Place) -> str:
    start, _ = draft.part_around(place.paragraph, place.start)
    return draft.document.paragraph(place.paragraph).text.text[start : place.start]


def _text_behind(draft: WorkingCopy, place: Place) -> str:
    _, end = draft.part_around(place.paragraph, max(place.end - 1, place.start))
    return draft.document.paragraph(place.paragraph).text.text[place.end : end]


def _insert_line(draft: WorkingCopy, runs: list[Element], beside: Sequence[Place], after: bool) -> None:
    """Into a paragraph that holds several entries, parted from its neighbour as that is from the others."""
    place = beside[-1 if after else 0]
    editor, before, behind = (
        draft.editor(place.paragraph),
        _text_before(draft, beside[0]),
        _text_behind(draft, beside[-1]),
    )
    gaps = before[len(before.rstrip()) :] + behind[: len(behind) - len(behind.lstrip())]
    gap = [nodes.make("r", nodes.make("br"))] if "\n" in gaps else editor.runs_at(place.start, " ")
    if after and place in draft.last_added:
        draft.last_added[place].extend([*gap, *runs])
    elif after:
        draft.last_added[place] = editor.add_beside(place.start, place.end, [*gap, *runs], after=True)
    else:
        editor.add_beside(place.start, place.end, [*runs, *gap], after=False)


def _row_like(model: Element, filled: dict[Element, list[Element]]) -> Element:
    """With one paragraph in each cell. `filled` has the runs for the cells that hold these paragraphs."""
    row = nodes.make("tr", *map(nodes.clone, model.iterchildren(W + "tblPrEx", W + "trPr")))
    for cell in (each for each in model.iter(W + "tc") if next(each.iterancestors(W + "tr")) is model):
        paragraphs = nodes.within(cell, "p")
        first = next(filter(filled.__contains__, paragraphs), paragraphs[0])
        paragraph = paragraph_like(first)
        paragraph.extend(filled.pop(first, ()))
        row.append(nodes.make("tc", *map(nodes.clone, cell.iterchildren(W + "tcPr")), paragraph))
    for runs in filled.values():
        row[-1][-1].extend(runs)
    accept(row, lambda _: True)
    for setting in nodes.within(row, *_NOT_COPIED):
        nodes.remove(setting)
    return row


def _living(edge: Element, *, preceding: bool) -> Iterator[Element]:
    blocks = edge.itersiblings(W + "p", W + "tbl", W + "sdt", preceding=preceding)
    return (each for each in blocks if each.find(f"{W}pPr/{W}rPr/{W}del") is None)


def _spacers(edge: Element, *, preceding: bool) -> Iterator[Element]:
    for element in _living(edge, preceding=preceding):
        if not is_spacer(element):
            return
        yield element


def _usual_gap(block: Sequence[Element]) -> list[Element]:
    """The blank paragraphs that part an entry from the next. Those below a heading, or at the end, tell nothing."""
    gaps: list[tuple[bool, int, list[Element]]] = []
    for edge, preceding in ((block[0], True), (block[-1], False)):
        gap = list(_spacers(edge, preceding=preceding))
        beyond = next((each for each in _living(edge, preceding=preceding) if each not in gap), None)
        if beyond is not None:
            has_text = any((text.text or "").strip() for text in nodes.within(beyond, "t"))  # not just a page break
            is_alike = has_text and _style_and_settings(beyond) in map(_style_and_settings, block)
            gaps.append((not is_alike, len(gap), gap))
    return min(gaps, key=lambda each: each[:2])[2] if gaps else []


def _style_and_settings(paragraph: Element) -> list[tuple[object, str | None]]:
    return [(each.tag, each.get(W + "val")) for each in layout_of(paragraph) if each.tag != W + "ind"]
