"""The author's answers to questions and findings. Each is one undoable change of the library."""

from collections.abc import Collection, Iterator, Mapping

from docxcite.errors import DocxciteError
from docxcite.library import document_edits
from docxcite.library.duplicate_review import apply_merges
from docxcite.library.intentions import Anchor, Decision, Sorting
from docxcite.library.library import Library
from docxcite.library.merging import merge
from docxcite.model import Place
from docxcite.word.checking.cures import Cure, MergeEntries, Recite, RemoveEntry, SortList
from docxcite.word.rewriting import Mention, Plan, Question
from docxcite.workspace.outlook import Outlook


def accept(library: Library, question: Question) -> None:
    """It is a citation of the works that it was taken for, and gets its new form."""
    library.change("Accept the citation", decisions={question.anchor: Decision(question.anchor, is_citation=True)})


def choose(library: Library, anchor: Anchor, works: Mapping[int, str]) -> None:
    """`works` has a reference's id for some of the works that the place names, by their position in it."""
    library.change("Choose the work", decisions={anchor: _with_works(library, anchor, works)})


def call_no_citation(library: Library, anchor: Anchor) -> None:
    library.change("Call it no citation", decisions={anchor: Decision(anchor, is_citation=False)})


def forget(library: Library, anchor: Anchor) -> None:
    library.change("Forget the answer", decisions={anchor: None})


def citations_of(plan: Plan, ids: Collection[str]) -> list[Mention]:
    """What to show the author before these references are removed from the document."""
    return [mention for mention in plan.mentions if any(work in ids for work in mention.works)]


def apply_cure(library: Library, outlook: Outlook, cure: Cure) -> None:
    match cure:
        case Recite(places, work):
            _require(library, [work])
            chosen = _cited_at(outlook, places)
            decisions = {at: _with_works(library, at, dict.fromkeys(items, work)) for at, items in chosen}
            library.change("Mend the citation", decisions=decisions)
        case MergeEntries(ids):
            _require(library, ids)
            apply_merges(library, [merge([library[each] for each in ids])])
        case RemoveEntry(reference_id):
            _require(library, [reference_id])
            document_edits.remove(library, "Remove from the document", [reference_id])
        case SortList(list_number, by_citation):
            held = library.contents.sortings
            others = (each for each in held if (each.document, each.list_number) != (outlook.name, list_number))
            library.change("Sort the list", sortings=[*others, Sorting(outlook.name, list_number, by_citation)])


def _require(library: Library, ids: Collection[str]) -> None:
    if not all(each in library for each in ids):
        raise DocxciteError("That entry is in the document, but not among your references. Open the document again.")


def _cited_at(outlook: Outlook, places: Collection[Place]) -> Iterator[tuple[Anchor, list[int]]]:
    """The citations that hold these places, each with the positions of the works there."""
    for anchor, citation in outlook.citations.items():
        own = (Place(citation.paragraph, item.start, item.end) for item in citation.items)
        if positions := [at for at, place in enumerate(own) if any(map(place.overlaps, places))]:
            yield anchor, positions


def _with_works(library: Library, anchor: Anchor, works: Mapping[int, str]) -> Decision:
    earlier = library.contents.decisions.get(anchor)
    chosen = dict(enumerate(earlier.works if earlier else ())) | dict(works)
    return Decision(anchor, True, tuple(chosen.get(at, "") for at in range(max(chosen, default=-1) + 1)))
