from pathlib import Path

import pytest

from docxcite.library import project_documents
from docxcite.library.documents import put_document
from docxcite.library.library import Contents, Library
from docxcite.library.loading import load
from docxcite.library.project_documents import name_in_project
from tests.read.build import heading, p, write_docx

TITLES = ["Salt and light", "Mud and memory", "Thin ice on lakes", "Waiting for boats", "Canvas awnings", "Ferry towns"]
APA, NUMBERED = "Lee, A. (2020). {}. Harbour Press.", "A. Lee, {}. Harbour Press, 2020."


def paper(path, titles, style=APA):
    path.parent.mkdir(exist_ok=True)
    write_docx(path, heading("References"), *(p(style.format(title)) for title in titles))
    return path


def project_of(*documents):
    library = Library()
    for path in documents:
        put_document(library, "Open", path, load(path).references)
    return library.contents


@pytest.mark.parametrize("original_is_gone", [False, True])
@pytest.mark.parametrize(
    ("name", "titles", "style", "expected"),
    [
        ("moved/thesis.docx", TITLES[:3], APA, "thesis.docx"),
        ("moved/thesis.docx", TITLES[2:], APA, "thesis.docx"),
        ("renamed.docx", TITLES[:3], APA, "thesis.docx"),
        ("grown.docx", TITLES, APA, "thesis.docx"),
        ("shrunk.docx", TITLES[:1], APA, "thesis.docx"),
        ("restyled.docx", TITLES[:3], NUMBERED, "thesis.docx"),
        ("other.docx", TITLES[3:], APA, None),
        ("one work in common.docx", TITLES[2:], APA, None),
        ("namesake/thesis.docx", TITLES[3:], APA, None),
    ],
)
def test_a_document_is_known_by_its_name_or_its_list(tmp_path, name, titles, style, expected, original_is_gone):
    contents = project_of(original := paper(tmp_path / "thesis.docx", TITLES[:3]))
    if original_is_gone:
        original.unlink()
    assert name_in_project(contents, paper(tmp_path / name, titles, style)) == expected


def test_the_file_itself_is_the_projects_whatever_its_list_has_become(tmp_path):
    contents = project_of(paper(tmp_path / "thesis.docx", TITLES[:3]))
    assert name_in_project(contents, paper(tmp_path / "thesis.docx", TITLES[3:])) == "thesis.docx"


def test_among_several_documents_of_one_name_the_list_decides(tmp_path):
    contents = project_of(paper(tmp_path / "a/ch.docx", TITLES[:3]), paper(tmp_path / "b/ch.docx", TITLES[2:]))
    for name in ("c/ch.docx", "renamed.docx"):
        assert name_in_project(contents, paper(tmp_path / name, TITLES[2:])) == "ch (2).docx"


def test_an_only_document_that_gave_no_entries_may_have_any_name(tmp_path):
    renamed = paper(tmp_path / "renamed.docx", TITLES)
    assert name_in_project(Contents((), {"a.docx": tmp_path / "a.docx"}), renamed) == "a.docx"
    assert name_in_project(Contents(), renamed) is None


def test_a_project_saved_under_the_suggested_name_is_found_beside_its_document(tmp_path):
    document = tmp_path / "my.thesis.docx"
    assert project_documents.project_beside(document) is None
    project_documents.suggested_project(Contents((), {document.name: document}), tmp_path).touch()
    assert project_documents.project_beside(document) == tmp_path / "my.thesis.docxcite"
    assert project_documents.as_project_path(Path("thesis.docx")) == Path("thesis.docx.docxcite")
