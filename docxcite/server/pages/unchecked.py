"""The records that are marked "to be checked"."""

from flask import Blueprint, render_template, request, url_for
from werkzeug import Response

from docxcite.errors import DocxciteError
from docxcite.library.group import actions
from docxcite.server.context import asker, go_to, required_user, site
from docxcite.server.pages.paging import Page
from docxcite.server.pages.searching import requested_record

pages = Blueprint("unchecked", __name__)


@pages.get("/to-check")
def listing() -> str:
    records = asker().library.unchecked
    page = Page.requested(len(records))
    return render_template("unchecked.html", page=page, records=records[page.part])


@pages.post("/checked")
def mark() -> Response | tuple[str, int]:
    user, record = required_user(), requested_record()
    try:
        actions.mark_as_checked(site().store, record.handle, request.form.get("version", ""), user.name)
    except DocxciteError as error:
        return render_template("record.html", record=record, error=str(error)), 409
    return go_to(url_for(".listing"), f"{record.key or record.title} is marked as checked.")
