from pathlib import Path

import pytest

from docxcite.errors import DocxciteError
from docxcite.library import editing, opened_files, review, sample
from docxcite.library.batch import LibraryBatch
from docxcite.library.library import Library
from docxcite.library.loading import Loaded
from docxcite.library.opened_files import Reopening
from docxcite.read import text_document
from tests.app.examples import article, book, failed

THESIS, RECORDS = Path("thesis.docx"), Path("works.bib")


def add(library, path, *references):
    batch = LibraryBatch()
    opened_files.add_file(library, "Open", path, references, batch)
    return opened_files.tally(library, batch)


def test_opening_again_replaces_a_documents_entries_but_repeats_records():
    library = Library()
    assert opened_files.reopening(library, THESIS) is None
    add(library, THESIS, article())
    add(library, RECORDS, editing.blank())
    assert opened_files.reopening(library, THESIS) is Reopening.REPLACES_ENTRIES
    assert opened_files.reopening(library, RECORDS) is Reopening.REPEATS_RECORDS
    library.change("Delete", remove=[library.references[0].id])
    assert opened_files.reopening(library, THESIS) is None
    library.change("Delete", remove=[library.references[0].id])
    assert opened_files.reopening(library, RECORDS) is None


def test_reading_again_names_what_is_new_and_the_corrections_that_are_lost():
    library, corrected, new = Library(), review.confirm(book()), failed()
    add(library, THESIS, article(), corrected, article("Zhou, W."))
    assert add(library, THESIS, article(), new) == ([new.id], 1, [corrected])


def test_the_sample_gives_way_to_a_file_and_to_pasted_text():
    library = Library()
    add(library, sample.PATH, article())
    add(library, THESIS, book())
    assert (list(library), list(library.documents)) == ([book()], [THESIS.name])
    library = Library()
    add(library, sample.PATH, article())
    with pytest.raises(DocxciteError, match="No references"):
        opened_files.add_pasted(library, "Paste", Loaded([]))
    assert len(sample.entries(library)) == 1
    batch = opened_files.add_pasted(library, "Paste", Loaded([book()]))
    assert ([library[each] for each in batch.added], len(library), library.documents) == ([book()], 1, {})


def test_saved_work_is_offered_only_for_one_file_and_never_over_the_users_references(tmp_path):
    library, document, project = Library(), tmp_path / "thesis.docx", tmp_path / "thesis.docxcite"
    assert opened_files.saved_work_for(library, [document]) is None
    project.touch()
    add(library, sample.PATH, article())
    assert opened_files.saved_work_for(library, [document]) == project
    assert opened_files.saved_work_for(library, [document, RECORDS]) is None
    add(library, RECORDS, editing.blank())
    assert opened_files.saved_work_for(library, [document]) is None


def test_picking_is_offered_only_for_a_document_that_was_opened_alone():
    no_list = Loaded([], document=text_document("Only prose.", "notes.txt"))
    assert opened_files.can_be_picked(no_list, LibraryBatch())
    assert not opened_files.can_be_picked(Loaded([]), LibraryBatch())
    for batch in (LibraryBatch(waiting=[THESIS]), LibraryBatch(added=["a"]), LibraryBatch(troubles=["Bad."])):
        assert not opened_files.can_be_picked(no_list, batch)
