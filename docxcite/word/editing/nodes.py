"""Small operations on WordprocessingML elements."""

import copy
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import zip_longest

from docx.oxml.ns import qn
from docx.oxml.parser import OxmlElement
from docx.oxml.text.paragraph import CT_P
from docx.oxml.text.parfmt import CT_PPr

from docxcite.files.safe_xml import Element
from docxcite.files.xml_text import local_name
from docxcite.read.ooxml import W

TRACKED = (W + "ins", W + "del", W + "moveTo", W + "moveFrom")
_WORD_2010 = "{http://schemas.microsoft.com/office/word/2010/wordml}"
# Word refuses a file whose properties are out of the schema's order. python-docx knows that order, but nothing of
# tracked changes. These are the children that it cannot place, by their parent, each with what must come after it.
_SUCCESSORS = {
    ("pPr", "rPr"): ("sectPr", "pPrChange"),
    ("trPr", "ins"): ("del", "trPrChange"),
    ("trPr", "del"): ("trPrChange",),
}


def make(name: str, *children: Element, **attributes: object) -> Element:
    element = copy.copy(_blank(name))
    for key, value in attributes.items():
        element.set(W + key, str(value))
    element.extend(children)
    return element


@cache
def _blank(name: str) -> Element:
    """Copying an element takes a sixth of the time of making one, and a thesis needs some 50,000."""
    blank: Element = OxmlElement(f"w:{name}")
    return blank


def with_text(element: Element, text: str) -> Element:
    element.text = text
    element.set(qn("xml:space"), "preserve")
    return element


def clone(element: Element) -> Element:
    twin = copy.copy(element)  # in lxml this is deep
    twin.tail = None
    return twin


def parent_of(element: Element) -> Element:
    parent = element.getparent()
    assert parent is not None
    return parent


def remove(element: Element) -> None:
    parent_of(element).remove(element)


def unwrap(element: Element) -> None:
    for child in list(element):
        element.addprevious(child)
    remove(element)


def unwrap_control(control: Element) -> None:
    for child in control.findall(f"{W}sdtContent/*"):
        control.addprevious(child)
    remove(control)


def put(parent: Element, child: Element) -> Element:
    """Add a property where the schema wants it."""
    if isinstance(parent, CT_PPr):  # some programs write these out of order
        present = [each for each in parent if _has_place(parent, each)]
        for each in present:
            parent.remove(each)
        for each in present:
            _insert(parent, each)
    _insert(parent, child)
    return child


def _has_place(parent: Element, child: Element) -> bool:
    name = local_name(child)
    return child.tag == W + name and (hasattr(parent, f"_insert_{name}") or (local_name(parent), name) in _SUCCESSORS)


def _insert(parent: Element, child: Element) -> None:
    names = local_name(parent), local_name(child)
    if names in _SUCCESSORS:
        successor = next(parent.iterchildren(*(W + name for name in _SUCCESSORS[names])), None)
        parent.append(child) if successor is None else successor.addprevious(child)
    elif names == ("rPr", "ins"):
        parent.insert(0, child)
    elif names == ("rPr", "del"):
        parent.insert(len(parent.findall(W + "ins")), child)
    else:
        getattr(parent, f"_insert_{names[1]}")(child)


def put_extensions_last(run_properties: Element) -> None:
    """python-docx adds a property behind those that it does not know, such as w14:ligatures and w:rPrChange."""
    run_properties.extend([child for child in run_properties.iterchildren("*") if not child.tag.startswith(W)])
    run_properties.extend(run_properties.findall(W + "rPrChange"))


def ensure(parent: Element, *path: str) -> Element:
    """The properties at a path such as pPr, rPr, made if they are not there."""
    for name in path:
        child = parent.find(W + name)
        parent = put(parent, make(name)) if child is None else child
    return parent


def drop(parent: Element, *names: str) -> None:
    for child in list(parent.iterchildren(*(W + name for name in names))):
        parent.remove(child)


def within(element: Element, *names: str) -> list[Element]:
    return list(element.iter(*(W + name for name in names)))


def siblings(first: Element, last: Element) -> list[Element]:
    """The two, and what stands between them."""
    elements = [first]
    while elements[-1] is not last:
        following = elements[-1].getnext()
        assert following is not None
        elements.append(following)
    return elements


def outermost(elements: Sequence[Element]) -> tuple[Element, Element]:
    """The first and last of some siblings, found without counting the others."""
    first = last = start = elements[0]
    unseen = set(elements) - {start}
    for before, behind in zip_longest(start.itersiblings(preceding=True), start.itersiblings()):
        if not unseen:
            break
        first = before if before in unseen else first
        last = behind if behind in unseen else last
        unseen -= {before, behind}
    return first, last


def between(first: Element, last: Element) -> Iterator[Element]:
    """In the document's order, from `first` to just before `last`."""
    if first is last:
        return
    yield first
    for level in (first, *first.iterancestors()):
        for element in (inner for sibling in level.itersiblings() for inner in sibling.iter()):
            if element is last:
                return
            yield element


def anonymous(element: Element) -> Element:
    """A copy must not repeat the ids of paragraphs, rows and content controls."""
    for node in element.iter(W + "p", W + "tr"):
        for name in ("paraId", "textId"):
            node.attrib.pop(_WORD_2010 + name, "")
    for properties in within(element, "sdtPr"):
        drop(properties, "id")
    return element


def all_within(elements: Sequence[Element], *names: str) -> list[Element]:
    return [found for element in elements for found in within(element, *names)]


def prepend(paragraph: Element, children: Sequence[Element]) -> None:
    start = int(paragraph.find(W + "pPr") is not None)
    paragraph[start:start] = children


def paragraph_child(element: Element) -> Element:
    """The child of the outermost paragraph that an element is, or lies in."""
    return [each for each in (element, *element.iterancestors()) if isinstance(each.getparent(), CT_P)][-1]
