from pathlib import Path

from docxcite.library.batch import LibraryBatch, load_all, project_and_others
from docxcite.library.library import Library
from docxcite.library.loading import load_text
from docxcite.parse import ParseOptions


def test_each_trouble_is_told_once_and_the_good_entries_are_kept(tmp_path):
    good, prose, gone = (tmp_path / name for name in ("good.bib", "prose.txt", "gone.bib"))
    good.write_text("@book{a, title = {Tides}}\n@book{b, title = {B}\n")
    prose.write_text("Dear Ann,\nThe boat is late.")
    told = []
    batch = load_all(
        [gone, good, gone, prose], ParseOptions(), worker_above_bytes=10**6, tell=told.append, report_fault=None
    )
    assert [each.text_of("title") for each in batch.references] == ["Tides"]
    assert [path.name in line for path, line in zip((gone, good, prose), told, strict=True)] == [True] * 3
    assert (batch.unusable_files, batch.files_without_references, len(batch.broken_entries)) == (2, 1, 1)


def test_reading_a_file_again_counts_what_came_and_went(tmp_path):
    def put(*titles):
        text = "\n".join(f"Lee, A. (2020). {title}. Harbour Press." for title in titles)
        batch.put(library, "Open", tmp_path / "a.txt", load_text(f"References\n{text}", "a.txt").references)

    library, batch = Library(), LibraryBatch()
    put("Salt", "Mud")
    assert (len(batch.added), batch.reread) == (2, False)
    put("Salt", "Ice")
    assert (len(batch.added), batch.reread, [each.text_of("title") for each in batch.dropped]) == (3, True, ["Mud"])


def test_the_first_project_is_opened_and_every_other_file_is_added_once():
    project, others = project_and_others(map(Path, ["a.docx", "b.DOCXCITE", "a.docx", "c.docxcite"]))
    assert (project.name, [path.name for path in others]) == ("b.DOCXCITE", ["a.docx", "c.docxcite"])
