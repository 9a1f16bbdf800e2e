"""Tracked changes. Every edit is made as one; with tracking off, ours are accepted at the end."""

from collections.abc import Callable, Iterable
from datetime import UTC, datetime

from docxcite.files.safe_xml import Element
from docxcite.read.ooxml import W, number
from docxcite.word.editing import nodes

AUTHOR = "docxcite"
_ID = W + "id"
_HIGHEST_START = 10**9  # an id must fit in 31 bits
_DELETED_AS = {W + "t": W + "delText", W + "instrText": W + "delInstrText"}
_CHANGES = ("rPrChange", "pPrChange", "trPrChange", "tcPrChange", "tblPrExChange", "numberingChange")


class Revisions:
    def __init__(self, roots: Iterable[Element]) -> None:
        # Bookmarks, comments and changes share one range of ids.
        used = (number(text) for root in roots for element in root.iter() if (text := element.get(_ID)))
        self._taken = set(used)
        self._ours: set[str] = set()
        self._last = min(max(self._taken, default=0), _HIGHEST_START)
        self.time = datetime.now(UTC).replace(second=0, microsecond=0)
        self._date = self.time.strftime("%Y-%m-%dT%H:%M:%SZ")

    def new_id(self) -> str:
        self._last += 1
        return self.new_id() if self._last in self._taken else str(self._last)

    def make(self, name: str, *children: Element) -> Element:
        self._ours.add(own := self.new_id())
        return nodes.make(name, *children, id=own, author=AUTHOR, date=self._date)

    def is_ours(self, change: Element) -> bool:
        return change.get(_ID) in self._ours

    def clone(self, element: Element) -> Element:
        """A copy in which each change has an id of its own."""
        twin = nodes.clone(element)
        for change in nodes.within(twin, "ins", "del", "moveTo", *_CHANGES):
            was_ours = self.is_ours(change)
            change.set(_ID, own := self.new_id())
            self._ours.update([own] if was_ours else [])
        return twin

    def split_before(self, child: Element) -> None:
        """Cut a run or an insertion in two, so that `child` begins the second half."""
        parent = nodes.parent_of(child)
        earlier = [other for other in child.itersiblings(preceding=True) if other.tag != W + "rPr"]
        if earlier:
            half = parent.makeelement(parent.tag, {str(key): str(value) for key, value in parent.items()})
            half.extend(map(nodes.clone, parent.iterchildren(W + "rPr")))
            half = self.clone(half)
            half.extend(reversed(earlier))
            parent.addprevious(half)

    def alone(self, child: Element) -> Element:
        """The child's run, cut so that it holds nothing else."""
        self.split_before(child)
        if (following := child.getnext()) is not None:
            self.split_before(following)
        return nodes.parent_of(child)

    def mark_run(self, run: Element, change: str) -> None:
        """`change` is "ins" or "del". Neighbours share one mark, so that Word shows one change."""
        if change == "del":
            for text in run.iterchildren(*_DELETED_AS):
                text.tag = _DELETED_AS[text.tag]
        mark = run.getprevious()
        if mark is None or mark.tag != W + change or not self.is_ours(mark):
            run.addprevious(mark := self.make(change))
        mark.append(run)

    def mark_paragraph_end(self, paragraph: Element, change: str) -> None:
        properties = nodes.ensure(paragraph, "pPr", "rPr")
        if properties.find(W + change) is None:
            nodes.put(properties, self.make(change))

    def mark_all(self, element: Element, change: str) -> None:
        """Whole paragraphs or rows. A comment's mark is left out, so that the comment outlives either decision."""
        for run in nodes.within(element, "r"):
            if next(run.iterancestors(W + "del"), None) is None and run.find(W + "commentReference") is None:
                self.mark_run(run, change)
        for paragraph in nodes.within(element, "p"):
            self.mark_paragraph_end(paragraph, change)
        for row in nodes.within(element, "tr"):
            if row.find(f"{W}trPr/{W}{change}") is None:
                nodes.put(nodes.ensure(row, "trPr"), self.make(change))

    def before_changing(self, owner: Element, name: str) -> Element:
        """A run's rPr or a paragraph's pPr, with its present state on record. An older record is kept."""
        properties = nodes.ensure(owner, name)
        if properties.find(f"{W}{name}Change") is None:
            former = nodes.clone(properties)
            nodes.drop(former, "rPr", "sectPr")
            properties.append(self.make(f"{name}Change", former))
        return properties


def authors_in(element: Element) -> set[str]:
    """Of the tracked changes in it."""
    return {change.get(W + "author") or "someone" for change in nodes.within(element, "ins", "del", *_CHANGES)}


def accept(root: Element, chosen: Callable[[Element], bool]) -> None:
    for change in filter(chosen, nodes.within(root, "ins", "del", *_CHANGES)):
        parent = change.getparent()
        if parent is None:
            continue
        if change.tag == W + "ins":
            nodes.unwrap(change)
            continue
        nodes.remove(change)
        if change.tag == W + "del" and parent.tag == W + "trPr":
            nodes.remove(nodes.parent_of(parent))
        elif change.tag == W + "del" and parent.tag == W + "rPr":
            _run_on(nodes.parent_of(nodes.parent_of(parent)))


def _run_on(paragraph: Element) -> None:
    """A paragraph without its mark becomes the beginning of the next."""
    following = next(paragraph.itersiblings(W + "p"), None)
    if following is not None and paragraph.getparent() is not None:
        start = int(following.find(W + "pPr") is not None)
        following[start:start] = [child for child in paragraph if child.tag != W + "pPr"]
        nodes.remove(paragraph)
