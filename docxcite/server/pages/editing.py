"""Adding and editing records: the form, the confirmation, and saving."""

import secrets
from collections.abc import Mapping

from flask import Blueprint, abort, render_template, request, url_for
from werkzeug import Response

from docxcite.errors import DocxciteError
from docxcite.server import saving
from docxcite.server.boxes import ENTRY_TYPES
from docxcite.server.checking import check, entry_type, is_saved, likely_duplicates
from docxcite.server.context import asker, go_to, required_user, site
from docxcite.server.drafts import Draft
from docxcite.server.pages.searching import requested_record
from docxcite.server.pasting import draft_from_text
from docxcite.server.snapshot import Snapshot
from docxcite.server.visitors import Pending

pages = Blueprint("editing", __name__)

_PREFIX = "field-"


@pages.before_request
def _signed_in_only() -> None:
    required_user()


@pages.get("/add")
def add() -> str:
    return _form(Draft())


@pages.get("/edit")
def edit() -> str:
    record = requested_record()
    return _form(Draft.of(record.entry, record.handle))


@pages.post("/paste")
def paste() -> str | tuple[str, int]:
    """Fills the form, with the parser's doubts beside their boxes."""
    try:
        with site().parsing:
            draft, doubts = draft_from_text(request.form.get("pasted", ""), site().parse_options)
    except DocxciteError as error:
        return _form(Draft(), error=str(error)), 400
    return _form(draft, doubts=doubts)


@pages.post("/review")
def review() -> str | tuple[str, int]:
    draft, slips = _submitted()
    if "redraw" in request.form:
        return _form(draft, problems=slips)
    library = asker().library
    checked = check(draft, library)
    if is_saved(checked, library) and not slips:
        reason = (
            "Nothing has been changed." if draft.handle else f"The library already has this, as {checked.entry.key}."
        )
        return _form(draft, problems={"": reason}), 409
    overruled = "overrule" in request.form
    if problems := ({} if overruled else checked.doubts) | checked.errors | slips:
        return _form(draft, problems=problems, can_overrule=bool(checked.doubts)), 422
    token = secrets.token_urlsafe(16)
    required_user().drafts.setdefault(token, Pending(checked.draft))
    return render_template(
        "confirm.html",
        token=token,
        checked=checked,
        text=saving.entry_text(saving.stamped(checked, required_user().name), checked, library),
        before=checked.original and library.text_of(checked.original),
        duplicates=likely_duplicates(checked, library),
    )


@pages.post("/save")
def save() -> Response | str | tuple[str, int]:
    user, store = required_user(), site().store
    pending = user.drafts.get(request.form.get("draft", "")) or abort(410, "This confirmation has expired. Go back.")
    if "back" in request.form:
        return _form(pending.draft)
    problems: dict[str, str] = {}

    def with_draft(library: Snapshot) -> Snapshot:
        """Checks again, since the file may have changed after the confirmation was shown."""
        checked = check(pending.draft, library)
        if is_saved(checked, library):
            return library
        problems.update(checked.errors)
        return library if problems else saving.with_record(library, checked, user.name, store.path.name)

    with pending.lock:
        message = "This was saved already."
        if not pending.is_saved:
            try:
                store.change(with_draft)
            except DocxciteError as error:
                problems[""] = str(error)
            if problems:
                return _form(pending.draft, problems=problems), 409
            pending.is_saved, message = True, "Saved."
    draft = pending.draft
    # A repeated key has a number in its handle.
    handle = draft.handle if draft.handle.partition(",")[0] == draft.key else draft.key
    return go_to(url_for("searching.record", key=handle), message)


def typed_texts() -> list[tuple[str, str]]:
    """The filled boxes of a record's form."""
    boxes = ((name, text) for name, text in request.form.items() if name.startswith((_PREFIX, "new-", "pasted")))
    return [(name.removeprefix(_PREFIX), text) for name, text in boxes if text.strip()]


def _submitted() -> tuple[Draft, dict[str, str]]:
    """The form's draft, and what was wrong with its rows of new fields."""
    form, slips = request.form, {}
    texts = {name.removeprefix(_PREFIX): text for name, text in form.items() if name.startswith(_PREFIX)}
    for typed, text in zip(form.getlist("new-name"), form.getlist("new-text"), strict=False):
        name = typed.strip().lower()
        if text.strip() and (not name or texts.get(name, "").strip()):
            # Shown in a box of its own, so that what was typed is not lost.
            reason = f"{name} is filled in already." if name else "This field was given no name."
            name = f"{name} ({len(texts)})".lstrip()
            slips[name] = f"{reason} Empty this box, or add it again under a new name."
        if text.strip():
            texts[name] = text
    kind, key, latex = entry_type(form.get("type", "")), form.get("key", "").strip(), frozenset(form.getlist("latex"))
    return Draft(kind, key, texts, latex, form.get("handle", ""), form.get("version", "")), slips


def _form(draft: Draft, problems: Mapping[str, str] = {}, doubts: Mapping[str, str] = {}, **others: object) -> str:
    types = ENTRY_TYPES | {draft.type: ENTRY_TYPES.get(draft.type, draft.type)}
    return render_template("form.html", draft=draft, types=types, problems=problems, doubts=doubts, **others)
