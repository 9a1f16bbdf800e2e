from docxcite.library import editing, review
from docxcite.library.library import Contents, Library
from docxcite.library.running_correction import continued, still_stands
from tests.app.examples import article, book


def test_steps_on_one_entry_add_up_until_undo_or_another_entry():
    first, second = book(), article()
    library, correction = Library(Contents((first, second))), None
    for field in ("edition", "volume"):
        correction = continued(correction, library, editing.set_text(library[first.id], field, "2"))
        library.change("Edit", replace=[correction.after])
    assert (correction.before, correction.after) == (first, library[first.id])
    assert continued(correction, library, editing.set_text(second, "edition", "2")).before == second
    assert not still_stands(correction, library, [second.id])
    library.undo()
    assert not still_stands(correction, library, [first.id])
    library.change("Confirm", replace=[review.confirm(correction.after)])
    assert still_stands(correction, library, [first.id])
