from docxcite.app.opening.column_dialog import ColumnDialog
from docxcite.library.column_matching import CHOICES

TABLE = "Wer;Jahr;Titel;Zeitschrift;Regal\nLee, A.;2020;Salt air;Lung Notes;blue\n"


def test_the_author_matches_the_columns_of_a_table(app, tmp_path):
    (path := tmp_path / "liste.csv").write_text(TABLE, encoding="utf-8")
    app.open(path)
    app.press("Escape")
    assert not isinstance(app.front, ColumnDialog) and not app.library.references

    app.open(path)
    assert "Zeitschrift" in app.text() and "Lung Notes" in app.text()
    app.click("Open")
    assert "Choose the column that holds the title." in app.text()
    for choice, heading in zip(app.front.choices, ["Author", "Year", "Title", "Journal"], strict=False):
        choice.set(CHOICES[heading])
        choice.event_generate("<<ComboboxSelected>>")
    app.click("Open")
    (reference,) = app.library.references
    assert (reference.text_of("author"), reference.text_of("container-title")) == ("Lee, A.", "Lung Notes")
    assert "Not used: Regal." in app.host.status.get()
