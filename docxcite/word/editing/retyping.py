"""Changes that Word can track only as deleting some text and inserting it anew: a move, or a change to a field."""

import re
from collections.abc import Iterable, Sequence

from docxcite.files.safe_xml import Element
from docxcite.files.xml_text import local_name
from docxcite.read.fields import Field
from docxcite.read.ooxml import W
from docxcite.word.editing import nodes
from docxcite.word.editing.bookmarks import Bookmarks
from docxcite.word.editing.revisions import Revisions, accept

# The text is there twice until the change is decided, and these cannot be.
_UNIQUE = frozenset(
    "footnoteReference endnoteReference drawing pict object oMath moveFrom moveTo permStart permEnd".split()  # noqa: SIM905
)
_COMMENT_MARKS = ("commentRangeStart", "commentRangeEnd", "commentReference")
# ' REF _Ref12 \r \h ' and ' HYPERLINK \l "_ENREF_3" '
_POINTER = re.compile(r'\s*(?:(?:PAGE|NOTE)?REF\s+|HYPERLINK\s+\\l\s+)"?([^\s"]+)', re.IGNORECASE)


def can_retype(elements: Sequence[Element]) -> bool:
    return not any(local_name(node) in _UNIQUE for element in elements for node in element.iter())


def leave_behind(elements: Sequence[Element], bookmarks: Bookmarks, revisions: Revisions) -> list[Element]:
    """Take siblings out, and put a deleted copy in their place. Returns them with every change in them accepted."""
    old = nodes.make("body", *map(nodes.clone, elements))
    elements[0].addprevious(place := nodes.make("proofErr"))
    new = nodes.anonymous(nodes.make("body", *elements))
    for section in nodes.within(new, "sectPr"):
        nodes.remove(section)
    accept(new, lambda _: True)
    bookmarks.separate([old], [new])
    taken = {(mark.tag, mark.get(W + "id")) for mark in nodes.within(new, *_COMMENT_MARKS)}
    for mark in nodes.within(old, *_COMMENT_MARKS):
        if (mark.tag, mark.get(W + "id")) in taken:
            nodes.remove(mark)
    revisions.undo_formats(old)
    revisions.mark_all(old, "del")
    for element in list(old):
        place.addprevious(element)
    nodes.remove(place)
    return list(new)


def retype(elements: Sequence[Element], bookmarks: Bookmarks, revisions: Revisions) -> tuple[Element, Element]:
    """Like `leave_behind`, for text that stays where it is. Returns a holder of the new text, and its place.

    The new text may be changed at will, and then goes to `put_back`.
    """
    place = nodes.make("proofErr")
    is_inline = next(elements[0].iterancestors(W + "p", W + "txbxContent"), place).tag == W + "p"
    # New paragraphs come first, so that the mark that ends a section or the document remains the same one.
    elements[-1].addnext(place) if is_inline else elements[0].addprevious(place)
    return nodes.make("body", *leave_behind(elements, bookmarks, revisions)), place


def put_back(holder: Element, place: Element, revisions: Revisions) -> None:
    revisions.mark_all(holder, "ins")
    for element in list(holder):
        place.addprevious(element)
    nodes.remove(place)


def extent_of(field: Field, revisions: Revisions) -> list[Element]:
    """The siblings that hold a field and as little else as can be: runs, or whole paragraphs if it spans several."""
    if field.end is None:
        if field.element.tag == W + "fldChar":
            return []
        last = revisions.lifted(field.element, after=True)
        return nodes.siblings(revisions.lifted(field.element, after=False), last)
    first, last = field.element, field.end
    if first.tag == W + "fldChar":
        first, last = revisions.alone(first), revisions.alone(last)
    # Cutting keeps a change's second half in the same element, so the end has to be cut first.
    last = revisions.lifted(last, after=True)
    first = revisions.lifted(first, after=False)
    below = {child.getparent(): child for child in (first, *first.iterancestors())}
    last = next(child for child in (last, *last.iterancestors()) if child.getparent() in below)
    first = below[last.getparent()]
    if nodes.parent_of(first).tag in (W + "tr", W + "tbl"):
        return [next(first.iterancestors(W + "tbl"))]
    return nodes.siblings(first, last) if first is last or last in first.itersiblings() else []


def target_of(field: Field) -> str:
    """The bookmark that a link or cross-reference leads to, or "" for any other field."""
    if field.element.tag != W + "hyperlink":
        return pointer[1] if (pointer := _POINTER.match(field.instruction)) else ""
    is_external = any(str(key).endswith("relationships}id") for key in field.element.attrib)
    return "" if is_external else field.element.get(W + "anchor", "")


def follow_bookmarks(fields: Iterable[Field], bookmarks: Bookmarks, revisions: Revisions) -> None:
    """Make each link and cross-reference to a bookmark that has a twin lead to the twin, as a tracked change."""
    for field in fields:
        if not (twin := bookmarks.renamed.get(target_of(field).lower())):
            continue
        if not (extent := extent_of(field, revisions)) or not can_retype(extent):
            continue
        runs = nodes.all_within(extent, "r")
        retyped = None if all(map(revisions.is_our_insertion, runs)) else retype(extent, bookmarks, revisions)
        if field.element.tag == W + "hyperlink":
            field.element.set(W + "anchor", twin)
        elif pointer := _POINTER.match(field.instruction):
            _set_instruction(field, field.instruction[: pointer.start(1)] + twin + field.instruction[pointer.end(1) :])
        if retyped:
            put_back(*retyped, revisions)


def _set_instruction(field: Field, instruction: str) -> None:
    if field.element.tag == W + "fldSimple":
        field.element.set(W + "instr", instruction)
    elif (stop := field.end if field.separator is None else field.separator) is not None:
        codes = [each for each in nodes.between(field.element, stop) if each.tag == W + "instrText"]
        for number, code in enumerate(codes):
            nodes.with_text(code, "" if number else instruction)
