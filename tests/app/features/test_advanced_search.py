from dataclasses import replace

import pytest

from docxcite.app.features.advanced_search import window as window_module
from docxcite.app.services.command_ids import CommandId
from tests.library.test_search import LIBRARY


@pytest.fixture
def window(app):
    app.add(LIBRARY)
    app.command(CommandId.ADVANCED_SEARCH)
    return app.front


def fill(app, window, **boxes):
    for name, text in boxes.items():
        app.click(window.form.boxes[name])
        app.type(text)


def found(app, window):
    return " ".join(app.library[row].key for row in window.table.get_children())


def test_a_search_is_ranked_narrowed_widened_again_and_shown_in_the_main_window(app, window):
    app.press("Tab")
    app.type("tide moon\n")
    assert found(app, window) == "moon tide maps atlas notes"
    assert [row[-1] for row in app.rows(window.table)] == ["full"] + ["partial"] * 4
    fill(app, window, author="Muller")
    app.click("Whole words")
    app.click("Search within results")
    assert found(app, window) == "tide"
    app.click("Back")
    assert "5 entries found (title: tide moon)" in app.text()
    app.click("Show in main window")
    assert app.host.listing.visible == list(window.table.get_children())
    app.click_row(window.table, LIBRARY[4].id)
    app.press("Return")
    assert app.host.selected() == [LIBRARY[4]]


def test_the_smallest_window_still_shows_every_button_and_some_results(app, window):
    window.geometry("{}x{}".format(*window.minsize()))
    fill(app, window, author="Muller\n")
    assert all(button.winfo_width() >= button.winfo_reqwidth() for button in window.buttons.values())
    assert window.table.bbox(LIBRARY[0].id)


def test_results_follow_the_library_and_a_bad_year_is_explained(app, window):
    fill(app, window, journal="nature\n")
    app.library.change("Edit", replace=[replace(LIBRARY[1], fields={"title": "Gone"})])
    app.settle()
    assert found(app, window) == "reef"
    fill(app, window, year_from="soon\n")
    assert '"soon" is not a year' in app.text()
    app.click("Clear")
    assert (found(app, window), window.form.boxes["journal"].get()) == ("", "")
    app.command(CommandId.ADVANCED_SEARCH)
    assert app.front is window


@pytest.mark.parametrize(("selects", "titles"), [(False, ["Tide tables", "The moon"]), (True, ["Tide tables"])])
def test_export_takes_the_selected_results_or_else_all_even_beyond_those_listed(
    app, window, tmp_path, monkeypatch, selects, titles
):
    monkeypatch.setattr(window_module, "MAX_ROWS", 1)
    fill(app, window, author="Okafor\n")
    if selects:
        app.click_row(window.table, LIBRARY[0].id)
    app.click("Export")
    app.will_choose(tmp_path)
    app.click("Choose")
    app.click("Export")
    text = next(tmp_path.glob("*.csv")).read_text(encoding="utf-8-sig")
    assert [title for title in ("Tide tables", "The moon", "Atlas") if title in text] == titles
