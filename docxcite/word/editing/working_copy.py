"""A document being changed in memory."""

from docxcite.files.safe_xml import Element
from docxcite.read import Document
from docxcite.read.fields import Field
from docxcite.read.ooxml import VAL, W
from docxcite.read.pieces import PartText
from docxcite.read.styles import Styles
from docxcite.word.editing import nodes
from docxcite.word.editing.archive import Parts
from docxcite.word.editing.comments import Comments
from docxcite.word.editing.paragraph import ParagraphEditor
from docxcite.word.editing.revisions import Revisions, accept


class WorkingCopy:
    def __init__(self, parts: Parts, document: Document, *, tracked: bool) -> None:
        self.document, self.tracked = document, tracked
        self._parts, package = parts, parts.package
        self.is_strict = package.strict
        self._targets: dict[str, dict[str, str]] = {}
        self._roots = {member: parts.root(member) for member in {paragraph.part for paragraph in document.paragraphs}}
        self._styles = Styles(package)
        self._texts = {member: PartText(root, self._styles) for member, root in self._roots.items()}
        self._editors: dict[int, ParagraphEditor] = {}
        others = [package.xml(member) for kind in ("comments", "header", "footer") for member in package.related(kind)]
        everything = [*self._roots.values(), *others]
        self.revisions = Revisions(everything)
        self._comments = Comments(parts, self.revisions)
        self._control_ids = {name.get(VAL) for root in everything for name in root.iter(W + "id")}
        self._last_control = 0

    @property
    def fields(self) -> list[Field]:
        return [field for text in self._texts.values() for field in text.fields]

    def element(self, index: int) -> Element:
        """The w:p of the document's paragraph with this index."""
        paragraph = self.document.paragraphs[index]
        return self._texts[paragraph.part].paragraphs[paragraph.ordinal].element

    def target(self, index: int, link: Field) -> str:
        """Where a link in that paragraph leads."""
        part = self.document.paragraphs[index].part
        if part not in self._targets:
            self._targets[part] = self._parts.targets(part)
        name = next((str(value) for key, value in link.element.items() if str(key).endswith("relationships}id")), "")
        return f"{link.instruction} {self._targets[part].get(name, name)}#{link.element.get(W + 'anchor', '')}"

    def editor(self, index: int) -> ParagraphEditor:
        if index not in self._editors:
            paragraph = self.document.paragraphs[index]
            source = self._texts[paragraph.part].paragraphs[paragraph.ordinal]
            self._editors[index] = ParagraphEditor(source, self._styles, self.revisions)
        return self._editors[index]

    def comment(self, index: int, start: int, end: int, text: str) -> None:
        """Put a comment on a stretch of a paragraph: after its text is edited, and before the paragraph is moved."""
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
        if not self.tracked:
            for root in self._roots.values():
                accept(root, self.revisions.is_ours)
