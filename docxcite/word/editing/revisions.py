"""Tracked changes. Every edit is made as one; with tracking off, ours are accepted at the end."""

from collections.abc import Callable, Container, Iterable
from datetime import UTC, datetime, timedelta

from docxcite.files.safe_xml import Element
from docxcite.files.xml_text import local_name
from docxcite.read.ooxml import W, number
from docxcite.word.editing import nodes

AUTHOR = "docxcite"
_ID, _DATE = W + "id", W + "date"
_TOO_FAR_APART_TO_JOIN = timedelta(minutes=2)
_DATE_FORMAT = "%Y-%m-%dT%H:%M:%SZ"
_HIGHEST_START = 10**9  # an id must fit in 31 bits
_DELETED_AS = {W + "t": W + "delText", W + "instrText": W + "delInstrText"}
_CHANGES = (
    "rPrChange", "pPrChange", "trPrChange", "tcPrChange", "tblPrChange", "tblPrExChange", "tblGridChange",
    "numberingChange",
)  # fmt: skip
_ANY_CHANGE = (*nodes.TRACKED, *(W + name for name in _CHANGES))
_NOT_LAYOUT = (W + "rPr", W + "sectPr", W + "pPrChange")  # in the order of the schema


class Revisions:
    def __init__(self, roots: Iterable[Element]) -> None:
        # Bookmarks, comments and changes share one range of ids.
        used = (number(text) for root in roots for element in root.iter() if (text := element.get(_ID)))
        self._taken = set(used)
        self._ours: set[str] = set()
        self.inserted_links: set[Element] = set()
        self._last = min(max(self._taken, default=0), _HIGHEST_START)
        # Word writes the time on the author's clock and calls it UTC, and shows what is written.
        self.time = datetime.now().astimezone().replace(second=0, microsecond=0, tzinfo=UTC)
        self._date = self.time.strftime(_DATE_FORMAT)

    def new_id(self, like: Element | None = None) -> str:
        """It counts as ours if `like` is a change of ours."""
        self._last += 1
        while self._last in self._taken:
            self._last += 1
        if like is not None and self.is_ours(like):
            self._ours.add(str(self._last))
        return str(self._last)

    def make(self, name: str, *children: Element) -> Element:
        self._ours.add(own := self.new_id())
        return nodes.make(name, *children, id=own, author=AUTHOR, date=self._date)

    def is_ours(self, change: Element) -> bool:
        return change.get(_ID) in self._ours

    def is_our_insertion(self, element: Element) -> bool:
        return self._our_insertion(element) is not None

    def our_mark(self, paragraph: Element, change: str) -> Element | None:
        """Our insertion or deletion of a paragraph's mark."""
        return next(filter(self.is_ours, paragraph.iterfind(f"{W}pPr/{W}rPr/{W}{change}")), None)

    def clone(self, element: Element) -> Element:
        """A copy in which each change has an id of its own."""
        self._renumber(twin := nodes.clone(element))
        return twin

    def _renumber(self, twin: Element) -> None:
        for change in twin.iter(_ANY_CHANGE):
            change.set(_ID, self.new_id(like=change))

    def split_before(self, child: Element) -> None:
        """Cut a run or an insertion in two, so that `child` begins the second half."""
        parent = nodes.parent_of(child)
        earlier = [other for other in child.itersiblings(preceding=True) if other.tag != W + "rPr"]
        if earlier:
            half = parent.makeelement(parent.tag, {str(key): str(value) for key, value in parent.items()})
            half.extend(map(nodes.clone, parent.iterchildren(W + "rPr")))
            self._renumber(half)
            half.extend(reversed(earlier))
            parent.addprevious(half)

    def alone(self, child: Element) -> Element:
        """The child's run, cut so that it holds nothing else."""
        self.split_before(child)
        if (following := child.getnext()) is not None:
            self.split_before(following)
        return nodes.parent_of(child)

    def lifted(self, node: Element, *, after: bool) -> Element:
        """Out of the tracked changes around it, which are cut so that they end, or begin, with it."""
        while nodes.parent_of(node).tag in nodes.TRACKED:
            if (edge := node.getnext() if after else node) is not None:
                self.split_before(edge)
            node = nodes.parent_of(node)
        return node

    def split_paragraph(self, child: Element) -> Element:
        """Give what precedes a paragraph's child an inserted mark of its own. Returns that new paragraph."""
        paragraph = nodes.parent_of(child)
        earlier = [other for other in child.itersiblings(preceding=True) if other.tag != W + "pPr"]
        paragraph.addprevious(half := paragraph_like(paragraph))
        half.extend(reversed(earlier))
        self.mark_paragraph_end(half, "ins")
        return half

    def mark_run(self, run: Element, change: str) -> None:
        """`change` is "ins" or "del". Neighbours share one mark, so that Word shows one change."""
        if is_deleted(run):
            return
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

    def mark_all(self, element: Element, change: str, sparing: Container[Element] = ()) -> None:
        """Whole paragraphs or rows. A comment's mark is left out, so that the comment outlives either decision."""
        for field in nodes.within(element, "fldSimple"):  # Word tracks a field only in its long form
            field[0:0] = field_start(field.get(W + "instr", ""))
            field.append(field_mark("end"))
            nodes.unwrap(field)
        for run in nodes.within(element, "r"):
            if run.find(W + "commentReference") is None and run not in sparing:
                self.mark_run(run, change)
        self.inserted_links.update(nodes.within(element, "hyperlink") if change == "ins" else ())
        for paragraph in nodes.within(element, "p"):
            self.mark_paragraph_end(paragraph, change)
        for row in nodes.within(element, "tr"):
            if row.find(f"{W}trPr/{W}{change}") is None:
                nodes.put(nodes.ensure(row, "trPr"), self.make(change))

    def mark_controls(self, root: Element) -> None:
        """A content control inside a paragraph comes or goes with its text, if all of that does.

        Word would mark it with w:customXmlDelRangeStart. LibreOffice takes that for a change that never ends, and
        rejecting it clears the formatting of the rest of the document. So the whole control goes into the change.
        """
        for control in nodes.within(root, "sdt"):
            changes = nodes.within(control, "ins", "del", "moveFrom", "moveTo")
            if len({change.tag for change in changes}) != 1 or not all(map(self.is_ours, changes)):
                continue
            marked = len(nodes.all_within(changes, "r")) == len(nodes.within(control, "r"))
            if marked and not nodes.within(control, "p"):
                control.addprevious(whole := self.make(local_name(changes[0])))
                whole.append(control)
                for change in changes:
                    nodes.unwrap(change)

    def keep_insertions_apart(self, root: Element) -> None:
        """LibreOffice joins one that ends a paragraph to one of the same time that opens the next.

        Rejecting that would take the paragraph mark between them too, so the second gets another time.
        """
        earlier = (self.time - _TOO_FAR_APART_TO_JOIN).strftime(_DATE_FORMAT)
        closing: Element | None = None
        for paragraph in root.iter(W + "p"):
            signs = nodes.within(paragraph, "t", "delText", "tab", "br")
            texts = [each for each in signs if nodes.parent_of(each).tag == W + "r"]
            mark = self.our_mark(paragraph, "ins")
            opening = self._our_insertion(texts[0]) if texts else mark
            if opening is not None and closing is not None and closing.get(_DATE) == self._date:
                opening.set(_DATE, earlier)
            closing = self._our_insertion(texts[-1]) if texts and mark is None else None

    def _our_insertion(self, element: Element) -> Element | None:
        return next(filter(self.is_ours, element.iterancestors(W + "ins")), None)

    def undo_formats(self, element: Element) -> None:
        """For text that is deleted. LibreOffice would reject the deletion and keep the new format."""
        for change in filter(self.is_ours, nodes.within(element, "rPrChange", "pPrChange")):
            properties = nodes.parent_of(change)
            properties[:] = [*change[0], *properties.findall(W + "rPr"), *properties.findall(W + "sectPr")]

    def copy_layout(self, model: Element, paragraph: Element) -> None:
        wanted, present = layout_of(model), layout_of(paragraph)
        if list(map(_described, wanted)) != list(map(_described, present)):
            properties = self.before_changing(paragraph, "pPr")
            rest = (child for tag in _NOT_LAYOUT for child in properties.iterchildren(tag))
            properties[:] = [*map(nodes.clone, wanted), *rest]

    def drop_undone(self, root: Element) -> None:
        """What we inserted and then deleted is there under neither decision."""
        for change in filter(self.is_ours, nodes.within(root, "del")):
            parent = nodes.parent_of(change)
            if parent.tag in (W + "rPr", W + "trPr"):
                if any(map(self.is_ours, parent.iterchildren(W + "ins"))):
                    _accept_deletion(change)
            elif parent.tag == W + "ins" and self.is_ours(parent):
                nodes.remove(change)
                if next(iter(parent), None) is None:
                    nodes.remove(parent)
        for change in filter(self.is_ours, nodes.within(root, "rPrChange")):
            if self.is_our_insertion(change):
                nodes.remove(change)
        for link in nodes.within(root, "hyperlink"):
            if not len(link) and link in self.inserted_links:
                nodes.remove(link)

    def before_changing(self, owner: Element, name: str) -> Element:
        """A run's rPr or a paragraph's pPr, with its present state on record. An older record is kept."""
        properties = nodes.ensure(owner, name)
        if properties.find(f"{W}{name}Change") is None:
            former = nodes.clone(properties)
            nodes.drop(former, "rPr", "sectPr")
            properties.append(self.make(f"{name}Change", former))
        return properties


