from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from docxcite.library import editing, restructuring, review
from docxcite.library.answers import Answer
from docxcite.library.documents import put_document
from docxcite.library.library import Contents, Library
from docxcite.library.listing import Column, Listing
from docxcite.model import Place, Status, StyledText
from tests.app.examples import article, book, mixed


def state(library):
    """Equality of references leaves their ids out."""
    return library.contents, [reference.id for reference in library]


def perform(library, action, number, text):
    if not library or action == "add":
        library.change("Add", add=[book(title=text)], after=library.references[0].id if library else None)
        return
    one = library.references[number % len(library)]
    changes = {
        "delete": lambda: {"remove": [one.id]},
        "retype": lambda: {"replace": [editing.set_text(one, ("title", "author", "issued")[number % 3], text)]},
        "type": lambda: {"replace": [editing.set_type(each, "report") for each in library]},
        "assign": lambda: {"replace": [editing.assign(one, "note", (0, 5))]},
        "confirm": lambda: {"replace": [review.confirm(one)]},
        "split": lambda: {"remove": [one.id], "add": restructuring.split(one, 2), "after": one.id},
        "order": lambda: {"order": [one.id]},
        "answer": lambda: {"answers": {text[:1]: Answer(text, "article-magazine") if number % 2 else None}},
        "document": lambda: {"documents": {text: Path(str(number))}},
    }
    if action not in ("split", "assign") or len(one.original) > 5:
        library.change(action, **changes[action]())


ACTIONS = ("add", "delete", "retype", "type", "assign", "confirm", "split", "order", "answer", "document")


@seed(4)
@settings(max_examples=60, deadline=None, database=None)
@given(st.lists(st.tuples(st.sampled_from(ACTIONS), st.integers(0, 99), st.text(max_size=12)), max_size=12))
def test_undo_restores_every_earlier_state_and_redo_every_later_one(steps):
    library = Library(Contents(tuple(mixed())))
    listing = Listing(library)
    states = [state(library)]
    for step in steps:
        perform(library, *step)
        if state(library) != states[-1]:
            states.append(state(library))
    for earlier in reversed(states[:-1]):
        library.undo()
        assert state(library) == earlier
        assert [listing.rows[each].reference for each in listing.visible] == list(library)
    assert library.undo_label == ""
    for later in states[1:]:
        library.redo()
        assert state(library) == later
    assert library.redo_label == ""


def test_a_new_change_ends_redo_and_an_empty_one_leaves_no_step():
    library = Library()
    library.change("First", add=[article()])
    library.change("Nothing", replace=library.references)
    assert library.undo_label == "First"
    library.undo()
    library.change("Second", add=[book()])
    assert (library.undo_label, library.redo_label) == ("Second", "")


def test_a_change_that_repeats_an_id_is_refused_whole():
    library = Library(Contents((article(),)))
    with pytest.raises(ValueError, match="share an id"):
        library.change("Add", add=[book(), library.references[0]])
    assert len(library) == 1


def test_two_documents_of_one_name_stay_apart():
    library = Library()
    for folder in ("a", "b"):
        put_document(library, "Open", Path(folder, "thesis.docx"), [article()])
    assert [each.entry.source for each in library] == ["thesis.docx", "thesis (2).docx"]
    assert library.documents["thesis (2).docx"] == Path("b", "thesis.docx")


def test_reading_a_document_again_keeps_corrections_and_follows_renumbering():
    library, path = Library(), Path("thesis.docx")
    put_document(library, "Open", path, [book(), article()])
    corrected = editing.set_text(library.references[0], "title", "Salt Roads Revisited")
    library.change("Edit", replace=[corrected])
    entry = replace(book().entry, text=StyledText(f"10. {corrected.original}"), start=4, places=(Place(30, 0, 50),))
    added = article("Zhou, W.")
    assert put_document(library, "Open", path, [added, replace(book(), entry=entry)]) == [added.id]
    kept = library.references[1]
    assert (len(library), kept.id, kept.text_of("title"), kept.entry) == (
        2,
        corrected.id,
        "Salt Roads Revisited",
        entry,
    )
    assert kept.original[kept.spans[0].start : kept.spans[0].end] == "Ibarra, L."


def shown(listing):
    return [listing.rows[each].cells[0] for each in listing.visible]


@pytest.mark.parametrize(
    ("status", "search", "expected"),
    [
        (Status.REVIEW, "", ["Müller", "Quist", "Zhou", "Abbas"]),
        (None, "MULLER", ["Müller"]),
        (None, "light zhou", ["Zhou"]),
        (None, '"harbour light" NOT zhou', ["Müller", "Abbas"]),
        (None, "x" * 2000, []),
        (Status.OK, "2004", ["Ibarra", "Novak"]),
        (Status.FAILED, "dredging", [""]),
        (Status.FAILED, "2004", []),
    ],
)
def test_the_listing_filters_by_status_and_by_every_word(status, search, expected):
    listing = Listing(Library(Contents(tuple(mixed()))))
    listing.filter(status, search)
    assert shown(listing) == expected


def test_sorting_ignores_accents_puts_blanks_last_and_turns_round():
    listing = Listing(Library(Contents((*mixed(), article("Åberg, S.")))))
    listing.sort_by(Column.AUTHORS)
    assert shown(listing) == ["Abbas", "Åberg", "Ibarra", "Müller", "Novak", "Okafor", "Quist", "Zhou", ""]
    listing.sort_by(Column.AUTHORS)
    assert shown(listing)[1:3] == ["Zhou", "Quist"]


def test_an_entry_stays_in_view_while_it_is_corrected_and_deleting_selects_the_next():
    library = Library(Contents(tuple(mixed())))
    listing = Listing(library)
    listing.filter(Status.REVIEW, "")
    library.change("Confirm", replace=[review.confirm(library[listing.selection[0]])])
    assert (shown(listing)[0], listing.counts[Status.REVIEW]) == ("Müller", 3)
    library.change("Delete", remove=listing.selection)
    assert library[listing.selection[0]].creators[0].family == "Quist"


def test_the_next_entry_in_doubt_is_found_among_the_visible_ones_going_round():
    library = Library(Contents(tuple(mixed())))
    listing, ids = Listing(library), [each.id for each in library]
    assert listing.next_in_doubt() == ids[2]
    listing.select([ids[6]])
    assert listing.next_in_doubt() == ids[2]
    listing.filter(Status.OK, "")
    assert listing.next_in_doubt() is None
