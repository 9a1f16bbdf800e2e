"""Editing a tiny document, and saving its copy."""

from contextlib import contextmanager

from docxcite.model import Place
from docxcite.read import read_document
from docxcite.read.package import Package
from docxcite.word.editing.archive import Parts, write_copy
from docxcite.word.editing.working_copy import WorkingCopy
from tests.read.build import write_docx
from tools.checks.word_validity import breaches
from tools.checks.word_views import View

SECTION = '<w:sectPr><w:type w:val="nextPage"/></w:sectPr>'
THEIRS = 'w:author="Ann" w:date="2020-01-01T00:00:00Z"'


@contextmanager
def editing(source, copy, *, tracked=True):
    """Fails if the copy breaks a rule of the format that the source keeps."""
    with Package(source) as package:
        parts = Parts(package)
        draft = WorkingCopy(parts, read_document(source), tracked=tracked)
        yield draft
        draft.finish()
        with copy.open("wb") as file:
            write_copy(package, parts.changed(), file)
    assert breaches(copy) <= breaches(source)


def edited(folder, body, edit, *, exact=True, blanks=True, **parts):
    """The tracked copy. Fails unless rejecting gives the original, and accepting gives the untracked copy."""
    source = write_docx(folder / "paper.docx", *body, **parts)
    for name in ("untracked", "tracked"):
        with editing(source, folder / f"{name}.docx", tracked=name == "tracked") as draft:
            edit(draft)
    copy = folder / "tracked.docx"
    original, rejected = View(source), View(copy, "reject")
    assert rejected.paragraphs == original.paragraphs if exact else rejected.texts == original.texts
    assert rejected.pointers == original.pointers
    assert original.bookmarks.items() <= rejected.bookmarks.items()
    untracked, accepted = (
        [text for text in shown(each) if text or blanks] for each in (copy.with_stem("untracked"), copy)
    )
    assert untracked == accepted
    return copy


def shown(path):
    """With the changes accepted, and blank paragraphs too."""
    return [paragraph.text for paragraph in View(path, "accept").paragraphs]


def find(draft, text):
    """The first place of a text, in any story."""
    paragraphs = enumerate((*draft.document.paragraphs, *draft.document.margins))
    index, start = next((n, each.text.text.index(text)) for n, each in paragraphs if text in each.text.text)
    return Place(index, start, start + len(text))


def bookmark(number, *content, name=""):
    start = f'<w:bookmarkStart w:id="{number}" w:name="{name or f"b{number}"}"/>'
    return start, *content, f'<w:bookmarkEnd w:id="{number}"/>'
