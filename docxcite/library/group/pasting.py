"""Pasted references, typed or in any format, as forms."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from docxcite.errors import DocxciteError
from docxcite.formats import bibtex, provenance
from docxcite.library.group.entry_form import EntryForm
from docxcite.library.pasted import load_pasted
from docxcite.model import Doubt, Reference, Status
from docxcite.parse import ParseOptions
from docxcite.parse.periodicals import answer

# The page that reviews a list sends all of it back, with its fields, and that must fit into one request.
MAX_PASTED_BYTES = 100_000
MAX_REFERENCES = 300


@dataclass(frozen=True, slots=True)
class Pasted:
    form: EntryForm
    """It has a key only if it came with one."""
    original: str = ""
    """As it was typed. Empty if it came as a record."""
    doubts: Sequence[Doubt] = ()
    """They are for the user to settle, so they are not in the form's fields."""


def read_pasted(text: str, options: ParseOptions, *, biblatex: bool) -> list[Pasted]:
    if len(text.encode(errors="replace")) > MAX_PASTED_BYTES:
        raise DocxciteError(f"That is more than {MAX_PASTED_BYTES // 1000} kB of text. Paste it in parts.")
    loaded = load_pasted(text, options) if text.strip() else None
    if broken := [problem for problem in loaded.problems if problem.text] if loaded else []:
        raise DocxciteError(str(broken[0]))
    if not loaded or not loaded.references:
        raise DocxciteError("Paste a reference, or a list of them.")
    if (count := len(loaded.references)) > MAX_REFERENCES:
        raise DocxciteError(f"That is {count:,} references. Paste at most {MAX_REFERENCES} at a time.")
    return [_pasted(reference, biblatex) for reference in loaded.references]


def _pasted(reference: Reference, biblatex: bool) -> Pasted:
    if any(doubt.periodical for doubt in reference.doubts):  # BibTeX has one type for every periodical
        reference = answer(reference, "article-journal")
    plain = replace(provenance.shown(reference), entry=None, status=Status.OK, doubts=())
    entry = replace(bibtex.to_record(plain, biblatex=biblatex), key=reference.key)
    if reference.entry and reference.entry.annotation:
        entry.fields.setdefault("annote", bibtex.to_latex(reference.entry.annotation))
    return Pasted(EntryForm.of(entry, in_biblatex_library=biblatex), reference.original, reference.doubts)
