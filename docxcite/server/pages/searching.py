"""General and advanced search, and the page of one record."""

from flask import Blueprint, abort, render_template, request
from werkzeug.datastructures import MultiDict

from docxcite.errors import DocxciteError
from docxcite.library.group.snapshot import LibraryEntry
from docxcite.library.search import Query, Results
from docxcite.library.search.query import BOXES, OPTIONS
from docxcite.server.context import asker
from docxcite.server.pages.paging import Page

pages = Blueprint("searching", __name__)

MAX_NARROWINGS = 10
_PLACES = {"text": BOXES["text"], **BOXES, "year_from": "From year", "year_to": "Up to year"}


def search(asked: MultiDict[str, str]) -> Results:
    """Either form's query, then each text that narrows it."""
    typed = asked.to_dict()
    if "q" in asked:
        typed[asked["in"] if asked.get("in") in _PLACES else "text"] = asked["q"]
    narrowings = [Query(text=text) for text in asked.getlist("narrow") if text.strip()]
    if len(narrowings) > MAX_NARROWINGS:
        raise DocxciteError(f"Results can be narrowed {MAX_NARROWINGS} times. Start a new search.")
    return asker().library.index.search(Query.from_form(typed), *narrowings)


@pages.get("/")
def general() -> tuple[str, int]:
    return _results_page("general.html", show=True)


@pages.get("/advanced")
def advanced() -> tuple[str, int]:
    return _results_page("advanced.html", show=bool(request.args))


def _results_page(template: str, show: bool) -> tuple[str, int]:
    form = {"boxes": BOXES, "options": OPTIONS, "places": _PLACES}
    if not show:
        return render_template(template, **form), 200
    try:
        results = search(request.args)
    except DocxciteError as error:
        return render_template(template, error=str(error), **form), 400
    page = Page.requested(len(results.rows))
    records = [asker().library.records[row] for row in results.rows[page.part]]
    return render_template(template, page=page, records=records, complete=results.complete, **form), 200


def requested_record() -> LibraryEntry:
    found = asker().library.by_handle.get(request.values.get("key", ""))
    return found or abort(404, "The library has no record with this key. It may have been renamed or removed.")


@pages.get("/record")
def record() -> str:
    return render_template("record.html", record=requested_record())
