"""What a Word file shows with docxcite's changes accepted or rejected. It shares no code with what writes them."""

import re
import zipfile
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Literal

from lxml import etree

Element = etree._Element
Decision = Literal["accept", "reject"]
STORIES = ("word/document.xml", "word/footnotes.xml", "word/endnotes.xml")
MARGINS = re.compile(r"word/(header|footer)\d*\.xml")
COMMENTS = "word/comments.xml"
_SIGNS = {"tab": "\t", "br": "\n", "noBreakHyphen": "-"}
_SILENT = ("rPr", "fldChar", "instrText", "delInstrText", "commentReference", "lastRenderedPageBreak")


def name(element: Element) -> str:
    return _local(element.tag)


@cache
def _local(tag: object) -> str:
    return str(tag).rpartition("}")[2]


def attribute(element: Element, wanted: str) -> str:
    return next((str(value) for key, value in element.items() if _local(key) == wanted), "")


def is_ours(element: Element) -> bool:
    return attribute(element, "author") == "docxcite"


def text_parts(members: list[str]) -> list[str]:
    return [*filter(members.__contains__, STORIES), *sorted(filter(MARGINS.fullmatch, members))]


@dataclass
class Paragraph:
    characters: list[tuple[str, str]] = field(default_factory=list)
    """Each with its run's properties, and the changes of others that it lies in."""
    layout: str = ""
    is_spare: bool = False
    """It is in the copy of a text box that Word keeps for old readers."""

    @property
    def text(self) -> str:
        return "".join(
            character for character, look in self.characters if "del by" not in look and "vanish" not in look
        )


