from docxcite.app.services.command_ids import CommandId
from docxcite.matching import find_groups
from docxcite.model import Status
from tests.matching.works import work


def open_on(app, references):
    app.add(references)
    app.command(CommandId.FIND_DUPLICATES)


def test_the_user_picks_values_merges_keeps_apart_and_steps_back(app):
    first, second = work(page="1-9", key="a"), work(by="Okafor, N.", page="1-8", volume="3", key="b")
    open_on(
        app,
        [
            first,
            second,
            work("Sediment budgets of northern fjords"),
            work("Sediment budgets of northern fjords", year=2015),
        ],
    )
    assert all(text in app.text() for text in ("The same work (1 of 2)", "≠ Pages", "Key b becomes a."))
    app.click("1-9")
    app.click("b")
    app.press("Return")
    merged = app.library[first.id]
    assert [merged.text_of(name) for name in ("author", "page", "volume")] == ["Okafor, Nneka", "1-9", "3"]
    assert (merged.key, merged.status, len(app.library)) == ("b", Status.OK, 3)

    app.press("Return")
    assert "Perhaps the same work" in app.text()
    app.click("Keep apart")
    assert "No duplicates are left" in app.text() and len(app.library) == 3
    app.click("Undo")
    app.click("Undo")
    assert app.library.references[:2] == (first, second) and "(1 of 2)" in app.text()

    app.click("Merge all sure")
    app.click("Close")
    assert "b → a" in app.text() and "Marked for review" in app.text()
    assert "1-9" in app.library[first.id].doubts[0].reason and len(app.library) == 3


def test_a_large_group_is_merged_in_steps_and_a_member_can_be_left_out(app):
    open_on(app, [work(key=f"k{number}") for number in range(6)])
    assert "first 4 of 6 copies" in app.text()
    app.click("#2")
    app.click("Merge")
    app.click("Merge")
    assert [each.key for each in app.library] == ["k0", "k1"]
    app.press("Escape", "Escape")
    app.command(CommandId.FIND_DUPLICATES)
    assert "chose to keep apart" in app.text()
    app.click("Look at those again")
    app.click("Keep apart")
    app.press("Escape")
    assert find_groups(app.library.references) == []

    app.library.change("Delete", remove=[each.id for each in app.library], add=[work()])
    app.command(CommandId.FIND_DUPLICATES)
    assert "No work is listed twice among" in app.text()
