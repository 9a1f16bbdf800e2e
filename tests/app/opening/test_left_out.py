from tests.lists.entries import APA, PROSE


def test_text_beside_the_list_that_was_left_out_is_shown(app, tmp_path):
    path = tmp_path / "essay.txt"
    path.write_text("\n".join([*PROSE, "References", *APA, "", "Draft 2, revised 14 March 2020"]), encoding="utf-8")
    app.open(path)
    assert (app.front.title(), len(app.library)) == ("Is any of this a reference?", len(APA))
    assert "“Draft 2, revised 14 March 2020”" in app.text()


def test_a_real_loss_in_the_same_batch_keeps_the_error_box(app, tmp_path):
    path, broken = tmp_path / "essay.txt", tmp_path / "broken.docx"
    path.write_text("\n".join([*PROSE, "References", *APA, "", "Draft 2, revised 14 March 2020"]), encoding="utf-8")
    broken.write_bytes(b"PK\x03\x04")
    app.open(path, broken)
    assert app.front.title() == "Not everything was read"
    assert "“Draft 2, revised 14 March 2020”" in app.text() and "broken.docx" in app.text()