class View:
    def __init__(self, path: Path, decision: Decision | None = None) -> None:
        self.paragraphs: list[Paragraph] = []
        self.anchors: list[str] = []
        """The starts and ends of bookmarks and comments, and the marks of comments and notes."""
        self.bookmarks: dict[str, str] = {}
        """The text that each marks, by its name."""
        self.pointers: list[str] = []
        """The bookmarks that links and cross-references lead to, in order."""
        self._marking: dict[str, str] = {}
        self.links: set[str] = set()
        """Where they lead."""
        self.reformatted: list[str] = []
        """The texts whose look docxcite has changed."""
        self.field_marks: list[str] = []
        self.codes: list[str] = []
        self.deleted_codes: set[str] = set()
        """Those that lie in the tracked deletions of others."""
        self._gone = {"accept": "del", "reject": "ins", None: ""}[decision]
        self._open = Paragraph()
        with zipfile.ZipFile(path) as archive:
            comments = etree.fromstring(archive.read(COMMENTS)) if COMMENTS in archive.namelist() else ()
            self.comments = {attribute(each, "id"): str(each.xpath("string()")) for each in comments if is_ours(each)}
            """docxcite's own, by their ids. Their marks are not among the anchors."""
            self.comment_marks: dict[str, list[str]] = {number: [] for number in self.comments}
            for part in text_parts(archive.namelist()):
                listing = f"word/_rels/{part.removeprefix('word/')}.rels"
                links = etree.fromstring(archive.read(listing)) if listing in archive.namelist() else ()
                self._targets = {link.get("Id", ""): link.get("Target", "") for link in links}
                self._walk(etree.fromstring(archive.read(part)), "", "")

    @property
    def texts(self) -> list[str]:
        return [paragraph.text for paragraph in self.paragraphs if paragraph.text and not paragraph.is_spare]

    def _is_gone(self, owner: Element, path: str) -> bool:
        return any(name(change) == self._gone and is_ours(change) for change in owner.iterfind(path))

    def _walk(self, parent: Element, link: str, others: str) -> None:
        for child in parent:
            kind = name(child)
            if kind == self._gone and is_ours(child):
                continue
            if kind in ("bookmarkStart", "bookmarkEnd", "commentRangeStart", "commentRangeEnd"):
                self._anchor(child)
            elif kind == "fldSimple":
                self.field_marks += ["begin", "separate"]
                self._code(attribute(child, "instr"))
                self._walk(child, link, others)
                self.field_marks.append("end")
            elif kind == "r":
                self._run(child, link, others)
            elif kind == "p":
                self._paragraph(child)
            elif kind == "hyperlink":
                length = len(self._open.characters)
                self._walk(child, f"{self._targets.get(attribute(child, 'id'))}#{attribute(child, 'anchor')}", others)
                is_new = self.pointers[-1:] != [attribute(child, "anchor")]  # a link may be cut in two
                if len(self._open.characters) > length and is_new and not attribute(child, "id"):
                    self.pointers.append(attribute(child, "anchor"))
            elif kind in ("ins", "del") and not is_ours(child):
                self._walk(child, link, f"{others} {kind} by {attribute(child, 'author')}")
            elif kind == "tr" and self._is_gone(child, "{*}trPr/*"):
                for mark in child.iter("{*}bookmarkStart", "{*}bookmarkEnd"):
                    self._anchor(mark)
            elif kind != "pPr":
                self._walk(child, link, others)

    def _anchor(self, mark: Element) -> None:
        kind, number = name(mark), attribute(mark, "id")
        if kind.startswith("comment") and number in self.comments:
            self.comment_marks[number].append(kind)
        else:
            self.anchors.append(f"{kind} {number} {attribute(mark, 'name')}")
        if kind == "bookmarkStart":
            self._marking[number] = attribute(mark, "name")
            self.bookmarks[self._marking[number]] = ""
        elif kind == "bookmarkEnd":
            self._marking.pop(number, "")

    def _code(self, code: str) -> None:
        self.codes.append(code)
        self.pointers += re.findall(r'^\s*(?:(?:PAGE|NOTE)?REF|HYPERLINK \\l)\s+"?([^\s"]+)', code)

    def _text_boxes(self, drawing: Element) -> None:
        """Their paragraphs count as if they stood before their anchor's."""
        outer, self._open = self._open, Paragraph()
        level = next(drawing.iterancestors("{*}txbxContent"), None)
        for box in drawing.iter("{*}txbxContent"):
            if next(box.iterancestors("{*}txbxContent"), None) is level:
                before = len(self.paragraphs)
                self._walk(box, "", "")
                for paragraph in self.paragraphs[before:]:
                    paragraph.is_spare |= next(box.iterancestors("{*}Fallback"), None) is not None
        self._open = outer

    def _paragraph(self, element: Element) -> None:
        self._walk(element, "", "")
        if not self._is_gone(element, "{*}pPr/{*}rPr/*"):
            self._open.layout = self._properties(element.find("{*}pPr"))
            self.paragraphs.append(self._open)
            self._open = Paragraph()

    def _run(self, run: Element, link: str, others: str) -> None:
        look = self._properties(run.find("{*}rPr")) + others
        for child in run:
            kind = name(child)
            if kind == "fldChar":
                self.field_marks.append(attribute(child, "fldCharType"))
            elif kind in ("instrText", "delInstrText"):
                self._code(child.text or "")
                self.deleted_codes.update([child.text or ""] if "del by" in others else [])
            elif kind.endswith("Reference"):
                self._anchor(child)
            elif kind not in _SILENT:
                text = (child.text or "") if kind in ("t", "delText") else _SIGNS.get(kind, "\ufffc")
                if len(child):
                    self._text_boxes(child)
                outside = "string(descendant::text()[not(ancestor::*[local-name() = 'txbxContent'])])"
                inner = str(child.xpath(outside)) if text == "\ufffc" else ""
                self._open.characters += [(character, look + inner) for character in text]
                for bookmark in self._marking.values():
                    self.bookmarks[bookmark] += text
                if any(map(is_ours, run.iterfind("{*}rPr/{*}rPrChange"))):
                    self.reformatted.append(text)
                if link and any(map(str.isalnum, text)):
                    self.links.add(link)

    def _properties(self, properties: Element | None) -> str:
        if properties is None:
            return ""
        settings = [child for child in properties if not is_ours(child) and name(child) != "rPr"]
        for change in properties.iterchildren("{*}rPrChange", "{*}pPrChange"):
            if is_ours(change) and self._gone == "ins":
                settings = [*change[0], *properties.iterchildren("{*}sectPr")]
        described = (
            (
                name(node),
                sorted(pair for pair in node.items() if not str(pair[0]).endswith("}id") or "Change" not in name(node)),
            )
            for setting in sorted(settings, key=lambda setting: name(setting) == "sectPr")
            for node in setting.iter()
        )
        return "".join(map(str, described))
