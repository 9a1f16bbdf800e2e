from tests.lists.entries import APA, PROSE


def test_text_beside_the_list_that_was_left_out_is_shown(app, tmp_path):
    path = tmp_path / "essay.txt"
    path.write_text("\n".join([*PROSE, "References", *APA, "", "Draft 2, revised 14 March 2020"]), encoding="utf-8")
    app.open(path)
    assert (app.front.title(), len(app.library)) == ("Not everything was read", len(APA))
    assert "“Draft 2, revised 14 March 2020”" in app.text()
