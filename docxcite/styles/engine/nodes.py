"""A style's XML as plain values, checked so that no file can make printing endless or enormous."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from docxcite.files.safe_xml import Element
from docxcite.styles.engine.markup import unmarked

_CSL = "{http://purl.org/net/xbiblio/csl}"
_LONGEST_TEXT = 2000
_DEEPEST = 80
_MOST_STEPS = 30_000
_LETTERS_A_STEP = 20
_PRINTED_ATTRIBUTES = ("value", "prefix", "suffix", "delimiter")
_MOST_DIGITS = 6


class UnusableStyleError(Exception):
    """Its text ends the sentence "This is not a usable CSL style, because ..."."""


@dataclass(frozen=True, slots=True)
class Node:
    tag: str
    attributes: Mapping[str, str]
    children: tuple["Node", ...] = ()
    text: str = ""

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default)

    def child(self, tag: str) -> "Node | None":
        return next(self.all(tag), None)

    def all(self, tag: str) -> Iterator["Node"]:
        return (child for child in self.children if child.tag == tag)


def whole_number(text: str, default: int = 0) -> int:
    return int(digits) if (digits := text.strip()).isdecimal() and len(digits) <= _MOST_DIGITS else default


def from_xml(element: Element) -> Node:
    """Comments, and elements that are not CSL's, are left out. `xml:lang` becomes "lang"."""
    attributes = {str(name).rpartition("}")[2]: _text(str(value)) for name, value in element.items()}
    children = tuple([from_xml(child) for child in element.iterchildren(f"{_CSL}*")])
    tag = element.tag.removeprefix(_CSL) if element.tag.startswith(_CSL) else ""
    return Node(tag, attributes, children, "" if children else _text(element.text or ""))


def _text(text: str) -> str:
    return text[:_LONGEST_TEXT] if text.isascii() else unmarked(text[:_LONGEST_TEXT])


def reachable(start: Node, macros: Mapping[str, Node]) -> Iterator[Node]:
    """Every element that printing `start` may come to, once."""
    waiting, seen = [start], set()
    while waiting:
        yield (node := waiting.pop())
        waiting += node.children
        if (name := node.get("macro")) and name not in seen:
            seen.add(name)
            waiting.append(macros[name])


def check_size(section: Node, macros: Mapping[str, Node]) -> None:
    """Ten macros that each call the next ten times make a small file, and ten billion steps for one entry."""
    known: dict[str, tuple[int, int]] = {}
    calling: list[str] = []

    def of_macro(name: str, depth: int) -> tuple[int, int]:
        if name not in macros:
            raise UnusableStyleError(f"it calls the macro “{name}”, which it does not define")
        if name in calling:
            raise UnusableStyleError(f"its macro “{name}” calls itself")
        if name not in known:
            calling.append(name)
            known[name] = size(macros[name], depth)
            calling.pop()
        return known[name]

    def size(node: Node, depth: int) -> tuple[int, int]:
        """The most steps that it can take, and how many levels it has."""
        steps = levels = 0
        if depth <= _DEEPEST:
            parts = [size(child, depth + 1) for child in node.children]
            if name := node.get("macro"):
                parts.append(of_macro(name, depth + 1))
            if parts:
                each, heights = zip(*parts, strict=True)
                steps, levels = max(each) + len(each) if node.tag == "choose" else sum(each), max(heights)
        if depth + levels > _DEEPEST:
            raise UnusableStyleError(f"its elements and macros are nested more than {_DEEPEST} levels deep")
        if steps > _MOST_STEPS:
            raise UnusableStyleError(f"one entry could take it more than {_MOST_STEPS:,} steps")
        letters = len("".join([node.get(name) for name in _PRINTED_ATTRIBUTES]))
        return steps + 1 + letters // _LETTERS_A_STEP, levels + 1

    size(section, 0)
