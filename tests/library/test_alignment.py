from pathlib import Path

import pytest

from docxcite.library import document_edits, restructuring
from docxcite.library.alignment import align
from docxcite.library.documents import put_document
from docxcite.library.duplicate_review import apply_merges
from docxcite.library.editing import set_text
from docxcite.library.intentions import FateKind
from docxcite.library.library import Library
from docxcite.library.loading import load_text
from docxcite.library.merging import merge
from docxcite.model import DoubtKind
from docxcite.parse import ParseOptions

NAME = "thesis.docx"
ABARA = "Abara, N. (2019). Mud and memory in the estuary. Journal of Tides, 12(3), 45-67."
CHEN = "Chen, L., & Ek, O. (2018). Salt wedges of the north. Journal of Tides, 11(1), 5-9."
YOUNG = "Young, P. (2005). Tide tables for beginners. Leith: Harbour Press."


def read(*entries, above="Text."):
    return load_text("\n".join([above, "", "References", *entries]), NAME)


def opened(*entries):
    library = Library()
    again(library, *entries)
    return library


def again(library, *entries, **text):
    loaded = read(*entries, **text)
    return put_document(library, "Open", Path(NAME), loaded.references, loaded.document)


def aligned(library, *entries, **text):
    loaded = read(*entries, **text)
    return align(loaded.references, library.contents, NAME, loaded.document)


def correct(library, at, field, text):
    library.change("Edit", replace=[set_text(library.references[at], field, text)])


@pytest.mark.parametrize(
    ("now", "page"),
    [
        (ABARA, "45-67"),
        (ABARA.replace("45-67", "45–67"), "45-67"),
        (ABARA.replace(". Mud", ".  Mud"), "45-67"),
        (ABARA.replace("45-67", "45-68"), "45-68"),
    ],
)
def test_a_correction_outlasts_edits_in_word_for_reading_again_and_for_rewriting(now, page):
    library = opened(ABARA, CHEN, YOUNG)
    correct(library, 0, "title", "Mud and money")
    own = library.references[0].id
    first = aligned(library, now, CHEN, YOUNG, above="More.\nText.").entries[0].reference
    assert again(library, now, CHEN, YOUNG, above="More.\nText.") == []
    for each in (first, library.references[0]):
        assert (each.id, each.text_of("title"), each.text_of("page"), each.original) == (
            own,
            "Mud and money",
            page,
            now,
        )


def test_a_field_changed_on_both_sides_is_asked_about():
    library = opened(ABARA, CHEN, YOUNG)
    correct(library, 0, "page", "45-69")
    first = aligned(library, ABARA.replace("45-67", "45-68"), CHEN, YOUNG).entries[0].reference
    assert (first.text_of("page"), [each.kind for each in first.doubts]) == ("45-68", [DoubtKind.CHANGED_IN_DOCUMENT])


def test_words_typed_at_an_entrys_end_are_read():
    library = opened(ABARA, CHEN, YOUNG)
    again(library, f"{ABARA} https://doi.org/10.5555/mud", CHEN, YOUNG)
    assert library.references[0].text_of("DOI") == "10.5555/mud"


@pytest.mark.parametrize(
    ("act", "kind"), [(document_edits.remove, FateKind.REMOVED), (document_edits.dismiss, FateKind.NO_REFERENCE)]
)
def test_what_left_the_library_stays_out_until_it_is_undone_or_restored(act, kind):
    library = opened(ABARA, CHEN, YOUNG)
    chen = library.references[1].id
    act(library, "Out", [chen])
    library.undo()
    assert (len(library), library.fates) == (3, {})
    library.redo()
    assert again(library, ABARA, CHEN, YOUNG, above="More.\nText.") == []
    assert [each.fate for each in aligned(library, ABARA, CHEN, YOUNG).entries] == [None, kind, None]
    document_edits.restore(library, "Back", [chen])
    assert (chen in library, library.fates) == (True, {})


def test_an_entry_that_was_reworded_since_is_not_removed():
    library = opened(ABARA, CHEN, YOUNG)
    document_edits.remove(library, "Remove", [library.references[1].id])
    assert not any(each.is_leaving for each in aligned(library, ABARA, CHEN.replace("5-9", "5-19"), YOUNG).entries)


def test_of_two_merged_twins_one_stays_even_if_the_other_was_deleted_in_word():
    library = opened(ABARA, CHEN, CHEN, YOUNG)
    apply_merges(library, [merge(library.references[1:3])])
    assert [each.is_leaving for each in aligned(library, ABARA, CHEN, CHEN, YOUNG).entries] == [0, 0, 1, 0]
    assert again(library, ABARA, CHEN, CHEN, YOUNG, above="More.\nText.") == []
    assert [len(each.other_entries) for each in library] == [0, 1, 0]
    assert not any(each.is_leaving for each in aligned(library, ABARA, CHEN, YOUNG).entries)


def test_an_added_reference_waits_until_the_document_has_it():
    library = opened(ABARA, YOUNG)
    (chen,) = load_text(CHEN, "Pasted text").references
    document_edits.add(library, "Add", NAME, [chen], after=library.references[0].id)
    again(library, ABARA, YOUNG)
    (addition,) = aligned(library, ABARA, YOUNG).additions
    assert (addition.reference, addition.after) == (chen, library.references[0].id)
    assert again(library, ABARA, CHEN.replace("&", "and"), YOUNG) == []
    assert (len(library), library.fates, library[chen.id].entry.source) == (3, {}, NAME)


def test_the_authors_own_boundaries_are_found_again_further_down():
    library = opened(ABARA, CHEN, YOUNG)
    joining = restructuring.plan_merge(library, [library.references[0].id])
    joining.apply(library, "Join", joining.parse(ParseOptions()))
    first, _ = aligned(library, ABARA, CHEN, YOUNG, above="More.\nText.").entries
    assert (first.fate, [place.paragraph for place in first.entry.places]) == (FateKind.RECUT, [4, 5])
