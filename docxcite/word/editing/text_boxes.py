"""Word keeps each text box twice, for new readers and for old. Only the first is edited, and the other follows it."""

from docxcite.files.safe_xml import Element
from docxcite.read.ooxml import COMPATIBILITY, W
from docxcite.word.editing import nodes
from docxcite.word.editing.revisions import Revisions


def mirror_text_boxes(root: Element, revisions: Revisions) -> None:
    for alternatives in reversed(list(root.iter(COMPATIBILITY + "AlternateContent"))):
        versions = [boxes for choice in alternatives if (boxes := _boxes(choice))]
        for other in versions[1:]:
            for box, twin in zip(versions[0], other, strict=False):
                if any(map(revisions.is_ours, box.iter("*"))):
                    twin[:] = list(_renumbered(nodes.anonymous(revisions.clone(box)), revisions))


def _boxes(choice: Element) -> list[Element]:
    level = next(choice.iterancestors(W + "txbxContent"), None)
    return [box for box in choice.iter(W + "txbxContent") if next(box.iterancestors(box.tag), None) is level]


def _renumbered(box: Element, revisions: Revisions) -> Element:
    ids: dict[str, str] = {}
    for mark in nodes.within(box, "bookmarkStart", "bookmarkEnd"):
        mark.set(W + "id", ids.setdefault(mark.get(W + "id", ""), revisions.new_id()))
    return box
