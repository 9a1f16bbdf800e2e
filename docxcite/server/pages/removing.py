"""Removing a record, and restoring it."""

from flask import Blueprint, render_template, request, url_for
from werkzeug import Response

from docxcite.errors import DocxciteError
from docxcite.library.group.removal import why_it_must_stay
from docxcite.server.context import asker, go_to, once, only_for_members, required_user, site
from docxcite.server.pages.paging import Page
from docxcite.server.pages.searching import requested_record

pages = only_for_members(Blueprint("removing", __name__))


@pages.get("/remove")
def confirm() -> str:
    return _confirmation()


@pages.post("/remove")
def remove() -> Response | tuple[str, int]:
    handle, version, user = request.form.get("key", ""), request.form.get("version", ""), required_user().name
    try:
        number, is_repeat = once(lambda: site().removed.remove(handle, version, user))
    except DocxciteError as error:
        return _confirmation(str(error)), 409
    if is_repeat and number not in site().removed.read():
        return _confirmation("This record has been restored since you removed it."), 409
    return go_to(url_for(".listing"), "Removed. You can restore it here at any time.")


def _confirmation(error: str = "") -> str:
    record = requested_record()
    reason = why_it_must_stay(record, asker().library)
    return render_template("remove.html", record=record, must_stay=bool(reason), error=error or reason)


@pages.get("/removed")
def listing() -> str:
    removed = list(reversed(site().removed.read().items()))
    page = Page.requested(len(removed))
    return render_template("removed.html", page=page, removed=removed[page.part])


@pages.post("/restore")
def restore() -> Response:
    (removed, record), _ = once(lambda: site().removed.restore(request.form.get("removed", "")))
    about_key = f" Its key is now {record.key}, because another record has {removed.key}."
    return go_to(url_for("searching.record", key=record.handle), "Restored." + about_key * (record.key != removed.key))
