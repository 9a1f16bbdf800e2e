import pytest

from docxcite.app.services.command_ids import CommandId
from tests.app.features.test_write_back import saved_text, select
from tests.word.rewriting.papers import body, reviewed, write

BIBTEX = """@book{a, author={Baker, Ann}, title={Dunes}, year=2001, publisher={Farol}}
@book{b, author={Moss, Bo}, title={Reeds}, year=2002, publisher={Farol}}"""


@pytest.fixture
def paper(app, tmp_path):
    path = write(tmp_path / "paper.docx", body("Tables exist (Young, 2005, p. 4)."))
    app.add(reviewed(path), {path.name: path})
    return path


def give(app, command, words):
    app.host.select([each.id for each in app.library if words in f"{each.original} {each.text_of('title')}"])
    app.command(command)


def listed(app, paper):
    if app.front is app.root:
        app.click("Write back…")
    return [text.split(",")[0] for text in saved_text(app, paper)[2:] if text]


def test_removing_asks_only_about_a_cited_work_and_deleting_leaves_the_text(app, paper):
    give(app, CommandId.REMOVE_FROM_DOCUMENT, "Young")
    assert "cited in 1 place" in app.text()
    app.press("Return")
    assert len(app.library) == 4
    give(app, CommandId.REMOVE_FROM_DOCUMENT, "Young")
    app.click("Remove anyway")
    give(app, CommandId.REMOVE_FROM_DOCUMENT, "Chen")
    give(app, CommandId.DELETE, "Abara")
    assert "The text stays in the document" in app.host.status.get()
    app.click("Write back…")
    assert "1 place to decide" in app.text()
    select(app, "Removed from the document")
    app.click("Put it back")
    assert listed(app, paper) == ["Abara", "Du", "Young"]


def test_only_the_records_chosen_from_a_file_are_added(app, paper):
    (path := paper.with_name("all.bib")).write_text(BIBTEX, encoding="utf-8")
    app.will_choose(path)
    app.command(CommandId.ADD_FROM_FILE)
    app.type("reeds")
    app.press("Return")
    assert len(app.library) == 5
    assert listed(app, paper) == ["Abara", "Chen", "Du", "Moss", "Young"]


def test_an_opened_record_joins_the_list_only_by_the_command(app, paper):
    (path := paper.with_name("all.bib")).write_text(BIBTEX, encoding="utf-8")
    app.open(path)
    give(app, CommandId.ADD_TO_DOCUMENT, "Dunes")
    assert not app.window.commands[CommandId.ADD_TO_DOCUMENT].possible()
    assert listed(app, paper) == ["Abara", "Baker", "Chen", "Du", "Young"]


def test_a_pasted_reference_joins_the_list_unless_the_tick_is_cleared(app, paper):
    for name in ("Baker", "Moss"):
        app.root.clipboard_clear()
        app.root.clipboard_append(
            f"@book{{{name}, author={{{name}, Ann}}, title={{Dunes}}, year=2001, publisher={{Farol}}}}"
        )
        app.command(CommandId.PASTE_REFERENCES)
        if name == "Moss":
            app.click("Add them to the list in paper.docx")
        app.click("Add")
    assert len(app.library) == 6
    assert listed(app, paper) == ["Abara", "Baker", "Chen", "Du", "Young"]
