from dataclasses import replace

from docxcite.library import form_fields
from tests.app.examples import article, book


def test_a_field_moves_up_once_it_holds_something_or_is_typed_in():
    plain = form_fields.in_order(book())
    assert (plain[:5], plain[-2:]) == (["author", "issued", "title", "publisher", "publisher-place"], ["note", "key"])
    assert form_fields.in_order(book().with_field("ISBN", "1"), typing=["version"])[5:7] == ["ISBN", "version"]


def test_only_the_note_keeps_a_typed_line_break():
    typed = form_fields.with_typing(book(), {"title": "Salt\nways", "note": "One\nTwo"})
    assert (typed.text_of("title"), typed.text_of("note")) == ("Salt ways", "One\nTwo")


def test_fields_in_use_are_the_usual_ones_and_then_the_commonest_extras():
    references = [
        replace(book(), extra={"bibtex:file": "a", "bibtex:owner": "b"}),
        replace(book(), extra={"bibtex:owner": "c"}),
    ]
    assert form_fields.in_use(references, dates=False) == [
        "author",
        "title",
        "publisher",
        "bibtex:owner",
        "bibtex:file",
    ]
    assert form_fields.in_use([article()], dates=True)[:3] == ["author", "issued", "title"]
