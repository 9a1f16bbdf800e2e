"""General and advanced search, and the page of one record."""

from typing import Any
from urllib.parse import urlencode

from flask import Blueprint, abort, render_template, request, url_for
from werkzeug.datastructures import MultiDict

from docxcite.errors import DocxciteError
from docxcite.library.group.snapshot import LibraryEntry
from docxcite.library.search import Query, Results
from docxcite.library.search.query import BOXES, OPTIONS
from docxcite.server.context import asker
from docxcite.server.pages.paging import Page

pages = Blueprint("searching", __name__)

MAX_NARROWINGS = 10
_PLACES = {"text": BOXES["text"], **BOXES}
_YEAR_BOXES = {"year_from": "From year", "year_to": "Up to year"}


def search(asked: MultiDict[str, str]) -> Results:
    """Either form's query, then each text that narrows it."""
    narrowings = [Query.narrowing(text) for text in _narrowings(asked)]
    if len(narrowings) > MAX_NARROWINGS:
        raise DocxciteError(f"Results can be narrowed {MAX_NARROWINGS} times. Start a new search.")
    return asker().library.index.search(Query.from_form(_in_boxes(asked)), *narrowings)


def _in_boxes(asked: MultiDict[str, str]) -> dict[str, str]:
    """Either form's query, as the advanced form holds it."""
    typed = {name: asked[name] for name in (*BOXES, *_YEAR_BOXES, *OPTIONS) if asked.get(name)}
    if asked.get("q"):
        typed[asked["in"] if asked.get("in") in _PLACES | _YEAR_BOXES else "text"] = asked["q"]
    return typed


def _narrowings(asked: MultiDict[str, str]) -> list[str]:
    return [text for text in asked.getlist("narrow") if text.strip()]


@pages.app_template_global()
def advanced_address() -> str:
    """With the query of this page, if it is a search."""
    asked = request.args if request.blueprint == pages.name else MultiDict()
    query: dict[str, Any] = {**_in_boxes(asked), "narrow": _narrowings(asked)}
    return url_for("searching.advanced", **query)


def _without_narrowing(text: str) -> str:
    others = [pair for pair in request.args.items(multi=True) if pair != ("narrow", text) and pair[0] != "page"]
    return f"{request.path}?{urlencode(others)}"


@pages.get("/")
def general() -> tuple[str, int]:
    return _results_page("general.html", show=True)


@pages.get("/advanced")
def advanced() -> tuple[str, int]:
    return _results_page("advanced.html", show=bool(request.args))


def _results_page(template: str, show: bool) -> tuple[str, int]:
    form: dict[str, Any] = {"boxes": BOXES, "years": _YEAR_BOXES, "options": OPTIONS, "places": _PLACES}
    form["typed"] = _in_boxes(request.args)
    form["narrowings"] = {text: _without_narrowing(text) for text in _narrowings(request.args)}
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
    found = asker().library.find(request.values.get("key", ""))
    return found or abort(404, "The library has no record with this key. It may have been renamed or removed.")


@pages.get("/record")
def record() -> str:
    return render_template("record.html", record=requested_record())
