"""Adding and editing records: the form, the confirmation, and saving."""

import secrets
from collections.abc import Mapping

from flask import Blueprint, abort, render_template, request, url_for
from werkzeug import Response

from docxcite.errors import DocxciteError
from docxcite.library.group import saving
from docxcite.library.group.changes import is_saved, likely_duplicates
from docxcite.library.group.pasting import pasted_entry
from docxcite.library.group.snapshot import Snapshot
from docxcite.server.boxes import ENTRY_TYPES, reasons_by_box
from docxcite.server.checking import check, entry_type
from docxcite.server.context import asker, go_to, required_user, site
from docxcite.server.entry_form import EntryForm
from docxcite.server.pages.searching import requested_record
from docxcite.server.visitors import Pending

pages = Blueprint("editing", __name__)

_PREFIX = "field-"


@pages.before_request
def _signed_in_only() -> None:
    required_user()


@pages.get("/add")
def add() -> str:
    return _form_page(EntryForm())


@pages.get("/edit")
def edit() -> str:
    record = requested_record()
    return _form_page(EntryForm.of(record.entry, record.handle))


@pages.post("/paste")
def paste() -> str | tuple[str, int]:
    """Fills the form, with the parser's doubts beside their boxes."""
    try:
        with site().parsing:
            entry, doubts = pasted_entry(request.form.get("pasted", ""), site().parse_options)
    except DocxciteError as error:
        return _form_page(EntryForm(), error=str(error)), 400
    return _form_page(EntryForm.of(entry), doubts=reasons_by_box(entry.type, doubts))


@pages.post("/review")
def review() -> str | tuple[str, int]:
    form, slips = _submitted()
    if "redraw" in request.form:
        return _form_page(form, problems=slips)
    library = asker().library
    checked = check(form, library)
    if is_saved(checked.change, library) and not slips:
        reason = "Nothing has been changed." if form.handle else f"The library already has this, as {checked.form.key}."
        return _form_page(form, problems={"": reason}), 409
    overruled = "overrule" in request.form
    if problems := ({} if overruled else checked.doubts) | checked.errors | slips:
        return _form_page(form, problems=problems, can_overrule=bool(checked.doubts)), 422
    token = secrets.token_urlsafe(16)
    required_user().pending.setdefault(token, Pending(checked.form))
    return render_template(
        "confirm.html",
        token=token,
        checked=checked,
        text=saving.entry_text(checked.change, required_user().name, library),
        before=checked.change.original and library.text_of(checked.change.original),
        duplicates=likely_duplicates(checked.change, library),
    )


@pages.post("/save")
def save() -> Response | str | tuple[str, int]:
    user, store = required_user(), site().store
    pending = user.pending.get(request.form.get("draft", "")) or abort(410, "This confirmation has expired. Go back.")
    if "back" in request.form:
        return _form_page(pending.form)
    problems: dict[str, str] = {}

    def with_form(library: Snapshot) -> Snapshot:
        """Checks again, since the file may have changed after the confirmation was shown."""
        checked = check(pending.form, library)
        if is_saved(checked.change, library):
            return library
        problems.update(checked.errors)
        return library if problems else saving.with_change(library, checked.change, user.name, store.path.name)

    with pending.lock:
        message = "This was saved already."
        if not pending.is_saved:
            try:
                store.change(with_form)
            except DocxciteError as error:
                problems[""] = str(error)
            if problems:
                return _form_page(pending.form, problems=problems), 409
            pending.is_saved, message = True, "Saved."
    form = pending.form
    # A repeated key has a number in its handle.
    handle = form.handle if form.handle.partition(",")[0] == form.key else form.key
    return go_to(url_for("searching.record", key=handle), message)


def typed_texts() -> list[tuple[str, str]]:
    """The filled boxes of a record's form."""
    boxes = ((name, text) for name, text in request.form.items() if name.startswith((_PREFIX, "new-", "pasted")))
    return [(name.removeprefix(_PREFIX), text) for name, text in boxes if text.strip()]


def _submitted() -> tuple[EntryForm, dict[str, str]]:
    """The form as it was sent, and what was wrong with its rows of new fields."""
    sent, slips = request.form, {}
    texts = {name.removeprefix(_PREFIX): text for name, text in sent.items() if name.startswith(_PREFIX)}
    for typed, text in zip(sent.getlist("new-name"), sent.getlist("new-text"), strict=False):
        name = typed.strip().lower()
        if text.strip() and (not name or texts.get(name, "").strip()):
            # Shown in a box of its own, so that what was typed is not lost.
            reason = f"{name} is filled in already." if name else "This field was given no name."
            name = f"{name} ({len(texts)})".lstrip()
            slips[name] = f"{reason} Empty this box, or add it again under a new name."
        if text.strip():
            texts[name] = text
    kind, key, latex = entry_type(sent.get("type", "")), sent.get("key", "").strip(), frozenset(sent.getlist("latex"))
    return EntryForm(kind, key, texts, latex, sent.get("handle", ""), sent.get("version", "")), slips


def _form_page(
    form: EntryForm, problems: Mapping[str, str] = {}, doubts: Mapping[str, str] = {}, **others: object
) -> str:
    types = ENTRY_TYPES | {form.type: ENTRY_TYPES.get(form.type, form.type)}
    return render_template("form.html", form=form, types=types, problems=problems, doubts=doubts, **others)
