"""Editing one paragraph by the offsets of its text as it was read. Edits never move those offsets.

That text is composed, while the pieces keep the file's own characters, so that what is not edited stays as it was.
"""

from bisect import bisect_left, bisect_right, insort
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from operator import itemgetter

from docx.oxml.text.paragraph import CT_P

from docxcite.files.safe_xml import Element
from docxcite.files.xml_text import local_name
from docxcite.model import Span, StyledText
from docxcite.read.composition import composition_of
from docxcite.read.document import Paragraph
from docxcite.read.fields import Field
from docxcite.read.ooxml import VAL, W
from docxcite.read.pieces import ParagraphPieces, Piece
from docxcite.read.styles import BOLD, ITALIC, SHIFTED_UP, SUPERSCRIPT, SYMBOL_FONT, UNDERLINE, Styles
from docxcite.word.editing import nodes
from docxcite.word.editing.revisions import Revisions, is_deleted
from docxcite.word.editing.runs import RunWriter, lacks, look_at, looks_like_link, properties_like

_PLAIN_CONTROLS = ("text", "dataBinding", "comboBox", "dropDownList", "date")
_NOT_TEXT = ("commentReference", "footnoteReference", "endnoteReference", "fldChar", "drawing", "pict", "object")
_LONGEST_PIECE = 2000  # a cut copies its piece, so a longer one is halved first
_OFFSET = itemgetter(0)


def is_link(field: Field) -> bool:
    return field.code == "HYPERLINK"


def owner_of(field: Field) -> str:
    return {"endnote": "EndNote", "other": "another program"}.get(field.manager, field.manager.title())


def is_locked_in(element: Element) -> bool:
    around = element.iterancestors(W + "sdt", W + "comment")
    return any(each.tag == W + "comment" or _is_rigid(each) for each in around)


def _is_rigid(control: Element) -> bool:
    """Word refuses rich text in these, or fills them anew from their data."""
    settings = control.findall(f"{W}sdtPr/*")
    is_locked = any(each.tag == W + "lock" and "ontentLocked" in each.get(VAL, "") for each in settings)
    return is_locked or any(local_name(each) in _PLAIN_CONTROLS for each in settings)


def _own_child(element: Element) -> Element:
    """The child of the nearest paragraph that an element is, or lies in."""
    return next(each for each in (element, *element.iterancestors()) if isinstance(each.getparent(), CT_P))


def _is_plain(piece: Piece) -> bool:
    """A link counts if it is dressed as ordinary text, as some programs put a whole entry in one."""
    is_marked = piece.fields and (not all(map(is_link, piece.fields)) or looks_like_link(_run_of(piece)))
    return bool(piece.text) and not is_marked and not piece.look & SYMBOL_FONT and not _is_raised_by_hand(piece)


def _is_raised_by_hand(piece: Piece) -> bool:
    """By w:position, and most often in a smaller size."""
    return bool(piece.look & SHIFTED_UP and piece.look & SUPERSCRIPT)


def _wrong_looks(piece: Piece, look: int, mask: int) -> int:
    decided = mask & ~(UNDERLINE if any(map(is_link, piece.fields)) else 0)
    return (piece.look ^ look) & decided | (lacks(_run_of(piece), look) if mask else 0)


def _run_of(piece: Piece) -> Element:
    return nodes.parent_of(piece.element)


