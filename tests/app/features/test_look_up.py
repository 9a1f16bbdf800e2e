from docxcite.app.features.look_up import open_add_by_doi, open_look_up
from tests.lookup.service import TITLE, service, work
from tests.lookup.test_matching import article

__all__ = ["service"]


def test_the_author_is_told_what_is_sent_then_takes_a_proposal_and_undoes_it(app, service):
    service.works = [work(updated_by=[{"DOI": "10.5555/notice", "type": "retraction"}])]
    app.add([article(page="54-67")])
    open_look_up(app.host)
    app.settle()
    assert "is sent to Crossref" in app.text() and not service.requests
    app.click("Look up")
    window, (reference,) = app.front, app.library
    assert (reference.text_of("DOI"), reference.text_of("page"), reference.status) == (
        "10.5555/salt",
        "54-67",
        "review",
    )
    assert "has been retracted" in app.text(window)
    app.click_row(window.list, "1")
    app.click("Take the published value")
    assert (app.library[reference.id].text_of("page"), window.list.get_children()) == ("45-67", ("0",))
    app.click("Undo")
    assert (app.library[reference.id].text_of("page"), window.list.get_children()) == ("54-67", ("0", "1"))


def test_a_work_is_added_by_its_doi_after_a_slip(app, service):
    service.works = [work()]
    open_add_by_doi(app.host)
    app.settle()
    app.type("10.5555/sal")
    app.press("Return")
    assert "does not exist" in app.text() and not len(app.library)
    app.type("t")
    app.press("Return")
    assert [(each.text_of("title"), each.status) for each in app.library] == [(TITLE, "ok")]
