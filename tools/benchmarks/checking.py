"""Plant mistakes in real documents and see that each is reported: python -m tools.benchmarks.checking [-v] FOLDER

One mistake is planted at a time, in a citation that was sure or in the list. It counts as caught when a new finding of
the right kind appears, with the right entry where there is one to name. Any other new finding is an extra.
"""

import argparse
import random
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from docxcite.lists import find_entries
from docxcite.model import Entry, Reference, StyledText
from docxcite.parse import parse_entries
from docxcite.read import Document, read_document
from docxcite.text.spelling import bare
from docxcite.word.checking import Finding, Kind, check_document
from docxcite.word.citations import Citation, CitedWork, find_citations

COLUMNS = ("planted", "caught", "extras", "still sure")


class Target(NamedTuple):
    document: Document
    citation: Citation
    item: CitedWork
    entry: Entry


class Mistake(NamedTuple):
    document: Document
    kinds: tuple[Kind, ...]
    names_entry: bool = True


def _retyped(document: Document, index: int, start: int, new: str) -> Document:
    """Over as many characters, so that all offsets hold."""
    paragraphs, old = list(document.paragraphs), document.paragraphs[index].text
    text = old.text[:start] + new + old.text[start + len(new) :]
    paragraphs[index] = paragraphs[index]._replace(text=replace(old, text=text))
    return replace(document, paragraphs=tuple(paragraphs))


def _is_whole_paragraph(target: Target) -> bool:
    place, *others = target.entry.places
    paragraph = target.document.paragraphs[place.paragraph]
    return not (others or paragraph.note) and bare(paragraph.text.text) == bare(target.entry.text.text)


def drop_entry(target: Target) -> Mistake | None:
    if not _is_whole_paragraph(target):
        return None
    paragraphs, index = list(target.document.paragraphs), target.entry.places[0].paragraph
    paragraphs[index] = paragraphs[index]._replace(text=StyledText(), label="")
    kinds = (Kind.MISSING, Kind.NEAR_MISS, *([Kind.NUMBERING] if target.item.label else []))
    return Mistake(replace(target.document, paragraphs=tuple(paragraphs)), kinds, names_entry=False)


def repeat_entry(target: Target) -> Mistake | None:
    if not _is_whole_paragraph(target) or target.entry.label:
        return None
    paragraphs, index = target.document.paragraphs, target.entry.places[0].paragraph
    return Mistake(replace(target.document, paragraphs=paragraphs[: index + 1] + paragraphs[index:]), (Kind.DUPLICATE,))


def change_year(target: Target) -> Mistake | None:
    document, citation, item, _ = target
    at = document.paragraphs[citation.paragraph].text.text.find(item.year, item.start, item.end)
    if at < 0 or not item.year.isdecimal():
        return None
    return Mistake(_retyped(document, citation.paragraph, at, str(int(item.year) - 1)), (Kind.NEAR_MISS,))


def misspell_name(target: Target) -> Mistake | None:
    document, citation, item, _ = target
    name = item.author[:4]
    at = document.paragraphs[citation.paragraph].text.text.rfind(item.author, 0, item.end)
    if at < 0 or len(name) < 4 or not name.isalpha() or name[2] == name[3]:
        return None
    return Mistake(_retyped(document, citation.paragraph, at + 2, name[3] + name[2]), (Kind.NEAR_MISS,))


def swap_numbers(target: Target) -> Mistake | None:
    """The entry changes places with the next, and each takes its number along."""
    index, paragraphs = target.entry.places[0].paragraph, list(target.document.paragraphs)
    later = [entry for entry in find_entries(target.document) if entry.places and entry.places[0].paragraph > index]
    if not (target.item.label.isdecimal() and later and later[0].list_number == target.entry.list_number):
        return None
    if not (_is_whole_paragraph(target) and _is_whole_paragraph(target._replace(entry=later[0]))):
        return None
    other = later[0].places[0].paragraph
    paragraphs[index], paragraphs[other] = paragraphs[other], paragraphs[index]
    return Mistake(replace(target.document, paragraphs=tuple(paragraphs)), (Kind.NUMBERING,), names_entry=False)


MISTAKES: tuple[Callable[[Target], Mistake | None], ...] = (
    drop_entry,
    repeat_entry,
    change_year,
    misspell_name,
    swap_numbers,
)


def _references(document: Document, known: dict[StyledText, Reference]) -> list[Reference]:
    """Only entries that have changed are parsed again."""
    entries = find_entries(document)
    new = [entry for entry in entries if entry.text not in known]
    known.update(zip((entry.text for entry in new), parse_entries(new), strict=True))
    return [replace(known[entry.text], entry=entry, id=str(number)) for number, entry in enumerate(entries)]


def _is_about(finding: Finding, entry: Entry) -> bool:
    return any(reference.original == entry.text.text for reference in finding.references)


def trials(document: Document, count: int) -> Iterator[tuple[str, Counter[str], str]]:
    """The kind of each mistake, how it went, and what was reported."""
    known: dict[StyledText, Reference] = {}
    references = _references(document, known)
    before = {finding.message for finding in check_document(document, references).findings}
    targets = [
        Target(document, citation, item, item.reference.entry)
        for citation in find_citations(document, references)
        for item in citation.items
        if item.sure and item.reference and item.reference.entry and item.reference.entry.places
    ]
    for plant in MISTAKES:
        shuffled = random.Random(document.name + plant.__name__).sample(targets, len(targets))
        possible = ((target, mistake) for target in shuffled if (mistake := plant(target)))
        for _, (target, mistake) in zip(range(count), possible, strict=False):
            changed = _references(mistake.document, known)
            new = [f for f in check_document(mistake.document, changed).findings if f.message not in before]
            right = [
                f for f in new if f.kind in mistake.kinds and (not mistake.names_entry or _is_about(f, target.entry))
            ]
            still_sure = plant not in (repeat_entry, swap_numbers) and any(
                item.sure and (citation.paragraph, item.start, item.label) == _spot(target)
                for citation in find_citations(mistake.document, changed)
                for item in citation.items
            )
            counts = (1, bool(right), len(new) - len(right), still_sure)
            cited = f"{target.item.author} {target.item.year}{target.item.label}"
            yield (
                plant.__name__,
                Counter(dict(zip(COLUMNS, counts, strict=True))),
                f"{cited}: {[f.message for f in new]}",
            )


def _spot(target: Target) -> tuple[int, int, str]:
    return target.citation.paragraph, target.item.start, target.item.label


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--count", type=int, default=3, help="mistakes of each kind in each document")
    parser.add_argument("-v", "--verbose", action="store_true", help="show what was not caught cleanly")
    args = parser.parse_args()
    totals: dict[str, Counter[str]] = defaultdict(Counter)
    for path in sorted(args.folder.glob("*.docx")):
        for name, counts, reported in trials(read_document(path), args.count):
            totals[name] += counts
            if args.verbose and (not counts["caught"] or counts["extras"] or counts["still sure"]):
                print(f"{path.stem}, {name} ({', '.join(+counts)}): {reported}")
    if not totals:
        raise SystemExit(f"{args.folder}: no document there has both citations and a list.")
    print(f"{'':16}" + "".join(f"{column:>12}" for column in COLUMNS))
    for name, counts in totals.items():
        print(f"{name.replace('_', ' '):16}" + "".join(f"{counts[column]:12}" for column in COLUMNS))


if __name__ == "__main__":
    main()
