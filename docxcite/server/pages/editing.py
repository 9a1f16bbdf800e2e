"""Adding and editing one record: the form, the choice between two versions, the confirmation, and saving."""

from collections.abc import Mapping

from flask import Blueprint, render_template, request, url_for

from docxcite.errors import DocxciteError
from docxcite.library.group import actions, saving
from docxcite.library.group.boxes import reasons_by_box
from docxcite.library.group.changes import likely_duplicates, saved_as
from docxcite.library.group.checking import check
from docxcite.library.group.conflicts import Conflict
from docxcite.library.group.entry_form import EntryForm
from docxcite.library.group.pasting import read_pasted
from docxcite.server.context import Answer, asker, go_to, once, only_for_members, required_user, site
from docxcite.server.pages import lists
from docxcite.server.pages.record_form import submitted
from docxcite.server.pages.searching import requested_record

pages = only_for_members(Blueprint("editing", __name__))


@pages.get("/add")
def add() -> str:
    return _form_page(_empty_form())


@pages.get("/edit")
def edit() -> str:
    record = requested_record()
    return _form_page(EntryForm.of(record.entry, record.handle, in_biblatex_library=asker().library.is_biblatex))


@pages.post("/paste")
def paste() -> Answer:
    """One reference fills the form, with the parser's doubts beside their boxes. Several are reviewed as a list."""
    try:
        with site().parsing:
            text, biblatex = request.form.get("pasted", ""), asker().library.is_biblatex
            items = read_pasted(text, site().parse_options, biblatex=biblatex)
    except DocxciteError as error:
        return _form_page(_empty_form(), error=str(error)), 400
    if len(items) > 1:
        return lists.list_page(items)
    return _form_page(items[0].form, doubts=reasons_by_box(items[0].form.boxes, items[0].doubts))


@pages.post("/review")
def review() -> Answer:
    form, slips = submitted()
    if "redraw" in request.form or "back" in request.form:
        return _form_page(form, problems=slips)
    library = asker().library
    checked = check(form, library, site().removed.keys_in_reserve())
    if (held := saved_as(checked.change, library)) and not slips:
        if "chosen" in request.form:
            return go_to(url_for("searching.record", key=held.handle), "The record stays as it is.")
        reason = "Nothing has been changed." if checked.form.handle else f"The library already has this, as {held.key}."
        return _form_page(checked.form, problems={"": reason}), 409
    if checked.conflict and not slips:
        return _conflict_page(checked.conflict)
    if problems := ({} if "overrule" in request.form else checked.reasons) | checked.errors | slips:
        return _form_page(checked.form, problems=problems, can_overrule=bool(checked.doubts)), 422
    return render_template(
        "confirm.html",
        checked=checked,
        text=saving.entry_text(checked.change, required_user().name, library),
        before=checked.change.original and library.text_of(checked.change.original),
        duplicates=likely_duplicates(checked.change, library),
    )


@pages.post("/save")
def save() -> Answer:
    form, _ = submitted()
    if "back" in request.form:
        return _form_page(form)
    user, reserved = required_user().name, site().removed.keys_in_reserve()
    try:
        record, is_repeat = once(lambda: actions.save(site().store, form, user, reserved))
    except actions.Refused as refusal:
        checked = refusal.checked
        if checked.conflict:
            return _conflict_page(checked.conflict)
        return _form_page(checked.form, problems=checked.errors), 409
    except DocxciteError as error:
        return _form_page(form, problems={"": str(error)}), 409
    message = "This was saved already." if is_repeat else "Saved."
    about_key = "" if form.key else f" Its key is {record.key}."
    return go_to(url_for("searching.record", key=record.handle), message + about_key)


def _empty_form() -> EntryForm:
    return EntryForm(in_biblatex_library=asker().library.is_biblatex)


def _conflict_page(conflict: Conflict) -> tuple[str, int]:
    return render_template("conflict.html", conflict=conflict), 409


def _form_page(
    form: EntryForm, problems: Mapping[str, str] = {}, doubts: Mapping[str, str] = {}, **others: object
) -> str:
    record = asker().library.find(form.handle)
    return render_template("form.html", form=form, record=record, problems=problems, doubts=doubts, **others)
