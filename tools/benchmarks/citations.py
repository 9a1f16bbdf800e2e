"""Measure how citations are found and linked: python -m tools.benchmarks.citations [-v] FOLDER

Each document's Zotero and Mendeley fields are turned into plain text, so the program sees a typed document with no
records. The fields are the answer: a cited record belongs to the entry whose text holds its title.
"""

import argparse
import io
import time
import zipfile
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from rapidfuzz import fuzz

from docxcite.lists import find_entries
from docxcite.model import Entry, Reference
from docxcite.parse import ParseOptions, parse_entries
from docxcite.read import Document, read_document
from docxcite.read.fields import Field
from docxcite.read.ooxml import W
from docxcite.read.opening import document_from_bytes
from docxcite.read.package import Package
from docxcite.read.pieces import PartText
from docxcite.read.records import citation_items
from docxcite.read.styles import Styles
from docxcite.text.spelling import bare
from docxcite.word.citations import Citation, find_citations

COLUMNS = ("works", "right", "likely", "missed", "wrong", "unjudged", "outside")


class Answer(NamedTuple):
    """One field: where its text is, and the records that it cites."""

    paragraph: int
    start: int
    end: int
    records: list[dict[str, Any]]


def flatten(path: Path, document: Document) -> tuple[Document, list[Answer]]:
    indexes = {(paragraph.part, paragraph.ordinal): index for index, paragraph in enumerate(document.paragraphs)}
    answers, buffer = [], io.BytesIO()
    with Package(path) as package, zipfile.ZipFile(buffer, "w") as copy:
        parts = {part for part, _ in indexes}
        for member in package.zip.namelist():
            if member not in parts:
                copy.writestr(member, package.zip.read(member))
                continue
            root = package.xml(member)
            text = PartText(root, Styles(package))
            answers += [answer._replace(paragraph=indexes[member, answer.paragraph]) for answer in _fields(text)]
            for field in text.fields:
                if field.manager:
                    _unwrap(field)
            copy.writestr(member, package.serialized(root))
    flat = document_from_bytes(buffer.getvalue(), path.name)
    same_text = [a.text.text for a in flat.paragraphs] == [b.text.text for b in document.paragraphs]
    if not same_text or flat.records or any(paragraph.citations for paragraph in flat.paragraphs):
        raise SystemExit(f"{path.name}: flattening changed the text or left a field.")
    return flat, answers


def _fields(text: PartText) -> Iterator[Answer]:
    """Their paragraphs are counted within the part."""
    for ordinal, paragraph in text.paragraphs.items():
        spans: dict[Field, tuple[int, int]] = {}
        at = 0
        for piece in paragraph.pieces:
            for field in piece.fields if piece.text.strip() else ():
                spans[field] = (spans.get(field, (at,))[0], at + len(piece.text))
            at += len(piece.text)
        for field, (start, end) in spans.items():
            if items := citation_items(field):
                yield Answer(ordinal, start, end, [item.get("itemData") or {} for item in items])


def _unwrap(field: Field) -> None:
    """Take away the field's code and marks, and leave its result."""
    element = field.element
    if element.tag == W + "sdt":
        for properties in element.iterchildren(W + "sdtPr"):
            properties.clear()
    elif element.tag == W + "fldSimple":
        element.set(W + "instr", "")
    # A reader passes over code that has lost its marks.
    for mark in (element, field.separator, field.end):
        if mark is not None and mark.tag == W + "fldChar" and (run := mark.getparent()) is not None:
            run.remove(mark)


def entries_of(record: dict[str, Any], entries: Sequence[Entry]) -> set[Entry]:
    """Empty when the list does not show the work. Some styles print no titles, but they print volume and page."""
    title = bare(str(record.get("title", "")))
    texts = {entry: bare(entry.text.text) for entry in entries}
    scores = {entry: fuzz.partial_ratio(title, text) for entry, text in texts.items() if len(text) >= len(title) > 3}
    best = max(scores.values(), default=0)
    found = {entry for entry, score in scores.items() if score == best >= 90}
    person: dict[str, Any] = next(iter(record.get("author") or ()), {})
    name = bare(str(person.get("family") or person.get("literal") or ""))
    year = str(next(iter(next(iter(record.get("issued", {}).get("date-parts") or ()), ())), ""))
    page = bare(str(record.get("page", "")).replace("–", "-").partition("-")[0])
    volume = bare(str(record.get("volume", "")))
    if not found and name and volume and page:
        found = {entry for entry, text in texts.items() if all(part in text for part in (name, year, volume, page))}
    for clue in (name, year):  # a short title is also part of other entries
        found = {entry for entry in found if clue in texts[entry]} or found
    return found


def score(
    document: Document, answers: list[Answer], references: list[Reference], citations: list[Citation]
) -> Iterator[tuple[str, str]]:
    """Each outcome, with the text that it is about."""
    entries = [reference.entry for reference in references if reference.entry]
    outside = [(citation.paragraph, item) for citation in citations for item in citation.items]
    for answer in answers:
        text = document.paragraphs[answer.paragraph].text.text[answer.start : answer.end]
        inside = [(p, i) for p, i in outside if p == answer.paragraph and i.start < answer.end and answer.start < i.end]
        outside = [pair for pair in outside if pair not in inside]
        links = [(item.reference.entry, item.sure) for _, item in inside if item.reference]
        wanted = [entries_of(record, entries) for record in answer.records]
        for record, own in zip(answer.records, wanted, strict=True):
            found = [sure for entry, sure in links if entry in own]
            outcome = "unjudged" if not own else "right" if any(found) else "likely" if found else "missed"
            yield outcome, f"{text}  [{str(record.get('title'))[:50]}]"
        for entry, sure in links:
            if sure and entry and not any(entry in own for own in wanted):
                yield "wrong", f"{text}  -> {entry.text.text[:70]}"
    for index, item in outside:
        if item.sure:
            yield "outside", document.paragraphs[index].text.text[max(0, item.start - 40) : item.end + 5]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("-v", "--verbose", action="store_true", help="show everything but the right links")
    parser.add_argument("--engine", choices=("tree", "tagger", "both"), default="both")
    args = parser.parse_args()
    total, seconds = Counter[str](), 0.0
    print(f"{'':32}" + "".join(f"{column:>9}" for column in COLUMNS))
    for path in sorted(args.folder.glob("*.docx")):
        document, answers = flatten(path, read_document(path))
        if not answers:
            continue
        references = parse_entries(find_entries(document), ParseOptions(engine=args.engine))
        if not references:
            print(f"{path.stem:32} has no list to link to")
            continue
        started = time.process_time()
        citations = find_citations(document, references)
        seconds += time.process_time() - started
        outcomes = list(score(document, answers, references, citations))
        count = Counter(outcome for outcome, _ in outcomes)
        count["works"] = count["right"] + count["likely"] + count["missed"]
        total += count
        print(f"{path.stem:32}" + "".join(f"{count[column]:9}" for column in COLUMNS))
        for outcome, text in outcomes if args.verbose else ():
            if outcome != "right":
                print(f"    {outcome}: {text}")
    if not total["works"]:
        raise SystemExit(f"{args.folder}: no document there has both Zotero or Mendeley citations and a list.")
    print(f"{'all':32}" + "".join(f"{total[column]:9}" for column in COLUMNS))
    right, wrong = (total[outcome] / total["works"] for outcome in ("right", "wrong"))
    print(f"Found and surely linked to the right entry: {right:.1%}. Surely linked to a wrong one: {wrong:.1%}.")
    print(f"Finding and linking took {seconds:.2f} s of CPU time.")


if __name__ == "__main__":
    main()
