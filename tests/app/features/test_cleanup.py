from docxcite.app.services.command_ids import CommandId
from docxcite.model import Entry, StyledText
from docxcite.xbib.proposals import Cleaner
from docxcite.xbib.script import read_script
from tests.app.examples import article
from tests.matching.works import work


def library():
    return [
        work(
            journal="Journal of Coastal Physics",
            url="https://doi.org/10.5555/a",
            key="z",
            entry=Entry(StyledText("Okafor")),
        ),
        work(
            "salt and silt", "A. B., King; Per Lind", journal="Marine Biology", key="m", extra={"bibtex:crossref": "z"}
        ),
        work("Sand", "=Tide Team", None, type="book", publisher="Tide Books, Inc.", key="a"),
    ]


def values(app, field):
    return [reference.text_of(field) for reference in app.library]


def test_a_field_action_is_previewed_applied_to_the_ticked_entries_and_undone(app):
    app.add(library())
    app.command(CommandId.ABBREVIATE)
    assert "Journal of Coastal Physics | J. Coast. Phys." in app.text() and "2 entries would change" in app.text()
    assert values(app, "container-title")[0] == "Journal of Coastal Physics"
    app.click("Add an abbreviation…")
    app.type("JCP\n")
    app.click("Authors")
    app.click_row(app.front.list, app.library.references[1].id, column="#1")
    app.click("Apply")
    assert values(app, "container-title") == ["JCP", "Marine Biology", ""]
    assert values(app, "author")[0] == "Okafor, N."
    app.press("Control-z")
    assert list(app.library) == library()


def test_every_other_action_works_from_the_menu(app):
    app.add(library())
    for command in (
        CommandId.FLIP_NAMES,
        CommandId.DECLUTTER,
        CommandId.CAPITALIZE,
        CommandId.PREFER_LINK,
        CommandId.GENERATE_KEYS,
    ):
        app.command(command)
        app.press("Return")
    assert values(app, "author")[1] == "King, A. B.; Lind, Per"
    assert (values(app, "publisher")[2], values(app, "title")[1]) == ("Tide Books", "Salt and Silt")
    assert (values(app, "DOI")[0], values(app, "URL")[0]) == ("10.5555/a", "")
    assert [each.key for each in app.library] == ["okafor-2014", "king-lind-2014", "tideteam"]
    for command, field in ((CommandId.LOWERCASE, "Title"), (CommandId.REMOVE_FIELDS, "Publisher")):
        app.command(command)
        app.click(field)
        app.click("Apply")
    assert app.library.references[2].fields == {"title": "sand"}

    app.host.select([app.library.references[0].id])
    app.command(CommandId.REPLACE_TYPE)
    app.front.focus_get().set("Magazine article")
    app.front.focus_get().event_generate("<<ComboboxSelected>>")
    app.settle()
    app.click("Only the 1 selected")
    app.click("Apply")
    assert [each.type for each in app.library] == ["article-magazine", "article-journal", "book"]

    app.command(CommandId.RENAME_KEY)
    app.type("tideteam")
    assert "already has the key" in app.text()
    app.type("2")
    app.press("Return")
    assert app.library.references[1].extra == {"bibtex:crossref": "tideteam2"}

    app.command(CommandId.MAKE_ANONYMOUS)
    app.press("Return")
    assert values(app, "author")[:2] == ["Anonymous", "King, A. B.; Lind, Per"]
    assert app.library.references[0].original == ""

    app.command(CommandId.VALIDATE)
    assert "Tide Team | Date is missing." in app.text()
    app.click("Show these entries")
    assert app.host.listing.visible == [app.library.references[2].id]


def test_a_script_runs_on_the_library_as_one_step_and_a_bad_one_is_explained(app, tmp_path):
    app.add([*library(), work(journal="J. Coast. Phys.", volume="3", key="copy")])
    script = tmp_path / "s.xbib"
    script.write_text("go order (enable srot);")
    app.will_choose(script)
    app.command(CommandId.RUN_SCRIPT)
    assert 'line 1, column 18: "srot" is not known. Did you mean "sort"?' in app.text()
    app.press("Escape")

    app.command(CommandId.REMOVE_DUPLICATES)
    assert "1 entry would be removed" in app.text() and "Key copy → z" in app.text()
    app.click("Cancel")

    script.write_text("go order (enable sort); go content (enable remove_duplicates); field 'journal' abbreviate;")
    app.will_choose(script)
    app.command(CommandId.RUN_SCRIPT)
    app.click("Apply")
    assert [each.key for each in app.library] == ["a", "m", "z"]
    assert (values(app, "container-title"), values(app, "volume")) == (
        ["", "Mar. Biol.", "J. Coast. Phys."],
        ["", "", "3"],
    )
    app.press("Control-z")
    assert [each.key for each in app.library] == ["z", "m", "a", "copy"]


def test_a_web_sites_name_is_not_abbreviated():
    references = [work(type=kind, journal="Tide Engineering") for kind in ("webpage", "article-journal")]
    proposal = Cleaner(references, {each.id for each in references}).edit_fields(["container-title"], "abbreviate")
    assert [(change.before.type, change.differences[0].new) for change in proposal.changes] == [
        ("article-journal", "Tide Eng.")
    ]


def test_a_scripts_bibtex_names_find_the_fields_that_export_under_them():
    references = [
        work(journal="Tides", issue="2", place="Lund", extra={"bibtex:file": "a.pdf"}),
        work("Salt", type="chapter", journal="Tides", number="7"),
        work("Sand", type="thesis", publisher="Lund University"),
    ]
    script = "field (booktitle, number, address, file, school, year) remove;"
    script += "go content (action change_type (incollection, book));"
    proposal = Cleaner(references, ()).run(read_script(script, "s.xbib"), None)
    assert [[each.label for each in change.differences] for change in proposal.changes] == [
        ["Date", "Issue", "Place", "file"],
        ["Type", "Date", "Published in", "Number"],
        ["Date", "University"],
    ]


def test_sentence_case_keeps_names_and_is_one_step(app):
    app.add([article(title="Tides and DNA in the Rivers of Portugal")])
    app.command(CommandId.SENTENCE_CASE)
    app.click("Apply")
    assert app.library.references[0].text_of("title") == "Tides and DNA in the rivers of Portugal"
    assert app.library.undo_label == "Sentence case"
