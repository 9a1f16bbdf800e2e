"""Small operations on WordprocessingML elements."""

import copy

from lxml import etree

from docxcite.files.safe_xml import Element
from docxcite.files.xml_text import local_name
from docxcite.read.ooxml import W_NAMESPACE, W

# Word refuses a file whose properties are out of the schema's order.
_ORDER = {
    "rPr": """ins del moveFrom moveTo rStyle rFonts b bCs i iCs caps smallCaps strike dstrike outline shadow emboss
        imprint noProof snapToGrid vanish webHidden color spacing w kern position sz szCs highlight u effect bdr shd
        fitText vertAlign rtl cs em lang eastAsianLayout specVanish oMath * rPrChange""",
    "pPr": """pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr suppressLineNumbers pBdr shd tabs
        suppressAutoHyphens kinsoku wordWrap overflowPunct topLinePunct autoSpaceDE autoSpaceDN bidi adjustRightInd
        snapToGrid spacing ind contextualSpacing mirrorIndents suppressOverlap jc * rPr sectPr pPrChange""",
    "trPr": "* ins del trPrChange",
    "tr": "tblPrEx trPr *",
    "p": "pPr *",
    "r": "rPr *",
}


def make(name: str, *children: Element, **attributes: object) -> Element:
    values = {W + key: str(value) for key, value in attributes.items()}
    element = etree.Element(W + name, values, nsmap={"w": W_NAMESPACE})
    element.extend(children)
    return element


def with_text(element: Element, text: str) -> Element:
    element.text = text
    element.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
    return element


def clone(element: Element) -> Element:
    twin = copy.deepcopy(element)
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


def put(parent: Element, child: Element) -> Element:
    """Add a property where the schema wants it."""
    order = _ORDER[local_name(parent)].split()

    def rank(element: Element) -> int:
        name = local_name(element)
        return order.index(name if name in order and element.tag == W + name else "*")

    if parent.tag == W + "pPr":  # some programs write these out of order
        parent[:] = sorted(parent, key=rank)
    parent.insert(next((n for n, other in enumerate(parent) if rank(other) > rank(child)), len(parent)), child)
    return child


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
