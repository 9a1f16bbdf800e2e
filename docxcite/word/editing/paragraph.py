"""Editing one paragraph by the offsets of its text as it was read. Edits never move those offsets.

That text is composed, while the pieces keep the file's own characters, so that what is not edited stays as it was.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import cast

from docx.oxml.simpletypes import ST_VerticalAlignRun
from docx.oxml.text.paragraph import CT_P
from docx.oxml.text.run import CT_R
from docx.text.font import Font

from docxcite.files.safe_xml import Element
from docxcite.files.xml_text import local_name, storable
from docxcite.model import StyledText
from docxcite.read.composition import composition_of
from docxcite.read.fields import Field
from docxcite.read.ooxml import VAL, W
from docxcite.read.pieces import ParagraphPieces, Piece
from docxcite.read.styles import BOLD, ITALIC, SUPERSCRIPT, SYMBOL_FONT, UNDERLINE, Styles
from docxcite.word.editing import nodes
from docxcite.word.editing.revisions import Revisions

_STYLES = {ITALIC: "italic", UNDERLINE: "underline", BOLD: "bold", SUPERSCRIPT: "superscript"}
_PLAIN_CONTROLS = ("text", "dataBinding", "comboBox", "dropDownList", "date")
_NOT_TEXT = ("commentReference", "footnoteReference", "endnoteReference", "fldChar", "drawing", "pict", "object")
_TRACKED = (W + "ins", W + "del", W + "moveTo")


def look_at(text: StyledText, at: int) -> int:
    return sum(bit for bit, style in _STYLES.items() if any(start <= at < end for start, end in text.spans(style)))


def stretches(text: StyledText) -> Iterator[tuple[int, int, int]]:
    """The start, end and look of each stretch that has one look."""
    edges = {0, len(text), *(edge for style in _STYLES.values() for span in text.spans(style) for edge in span)}
    return ((start, end, look_at(text, start)) for start, end in pairwise(sorted(edges)))


def is_link(field: Field) -> bool:
    return field.code == "HYPERLINK"


def _is_rigid(control: Element) -> bool:
    """Word refuses rich text in these, or fills them anew from their data."""
    settings = control.findall(f"{W}sdtPr/*")
    is_locked = any(each.tag == W + "lock" and "ontentLocked" in each.get(VAL, "") for each in settings)
    return is_locked or any(local_name(each) in _PLAIN_CONTROLS for each in settings)


def _paragraph_child(element: Element) -> Element:
    """The child of the outermost paragraph that an element is, or lies in."""
    return [each for each in (element, *element.iterancestors()) if isinstance(each.getparent(), CT_P)][-1]


class ParagraphEditor:
    def __init__(self, source: ParagraphPieces, styles: Styles, revisions: Revisions) -> None:
        self.element = source.element
        self._in_text_box = source.in_text_box
        self._styles, self._revisions = styles, revisions
        self._look = styles.paragraph_look(source.style)
        self._composition = composition_of("".join(piece.text for piece in source.pieces))
        self._pieces: list[tuple[int, Piece]] = []
        """Each with its offset in the stored text."""
        self._replacements: dict[tuple[int, int], Element] = {}
        at = 0
        for piece in source.pieces:
            self._pieces.append((at, piece))
            at += len(piece.text)

    def pieces(self, start: int, end: int) -> list[Piece]:
        return self._stored_pieces(*map(self._composition.stored_offset, (start, end)))

    def fields(self, start: int, end: int) -> list[Field]:
        return list(dict.fromkeys(field for piece in self.pieces(start, end) for field in piece.fields))

    def links(self, start: int, end: int) -> dict[Field, tuple[int, int]]:
        """The whole extent of each link that reaches into a stretch."""
        extents: dict[Field, tuple[int, int]] = {}
        for at, piece in self._pieces:
            for link in filter(is_link, piece.fields):
                extents[link] = (extents.get(link, (at, 0))[0], at + len(piece.text))
        spans = ((link, self._composition.composed_span(*extent)) for link, extent in extents.items())
        return {link: (first, last) for link, (first, last) in spans if first < end and last > start}

    def obstacle(self, start: int, end: int) -> str:
        """Where a stretch lies, if that forbids a change: "in a field that Zotero keeps". Empty if it may change."""
        for field in self.fields(start, end):
            if field.manager:
                owner = {"endnote": "EndNote", "other": "another program"}.get(field.manager, field.manager.title())
                return f"in a field that {owner} keeps"
            if not is_link(field):
                return "partly an equation" if field.code == "EQ" else f"in a {field.code} field"
        if enclosure := self.enclosure(start, end):
            return enclosure
        for piece in self.pieces(start, end):
            run = nodes.parent_of(piece.element)
            if run.tag != W + "r" or nodes.parent_of(run).tag == W + "rubyBase":
                return "partly a symbol or a phonetic guide"
        return ""

    def enclosure(self, start: int, end: int) -> str:
        """Like `obstacle`, but only for a text box or content control around the stretch."""
        if self._in_text_box:  # Word keeps a second copy of each, for older readers
            return "in a text box"
        inner = [piece.element for piece in self.pieces(start, end)] or [self.element]
        controls = {control for element in inner for control in element.iterancestors(W + "sdt")}
        return "in a content control that is locked or holds only plain text" if any(map(_is_rigid, controls)) else ""

    def replace(self, start: int, end: int, text: StyledText, mask: int) -> None:
        """`mask` has the looks that `text` decides. The others, and the font, come from the text around it."""
        old = self._isolated(start, end)
        if text:
            self._insert(start, end, old, text, mask)
        for piece in old:
            self._revisions.mark_run(nodes.parent_of(piece.element), "del")

    def restyle(self, start: int, end: int, look: int, mask: int) -> bool:
        """Returns whether anything had to change."""

        def wrong(piece: Piece) -> int:
            return (piece.look ^ look) & mask & ~(UNDERLINE if any(map(is_link, piece.fields)) else 0)

        if not any(map(wrong, self.pieces(start, end))):
            return False
        for piece in filter(wrong, self._isolated(start, end)):
            run = nodes.parent_of(piece.element)
            changes = run.findall(f"{W}rPr/{W}rPrChange")
            if all(map(self._revisions.is_ours, changes)):
                self._revisions.before_changing(run, "rPr")
                self._set_look(run, look, wrong(piece))
                continue
            # A run has room for one change of format, so someone else's is kept by retyping the text.
            twin = nodes.clone(run)
            nodes.drop(nodes.ensure(twin, "rPr"), "rPrChange")
            self._set_look(twin, look, wrong(piece))
            self._lifted(run, after=True).addnext(self._revisions.make("ins", twin))
            self._revisions.mark_run(run, "del")
            self._pieces = [(at, old._replace(element=twin[-1]) if old is piece else old) for at, old in self._pieces]
        return True

    def can_enclose(self, start: int, end: int) -> bool:
        """Whether a stretch is a run of siblings, with nothing but text and links for a field's update to erase."""
        pieces, links = self.pieces(start, end), self.inner_links(start, end)
        ends = [pieces[0].element, pieces[-1].element]
        parents = {
            next(up for up in nodes.parent_of(each).iterancestors() if up.tag not in _TRACKED and up not in links)
            for each in ends
        }
        around = {tuple(field for field in piece.fields if field.element not in links) for piece in pieces}
        order = list(self.element.iter())
        between = order[order.index(ends[0]) : order.index(ends[1])]
        is_plain = {W + name for name in _NOT_TEXT}.isdisjoint(each.tag for each in between)
        return len(parents) == 1 and len(around) == 1 and is_plain

    def inner_links(self, start: int, end: int) -> list[Element]:
        """The w:hyperlink elements that are a part of a stretch."""
        return [
            link.element
            for link, (first, last) in self.links(start, end).items()
            if link.element.tag == W + "hyperlink" and start <= first and last <= end and (first, last) != (start, end)
        ]

    def enclosed(self, start: int, end: int) -> list[Element]:
        """The siblings that hold just this stretch."""
        pieces, links = self._isolated(start, end), self.inner_links(start, end)

        def outermost(run: Element, after: bool) -> Element:
            link = next(filter(links.__contains__, run.iterancestors()), None)
            return self._lifted(run if link is None else link, after=after)

        # Cutting keeps a change's second half in the same element, so the end has to be cut first.
        last = outermost(nodes.parent_of(pieces[-1].element), after=True)
        return nodes.siblings(outermost(nodes.parent_of(pieces[0].element), after=False), last)

    def replacement(self, start: int, end: int) -> Element | None:
        """The w:ins that has taken the place of just this stretch."""
        return self._replacements.get((start, end))

    def outer_edges(self, start: int, end: int) -> tuple[Element, Element]:
        """The paragraph's first and last child that hold a stretch and the text that has replaced any of it.

        A mark beside them is in no tracked change, and in no field of this paragraph, whose update would erase it.
        So a link, field or control that the stretch reaches into counts whole. For a text box, both are its anchor.
        """
        if not self.pieces(start, end):
            raise ValueError(f"The paragraph has no text from {start} to {end}.")
        if self._in_text_box:
            return (anchor := _paragraph_child(self.element)), anchor
        # Cutting keeps a change's second half in the same element, so the end has to be cut first.
        edges = [self._cut_edge(start, end, after=True), self._cut_edge(start, end, after=False)]
        edges += [new for (first, last), new in self._replacements.items() if start <= first and last <= end]
        children = sorted(map(_paragraph_child, edges), key=self.element.index)
        return children[0], children[-1]

    def _cut_edge(self, start: int, end: int, *, after: bool) -> Element:
        """The run, change or field with which a stretch begins, or ends if `after`."""
        side = -1 if after else 0
        if field := next(filter(self._holds, self.pieces(start, end)[side].fields), None):
            return self._lifted(self._edge(field, after), after=after)
        self._cut(end if after else start)
        return self._lifted(self._alone(self.pieces(start, end)[side].element), after=after)

    def _holds(self, field: Field) -> bool:
        """Whether a field both begins and ends in this paragraph."""
        marks = [field.element, field.end] if field.element.tag == W + "fldChar" else [field.element]
        return all(mark is not None and self.element in mark.iterancestors() for mark in marks)

    def _stored_pieces(self, start: int, end: int) -> list[Piece]:
        return [piece for at, piece in self._pieces if max(at, start) < min(at + len(piece.text), end)]

    def _neighbours(self, start: int, end: int) -> tuple[list[Piece], list[Piece]]:
        """The one piece before a stretch and the one behind it, if any. A whole letter may lie in several."""
        start, end = map(self._composition.stored_offset, (start, end))
        return self._stored_pieces(start - 1, start), self._stored_pieces(end, end + 1)

    def _isolated(self, start: int, end: int) -> list[Piece]:
        """The pieces of a stretch, each alone in its run."""
        for offset in (start, end):
            self._cut(offset)
        pieces = self.pieces(start, end)
        for piece in pieces:
            self._alone(piece.element)
        return pieces

    def _cut(self, offset: int) -> None:
        offset = self._composition.stored_offset(offset)
        for index, (at, piece) in enumerate(self._pieces):
            if at < offset < at + len(piece.text):
                cut, stored = offset - at, piece.element.text or ""
                rest = nodes.with_text(nodes.clone(piece.element), stored[cut:])
                nodes.with_text(piece.element, stored[:cut]).addnext(rest)
                head, tail = piece._replace(text=piece.text[:cut]), piece._replace(text=piece.text[cut:], element=rest)
                self._pieces[index : index + 1] = [(at, head), (offset, tail)]
                return

    def _alone(self, child: Element) -> Element:
        if nodes.parent_of(child).tag != W + "r":
            return next(child.iterancestors(W + "r"), child)
        return self._revisions.alone(child)

    def _lifted(self, node: Element, *, after: bool) -> Element:
        """Out of the tracked changes around it, which are cut so that they end, or begin, with it."""
        while nodes.parent_of(node).tag in _TRACKED:
            if (edge := node.getnext() if after else node) is not None:
                self._revisions.split_before(edge)
            node = nodes.parent_of(node)
        return node

    def _insert(self, start: int, end: int, old: list[Piece], text: StyledText, mask: int) -> None:
        before, behind = self._neighbours(start, end)
        # New text is in a link or field only if it replaces the whole or a part of it, or has it on both sides.
        worded = {field for piece in old if any(map(str.isalnum, piece.text)) for field in piece.fields}
        links = self.links(start, end).items()
        whole = [link for link, (first, last) in links if start <= first and last <= end and link in worded]
        old = [piece for piece in old if whole[0] in piece.fields] if whole else old
        around = old or before + behind
        inside = set.intersection(*(set(piece.fields) for piece in around)) if old or len(around) == 2 else set()
        if not around:
            self.element.append(self._revisions.make("ins", *self._runs(text, None, mask)))
            return
        anchor = (old or before or behind)[-1]
        leaving = next((field for field in anchor.fields if field not in inside), None)
        after = bool(old or before) and not (old and leaving and behind and leaving in behind[0].fields)
        node = self._alone(anchor.element) if leaving is None else self._edge(leaving, after)
        runs = self._runs(text, anchor if any(map(is_link, inside)) else self._plain_near(start, end), mask)
        node = self._lifted(node, after=after)
        self._replacements[start, end] = insertion = self._revisions.make("ins", *runs)
        (node.addnext if after else node.addprevious)(insertion)

    def _edge(self, field: Field, after: bool) -> Element:
        if field.element.tag != W + "fldChar":
            return field.element
        return self._alone(field.end if after and field.end is not None else field.element)

    def _plain_near(self, start: int, end: int) -> Piece | None:
        """The piece whose font new text takes: what it replaces, or else the nearest that is not a link or symbol."""
        start, end = map(self._composition.stored_offset, (start, end))
        plain = (
            (max(at - start if end > start else at - start + 1, start - at - len(piece.text) + 1, 0), n)
            for n, (at, piece) in enumerate(self._pieces)
            if piece.text and not piece.fields and not piece.look & SYMBOL_FONT
        )
        nearest = min(plain, default=None)
        return self._pieces[nearest[1]][1] if nearest else None

    def _runs(self, text: StyledText, model: Piece | None, mask: int) -> list[Element]:
        template = None if model is None else nodes.parent_of(model.element).find(W + "rPr")
        if model is not None and any(map(is_link, model.fields)):
            mask &= ~UNDERLINE
        runs = []
        for start, end, look in stretches(text):
            properties = nodes.make("rPr") if template is None else nodes.clone(template)
            nodes.drop(properties, "rPrChange")
            runs.append(nodes.make("r", properties))
            self._set_look(runs[-1], look, mask)
            if not len(properties):
                nodes.remove(properties)
            for part in filter(None, re.split("(\t)", storable(text.text[start:end]).replace("\n", " "))):
                runs[-1].append(nodes.make("tab") if part == "\t" else nodes.with_text(nodes.make("t"), part))
        return runs

    def _set_look(self, run: Element, look: int, mask: int) -> None:
        properties = nodes.ensure(run, "rPr")
        for bit in (bit for bit in _STYLES if bit & mask):
            # The run states a look only if its styles do not give that look by themselves.
            for setting in (None, bool(look & bit)):
                if (self._styles.run_look(properties, self._look) ^ look) & bit:
                    _state_look(cast(CT_R, run), bit, setting)
                    nodes.put_extensions_last(properties)


def _state_look(run: CT_R, bit: int, setting: bool | None) -> None:
    """Switch one look on or off in the run's own properties. None leaves it to the styles."""
    font = Font(run)
    if bit == ITALIC:
        font.italic = font.cs_italic = setting
    elif bit == BOLD:
        font.bold = font.cs_bold = setting
    elif bit == UNDERLINE:
        font.underline = setting
    elif setting is False:  # Font would only take the run's own setting away, and a style's would show
        run.get_or_add_rPr().get_or_add_vertAlign().val = ST_VerticalAlignRun.BASELINE
    else:
        font.superscript = setting
