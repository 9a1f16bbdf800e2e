"""Putting blocks (paragraphs that belong together, or table rows) in a new order."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from docxcite.files.safe_xml import Element
from docxcite.files.xml_text import local_name
from docxcite.read.ooxml import W
from docxcite.word.editing import nodes
from docxcite.word.editing.retyping import can_retype, leave_behind
from docxcite.word.editing.revisions import AUTHOR, Revisions, accept, authors_in
from docxcite.word.editing.working_copy import WorkingCopy

Block = list[Element]

_ANCHORS = ("bookmarkStart", "bookmarkEnd", "commentRangeStart", "commentRangeEnd", "commentReference")


def _can_move(block: Block, is_last: bool) -> bool:
    if not can_retype(block):
        return False
    if block[0].tag == W + "tr" and nodes.all_within(
        block, "commentReference"
    ):  # it would go with whichever row is dropped
        return False
    marks = Counter(mark.get(W + "fldCharType") for mark in nodes.all_within(block, "fldChar"))
    comments = Counter(mark.get(W + "id") for mark in nodes.all_within(block, "commentRangeStart", "commentRangeEnd"))
    ends_section = nodes.all_within(block[:-1] if is_last else block, "sectPr")
    return marks["begin"] == marks["end"] and 1 not in comments.values() and not ends_section


def _revisers(block: Block) -> set[str]:
    return {name for element in block for name in authors_in(element)} - {AUTHOR}


def _shows(mark: Element) -> bool:
    is_deleted = next(mark.iterancestors(W + "del"), None) is not None
    return not is_deleted and (mark.tag == W + "br" or bool((mark.text or "").strip()))


def is_spacer(element: Element) -> bool:
    """An empty paragraph that does nothing but make room."""
    content = (local_name(node) for child in element if child.tag != W + "pPr" for node in (child, *child))
    plain = set(content) <= {"r", "rPr", "t", "tab", "lastRenderedPageBreak"}
    is_blank = not any((text.text or "").strip() for text in nodes.within(element, "t"))
    return element.tag == W + "p" and plain and is_blank and not nodes.within(element, "sectPr", "del")


def move_page_break(revisions: Revisions, old: Element, new: Element, *, at_end: bool) -> None:
    """One that opens or closes a list belongs to the list, and not to the entry that was there."""
    marks = [mark for mark in nodes.within(old, "t", "br") if _shows(mark)]
    if old is new or old.tag != W + "p" or new.tag != W + "p" or not marks:
        return
    if (mark := marks[-1 if at_end else 0]).get(W + "type") in ("page", "column"):
        insertion = revisions.make("ins", nodes.make("r", nodes.clone(mark)))
        new.append(insertion) if at_end else nodes.prepend(new, [insertion])
        revisions.mark_run(revisions.alone(mark), "del")


class Rearrangement:
    """`apply` comes after the blocks are edited, and leaves their unedited text behind as a deletion.

    `blocks` are siblings in the document's order, with only blank paragraphs between them.
    """

    def __init__(self, draft: WorkingCopy, blocks: Sequence[Block], wanted: Sequence[int]) -> None:
        self._draft, self._blocks = draft, blocks
        movable = [_can_move(block, block is blocks[-1]) for block in blocks]
        # A block that cannot move has to stay. Next come those with tracked changes, then with bookmarks or comments.
        ranks = (
            3 if not free else 2 if _revisers(block) else 1 if nodes.all_within(block, *_ANCHORS) else 0
            for block, free in zip(blocks, movable, strict=True)
        )
        weights = [len(blocks) ** rank for rank in ranks]
        staying = _heaviest_rising(wanted, weights)
        possible = all(free or index in staying for index, free in enumerate(movable))
        self.order = list(wanted) if possible else list(range(len(blocks)))
        self.moved = {index for index in wanted if index not in staying and possible}
        self._gaps = [
            list(filter(is_spacer, nodes.siblings(above[-1], below[0])[1:-1])) for above, below in pairwise(blocks)
        ]

    def revisers(self, index: int) -> list[str]:
        """Whose tracked changes a moved block leaves in its deleted text. Word cannot track an insertion twice."""
        return sorted(_revisers(self._blocks[index])) if self._draft.tracked else []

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
        sections = blocks[-1][-1].findall(f"{W}pPr/{W}sectPr")
        for section in sections:
            nodes.remove(section)
        blocks[-1][-1].addnext(end := nodes.make("proofErr"))  # holds the place where the list ends
        for index in self.moved:
            for spacer in self._gaps[index if index < last_staying else index - 1]:
                self._draft.revisions.mark_all(spacer, "del") if tracked else nodes.remove(spacer)
        lifted = {index: self._lift(index) for index in self.moved}
        target = end
        at_the_end = True
        for index in reversed(self.order):
            if index not in self.moved:
                target, at_the_end = blocks[index][0], False
                continue
            gap = [nodes.anonymous(nodes.clone(spacer)) for spacer in spacers]
            elements = gap + lifted[index] if at_the_end else lifted[index] + gap
            for element in elements:
                target.addprevious(element)
                if tracked:
                    self._draft.revisions.mark_all(element, "ins")
            target = elements[0]
        for section in sections:
            nodes.put(nodes.ensure(next(end.itersiblings(W + "p", preceding=True)), "pPr"), section)
        nodes.remove(end)

    def _keep_page_break(self, edge: int) -> None:
        old, new = self._blocks[edge][edge], self._blocks[self.order[edge]][edge]
        move_page_break(self._draft.revisions, old, new, at_end=bool(edge))

    def _lift(self, index: int) -> Block:
        """Take a block out. When tracking, its unedited text stays behind as a deletion."""
        block = self._blocks[index]
        if self._draft.tracked:
            return leave_behind(block, self._draft.bookmarks, self._draft.revisions)
        bookmarks = nodes.all_within(block, "bookmarkStart", "bookmarkEnd")
        ends = Counter(mark.get(W + "id") for mark in bookmarks)
        for mark in bookmarks:
            if ends[mark.get(W + "id")] == 1:  # it marks more than this block
                block[0].addprevious(mark)
        return list(nodes.make("body", *block))


def _heaviest_rising(order: Sequence[int], weights: Sequence[int]) -> set[int]:
    """The blocks that are in order already, chosen so that as little weight as possible has to move."""
    best: dict[int, tuple[int, int]] = {}
    """For each block, the weight of the best chain that ends with it, and the block before it there."""
    maxima = [(0, -1)] * (len(weights) + 1)  # a Fenwick tree of chains' weights and last blocks
    for index in order:
        found, node = (0, -1), index
        while node:
            found, node = max(found, maxima[node]), node & (node - 1)
        best[index], node = (found[0] + weights[index], found[1]), index + 1
        while node < len(maxima):
            maxima[node], node = max(maxima[node], (best[index][0], index)), node + (node & -node)
    chain: set[int] = set()
    link = max(best, key=lambda index: best[index][0])
    while link >= 0:
        chain.add(link)
        link = best[link][1]
    return chain