def field_mark(kind: str) -> Element:
    return nodes.make("r", nodes.make("fldChar", fldCharType=kind))


def field_start(instruction: str) -> list[Element]:
    code = nodes.make("r", nodes.with_text(nodes.make("instrText"), instruction))
    return [field_mark("begin"), code, field_mark("separate")]


def is_deleted(element: Element) -> bool:
    return next(element.iterancestors(W + "del", W + "moveFrom"), None) is not None


def layout_of(paragraph: Element) -> list[Element]:
    return [child for child in paragraph.iterfind(f"{W}pPr/*") if child.tag not in _NOT_LAYOUT]


def paragraph_like(model: Element) -> Element:
    """An empty one with the model's properties as they now stand, and no section break."""
    properties = nodes.make("pPr", *map(nodes.clone, (*layout_of(model), *model.iterfind(f"{W}pPr/{W}rPr"))))
    for change in nodes.within(properties, "ins", "del", "moveFrom", "moveTo", "vanish", "specVanish", *_CHANGES):
        nodes.remove(change)
    return nodes.make("p", properties)


def _described(setting: Element) -> list[object]:
    return [(node.tag, sorted(node.items())) for node in setting.iter()]


def authors_in(element: Element) -> set[str]:
    """Of the tracked changes in it."""
    return {change.get(W + "author") or "someone" for change in nodes.within(element, "ins", "del", *_CHANGES)}


