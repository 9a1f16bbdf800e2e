"""Putting blocks (paragraphs that belong together, or table rows) in a new order."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from docxcite.files.safe_xml import Element
from docxcite.files.xml_text import local_name
from docxcite.read.ooxml import W
from docxcite.word.editing import nodes
from docxcite.word.editing.revisions import AUTHOR, accept, authors_in
from docxcite.word.editing.working_copy import WorkingCopy

Block = list[Element]

# A tracked move shows a block twice, and these cannot exist twice.
_UNIQUE = frozenset(
    "footnoteReference endnoteReference drawing pict object oMath moveFrom moveTo permStart permEnd".split()  # noqa: SIM905
)
_ANCHORS = ("bookmarkStart", "bookmarkEnd", "commentRangeStart", "commentRangeEnd", "commentReference")
_WORD_2010 = "{http://schemas.microsoft.com/office/word/2010/wordml}"


def _all(block: Block, *names: str) -> list[Element]:
    return [element for top in block for element in nodes.within(top, *names)]


def _can_move(block: Block, is_last: bool) -> bool:
    if any(local_name(element) in _UNIQUE for top in block for element in top.iter()):
        return False
    if block[0].tag == W + "tr" and _all(block, "commentReference"):  # it would go with whichever row is dropped
        return False
    marks = Counter(mark.get(W + "fldCharType") for mark in _all(block, "fldChar"))
    comments = Counter(mark.get(W + "id") for mark in _all(block, "commentRangeStart", "commentRangeEnd"))
    ends_section = _all(block[:-1] if is_last else block, "sectPr")
    return marks["begin"] == marks["end"] and 1 not in comments.values() and not ends_section


def _shows(mark: Element) -> bool:
    is_deleted = next(mark.iterancestors(W + "del"), None) is not None
    return not is_deleted and (mark.tag == W + "br" or bool((mark.text or "").strip()))


def _is_spacer(element: Element) -> bool:
    """An empty paragraph that does nothing but make room."""
    content = (local_name(node) for child in element if child.tag != W + "pPr" for node in (child, *child))
    plain = set(content) <= {"r", "rPr", "t", "tab", "lastRenderedPageBreak"}
    return element.tag == W + "p" and plain and not nodes.within(element, "sectPr", "del")


class Rearrangement:
    """Made before the blocks are edited, since a tracked move leaves the unedited text behind.

    `blocks` are siblings in the document's order, with only blank paragraphs between them.
    """

    def __init__(self, draft: WorkingCopy, blocks: Sequence[Block], wanted: Sequence[int]) -> None:
        self._draft, self._blocks = draft, blocks
        movable = [_can_move(block, block is blocks[-1]) for block in blocks]
        # A block that cannot move has to stay. Next come those with tracked changes, then with bookmarks or comments.
        ranks = (
            3 if not free else 2 if any(map(authors_in, block)) else 1 if _all(block, *_ANCHORS) else 0
            for block, free in zip(blocks, movable, strict=True)
        )
        weights = [len(blocks) ** rank for rank in ranks]
        staying = _heaviest_rising(wanted, weights)
        possible = all(free or index in staying for index, free in enumerate(movable))
        self.order = list(wanted) if possible else list(range(len(blocks)))
        self.moved = {index for index in wanted if index not in staying and possible}
        self._originals = {index: list(map(nodes.clone, blocks[index])) for index in self.moved}
        self._gaps = [
            list(filter(_is_spacer, nodes.siblings(above[-1], below[0])[1:-1])) for above, below in pairwise(blocks)
        ]

    def revisers(self, index: int) -> list[str]:
        """Whose tracked changes a moved block leaves in its deleted text. Word cannot track an insertion twice."""
        names = {name for element in self._originals[index] for name in authors_in(element)}
        return sorted(names - {AUTHOR}) if self._draft.tracked else []

    def apply(self) -> None:
        if not self.moved:
            return
        self._keep_page_break(0)
        self._keep_page_break(-1)
        blocks, tracked = self._blocks, self._draft.tracked
        last_staying = max(set(self.order) - self.moved)
        usual = Counter(map(len, self._gaps)).most_common(1)[0][0]
        spacers = list(map(nodes.clone, next(gap for gap in self._gaps if len(gap) == usual)))
        for spacer in spacers:
            accept(spacer, lambda _: True)
        closing = _closing_properties(blocks[-1][-1])
        blocks[-1][-1].addnext(end := nodes.make("proofErr"))  # holds the place where the list ends
        for index in self.moved:
            for spacer in self._gaps[index if index < last_staying else index - 1]:
                self._draft.revisions.mark_all(spacer, "del") if tracked else nodes.remove(spacer)
        lifted = {index: self._lift(index) for index in self.moved}
        target = end
        for index in reversed(self.order):
            if index not in self.moved:
                target = blocks[index][0]
                continue
            gap = [_anonymous(nodes.clone(spacer)) for spacer in spacers]
            at_the_end = self.order.index(index) > self.order.index(last_staying)
            elements = gap + lifted[index] if at_the_end else lifted[index] + gap
            for element in elements:
                target.addprevious(element)
                if tracked:
                    self._draft.revisions.mark_all(element, "ins")
            target = elements[0]
        if closing is not None:
            self._keep_last_mark(nodes.siblings(blocks[last_staying][-1], end), closing)
        nodes.remove(end)

    def _keep_page_break(self, edge: int) -> None:
        """One that opens (0) or closes (-1) the list belongs to the list, and not to the entry that was there."""
        old, new = self._blocks[edge][edge], self._blocks[self.order[edge]][edge]
        marks = [mark for mark in nodes.within(old, "t", "br") if _shows(mark)]
        if old is new or old.tag != W + "p" or new.tag != W + "p" or not marks:
            return
        if (mark := marks[edge]).get(W + "type") in ("page", "column"):
            revisions = self._draft.revisions
            insertion = revisions.make("ins", nodes.make("r", nodes.clone(mark)))
            new.insert(len(new) if edge else int(new.find(W + "pPr") is not None), insertion)
            revisions.mark_run(revisions.alone(mark), "del")

    def _lift(self, index: int) -> Block:
        """Take a block out. When tracking, its unedited text stays behind as a deletion."""
        block = self._blocks[index]
        block[0].addprevious(place := nodes.make("proofErr"))
        holder = nodes.make("body", *block)
        for section in nodes.within(holder, "sectPr"):  # the list's last paragraph gets it back
            nodes.remove(section)
        bookmarks = nodes.within(holder, "bookmarkStart", "bookmarkEnd")
        ends = Counter(mark.get(W + "id") for mark in bookmarks)
        behind = [mark for mark in bookmarks if ends[mark.get(W + "id")] == 1]  # they mark more than this block
        for mark in behind:
            place.addprevious(mark)
        if self._draft.tracked:
            accept(holder, lambda _: True)
            taken = {(mark.tag, mark.get(W + "id")) for mark in (*nodes.within(holder, *_ANCHORS), *behind)}
            for original in self._originals[index]:
                place.addprevious(_anonymous(original))
                for mark in nodes.within(original, *_ANCHORS):
                    if (mark.tag, mark.get(W + "id")) in taken:
                        nodes.remove(mark)
                self._draft.revisions.mark_all(original, "del")
        nodes.remove(place)
        return list(holder)

    def _keep_last_mark(self, tail: Block, closing: Element) -> None:
        """The mark that ends a section, cell or document can be neither inserted nor deleted.

        So each paragraph after the last one that stays takes over the change of the next one's mark.
        """
        paragraphs = [element for element in tail if element.tag == W + "p"]
        for paragraph in paragraphs:
            nodes.drop(nodes.ensure(paragraph, "pPr"), "sectPr")
        for above, below in pairwise(paragraphs) if self._draft.tracked else ():
            for change in filter(self._draft.revisions.is_ours, below.findall(f"{W}pPr/{W}rPr/*")):
                nodes.remove(change)
                self._draft.revisions.mark_paragraph_end(above, local_name(change))
        nodes.drop(paragraphs[-1], "pPr")
        nodes.put(paragraphs[-1], self._draft.revisions.clone(closing))


def _closing_properties(last: Element) -> Element | None:
    """The properties of a list's last paragraph, if nothing can follow its mark."""
    is_final = next(last.itersiblings(W + "p", W + "tbl", W + "sdt"), None) is None
    if last.tag == W + "p" and (is_final or nodes.within(last, "sectPr")):
        return nodes.clone(nodes.ensure(last, "pPr"))
    return None


def _anonymous(element: Element) -> Element:
    """A copy must not repeat the ids of paragraphs, rows and content controls."""
    for node in element.iter(W + "p", W + "tr"):
        for name in ("paraId", "textId"):
            node.attrib.pop(_WORD_2010 + name, "")
    for properties in nodes.within(element, "sdtPr"):
        nodes.drop(properties, "id")
    return element


def _heaviest_rising(order: Sequence[int], weights: Sequence[int]) -> set[int]:
    """The blocks that are in order already, chosen so that as little weight as possible has to move."""
    best: dict[int, tuple[int, int | None]] = {}
    for index in order:
        total, before = max(((best[other][0], other) for other in best if other < index), default=(0, None))
        best[index] = (total + weights[index], before)
    chain: set[int] = set()
    link: int | None = max(best, key=lambda index: best[index][0])
    while link is not None:
        chain.add(link)
        link = best[link][1]
    return chain
