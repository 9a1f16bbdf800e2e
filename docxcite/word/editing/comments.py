"""Word's comments. They are no tracked changes, so they stay whether the changes are accepted or rejected."""

from functools import cached_property
from typing import cast

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.oxml.comments import CT_Comments

from docxcite.files.safe_xml import Element
from docxcite.files.xml_text import storable
from docxcite.word.editing import nodes
from docxcite.word.editing.archive import Parts
from docxcite.word.editing.revisions import AUTHOR, Revisions

_INITIALS = "dc"
_MARK_STYLE, _TEXT_STYLE = "CommentReference", "CommentText"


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

    @cached_property
    def _root(self) -> Element:
        for member in self._parts.package.related("comments"):
            return self._parts.root(member)
        root = nodes.make("comments")
        self._parts.add_part("comments", root, RELATIONSHIP_TYPE.COMMENTS, CONTENT_TYPE.WML_COMMENTS)
        return root
