"""The content actions that are not about keys."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import count
from typing import NamedTuple
from urllib.parse import unquote

from docxcite.library.merging import merge_duplicates
from docxcite.matching import find_duplicates
from docxcite.matching.distinct_marks import DISTINCT_FIELD
from docxcite.matching.fingerprint import ANONYMOUS
from docxcite.matching.grouping import Progress
from docxcite.text.identifiers import bare_doi, doi_in, doi_url
from docxcite.text.keys import key_problem
from docxcite.text.spelling import bare
from docxcite.xbib.keys import point_links, repeated_keys
from docxcite.xbib.work import EditableWork

_TITLE_END = 16


class Note(NamedTuple):
    text: str
    work: EditableWork | None = None

    def __str__(self) -> str:
        return f"{self.work.label}: {self.text}" if self.work else self.text


def remove_duplicates(
    works: Sequence[EditableWork], preferred: Collection[EditableWork] = (), progress: Progress | None = None
) -> tuple[dict[EditableWork, EditableWork], list[Note]]:
    """Each work that is gone, with the one that took it in: the first of the `preferred`, or else the first."""
    merges, resembling = merge_duplicates([work.reference() for work in works], progress)
    groups = [sorted((works[index] for index in group), key=lambda work: work not in preferred) for group in merges]
    heirs = {other: group[0] for group in groups for other in group[1:]}
    for group in groups:
        group[0].key = next((work.key for work in group if work.key), "")
    in_use = {work.key.lower() for work in works if work not in heirs}
    changes = {old.key.lower(): new.key for old, new in heirs.items() if old.key.lower() not in in_use}
    notes = []
    point_links(works, changes)
    for (kept, *others), merge in zip(groups, merges.values(), strict=True):
        notes += [Note(f"Merged into its duplicate {kept.label}.", other) for other in others]
        notes += [Note(conflict, kept) for conflict in kept.absorb(others, merge)]
    point_links([group[0] for group in groups], changes)
    for kept, *_ in groups:
        if kept.key and kept.text("crossref").lower() == kept.key.lower():  # merged with its own parent
            kept.remove("crossref")
    for first, second in ([heirs.get(works[index], works[index]) for index in pair] for pair in resembling):
        notes.append(Note(f"May be the same work as {first.label}. Both stay.", second))
    return heirs, notes


def mark_distinct(works: Sequence[EditableWork]) -> Iterator[Note]:
    """Mark the works that only a script's own edits have made look alike, or a second run would merge them."""
    signs = {work: _signs(work) for work in works}
    counts = Counter(sign for own in signs.values() for sign in own)
    alike = [work for work in works if any(counts[sign] > 1 for sign in signs[work])]
    while groups := find_duplicates([work.reference() for work in alike]):
        for group in ([alike[index] for index in indexes] for indexes in groups):
            taken = {mark for work in group for mark in work.text(DISTINCT_FIELD).split()}
            stem = bare(min(work.key for work in group)) or "set"
            mark = next(mark for number in count(1) if (mark := f"{stem}-{number}") not in taken)
            for work in group:
                work.put(DISTINCT_FIELD, f"{work.text(DISTINCT_FIELD)} {mark}".strip())
            reason = f"Now looks like {group[0].label}. A {DISTINCT_FIELD} field keeps them from being merged."
            yield from (Note(reason, work) for work in group[1:])


def _signs(work: EditableWork) -> set[str]:
    """Duplicates have one of these in common. They cost far less to find than a whole reference."""
    title = bare(work.text("title"))
    return {title[:_TITLE_END], title[-_TITLE_END:], *filter(None, [doi_in(work.text("doi") or work.text("url"))])}


def prefer_uri(works: Sequence[EditableWork], kind: str) -> Iterator[Note]:
    """Leave one link, of this kind wherever the work has or can be given one."""
    for work in works:
        doi, url = bare_doi(work.text("doi")), work.text("url")
        if ANONYMOUS in (doi, url):
            continue
        linked = unquote(bare_doi(url)) if bare_doi(url) != url else ""
        if doi and url and doi_in(doi) != doi_in(linked):
            if linked:
                yield Note("Its DOI and URL name different works, so both stay.", work)
                continue
            yield Note(f"Removed the URL {url}" if kind == "doi" else f"Removed the DOI {doi}", work)
        if kind == "doi" and (doi or linked):
            if work.text("doi") != (doi or linked):
                work.put("doi", doi or linked)
            work.remove("url")
            work.remove("urldate")
        elif kind == "url" and doi:
            if not url:
                work.put("url", doi if "://" in doi else doi_url(doi))
            work.remove("doi")


def validate(works: Sequence[EditableWork]) -> Iterator[Note]:
    keys, repeated = {work.key.lower() for work in works}, repeated_keys(works)
    for work in works:
        faults = work.faults()
        if work.key.lower() in repeated:
            faults.append("Another entry has the same key.")
        if work.key and (problem := key_problem(work.key)):
            faults.append(problem)
        faults += [
            f'It refers to "{key}", which no entry has as its key.' for key in work.links() if key.lower() not in keys
        ]
        yield from (Note(fault, work) for fault in faults)
