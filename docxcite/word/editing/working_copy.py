"""A document being changed in memory."""

from bisect import bisect_right, insort
from operator import itemgetter

from docxcite.files.safe_xml import Element
from docxcite.model import Place, Span
from docxcite.read import Document
from docxcite.read.fields import Field
from docxcite.read.ooxml import VAL, W
from docxcite.read.pieces import ParagraphPieces, PartText
from docxcite.read.styles import Styles
from docxcite.word.editing import nodes
from docxcite.word.editing.archive import Parts
from docxcite.word.editing.bookmarks import Bookmarks
from docxcite.word.editing.comments import Comments
from docxcite.word.editing.last_marks import keep_last_marks
from docxcite.word.editing.paragraph import ParagraphEditor
from docxcite.word.editing.retyping import follow_bookmarks
from docxcite.word.editing.revisions import Revisions, accept, is_deleted
from docxcite.word.editing.text_boxes import mirror_text_boxes

_OTHER_STORIES = ("comments", "header", "footer")


class WorkingCopy:
    def __init__(self, parts: Parts, document: Document, *, tracked: bool) -> None:
        self.document, self.tracked = document, tracked
        self.parts, package = parts, parts.package
        self.is_strict = package.strict
        self._targets: dict[str, dict[str, str]] = {}
        others = [member for kind in _OTHER_STORIES for member in package.related(kind)]
        paragraphs = (*document.paragraphs, *document.margins)
        members = dict.fromkeys([package.main_part, *(each.part for each in paragraphs), *others])
        self._roots = {member: parts.root(member) for member in members}
        self._styles = Styles(package)
        self._texts = {member: PartText(root, self._styles) for member, root in self._roots.items()}
        with_deletions = {each.part for each in document.margins if each.story == "deleted"}
        former = {member: PartText(self._roots[member], self._styles, rejecting=True) for member in with_deletions}
        self._sources = [
            (former if each.story == "deleted" else self._texts)[each.part].paragraphs[each.ordinal]
            for each in paragraphs
        ]
        self._editors: dict[int, ParagraphEditor] = {}
        self._first_halves: dict[int, list[tuple[int, Element]]] = {}
        """Of each paragraph that has been split: where each part but the last ends, and its w:p."""
        self.last_added: dict[Place, Element] = {}
        """What was last inserted behind each entry, by the entry's last place."""
        everything = list(self._roots.values())
        self.revisions = Revisions(everything)
        self.bookmarks = Bookmarks(everything, self.revisions)
        self._comments = Comments(parts, self.revisions)
        self._control_ids = {name.get(VAL) for root in everything for name in root.iter(W + "id")}
        self._last_control = 0

    @property
    def fields(self) -> list[Field]:
        fields = (field for text in self._texts.values() for field in text.fields)
        return [field for field in fields if not _is_emptied(field.element)]

    @property
    def roots(self) -> list[Element]:
        """Of every part that has text."""
        return list(self._roots.values())

    def element(self, index: int, offset: int | None = None) -> Element:
        """The w:p of the document's paragraph with this index. If that was split, the part at `offset`, or the last."""
        halves = self._first_halves.get(index, []) if offset is not None else []
        later = halves[bisect_right(halves, offset or 0, key=itemgetter(0)) :]
        return later[0][1] if later else self._sources[index].element

    def elements(self, index: int) -> list[Element]:
        """The w:p of each part of a paragraph that may have been split."""
        return [*(half for _, half in self._first_halves.get(index, ())), self.element(index)]

    def part_around(self, index: int, offset: int) -> Span:
        """The extent of the part of a paragraph that holds an offset: all of it, unless it has been split."""
        edges = [0, *(end for end, _ in self._first_halves.get(index, ())), len(self.document.paragraph(index).text)]
        later = min(bisect_right(edges, offset), len(edges) - 1)
        return edges[later - 1], edges[later]

    def split(self, index: int, offset: int) -> None:
        """Begin a new paragraph with the character at this offset."""
        half = self.editor(index).break_before(offset, offset + 1)
        insort(self._first_halves.setdefault(index, []), (offset, half), key=itemgetter(0))

    def read_again(self) -> None:
        """After a change of the fields that leaves each paragraph's text as it was."""
        self._texts = {member: PartText(self._roots[member], self._styles) for member in self._texts}
        sources: dict[Element, ParagraphPieces] = {
            each.element: each for text in self._texts.values() for each in text.paragraphs.values()
        }
        self._sources = [
            each if self.document.paragraph(index).story == "deleted" else sources.get(each.element, each)
            for index, each in enumerate(self._sources)
        ]
        self._editors.clear()

    def target(self, index: int, link: Field) -> str:
        """Where a link in that paragraph leads."""
        part = self.document.paragraph(index).part
        if part not in self._targets:
            self._targets[part] = self.parts.targets(part)
        name = next((str(value) for key, value in link.element.items() if str(key).endswith("relationships}id")), "")
        return f"{link.instruction} {self._targets[part].get(name, name)}#{link.element.get(W + 'anchor', '')}"

    def editor(self, index: int) -> ParagraphEditor:
        if index not in self._editors:
            self._editors[index] = ParagraphEditor(
                self._sources[index], self.document.paragraph(index), self._styles, self.revisions
            )
        return self._editors[index]

    def comment(self, index: int, start: int, end: int, text: str) -> None:
        """Put a comment on a stretch of a paragraph: after its text is edited, and before the paragraph is moved.

        One for a header, footer, note or comment goes into the body, and quotes the stretch.
        """
        paragraph = self.document.paragraph(index)
        if stand_in := self._comments.stand_in(paragraph.part, self.element(index)):
            story, first, last = stand_in
            self._comments.add(first, last, f"In {story}, “{paragraph.text.text[start:end]}”: {text}")
        else:
            self._comments.add(*self.editor(index).outer_edges(start, end), text)

    def enclose(self, elements: list[Element], kind: str) -> Element:
        """Put siblings into a content control of a kind such as "citation". Returns its content."""
        while str(self._last_control) in self._control_ids or not self._last_control:
            self._last_control += 1
        self._control_ids.add(str(self._last_control))
        content = nodes.make("sdtContent")
        properties = nodes.make("sdtPr", nodes.make("id", val=self._last_control), nodes.make(kind))
        elements[0].addprevious(nodes.make("sdt", properties, content))
        content.extend(elements)
        return content

    def finish(self) -> None:
        for root in self.roots:
            if self.bookmarks.renamed:
                follow_bookmarks(PartText(root, self._styles).fields, self.bookmarks, self.revisions)
            self.revisions.drop_undone(root)
            if keep_last_marks(root, self.revisions):
                self.revisions.drop_undone(root)
            self.revisions.mark_controls(root)
            self.revisions.keep_insertions_apart(root)
            mirror_text_boxes(root, self.revisions)
            if not self.tracked:
                accept(root, self.revisions.is_ours)


def _is_emptied(element: Element) -> bool:
    """A content control around paragraphs cannot itself be deleted as a tracked change, but all its text can."""
    return element.tag == W + "sdt" and bool(runs := nodes.within(element, "r")) and all(map(is_deleted, runs))
