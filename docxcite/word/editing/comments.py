"""Word's comments. They are no tracked changes, so they stay whether the changes are accepted or rejected."""

import posixpath
from functools import cached_property
from typing import cast

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.oxml.comments import CT_Comments

from docxcite.files.safe_xml import Element
from docxcite.files.xml_text import local_name, storable
from docxcite.read.ooxml import W
from docxcite.word.editing import nodes
from docxcite.word.editing.archive import Parts
from docxcite.word.editing.revisions import AUTHOR, Revisions

_INITIALS = "dc"
_MARK_STYLE, _TEXT_STYLE = "CommentReference", "CommentText"
# Word does allow a comment in a note, but the Open XML SDK calls it an error and LibreOffice fails on it.
_WITHOUT_COMMENTS = {
    "hdr": "the header",
    "ftr": "the footer",
    "comments": "the comment here",
    "footnotes": "the footnote",
    "endnotes": "the endnote",
}
_HAVE_MARKS = ("comment", "footnote", "endnote")


class Comments:
    def __init__(self, parts: Parts, revisions: Revisions) -> None:
        self._parts, self._revisions = parts, revisions

    def add(self, first: Element, last: Element, text: str) -> None:
        """A comment on what reaches from one child of a paragraph to another. Each line of `text` is a paragraph."""
        # It is made apart from the others, since python-docx fails if one of them has an id that is no number.
        comment = cast(CT_Comments, nodes.make("comments")).add_comment()
        comment.id = int(self._revisions.new_id())
        comment.author, comment.initials, comment.date = AUTHOR, _INITIALS, self._revisions.time
        for number, line in enumerate(text.splitlines()):
            paragraph = comment.add_p() if number else comment.p_lst[0]
            paragraph.style = _TEXT_STYLE
            paragraph.add_r().text = storable(line)
        self._root.append(comment)

        look = nodes.make("rPr", nodes.make("rStyle", val=_MARK_STYLE))
        first.addprevious(nodes.make("commentRangeStart", id=comment.id))
        last.addnext(end := nodes.make("commentRangeEnd", id=comment.id))
        end.addnext(nodes.make("r", look, nodes.make("commentReference", id=comment.id)))

    def stand_in(self, part: str, paragraph: Element) -> tuple[str, Element, Element] | None:
        """For a paragraph that cannot have a comment: what it is in, and the edges of a place that can have one.

        That is the mark of its note or comment, or the first words of the section that has its header or footer.
        """
        kind = _WITHOUT_COMMENTS.get(local_name(paragraph.getroottree().getroot()))
        if kind is None:
            return None
        package = self._parts.package
        body = self._parts.root(package.main_part)
        for holder in paragraph.iterancestors(*(W + name for name in _HAVE_MARKS)):
            if (mark := self._marks.get((f"{holder.tag}Reference", holder.get(W + "id")))) is not None:
                if further := self.stand_in("", mark):  # a comment in a note
                    return further
                return kind, (edge := nodes.paragraph_child(self._revisions.alone(mark))), edge
        targets = self._parts.targets(package.main_part).items()
        names = {name for name, target in targets if posixpath.basename(target) == posixpath.basename(part)}
        opening = _section_opening(body, names)
        if all(child.tag == W + "pPr" for child in opening):
            opening.append(nodes.make("r"))
        return kind, next(child for child in opening if child.tag != W + "pPr"), opening[-1]

    @cached_property
    def _marks(self) -> dict[tuple[object, str | None], Element]:
        package = self._parts.package
        members = [package.main_part, *package.related("footnotes"), *package.related("endnotes")]
        marks = nodes.all_within(list(map(self._parts.root, members)), *(f"{name}Reference" for name in _HAVE_MARKS))
        return {(mark.tag, mark.get(W + "id")): mark for mark in marks}

    @cached_property
    def _root(self) -> Element:
        for member in self._parts.package.related("comments"):
            return self._parts.root(member)
        root = nodes.make("comments")
        self._parts.add_part("comments", root, RELATIONSHIP_TYPE.COMMENTS, CONTENT_TYPE.WML_COMMENTS)
        return root


def _section_opening(body: Element, relationships: set[str]) -> Element:
    """The first paragraph with text in the first section that refers to one of these, or else in the document."""
    sections = [each for each in body.iter(W + "sectPr") if nodes.parent_of(each).tag != W + "sectPrChange"]
    using = (n for n, each in enumerate(sections) if any(relationships & set(link.values()) for link in each))
    number = next(using, 0)
    paragraphs = [each for each in body.iter(W + "p") if next(each.iterancestors(W + "p"), None) is None]
    if number:
        paragraphs = paragraphs[paragraphs.index(next(sections[number - 1].iterancestors(W + "p"))) :]
        paragraphs = paragraphs[1:] or paragraphs
    if not paragraphs:
        body[-1].insert(0, empty := nodes.make("p"))
        return empty
    return next((each for each in paragraphs if next(each.iter(W + "t"), None) is not None), paragraphs[0])