class ParagraphEditor:
    def __init__(self, source: ParagraphPieces, read: Paragraph, styles: Styles, revisions: Revisions) -> None:
        self._is_deleted = read.story == "deleted"
        self.element = source.element
        self._properties = source.properties
        self._in_text_box = source.in_text_box
        self._revisions = revisions
        self._writer = RunWriter(styles, styles.paragraph_look(source.style))
        self._composition = composition_of("".join(piece.text for piece in source.pieces))
        self._pieces: list[tuple[int, Piece]] = []
        """Each with its offset in the stored text."""
        self._replacements: dict[Span, Element] = {}
        self._replaced: list[Span] = []
        at = 0
        for piece in source.pieces:
            is_raised = (
                piece.look & SHIFTED_UP and look_at(read.text, self._composition.composed_offset(at)) & SUPERSCRIPT
            )
            self._pieces.append((at, piece._replace(look=piece.look | SUPERSCRIPT) if is_raised else piece))
            at += len(piece.text)

    def pieces(self, start: int, end: int) -> list[Piece]:
        return self._stored_pieces(*self._stored(start, end))

    def fields(self, start: int, end: int) -> list[Field]:
        return list(dict.fromkeys(field for piece in self.pieces(start, end) for field in piece.fields))

    def links(self, start: int, end: int) -> dict[Field, Span]:
        """The whole extent of each link that reaches into a stretch."""
        first, last = self._stored(start, end)
        near = (field for piece in self._stored_pieces(first - 1, last + 1) for field in piece.fields)
        spans = ((link, self._link_extents[link]) for link in near if link in self._link_extents)
        return {link: (first, last) for link, (first, last) in spans if first < end and last > start}

    @cached_property
    def _link_extents(self) -> dict[Field, Span]:
        extents: dict[Field, Span] = {}
        for at, piece in self._pieces:
            for link in filter(is_link, piece.fields):
                extents[link] = (extents.get(link, (at, 0))[0], at + len(piece.text))
        return {link: self._composition.composed_span(*extent) for link, extent in extents.items()}

    def obstacle(self, start: int, end: int) -> str:
        """Where a stretch lies, if that forbids a change: "in a field that Zotero keeps". Empty if it may change."""
        if self._is_deleted:
            return self.enclosure(start, end)
        for field in self.fields(start, end):
            if field.manager:
                return f"in a field that {owner_of(field)} keeps"
            if not is_link(field):
                return "partly an equation" if field.code == "EQ" else f"in a {field.code} field"
        if enclosure := self.enclosure(start, end):
            return enclosure
        for piece in self.pieces(start, end):
            run = _run_of(piece)
            if run.tag != W + "r" or nodes.parent_of(run).tag == W + "rubyBase":
                return "partly a symbol or a phonetic guide"
        return ""

    def enclosure(self, start: int, end: int) -> str:
        """Like `obstacle`, but only for a deletion, comment or content control around the stretch."""
        if self._is_deleted:
            return "in text that someone has deleted"
        if next(self.element.iterancestors(W + "comment"), None) is not None:  # changes there cannot be rejected
            return "in a comment"
        inner = [piece.element for piece in self.pieces(start, end)] or [self.element]
        controls = {control for element in inner for control in element.iterancestors(W + "sdt")}
        return "in a content control that is locked or holds only plain text" if any(map(_is_rigid, controls)) else ""

    def replace(self, start: int, end: int, text: StyledText, mask: int) -> None:
        """`mask` has the looks that `text` decides. The others, and the font, come from the text around it."""
        old = self._isolated(start, end)
        if text:
            self._insert(start, end, old, text, mask)
        for piece in old:
            self._revisions.mark_run(_run_of(piece), "del")

    def differs(self, start: int, end: int, look: int, mask: int) -> bool:
        return any(_wrong_looks(piece, look, mask) for piece in self.pieces(start, end))

    def restyle(self, start: int, end: int, look: int, mask: int) -> bool:
        """Returns whether anything had to change."""
        if not self.differs(start, end, look, mask):
            return False
        for piece in self._isolated(start, end):
            if not (wrong := _wrong_looks(piece, look, mask)):
                continue
            run = _run_of(piece)
            changes = run.findall(f"{W}rPr/{W}rPrChange")
            if all(map(self._revisions.is_ours, changes)) and not any(map(is_link, piece.fields)):
                self._revisions.before_changing(run, "rPr")
                self._set_look(run, piece, look, wrong)
                continue
            # A run has room for one change of format, so someone else's is kept by retyping the text.
            # So is a link, which LibreOffice drops when it rejects a change of format.
            twin = nodes.clone(run)
            nodes.drop(nodes.ensure(twin, "rPr"), "rPrChange")
            self._set_look(twin, piece, look, wrong)
            self._revisions.lifted(run, after=True).addnext(self._revisions.make("ins", twin))
            self._revisions.mark_run(run, "del")
            index = next(n for n in self._indexes(*self._stored(start, end)) if self._pieces[n][1] is piece)
            self._pieces[index] = (self._pieces[index][0], piece._replace(element=twin[-1]))
        return True

    def can_enclose(self, start: int, end: int) -> bool:
        """Whether a stretch is a run of siblings, with nothing but text and links for a field's update to erase."""
        pieces, links = self.pieces(start, end), self.inner_links(start, end)
        ends = [pieces[0].element, pieces[-1].element]
        parents = {
            next(up for up in nodes.parent_of(each).iterancestors() if up.tag not in nodes.TRACKED and up not in links)
            for each in ends
        }
        around = {tuple(field for field in piece.fields if field.element not in links) for piece in pieces}
        is_plain = {W + name for name in _NOT_TEXT}.isdisjoint(each.tag for each in nodes.between(*ends))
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
            return self._revisions.lifted(run if link is None else link, after=after)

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
            return (anchor := nodes.paragraph_child(self.element)), anchor
        if self._is_deleted:  # nothing is cut, since the paragraph as it shows has an editor of its own
            elements = [piece.element for piece in self.pieces(start, end)]
            elements = list(filter(is_deleted, elements)) or elements
            return _own_child(elements[0]), _own_child(elements[-1])
        return self._own_edges(start, end)

    def add_beside(self, start: int, end: int, runs: list[Element], *, after: bool) -> Element:
        """Insert runs next to a stretch and all that has replaced it. Returns the w:ins."""
        edge = self._own_edges(start, end)[after]
        (edge.addnext if after else edge.addprevious)(insertion := self._revisions.make("ins", *runs))
        return insertion

    def break_before(self, start: int, end: int) -> Element:
        """Make all that precedes a stretch a paragraph of its own, with an inserted mark, and return that."""
        self._cut(start)
        edges = [self._cut_edge(start, end, after=False), *self._replacements_in(start, end)]
        if self.links(start, start):  # a link is cut in two
            edges = [self._alone(self.pieces(start, end)[0].element)]
        for edge in edges:
            for node in (edge, *edge.iterancestors()):
                if isinstance(node.getparent(), CT_P):
                    break
                self._revisions.split_before(node)
        return self._revisions.split_paragraph(nodes.outermost(list(map(_own_child, edges)))[0])

    def runs_like(self, start: int, end: int, text: StyledText) -> list[Element]:
        """`text` with its own emphasis, in the font that most of a stretch has."""
        lengths: Counter[Element] = Counter()
        for piece in filter(_is_plain, self.pieces(start, end)):
            lengths[_run_of(piece)] += len(piece.text)
        template = properties_like(lengths.most_common(1)[0][0]) if lengths else self._template(start, end)
        return self._writer.runs(text, template, ITALIC | UNDERLINE | SUPERSCRIPT | (BOLD if text.bold else 0))

    def runs_at(self, start: int, text: str) -> list[Element]:
        """`text` with all the looks of the character at an offset."""
        return self._writer.runs(StyledText(text), self._template(start, start + 1), 0)

    def is_removed(self, start: int, end: int) -> bool:
        return all(is_deleted(piece.element) for piece in self.pieces(start, end))

    def _set_look(self, run: Element, piece: Piece, look: int, wrong: int) -> None:
        if wrong & SUPERSCRIPT and _is_raised_by_hand(piece):
            nodes.drop(nodes.ensure(run, "rPr"), "position", "sz", "szCs")
        self._writer.set_look(run, look, wrong)

    def _own_edges(self, start: int, end: int) -> tuple[Element, Element]:
        # Cutting keeps a change's second half in the same element, so the end has to be cut first.
        edges = [self._cut_edge(start, end, after=True), self._cut_edge(start, end, after=False)]
        last, first = map(_own_child, edges)
        if first.getparent() is not last.getparent():  # the paragraph has been split in between
            return first, last
        return nodes.outermost([first, last, *map(_own_child, self._replacements_in(start, end))])

    def _replacements_in(self, start: int, end: int) -> Iterator[Element]:
        spans = self._replaced[bisect_left(self._replaced, (start,)) : bisect_left(self._replaced, (end + 1,))]
        return (self._replacements[span] for span in spans if span[1] <= end)

    def _cut_edge(self, start: int, end: int, *, after: bool) -> Element:
        """The run, change or field with which a stretch begins, or ends if `after`."""
        side = -1 if after else 0
        if field := next(filter(self._holds, self.pieces(start, end)[side].fields), None):
            return self._revisions.lifted(self._edge(field, after), after=after)
        self._cut(end if after else start)
        return self._revisions.lifted(self._alone(self.pieces(start, end)[side].element), after=after)

    def _holds(self, field: Field) -> bool:
        """Whether a field both begins and ends in this paragraph."""
        marks = [field.element, field.end] if field.element.tag == W + "fldChar" else [field.element]
        homes = {None if mark is None else next(mark.iterancestors(W + "p"), None) for mark in marks}
        return len(homes) == 1 and None not in homes

    def _stored(self, start: int, end: int) -> Span:
        return self._composition.stored_offset(start), self._composition.stored_offset(end)

    def _indexes(self, start: int, end: int) -> range:
        """Of the pieces that may hold some of a stored stretch."""
        first = max(bisect_right(self._pieces, start, key=_OFFSET) - 1, 0)
        return range(first, bisect_left(self._pieces, end, key=_OFFSET))

    def _stored_pieces(self, start: int, end: int) -> list[Piece]:
        near = map(self._pieces.__getitem__, self._indexes(start, end))
        return [piece for at, piece in near if max(at, start) < min(at + len(piece.text), end)]

    def _neighbours(self, start: int, end: int) -> tuple[list[Piece], list[Piece]]:
        """The one piece before a stretch and the one behind it, if any. A whole letter may lie in several."""
        start, end = self._stored(start, end)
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
        while self._pieces:
            index = max(bisect_right(self._pieces, offset, key=_OFFSET) - 1, 0)
            at, piece = self._pieces[index]
            if not at < offset < at + len(piece.text):
                return
            is_long, middle = len(piece.text) > _LONGEST_PIECE, len(piece.text) // 2
            cut = max(piece.text.find(" ", middle, middle + _LONGEST_PIECE // 4), middle) if is_long else offset - at
            stored = piece.element.text or ""
            rest = nodes.with_text(piece.element.makeelement(piece.element.tag), stored[cut:])
            nodes.with_text(piece.element, stored[:cut]).addnext(rest)
            head, tail = piece._replace(text=piece.text[:cut]), piece._replace(text=piece.text[cut:], element=rest)
            self._pieces[index : index + 1] = [(at, head), (at + cut, tail)]
            if is_long and _run_of(piece).tag == W + "r":
                self._revisions.split_before(rest)

    def _alone(self, child: Element) -> Element:
        if nodes.parent_of(child).tag != W + "r":
            return next(child.iterancestors(W + "r"), child)
        return self._revisions.alone(child)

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
            self.element.append(self._revisions.make("ins", *self._writer.runs(text, self._template(0, 0), mask)))
            return
        anchor = (old or before or behind)[-1]
        leaving = next((field for field in anchor.fields if field not in inside), None)
        after = bool(old or before) and not (old and leaving and behind and leaving in behind[0].fields)
        node = self._alone(anchor.element) if leaving is None else self._edge(leaving, after)
        keeps_height = not mask & SUPERSCRIPT or text.superscript == ((0, len(text)),)
        if old and _is_raised_by_hand(anchor) and keeps_height:
            runs = self._writer.runs(text, properties_like(_run_of(anchor)), mask & ~SUPERSCRIPT)
        elif any(map(is_link, inside)) and not _is_raised_by_hand(anchor):
            runs = self._writer.runs(text, properties_like(_run_of(anchor)), mask & ~UNDERLINE)
        else:
            runs = self._writer.runs(text, self._template(start, end), mask)
        node = self._revisions.lifted(node, after=after)
        self._replacements[start, end] = insertion = self._revisions.make("ins", *runs)
        insort(self._replaced, (start, end))
        (node.addnext if after else node.addprevious)(insertion)

    def _edge(self, field: Field, after: bool) -> Element:
        if field.element.tag != W + "fldChar":
            return field.element
        return self._alone(field.end if after and field.end is not None else field.element)

    def _template(self, start: int, end: int) -> Element:
        """The w:rPr for new text: that of what it replaces, or else of the nearest text that is no link or symbol."""
        start, end = self._stored(start, end)
        wanted = start if end > start else start - 1
        index = bisect_right(self._plain_spans, wanted, key=_OFFSET)
        near = (min(max(wanted, first), last - 1) for first, last in self._plain_spans[max(index - 1, 0) : index + 1])
        at = min(near, key=lambda offset: abs(offset - wanted), default=max(wanted, 0))
        pieces = (piece for piece in self._stored_pieces(at, at + 1) if not piece.look & SYMBOL_FONT)
        model = next(map(_run_of, pieces), self._properties)
        return properties_like(model, unlinked=not self._plain_spans)

    @cached_property
    def _plain_spans(self) -> list[Span]:
        return [(at, at + len(piece.text)) for at, piece in self._pieces if _is_plain(piece)]
