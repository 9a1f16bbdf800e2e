"""What a LaTeX run or a Word document cites, for `smart_filter`."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from docxcite import files
from docxcite.errors import DocxciteError
from docxcite.files.decoding import decode
from docxcite.matching import find_groups
from docxcite.model import Reference
from docxcite.xbib.syntax import Word

if TYPE_CHECKING:
    from docxcite.read import Document

_DOCUMENT_SUFFIXES = (".docx", ".docm", ".dotx", ".doc", ".odt", ".rtf")
CITING_SUFFIXES = (".aux", *_DOCUMENT_SUFFIXES)
# BibLaTeX writes \abx@aux@cite{key}, or in newer releases \abx@aux@cite{0}{key}.
_AUX_COMMAND = re.compile(r"%.*|\\(citation|abx@aux@cite|@input)\s*(?:\{\d+\}(?=\{))?\{([^{}]*)\}")


@dataclass(frozen=True, slots=True)
class Cited:
    """Keys, or else a document with the references of its own list."""

    keys: list[Word] = field(default_factory=list)
    document: "Document | None" = None
    listed: Sequence[Reference] = ()

    def among(self, references: Sequence[Reference]) -> tuple[set[int], list[str]]:
        """The indexes of those that the document cites, and the cited works that none of them is."""
        assert self.document
        works, found, unmatched = _cited_works(self.document, self.listed, references)
        matches = _matches(works, references)
        for work, indexes in zip(works, matches, strict=True):
            found |= indexes
            if not indexes:
                unmatched.append(" ".join((work.fields.get("title") or work.original)[:80].split()))
        return found, list(dict.fromkeys(unmatched))


def read_cited(path: Path) -> Cited:
    if path.suffix.lower() in _DOCUMENT_SUFFIXES:
        from docxcite.library.loading import load

        loaded = load(path)
        return Cited(document=loaded.document, listed=loaded.references)
    keys = list(_aux_keys(path))
    if not keys:
        raise DocxciteError(f"{path}: it cites nothing. Give the .aux file that LaTeX wrote, or a Word document.")
    return Cited(keys)


def _aux_keys(main: Path) -> Iterator[Word]:
    """With those of the chapters that \\include gives files of their own."""
    waiting, seen = [main], {os.path.realpath(main)}
    while waiting:
        path = waiting.pop()
        text = decode(files.read_bytes(path), str(path))
        for number, line in enumerate(text.splitlines(), 1):
            for command in _AUX_COMMAND.finditer(line):
                if command[1] != "@input":
                    keys = filter(None, map(str.strip, (command[2] or "").split(",")))
                    yield from (Word(key, str(path), number, command.start() + 1) for key in keys)
                elif os.path.isfile(chapter := main.parent / command[2]) and os.path.realpath(chapter) not in seen:  # noqa: PTH113
                    seen.add(os.path.realpath(chapter))
                    waiting.append(chapter)


def _cited_works(
    document: "Document", listed: Sequence[Reference], references: Sequence[Reference]
) -> tuple[list[Reference], set[int], list[str]]:
    """The cited works as the document gives them; then, for citations that its list lacks, indexes and misses.

    A likely link counts, since keeping an entry too many does less harm than dropping one.
    """
    from docxcite.formats import csl
    from docxcite.word.citations import Form, find_citations

    items = [(citation, item) for citation in find_citations(document, listed) for item in citation.items]
    linked = {work.id for _, item in items if item.reference for work in (item.reference, *item.others)}
    # A reference in a footnote is its own citation, and a list that nothing points to is all there is to go by.
    works = [work for work in listed if not linked or work.id in linked or _is_in_note(document, work)]
    works += map(csl.from_item, document.records)

    by_name = (Form.PARENTHETICAL, Form.NARRATIVE, Form.BARE, Form.AUTHOR_PAGE)
    unlisted = {(citation.paragraph, item.start) for citation, item in items if not item.sure}
    index_of = {reference.id: index for index, reference in enumerate(references)}
    found, unmatched = set[int](), []
    for citation in find_citations(document, references) if unlisted or not listed else ():
        for item in citation.items if citation.form in by_name else ():
            if listed and (citation.paragraph, item.start) not in unlisted:
                continue
            if item.reference:
                found |= {index_of[work.id] for work in (item.reference, *item.others)}
            elif not listed:
                unmatched.append(f"{item.author} {item.year}".strip())
    if not (works or found or unmatched):
        raise DocxciteError(f"{document.name}: no citation or reference list was found in it. Choose another document.")
    return works, found, unmatched


def _is_in_note(document: "Document", work: Reference) -> bool:
    return work.entry is not None and any(document.paragraphs[place.paragraph].note for place in work.entry.places)


def _matches(works: Sequence[Reference], references: Sequence[Reference]) -> list[set[int]]:
    """For each work, the references that are surely the same, or failing those, the ones that may be."""
    groups = find_groups([*works, *references])
    same = {index: group.indexes for group in groups if group.sure for index in group.indexes}
    sure: list[set[int]] = [
        {at - len(works) for at in same.get(index, ()) if at >= len(works)} for index in range(len(works))
    ]
    likely: list[set[int]] = [set() for _ in works]
    for group in groups:
        members = [at for index in group.indexes for at in same.get(index, [index])]
        for index in (at for at in members if at < len(works)):
            likely[index] |= {at - len(works) for at in members if at >= len(works)}
    return [first or second for first, second in zip(sure, likely, strict=True)]
