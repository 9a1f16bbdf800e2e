"""A Word package as a Document."""

import re
from collections.abc import Iterator
from typing import cast

from lxml import etree

from docxcite.errors import DocxciteError
from docxcite.files import limits
from docxcite.files.safe_xml import Element
from docxcite.garbage_collector import without_collection
from docxcite.model.styled_text import Span, StyledText, merge_spans
from docxcite.read.bookmarks import stored_codes
from docxcite.read.composition import composition_of
from docxcite.read.document import Document, Paragraph, Story
from docxcite.read.fields import Field
from docxcite.read.language import main_language
from docxcite.read.numbering import Numbering, format_number
from docxcite.read.ooxml import VAL, W_NAMESPACE, W
from docxcite.read.package import Package
from docxcite.read.pieces import REMOVED, ParagraphPieces, PartText, Piece
from docxcite.read.records import embedded_records
from docxcite.read.styles import (
    BOLD,
    ITALIC,
    SHIFTED_DOWN,
    SHIFTED_UP,
    SUBSCRIPT,
    SUPERSCRIPT,
    UNDERLINE,
    Styles,
    read_layout,
)

_NOTE_STORIES: tuple[Story, ...] = ("footnote", "endnote")
_NOTE_MARKS = {f"{W}{story}Reference": story for story in _NOTE_STORIES}
_LOOKS = (ITALIC, UNDERLINE, BOLD, SUPERSCRIPT, SUBSCRIPT)
_SHIFTS = {SHIFTED_UP: SUPERSCRIPT, SHIFTED_DOWN: SUBSCRIPT}
_ALL_LOOKS = (*_LOOKS, *_SHIFTS)
_WORD = re.compile(r"[^\W\d_]{4}")
_MARGIN_PARTS: dict[str, Story] = {"header": "header", "footer": "footer", "comments": "comment"}


@without_collection()
def read_package(package: Package, name: str) -> Document:
    styles = Styles(package)
    numbering = Numbering(package, styles)
    root = package.main_xml()
    body = _part_text(package, root, styles)
    paragraphs = list(_paragraphs(body, package.main_part, "body", numbering))
    fields, roots = list(body.fields), {package.main_part: root}
    for story in _NOTE_STORIES:
        for part in package.related(f"{story}s")[:1]:
            roots[part] = package.xml(part)
            notes = _part_text(package, roots[part], styles)
            labels = _note_labels(root, story)
            paragraphs += _in_reading_order(list(_paragraphs(notes, part, story, numbering)), labels)
            fields += notes.fields
    warnings = []
    if next(root.iter(W + "altChunk"), None) is not None:
        warnings.append(
            f"{name} has an inserted file, which was not read. Save the document again in Word to merge it."
        )
    if any(field.element.tag == W + "bookmarkStart" for field in fields):
        fields += stored_codes(package)
    sources, margins = _word_sources(package), list[Paragraph]()
    try:
        margins += _margins(package, roots, styles, paragraphs)
    except DocxciteError:  # the list can be read without them
        warnings.append(f"{name} has headers, footers or comments that could not be read. Check any citations in them.")
    records, language = embedded_records(fields), main_language(root, styles)
    return Document(name, tuple(paragraphs), records, sources, tuple(warnings), tuple(margins), language)


def _margins(
    package: Package, roots: dict[str, Element], styles: Styles, shown: list[Paragraph]
) -> Iterator[Paragraph]:
    indexes = {(paragraph.part, paragraph.ordinal): index for index, paragraph in enumerate(shown)}
    hosts = _commented(roots, indexes) if package.related("comments") else {}
    for kind, story in _MARGIN_PARTS.items():
        for part in package.related(kind):
            root = package.xml(part)
            roots = roots | {part: root}
            for ordinal, source in _part_text(package, root, styles).paragraphs.items():
                paragraph = _margin(source, part, ordinal, story)
                if (comment := next(source.element.iterancestors(W + "comment"), None)) is not None:
                    written = (0, len(paragraph.text), comment.get(W + "author", ""))
                    paragraph = paragraph._replace(host=hosts.get(comment.get(W + "id", "")), authors=(written,))
                if paragraph.text:
                    yield _composed(paragraph)
    for part, root in roots.items():
        changed = {next(mark.iterancestors(W + "p"), None) for mark in root.iter(*REMOVED)}
        for ordinal, source in PartText(root, styles, rejecting=True).paragraphs.items() if changed else ():
            if source.element in changed and (authors := tuple(_deletions(source.pieces))):
                paragraph = _margin(source, part, ordinal, "deleted")
                yield _composed(paragraph._replace(host=indexes.get((part, ordinal)), authors=authors))


def _margin(source: ParagraphPieces, part: str, ordinal: int, story: Story) -> Paragraph:
    paragraph = Paragraph(_styled(source.pieces), part, ordinal, story, source.style.name)
    return _with_fields(paragraph, source.pieces)


def _commented(roots: dict[str, Element], indexes: dict[tuple[str, int], int]) -> dict[str, int | None]:
    """The index of the paragraph that each comment is on, by the comment's id."""
    return {
        mark.get(W + "id", ""): indexes.get((part, ordinal))
        for part, root in roots.items()
        for ordinal, element in enumerate(root.iter(W + "p"))
        for mark in element.iter(W + "commentReference")
    }


