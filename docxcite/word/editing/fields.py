"""Making text into Word's citation and bibliography fields. Each field's result is the text that was there.

Around text that the document had, a field is no tracked change, since nothing that shows is changed. Around text that
is being inserted it is part of the insertion, so that rejecting leaves no empty field.
"""

from itertools import takewhile

from docxcite.files.safe_xml import Element
from docxcite.model import Place
from docxcite.read.ooxml import W
from docxcite.word.editing import nodes
from docxcite.word.editing.revisions import field_mark, field_start
from docxcite.word.editing.working_copy import WorkingCopy


def make_citation(draft: WorkingCopy, place: Place, instruction: str, *, in_control: bool = True) -> None:
    """Of a stretch that has been replaced as a whole, or of which the editor says `can_enclose`.

    Word's own citations stand in a content control, and other programs' do not.
    """
    editor, revisions = draft.editor(place.paragraph), draft.revisions
    new = editor.replacement(place.start, place.end)
    elements = editor.enclosed(place.start, place.end) if new is None else [new]
    opening, closing = field_start(f" {instruction.strip()} "), field_mark("end")
    is_new = draft.tracked and any(map(revisions.is_our_insertion, nodes.all_within(elements, "t")))
    if is_new and not in_control and new is not None and len(both := _with_what_it_replaces(draft, new)) > 1:
        # Around the old text and the new, the field needs no tracking. pandoc sees no field that is tracked.
        elements, is_new = both, False
    if is_new:
        elements[0].addprevious(revisions.make("ins", *opening))
        elements[-1].addnext(revisions.make("ins", closing))
        return
    if not in_control:
        for run in opening:
            elements[0].addprevious(run)
        elements[-1].addnext(closing)
        return
    content = draft.enclose(elements, "citation")
    content[0:0] = opening
    content.append(closing)


def _with_what_it_replaces(draft: WorkingCopy, new: Element) -> list[Element]:
    def is_our_deletion(element: Element) -> bool:
        return element.tag == W + "del" and draft.revisions.is_ours(element)

    before = list(takewhile(is_our_deletion, new.itersiblings(preceding=True)))
    return [*reversed(before), new, *takewhile(is_our_deletion, new.itersiblings())]


class ListField:
    """Made before the entries are moved or added, and finished after. `elements` are paragraphs, or one table."""

    def __init__(
        self, draft: WorkingCopy, elements: list[Element], instruction: str = "BIBLIOGRAPHY", *, in_control: bool = True
    ) -> None:
        self._revisions, self._instruction = draft.revisions, instruction
        self._in_control, self._is_tracked = in_control, draft.tracked
        paragraphs = nodes.all_within(elements, "p")
        self._is_inserted = all(draft.revisions.our_mark(each, "ins") is not None for each in paragraphs)
        self._content = draft.enclose(elements, "bibliography")

    def finish(self) -> None:
        content, added = self._content, []
        if content[0].tag == W + "tbl":  # as Word has it: the field opens before a table and closes after it
            added = [_thin_paragraph(), _thin_paragraph()]
            content.insert(0, added[0])
            content.append(added[1])
        elif self._is_tracked and content[0].find(f".//{W}del/{W}r") is not None:
            # LibreOffice drops the tracked deletions of the paragraph in which this field begins.
            content.insert(0, _thin_paragraph())
            self._revisions.mark_paragraph_end(content[0], "ins")
        paragraphs = [child for child in content if child.tag == W + "p"]
        opening, closing = field_start(f" {self._instruction.strip()} "), [field_mark("end")]
        if self._is_inserted:
            opening, closing = [self._revisions.make("ins", *opening)], [self._revisions.make("ins", *closing)]
            for paragraph in added:
                self._revisions.mark_paragraph_end(paragraph, "ins")
        nodes.prepend(paragraphs[0], opening)
        paragraphs[-1].extend(closing)
        if self._is_inserted or not self._in_control:  # a control around paragraphs would outlive a rejection
            nodes.unwrap_control(nodes.parent_of(content))


def _thin_paragraph() -> Element:
    return nodes.make(
        "p", nodes.make("pPr", nodes.make("spacing", before=0, after=0), nodes.make("rPr", nodes.make("sz", val=2)))
    )
