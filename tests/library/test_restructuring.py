from dataclasses import replace

import pytest

from docxcite.errors import DocxciteError
from docxcite.library import editing, restructuring, review
from docxcite.library.library import Contents, Library
from docxcite.parse import ParseOptions
from tests.app.examples import article, book, failed

LEE, ZED = "Lee, K. (2019). Tides. Farol Press.", "Zed, A. (2001). Mud. Delta Press."


def carry_out(plan, library):
    plan.apply(library, "Change", plan.parse(ParseOptions()))


def test_a_split_entry_gives_two_in_its_place_in_one_step():
    before = (article(), failed(f"{LEE} {ZED}"), book())
    library = Library(Contents(before))
    carry_out(restructuring.plan_split(library, before[1].id, len(LEE) + 1), library)
    assert [each.issued.year for each in library] == [2019, 2019, 2001, 2004]
    assert [each.original for each in library][1:3] == [LEE, ZED]
    library.undo()
    assert library.references == before


@pytest.mark.parametrize(("pieces", "chosen"), [((1, 2), (1,)), ((1, 3), (3, 1))])
def test_pieces_are_merged_in_the_librarys_order_and_a_single_one_with_the_next(pieces, chosen):
    references = [article(), book(), book(), book()]
    references[pieces[0]], references[pieces[1]] = failed("Lee, K. (2019)."), failed("Tides. Farol Press.")
    library = Library(Contents(tuple(references)))
    carry_out(restructuring.plan_merge(library, [references[at].id for at in chosen]), library)
    assert [each.original for each in library] == [article().original, LEE, book().original]
    assert library.references[1].id == references[1].id


def test_the_last_entry_has_none_to_be_merged_with():
    library = Library(Contents((article(), book())))
    with pytest.raises(DocxciteError, match="No entry follows"):
        restructuring.plan_merge(library, [library.references[1].id])


def test_reparsing_counts_the_corrections_that_it_drops_and_moves_nothing():
    before = (review.confirm(failed(LEE)), book(), editing.blank(), replace(failed(ZED), key="zed"))
    library = Library(Contents(before))
    plan = restructuring.plan_reparse(library, [before[at].id for at in (3, 2, 0)])
    assert (len(plan.old), plan.corrected) == (2, 1)
    carry_out(plan, library)
    assert [each.id for each in library] == [each.id for each in before]
    assert [each.text_of("title") for each in library] == ["Tides", "Salt roads", "", "Mud"]
    assert library.references[3].key == "zed"
    with pytest.raises(DocxciteError, match="no typed text"):
        restructuring.plan_reparse(library, [before[2].id])


def test_the_places_of_merged_duplicates_outlast_splitting_merging_and_reparsing():
    merged = replace(failed(f"{LEE} {ZED}"), other_entries=(book().entry,))
    library = Library(Contents((merged,)))
    carry_out(restructuring.plan_split(library, merged.id, len(LEE) + 1), library)
    for plan in (restructuring.plan_merge, restructuring.plan_reparse):
        carry_out(plan(library, [merged.id]), library)
    assert [each.other_entries for each in library] == [merged.other_entries]
