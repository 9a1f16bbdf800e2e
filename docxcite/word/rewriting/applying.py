"""Carrying out a plan's edits. Nothing else changes a document's XML."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from docxcite.read.package import Package
from docxcite.word.editing import blocks
from docxcite.word.editing.archive import Parts
from docxcite.word.editing.differences import Passage
from docxcite.word.editing.fields import ListField, make_citation
from docxcite.word.editing.moving import Rearrangement
from docxcite.word.editing.properties import set_long_property
from docxcite.word.editing.taking_over import take_over
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting import edits
from docxcite.word.rewriting.blocks import elements_of
from docxcite.word.rewriting.edits import Edit
from docxcite.word.rewriting.plan import Plan
from docxcite.word.rewriting.record import write_record
from docxcite.word.rewriting.source_store import SourceStore

E = TypeVar("E")


def changed_parts(plan: Plan) -> dict[str, bytes]:
    """The members of the package that are new or differ."""
    with Package(plan.document) as package:
        parts = Parts(package)
        store = SourceStore(parts)
        for edit in plan.edits:
            if isinstance(edit, edits.SourceEdit):
                store.apply(edit)
            elif isinstance(edit, edits.KeepRecord):
                write_record(parts, edit.record)
            elif isinstance(edit, edits.SetProperty):
                set_long_property(parts, edit.name, edit.text)
        if not all(isinstance(edit, edits.SourceEdit | edits.KeepRecord) for edit in plan.edits):
            _edit_text(WorkingCopy(parts, plan.read, tracked=plan.options.tracked), plan.edits)
        return parts.changed()


def _edit_text(draft: WorkingCopy, wanted: Sequence[Edit]) -> None:
    """Whatever goes by offsets comes before any paragraph moves."""

    def each(kind: type[E]) -> Iterator[E]:
        return (edit for edit in wanted if isinstance(edit, kind))

    for _ in each(edits.TakeOver):
        take_over(draft)
    for parting in each(edits.SplitParagraph):
        blocks.split(draft, parting.gap)
    lists = [(elements_of(draft, field.block), field) for field in each(edits.MakeListField)]
    for removal in each(edits.RemoveEntry):
        blocks.remove_entry(draft, removal.places)
    moves = [
        Rearrangement(draft, [elements_of(draft, block) for block in move.blocks], move.order)
        for move in each(edits.MoveEntries)
    ]
    for new in each(edits.RewritePassage):
        Passage(draft, new.first, new.last).rewrite(new.text, new.mask, new.new_mask)
    for layout in each(edits.SetIndents):
        blocks.set_indents(draft, layout.paragraph, layout.left, layout.first_line, layout.unnumbered)
    for words in each(edits.ReplaceText):
        draft.editor(words.place.paragraph).replace(words.place.start, words.place.end, words.text, words.mask)
    for citation in each(edits.MakeCitationField):
        make_citation(draft, citation.place, citation.instruction, in_control=citation.in_control)
    for comment in each(edits.Comment):
        draft.comment(comment.place.paragraph, comment.place.start, comment.place.end, comment.text)
    fields = [ListField(draft, elements, field.instruction, in_control=field.in_control) for elements, field in lists]
    for rearrangement in moves:
        rearrangement.apply()
    for entry in each(edits.InsertEntry):
        blocks.insert_entry(draft, entry.text, entry.beside, entry.after, entry.label)
    for list_field in fields:
        list_field.finish()
    draft.finish()