def accept(root: Element, chosen: Callable[[Element], bool]) -> None:
    for change in filter(chosen, nodes.within(root, "ins", "del", *_CHANGES)):
        if change.getparent() is None:
            continue
        if change.tag == W + "ins":
            nodes.unwrap(change)
        elif change.tag == W + "del":
            _accept_deletion(change)
        else:
            nodes.remove(change)


def _accept_deletion(change: Element) -> None:
    parent = nodes.parent_of(change)
    nodes.remove(change)
    if parent.tag == W + "trPr":
        _remove_row(nodes.parent_of(parent))
    elif parent.tag == W + "rPr":
        _run_on(nodes.parent_of(nodes.parent_of(parent)))


def _remove_row(row: Element) -> None:
    """Its bookmarks stay, since one may reach beyond it. A table goes with its last row."""
    table = next(row.iterancestors(W + "tbl"), row)
    gone = table if len(nodes.within(table, "tr")) == len(nodes.within(row, "tr")) else row
    for mark in nodes.within(gone, "bookmarkStart", "bookmarkEnd"):
        gone.addprevious(mark)
    nodes.remove(gone)


def _run_on(paragraph: Element) -> None:
    """A paragraph without its mark becomes the beginning of the next."""
    following = next(paragraph.itersiblings(W + "p", W + "tbl", W + "sdt"), None)
    above = next(paragraph.itersiblings(W + "p", W + "tbl", W + "sdt", preceding=True), None)
    content = [child for child in paragraph if child.tag != W + "pPr"]
    if following is not None and following.tag == W + "p":
        nodes.prepend(following, content)
        nodes.remove(paragraph)
    elif not nodes.within(paragraph, "t", "sectPr") and above is not None and above.tag == W + "p":
        above.extend(content)
        nodes.remove(paragraph)
    elif following is not None and not nodes.within(paragraph, "r"):
        for mark in nodes.within(paragraph, "bookmarkStart", "bookmarkEnd", "commentRangeStart", "commentRangeEnd"):
            paragraph.addprevious(mark)
        nodes.remove(paragraph)
