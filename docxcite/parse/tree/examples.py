"""A leaf's examples: `{title Soil}. <i>{container-title Nature}</i>` is an entry with its fields and formatting."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from docxcite.model import Entry, FieldSpan, Span, StyledText
from docxcite.model.styled_text import merge_spans
from docxcite.model.types import FIELD_LABELS
from docxcite.parse.tree.branches import Matcher
from docxcite.parse.tree.nodes import Node
from docxcite.parse.tree.subject import Subject
from docxcite.parse.tree.walk import walk_one

_STYLES = {"i": "italic", "u": "underline", "b": "bold"}
_MARK = re.compile(r"\\(?P<plain>[\\{}<])|<(?P<closing>/?)(?P<tag>[iub])>|\{(?P<field>[\w-]+) |\}")
_SPECIAL = re.compile(r"[\\{}]|<(?=/?[iub]>)")
_EDGES = " .,;:()[]<>\"“”„‘’'«»"


@dataclass(frozen=True, slots=True)
class Example:
    entry: Entry
    spans: tuple[FieldSpan, ...]


def parse_example(marked: str) -> Example:
    text, at = "", 0
    styles: dict[str, list[Span]] = {style: [] for style in _STYLES.values()}
    opened: dict[str, int] = {}
    spans: list[FieldSpan] = []
    field: tuple[str, int] | None = None
    for mark in _MARK.finditer(marked):
        text, at = text + marked[at : mark.start()], mark.end()
        if mark["tag"] and mark["closing"]:
            styles[_STYLES[mark["tag"]]].append((opened.pop(mark["tag"], len(text)), len(text)))
        elif mark["tag"]:
            opened[mark["tag"]] = len(text)
        elif mark["field"] in FIELD_LABELS:
            field = mark["field"], len(text)
        elif mark[0] == "}" and field:
            spans.append(FieldSpan(*field, len(text)))
            field = None
        else:
            text += mark["plain"] or mark[0]
    styled = StyledText(text + marked[at:], **{style: merge_spans(found) for style, found in styles.items()})
    return Example(Entry(styled), tuple(spans))


def format_example(entry: Entry, spans: tuple[FieldSpan, ...]) -> str:
    marks = [(start, 3, f"{{{field} ") for field, start, _ in spans] + [(end, 0, "}") for _, _, end in spans]
    for tag, style in _STYLES.items():
        for start, end in entry.text.spans(style):
            marks += [(start, 2, f"<{tag}>"), (end, 1, f"</{tag}>")]
    parts, at = [], entry.start
    for offset, _, mark in sorted(marks):
        parts += [_SPECIAL.sub(r"\\\g<0>", entry.text.text[at:offset]), mark]
        at = max(at, offset)
    return "".join(parts) + _SPECIAL.sub(r"\\\g<0>", entry.text.text[at:])


def field_texts(entry: Entry, spans: tuple[FieldSpan, ...]) -> dict[str, str]:
    """Each field's words, without the punctuation at their edges."""
    texts: dict[str, list[str]] = {}
    for field, start, end in spans:
        texts.setdefault(field, []).append(" ".join(entry.text.text[start:end].split()).strip(_EDGES))
    return {field: " ".join(parts) for field, parts in texts.items()}


def example_faults(matcher: Matcher, node: Node, marked: str) -> Iterator[str]:
    """How the example falls short: it must reach its leaf, and each field that it marks must be read as marked."""
    example = parse_example(marked)
    walk = walk_one(matcher, Subject(example.entry))
    own = next((leaf for leaf in walk.leaves if leaf.branch.node.name == node.name), None)
    if own is None:
        reached = walk.leaves[0] if walk.leaves else walk.closest
        ending = "took too long" if walk.timed_out else f"went to {reached.path}" if reached else "matched no node"
        yield f"it does not reach this leaf: it {ending}"
        return
    found = field_texts(example.entry, walk.candidate(own).spans)
    for field, wanted in field_texts(example.entry, example.spans).items():
        if found.get(field) != wanted:
            yield f"{field} should be {wanted!r}, but is {found.get(field, '')!r}"