def _deletions(pieces: list[Piece]) -> Iterator[tuple[int, int, str]]:
    end = 0
    for piece in pieces:
        start, end = end, end + len(piece.text)
        if start < end and (deletion := next(piece.element.iterancestors(*REMOVED), None)) is not None:
            yield start, end, deletion.get(W + "author", "")


def _part_text(package: Package, root: Element, styles: Styles) -> PartText:
    limits.check_paragraphs(_count(root, "p") + _count(root, "br"), package.name)
    limits.check_text_pieces(_count(root, "t") + _count(root, "tab"), package.name)
    return PartText(root, styles)


def _count(root: Element, name: str) -> int:
    return int(cast(float, etree.XPath(f"count(//w:{name})", namespaces={"w": W_NAMESPACE})(root)))


def _paragraphs(text: PartText, part: str, story: Story, numbering: Numbering) -> Iterator[Paragraph]:
    for ordinal, (element, pieces, properties, style, in_text_box, cell) in text.paragraphs.items():
        direct = {} if properties is None else read_layout(properties)
        layout = style.layout | direct if direct else style.layout
        label, runs_on = "", bool(direct.get("runs_on"))
        if layout.get("list") and (pieces or not runs_on):
            label, indents = numbering.next_label(layout["list"], layout.get("level", 0))
            layout = style.layout | indents | direct
        note = None if story == "body" else next(element.iterancestors(W + story), None)
        paragraph = Paragraph(
            _styled(pieces),
            part,
            ordinal,
            "textbox" if in_text_box and story == "body" else story,
            style.name,
            label,
            layout.get("outline", 0),
            layout.get("left", 0),
            layout.get("first_line", 0),
            bool(layout.get("centered")),
            runs_on,
            cell,
            "" if note is None else note.get(W + "id", ""),
        )
        is_plain = not any([piece.fields or not piece.text for piece in pieces])  # noqa: C419  (a list is faster)
        yield _composed(paragraph if is_plain else _with_fields(paragraph, pieces))


def _composed(paragraph: Paragraph) -> Paragraph:
    """The whole text is composed at once, since a letter and its accent may be in different runs."""
    if not (composition := composition_of(paragraph.text.text)):
        return paragraph
    return paragraph._replace(
        text=composition.composed_text(paragraph.text),
        citations=tuple((*composition.composed_span(start, end), by) for start, end, by in paragraph.citations),
        equations=composition.composed_spans(paragraph.equations),
        note_links=composition.composed_spans(paragraph.note_links),
        note_marks=tuple((composition.composed_offset(at), story, note) for at, story, note in paragraph.note_marks),
        composition=composition,
        authors=tuple((*composition.composed_span(start, end), by) for start, end, by in paragraph.authors),
    )


def _styled(pieces: list[Piece]) -> StyledText:
    text = "".join([piece.text for piece in pieces])
    spans: dict[int, list[Span]] = {}
    end = 0
    for piece in pieces:
        start, end, look = end, end + len(piece.text), piece.look
        if not look or start == end:
            continue
        if look & UNDERLINE and any(field.code == "HYPERLINK" for field in piece.fields):
            look ^= UNDERLINE
        for bit in _ALL_LOOKS:
            if look & bit:
                found = spans.setdefault(bit, [])
                found.append((found.pop()[0] if found and found[-1][1] == start else start, end))
    if not spans:
        return StyledText(text)
    for shift, script in _SHIFTS.items():
        if marks := [span for span in spans.get(shift, ()) if not _WORD.search(text, *span) and span != (0, end)]:
            spans[script] = list(merge_spans(spans.get(script, []) + marks))
    if UNDERLINE in spans:  # an address is underlined because it is a link, even when the link itself is gone
        spans[UNDERLINE] = [
            (a, b) for a, b in spans[UNDERLINE] if not text[a:b].lstrip(" <").startswith(("http", "www."))
        ]
    return StyledText(text, *[tuple(spans.get(bit, ())) for bit in _LOOKS])


def _with_fields(paragraph: Paragraph, pieces: list[Piece]) -> Paragraph:
    """The paragraph with what its fields and note marks say."""
    spans: dict[Field, Span] = {}
    marks: list[tuple[int, Story, str]] = []
    at = 0
    for piece in pieces:
        for field in piece.fields:
            spans[field] = (spans[field][0] if field in spans else at, at + len(piece.text))
        if story := None if piece.text else _NOTE_MARKS.get(piece.element.tag):
            marks.append((at, story, piece.element.get(W + "id", "")))
        at += len(piece.text)
    codes = [(field.code, span) for field, span in spans.items()]
    is_listed = any(field.is_bibliography and end - start >= at / 2 for field, (start, end) in spans.items())
    is_contents = any(code in ("TOC", "INDEX", "TOA") and end - start >= at / 2 for code, (start, end) in codes)
    return paragraph._replace(
        region="bibliography" if is_listed else "contents" if is_contents else "",
        citations=tuple((*span, f.manager) for f, span in spans.items() if f.manager and not f.is_bibliography),
        equations=merge_spans(span for code, span in codes if code == "EQ"),
        note_links=merge_spans(span for code, span in codes if code == "NOTEREF"),
        note_marks=tuple(marks),
    )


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
