"""One pasted reference, typed or in any format, as an entry."""

from collections.abc import Sequence
from dataclasses import replace

from docxcite.errors import DocxciteError
from docxcite.formats import bibtex, provenance
from docxcite.library.loading import load_text
from docxcite.model import Doubt, Entry, Reference, Status, StyledText
from docxcite.parse import ParseOptions, parse_entries
from docxcite.parse.periodicals import answer

MAX_PASTED = 30_000


def pasted_entry(text: str, options: ParseOptions) -> tuple[bibtex.Record, Sequence[Doubt]]:
    """It has a key only if it came with one. The doubts are for the user to settle, so they are not in its fields."""
    reference = _only_reference(text, options)
    if any(doubt.periodical for doubt in reference.doubts):  # BibTeX has one type for every periodical
        reference = answer(reference, "article-journal")
    entry = bibtex.to_record(replace(provenance.shown(reference), entry=None, status=Status.OK, doubts=()))
    return replace(entry, key=reference.key), reference.doubts


def _only_reference(text: str, options: ParseOptions) -> Reference:
    if not text.strip() or len(text) > MAX_PASTED:
        raise DocxciteError(f"Paste one reference, of at most {MAX_PASTED:,} characters.")
    loaded = load_text(text, "The pasted text", options)
    if broken := [problem for problem in loaded.problems if problem.text]:
        raise DocxciteError(str(broken[0]))
    references, words = loaded.references, text.split()
    if loaded.document and len(references) < 2 and [each.original.split() for each in references] != [words]:
        # The list finder passes over what does not look like a reference, but here all of it is meant as one.
        references = parse_entries([Entry(StyledText(" ".join(words)))], options)
    if len(references) != 1:
        raise DocxciteError(f"That looks like {len(references)} references. Paste one at a time, on one line.")
    return references[0]
