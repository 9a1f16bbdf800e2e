"""What the author can choose from when settling a place, adding to a list or removing from it."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from docxcite.library.document_edits import document_of
from docxcite.library.documents import source_name
from docxcite.library.intentions import Decision, FateKind
from docxcite.library.library import Library
from docxcite.model import Reference
from docxcite.word.citations import Citation
from docxcite.word.rewriting import Mention, Options, Question
from docxcite.word.rewriting.questions import Concern
from docxcite.workspace.outlook import Outlook
from docxcite.workspace.settling import citations_of


def can_choose_work(question: Question) -> bool:
    return bool(question.works) and question.concern is not Concern.BY_HAND


def works_for(library: Library, question: Question, position: int) -> tuple[list[Reference], list[Reference]]:
    """For one of the works named at this place: the entries that it is likely to be, and the rest of the list."""
    listed = {each.id: each for each in library if document_of(library, each.id) == question.anchor.document}
    taken_for = question.works[position]
    fitting = (each.id for each in (taken_for, *question.others) if each) if taken_for else ()
    return [listed.pop(each) for each in fitting if each in listed], list(listed.values())


def named_works(outlook: Outlook, question: Question) -> list[str]:
    """The words for each work that the place names, such as "Lee, 2020". Empty ones where they are not known."""
    if not (citation := _citation(outlook, question)):
        return [""] * len(question.works)
    text = outlook.document.paragraph(citation.paragraph).text.text
    return [item.label or text[item.start : item.end] for item in citation.items]


def first_in_doubt(outlook: Outlook, question: Question) -> int:
    """The position of the work to ask about: one whose entry is unsure or gone, and that has no answer yet."""
    citation, decision = _citation(outlook, question), outlook.contents.decisions.get(question.anchor)
    listed = {each.id for each in outlook.contents.references}
    answered = {at for at, work in enumerate(decision.works if decision else ()) if work in listed}
    unsure = {at for at, item in enumerate(citation.items if citation else ()) if not item.sure}
    gone = {at for at, work in enumerate(question.works) if not work or work.id not in listed}
    return min((unsure | gone) - answered, default=0)


def _citation(outlook: Outlook, question: Question) -> Citation | None:
    citation = outlook.citations.get(question.anchor)
    return citation if citation and len(citation.items) == len(question.works) else None


def answers_about(library: Library, document: str) -> list[Decision]:
    return [each for each in library.contents.decisions.values() if each.anchor.document == document]


def removed_from(library: Library, document: str) -> dict[str, Reference]:
    """By the ids that `document_edits.restore` takes."""
    fates = ((key, fate) for key, fate in library.fates.items() if fate.document == document)
    return {key: fate.reference for key, fate in fates if fate.kind is FateKind.REMOVED and fate.reference}


def places_citing(outlook: Outlook, ids: Collection[str]) -> list[Mention]:
    """Those in another program's fields too."""
    plan = outlook.plan(Options())
    return citations_of(outlook.plan(Options(take_over=True)) if plan.managers else plan, ids)


def records_to_offer(library: Library, path: Path, references: Sequence[Reference]) -> list[Reference]:
    """From a file that is not opened. They must not pass for the entries of a document with the same name."""
    name = source_name(library, path)
    source = f"From {name}" if name in library.documents else name
    return [replace(each, entry=replace(each.entry, source=source)) if each.entry else each for each in references]
