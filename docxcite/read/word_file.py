"""A Word package as a Document."""

from collections.abc import Iterator
from typing import Literal

from lxml import etree

from docxcite.model.text import Span, StyledText, merge_spans
from docxcite.read import limits
from docxcite.read.document import Document, Paragraph, Story
from docxcite.read.fields import Field
from docxcite.read.numbering import Numbering, format_number
from docxcite.read.ooxml import VAL, W, is_on
from docxcite.read.package import Package
from docxcite.read.pieces import ParagraphPieces, PartText, Piece
from docxcite.read.records import embedded_records
from docxcite.read.safe_xml import Element
from docxcite.read.styles import BOLD, ITALIC, SUPERSCRIPT, UNDERLINE, Layout, Styles, read_layout

_NOTE_STORIES: tuple[Story, ...] = ("footnote", "endnote")
_LOOKS = (ITALIC, UNDERLINE, BOLD, SUPERSCRIPT)


def read_package(package: Package, name: str) -> Document:
    styles = Styles(package)
    numbering = Numbering(package, styles)
    root = package.main_xml()
    body = _part_text(package, root, styles)
    paragraphs = list(_paragraphs(body, package.main_part, "body", numbering))
    fields = list(body.fields)
    for story in _NOTE_STORIES:
        for part in package.related(f"{story}s")[:1]:
            notes = _part_text(package, package.xml(part), styles)
            labels = _note_labels(root, story)
            paragraphs += _in_reading_order(list(_paragraphs(notes, part, story, numbering)), labels)
            fields += notes.fields
    warnings = []
    if next(root.iter(W + "altChunk"), None) is not None:
        warnings.append(
            f"{name} has an inserted file, which was not read. Save the document again in Word to merge it."
        )
    return Document(name, tuple(paragraphs), embedded_records(fields), _word_sources(package), tuple(warnings))


def _part_text(package: Package, root: Element, styles: Styles) -> PartText:
    limits.check_paragraphs(sum(1 for _ in root.iter(W + "p")), package.name)
    return PartText(root, styles)


def _paragraphs(text: PartText, part: str, story: Story, numbering: Numbering) -> Iterator[Paragraph]:
    for ordinal, source in text.paragraphs.items():
        properties = next(iter(source.element), None)
        if properties is not None and properties.tag != W + "pPr":
            properties = None
        direct = {} if properties is None else read_layout(properties)
        runs_on = properties is not None and _mark_is_removed(properties)
        layout = source.style.layout | direct
        label = ""
        if layout.get("list") and not (runs_on and not source.pieces):
            label, indents = numbering.next_label(layout["list"], layout.get("level", 0))
            layout = source.style.layout | indents | direct
        note = None if story == "body" else next(source.element.iterancestors(W + story), None)
        in_fields = any(piece.fields for piece in source.pieces)
        yield Paragraph(
            text=_styled(source.pieces),
            part=part,
            ordinal=ordinal,
            story="textbox" if source.in_text_box and story == "body" else story,
            style=source.style.name,
            label=label,
            outline=_outline(source, layout),
            left=layout.get("left", 0),
            first_line=layout.get("first_line", 0),
            centered=bool(layout.get("centered")),
            new_page=bool(layout.get("new_page")),
            cell=source.cell,
            note="" if note is None else note.get(W + "id", ""),
            region=_region(source.pieces) if in_fields else "",
            citations=_citations(source.pieces) if in_fields else (),
            runs_on=runs_on,
        )


def _mark_is_removed(properties: Element) -> bool:
    for mark in properties.iterchildren(W + "rPr"):
        return any(map(is_on, mark.iterchildren(W + "del", W + "moveFrom", W + "vanish")))
    return False


def _outline(source: ParagraphPieces, layout: Layout) -> int:
    name = source.style.name.lower()
    by_name = int(name[-1]) if name.startswith("heading") and name[-1] in "123456789" else 0
    return layout.get("outline", by_name)


def _styled(pieces: list[Piece]) -> StyledText:
    text = "".join([piece.text for piece in pieces])
    if not any(piece.look for piece in pieces):
        return StyledText(text)
    spans: tuple[list[Span], ...] = ([], [], [], [])
    end = 0
    for piece in pieces:
        start, end, look = end, end + len(piece.text), piece.look
        if not look:
            continue
        if look & UNDERLINE and any(field.code == "HYPERLINK" for field in piece.fields):
            look ^= UNDERLINE
        for bit, found in zip(_LOOKS, spans, strict=True):
            if look & bit:
                found.append((start, end))
    italic, underline, bold, superscript = (merge_spans(found) if found else () for found in spans)
    # An address is underlined because it is a link, even when the link itself is gone.
    underline = tuple(
        span for span in underline if not text[span[0] : span[1]].lstrip(" <").startswith(("http", "www."))
    )
    return StyledText(text, italic, underline, bold, superscript)


def _region(pieces: list[Piece]) -> Literal["", "bibliography", "contents"]:
    fields: tuple[Field, ...] = max(pieces, key=lambda piece: len(piece.text.strip())).fields
    if any(field.is_bibliography for field in fields):
        return "bibliography"
    return "contents" if any(field.code in ("TOC", "INDEX", "TOA") for field in fields) else ""


def _citations(pieces: list[Piece]) -> tuple[Span, ...]:
    spans, at = [], 0
    for piece in pieces:
        if piece.fields and any(field.manager and not field.is_bibliography for field in piece.fields):
            spans.append((at, at + len(piece.text)))
        at += len(piece.text)
    return merge_spans(spans)


def _note_labels(body: Element, story: Story) -> dict[str, str]:
    """Each note's number by its id, in the order of their marks. A note whose mark is deleted has none."""
    chosen = next(body.iterfind(f"{W}body/{W}sectPr/{W}{story}Pr/{W}numFmt"), None)
    number_format = chosen.get(VAL, "") if chosen is not None else "lowerRoman" if story == "endnote" else "decimal"
    labels: dict[str, str] = {}
    count = 0
    for mark in body.iter(f"{W}{story}Reference"):
        note = mark.get(W + "id", "")
        if note not in labels and next(mark.iterancestors(W + "del", W + "moveFrom"), None) is None:
            numbered = mark.get(W + "customMarkFollows") not in ("1", "true", "on")
            count += numbered
            labels[note] = format_number(count, number_format) if numbered else ""
    return labels


def _in_reading_order(paragraphs: list[Paragraph], labels: dict[str, str]) -> list[Paragraph]:
    position = {note: index for index, note in enumerate(labels)}
    ordered = sorted(paragraphs, key=lambda paragraph: position.get(paragraph.note, len(position)))
    return [
        paragraph._replace(label=labels.get(paragraph.note, ""))
        if index == 0 or ordered[index - 1].note != paragraph.note
        else paragraph
        for index, paragraph in enumerate(ordered)
    ]


def _word_sources(package: Package) -> bytes | None:
    roots = [root for part in package.sources_parts() if len(root := package.xml(part))]
    for other in roots[1:]:
        roots[0].extend(list(other))
    return etree.tostring(roots[0], encoding="utf-8") if roots else None
